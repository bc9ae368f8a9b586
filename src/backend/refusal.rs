//! Why a backend cannot run a scenario.

use crate::wlan::Param;

#[derive(Debug)]
pub struct Refusal {
    /// The parameters at fault, the likeliest first.
    pub params: Vec<Param>,
    pub problem: String,
    pub way_out: String,
}

pub type Checked = Result<(), Refusal>;

pub fn refuse(params: &[Param], problem: String, way_out: &str) -> Checked {
    Err(Refusal { params: params.to_vec(), problem, way_out: way_out.to_owned() })
}

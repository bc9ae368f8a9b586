//! One value of one parameter, and where the spec gives it.

use super::problem::Place;
use crate::wlan::{Param, Value};

#[derive(Clone, Debug)]
pub struct Setting {
    pub param: Param,
    pub value: Value,
    pub place: Place,
}

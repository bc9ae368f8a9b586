//! `x_range` and `y_range`: the ends of an axis, of which either may be left to the values.

use super::problem::{Outcome, Problem};
use super::yaml::Node;
use crate::wlan::keyword_enum;

pub const AUTO: &str = "auto";

keyword_enum!(Scale { Linear = "linear", Log = "log" });

/// `None` is `auto`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ends {
    pub low: Option<f64>,
    pub high: Option<f64>,
}

impl Ends {
    pub const AUTO: Self = Self { low: None, high: None };

    pub fn admits(self, value: f64) -> bool {
        self.low.is_none_or(|low| low <= value) && self.high.is_none_or(|high| value <= high)
    }

    /// Those that are not `auto`.
    pub fn given(self) -> impl Iterator<Item = f64> {
        self.low.into_iter().chain(self.high)
    }

    pub(super) fn read(node: &Node, scale: Scale) -> Outcome<Self> {
        let ends = Self::read_any(node)?;
        let size = ends.given().map(f64::abs).fold(0.0, f64::max);
        let is_drawable = match ends.low.zip(ends.high) {
            Some((low, high)) => high - low > 1e-9 * size && (1e-100..1e100).contains(&size),
            None => size < 1e100,
        };
        if !is_drawable {
            return Err(refusal(node, "this range is empty, or too extreme to draw"));
        }
        if scale == Scale::Log && ends.given().any(|end| end <= 0.0) {
            return Err(refusal(node, "a log axis starts above 0"));
        }
        Ok(ends)
    }

    /// In microseconds.
    pub(super) fn read_times(node: &Node) -> Outcome<Self> {
        let ends = Self::read_any(node)?;
        let is_long_enough = ends.high.is_none_or(|high| ends.low.unwrap_or(0.0) + 1.0 <= high);
        if is_long_enough && ends.given().all(|end| (0.0..=1e12).contains(&end)) {
            return Ok(ends);
        }
        Err(Problem::new(node.place, "`x_range` is two times from 0 on, at least 1 µs apart")
            .help("write `x_range: [0, 2000]`"))
    }

    fn read_any(node: &Node) -> Outcome<Self> {
        match node.items() {
            [low, high] => Ok(Self { low: read_end(low)?, high: read_end(high)? }),
            _ => Err(refusal(node, "a range is two numbers")),
        }
    }
}

fn read_end(node: &Node) -> Outcome<Option<f64>> {
    if node.scalar()?.eq_ignore_ascii_case(AUTO) { Ok(None) } else { node.number().map(Some) }
}

fn refusal(node: &Node, message: &str) -> Problem {
    Problem::new(node.place, message).help("write the lower end first, as in `[0.01, 0.5]` or `[1, auto]`")
}

//! How a caveat names the choices of `best` that it is about.

use crate::plan::Point;
use crate::spec::Key;

const MOST_NAMED: usize = 3;

/// As in ` at nodes=5`, or empty if `keys` say nothing.
pub fn at(winner: &Point, keys: &[Key]) -> String {
    let place = winner.describe_by(keys);
    if place.is_empty() { place } else { format!(" at {place}") }
}

pub fn first_few(choices: &[String]) -> String {
    if choices.len() <= MOST_NAMED {
        return choices.join("; ");
    }
    format!("{}; …", choices[..MOST_NAMED].join("; "))
}

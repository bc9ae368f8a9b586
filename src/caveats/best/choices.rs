//! How a caveat names the choices of `best` that it is about.

use crate::plan::{Pick, Point};
use crate::spec::Key;

const MOST_NAMED: usize = 3;

/// As in ` at nodes=5`, or empty if there is nothing to say.
pub fn at(winner: Pick, keys: &[Key], all: &[Point]) -> String {
    let place = winner.describe_by(keys, all);
    if place.is_empty() { place } else { format!(" at {place}") }
}

pub fn first_few<T>(choices: &[T], name: impl Fn(&T) -> String) -> String {
    let names: Vec<String> = choices.iter().take(MOST_NAMED).map(name).collect();
    names.join("; ") + if choices.len() > MOST_NAMED { "; …" } else { "" }
}

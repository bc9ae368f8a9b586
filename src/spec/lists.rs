//! Long lists, shortened for a message.

use std::fmt;

/// As in `2, 5` or `2, 3, … 20 (19 values)`.
pub fn abridged(values: &[impl fmt::Display]) -> String {
    match values {
        [first, second, .., last] if values.len() > 6 => {
            format!("{first}, {second}, … {last} ({} values)", values.len())
        }
        few => few.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "),
    }
}

/// As in `a, b` or `a, b, c and 9 more`. One name more takes no longer to read than its count.
pub fn first_names(names: &[impl fmt::Display], most: usize) -> String {
    let shown = if names.len() > most + 1 { most } else { names.len() };
    let first = names[..shown].iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    if shown == names.len() { first } else { format!("{first} and {} more", names.len() - shown) }
}

//! Wording that the messages of every folder share.

/// As in `1 figure` and `2 figures`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

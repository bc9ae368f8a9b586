//! The known name that a misspelt one probably stands for.

use super::lists::first_names;
use super::units::unit_of;
use crate::wlan::{Keyword, Metric, Param};

/// Of a longer list, only the nearest few are named.
const MOST_NAMES_LISTED: usize = 20;
const NEAREST_NAMES: usize = 5;

/// The likeliest of `known`, or else all of them if they are few.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let word = plain(word);
    let misspelt = known.iter().filter_map(|name| Some((typos(&word, &plain(name))?, *name))).min_by_key(|pair| pair.0);
    let longer: Vec<&str> = known.iter().copied().filter(|name| extends(&plain(name), &word)).collect();
    match (misspelt, &longer[..]) {
        (Some((_, name)), _) | (None, &[name]) => format!("did you mean `{name}`?"),
        (None, [_, ..]) => format!("did you mean one of {}?", first_names(&quoted(&longer), NEAREST_NAMES)),
        _ if known.is_empty() => "there is none to choose from".to_owned(),
        _ if known.len() <= MOST_NAMES_LISTED => format!("use one of {}", quoted(&known).join(", ")),
        _ => nearest(&word, known),
    }
}

fn nearest(word: &str, mut known: Vec<&str>) -> String {
    let is_in_the_reference = known.iter().any(|name| Metric::WORDS.contains(name) || *name == Param::Duplex.word());
    let likeness = |name: &str| strsim::sorensen_dice(word, &plain(name));
    known.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
    let reference = if is_in_the_reference { "; `ibfd-pipeline params` lists them" } else { "" };
    format!("use one of {}{reference}", first_names(&quoted(&known), NEAREST_NAMES))
}

fn quoted(names: &[&str]) -> Vec<String> {
    names.iter().map(|name| format!("`{name}`")).collect()
}

/// In lower case, with `_` between its words.
pub fn plain(word: &str) -> String {
    word.chars().take(64).flat_map(char::to_lowercase).collect::<String>().replace(['-', ' '], "_")
}

/// `None` if `word` is too far from `name` to be a slip. Other digits or another unit never are one.
fn typos(word: &str, name: &str) -> Option<usize> {
    let digits = |text: &str| text.replace(|character: char| !character.is_ascii_digit(), "");
    let has_other_unit = unit_of(word).is_some() && unit_of(word) != unit_of(name);
    let edits = strsim::damerau_levenshtein(word, name);
    (edits <= (word.len() / 4).max(1) && digits(word) == digits(name) && !has_other_unit).then_some(edits)
}

/// Whether each part of `word` starts a part of `name`, as `uplink_delay` does in `uplink_total_delay_mean_ms`.
fn extends(name: &str, word: &str) -> bool {
    word.len() > 2 && word.split('_').all(|part| name.split('_').any(|whole| whole.starts_with(part)))
}

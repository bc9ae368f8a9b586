//! Misspelt names, and parameters under the names and units of other tools.

use super::units::{convert, is_unit};
use crate::spec::first_names;
use crate::spec::yaml::Node;
use crate::wlan::{Keyword, Metric, Param, Phy};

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

fn plain(word: &str) -> String {
    word.chars().take(64).flat_map(char::to_lowercase).collect::<String>().replace(['-', ' '], "_")
}

/// `None` if `word` is too far from `name` to be a slip. Other digits or another unit never are one.
fn typos(word: &str, name: &str) -> Option<usize> {
    let digits = |text: &str| text.replace(|character: char| !character.is_ascii_digit(), "");
    let has_other_unit = unit_of(word).is_some() && unit_of(word) != unit_of(name);
    let edits = strsim::damerau_levenshtein(word, name);
    (edits <= (word.len() / 4).max(1) && digits(word) == digits(name) && !has_other_unit).then_some(edits)
}

fn unit_of(name: &str) -> Option<&str> {
    name.rsplit_once('_').map(|(_, last)| last).filter(|last| is_unit(last))
}

/// Whether each part of `word` starts a part of `name`, as `uplink_delay` does in `uplink_total_delay_mean_ms`.
fn extends(name: &str, word: &str) -> bool {
    word.len() > 2 && word.split('_').all(|part| name.split('_').any(|whole| whole.starts_with(part)))
}

/// For a key that is no parameter, where a likeness of spelling would mislead or find nothing.
pub fn for_parameter_name(name: &str, value: Option<&Node>) -> Option<String> {
    let number = value.and_then(|value| value.number().ok());
    if let Some((key, value)) = name.split_once([':', '=']).filter(|(key, _)| Param::from_word(key).is_some()) {
        return Some(format!("write `{key}: {value}`, with a colon and a space"));
    }
    let name = plain(name);
    for_synonym(&name, number).or_else(|| for_other_unit(&name, number)).or_else(|| {
        let metric = Metric::from_word(&name).filter(|_| value.is_some())?;
        Some(format!("`{metric}` is a result, not a parameter; `ibfd-pipeline params` lists both"))
    })
}

fn for_synonym(name: &str, number: Option<f64>) -> Option<String> {
    let bare = ["num_", "n_", "number_of_", "max_"].iter().find_map(|start| name.strip_prefix(start)).unwrap_or(name);
    let hint = match bare {
        "stations" | "stas" | "sta" | "nstations" | "nwifi" | "clients" | "users" => {
            return Some(shifted(Param::Nodes, number, 1.0, "counts the AP too"));
        }
        "attempts" | "tries" => return Some(shifted(Param::RetryLimit, number, -1.0, "leaves out the first attempt")),
        "n" | "nodes" => "did you mean `nodes`? It counts the AP too",
        "retries" | "retransmissions" => "did you mean `retry_limit`?",
        "repetitions" | "replications" | "trials" | "seeds" => "did you mean `runs`?",
        "packet_size" | "frame_size" | "payload_size" | "packet_bytes" => "did you mean `payload_bytes`?",
        "queue_size" | "queue_length" | "buffer_size" => "did you mean `queue_frames`?",
        "per" | "fer" | "packet_error_rate" => "did you mean `frame_error_rate`?",
        "ber" | "bit_error_rate" => "errors are per frame: set `frame_error_rate` to 1 − (1 − BER)^bits",
        "rts" | "rts_cts" | "rtscts" => "write `access: rts_cts` with `duplex: half`, or `access: basic`",
        "full_duplex" | "half_duplex" | "ibfd" => "write `duplex: full` or `duplex: half`",
        "load" | "offered_load" | "arrival_rate" | "uplink_mbps" | "downlink_mbps" | "offered_mbps" => {
            "load is set by `uplink_fps` and `downlink_fps`, in frames per second for each station"
        }
        _ => return None,
    };
    Some(hint.to_owned())
}

fn shifted(param: Param, number: Option<f64>, shift: f64, reason: &str) -> String {
    match number {
        Some(number) => format!("write `{param}: {}`, which {reason}", number + shift),
        None => format!("use `{param}`, which {reason}, so add {shift:+} to each value"),
    }
}

/// For `duration_ms` or `payload_bits`.
fn for_other_unit(name: &str, number: Option<f64>) -> Option<String> {
    let unit = unit_of(name)?;
    let stem = name.strip_suffix(unit)?;
    let param = Param::ALL.iter().find(|param| param.word().strip_prefix(stem).is_some_and(is_unit))?;
    let converted = convert(number.unwrap_or(1.0), unit, param.info().unit)?;
    Some(match number {
        Some(_) => format!("write `{param}: {converted}`"),
        None => format!("use `{param}`, and multiply each value by {converted}"),
    })
}

/// For a standard that `phy` lacks. Its nearest name would be another standard.
pub fn for_missing_preset(word: &str) -> Option<String> {
    let is_standard = word.to_lowercase().strip_prefix("802.11")?.chars().all(|letter| letter.is_ascii_alphabetic());
    let presets = Phy::WORDS.join("`, `");
    let help = format!("there is no preset for it; take the nearest of `{presets}`, and set its own rates and times");
    is_standard.then_some(help)
}

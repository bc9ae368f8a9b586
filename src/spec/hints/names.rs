//! Parameters under the names and units of other tools.

use crate::spec::spelling::plain;
use crate::spec::units::{convert, is_unit, unit_of};
use crate::spec::yaml::Node;
use crate::wlan::{Keyword, Metric, Param, Phy};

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
            "each station's load is `uplink_load_mbps` and `downlink_load_mbps`, or in frames per second `uplink_fps` and `downlink_fps`"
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

//! What to tell the author of a program that broke the protocol.

use crate::tabular::counted;

const LONGEST_QUOTE: usize = 200;
const ON_STANDARD_ERROR: &str = "Anything but an answer belongs on standard error.";

pub const A_LINE_FOR_EACH: &str =
    "It must write one line for each that it reads, in order. For a run that has no values, write `{}`.";

pub fn quote(text: &str) -> String {
    text.trim().chars().take(LONGEST_QUOTE).map(|next| if next.is_control() { ' ' } else { next }).collect()
}

/// For a line that is not a JSON object.
pub fn for_unreadable_line(line: &str) -> &'static str {
    let is_object = line.starts_with('{');
    if line.starts_with("{'") {
        "That is how Python prints a dict. Write `print(json.dumps(answer))`, with `float(x)` for a number from numpy."
    } else if line.contains("}{") || line.contains("} {") {
        "Each answer needs a line of its own; end it with a newline."
    } else if is_object && !line.contains('}') {
        "Each answer must be on one line, so write it without indentation: in Python, leave `indent` out of `json.dumps`."
    } else if is_object && has_nan_or_infinity(line) {
        "JSON has no NaN or infinity; write null for a metric that has no value."
    } else if is_object {
        "JSON has names in double quotes, a decimal point in numbers, and no comma after the last value."
    } else if line == "[" || line.starts_with("[{") {
        "Write each answer as an object on a line of its own, and not in a list."
    } else if line.parse::<f64>().is_ok() {
        "A value needs its metric's name, as in `{\"throughput_mbps\": 28.1}`."
    } else {
        ON_STANDARD_ERROR
    }
}

fn has_nan_or_infinity(line: &str) -> bool {
    let mut words = line.split(|next: char| !next.is_alphanumeric() && next != '_');
    words.any(|word| matches!(word.to_ascii_lowercase().as_str(), "nan" | "inf" | "infinity"))
}

/// Quotes the line.
pub fn for_extra_line(line: &str) -> String {
    let advice = if line.trim_start().starts_with('{') { A_LINE_FOR_EACH } else { ON_STANDARD_ERROR };
    format!("{}\n{advice}", quote(line))
}

pub fn for_lost_answers(count: usize) -> String {
    format!(
        "Not cached: its last {}, since a missing line would have put answers under the wrong runs. An answer that \
         echoes its input is cached at once.",
        counted(count, "answer")
    )
}

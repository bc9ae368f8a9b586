//! Numbers as text.

use crate::stats::Estimate;

#[derive(Clone, Copy, Debug)]
pub enum Precision {
    Decimals(usize),
    /// At most this many digits, without trailing zeros.
    Significant(usize),
    /// At least this many digits, with trailing zeros, so that a column lines up.
    Figures(usize),
    /// For a parameter: as a spec would write it, or to five digits if we computed it.
    AsWritten,
}

pub fn format_number(value: f64, precision: Precision) -> String {
    match precision {
        Precision::AsWritten => format_number(value, Precision::Significant(if is_computed(value) { 5 } else { 15 })),
        Precision::Decimals(decimals) if value.abs() < 1e15 => {
            let text = format!("{value:.decimals$}");
            if text.bytes().all(|byte| b"-0.".contains(&byte)) { text.replace('-', "") } else { text }
        }
        Precision::Figures(digits) if (1e-4..1e9).contains(&value.abs()) => {
            let leading = libm::log10(value.abs()).floor() + 1.0;
            format_number(value, Precision::Decimals((digits as f64 - leading).max(0.0) as usize))
        }
        Precision::Figures(digits) => format_number(value, Precision::Significant(digits)),
        Precision::Decimals(_) => format_number(value, Precision::Significant(5)),
        Precision::Significant(digits) => {
            let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
            match rounded.abs() {
                0.0 => "0".to_owned(),
                1e-4..1e9 => rounded.to_string(),
                _ => format!("{rounded:e}"),
            }
        }
    }
}

/// Whether it has more digits than anyone would type, as the rate of an MCS has.
pub fn is_computed(value: f64) -> bool {
    format_number(value, Precision::Significant(11)) != format_number(value, Precision::Significant(14))
}

/// A parameter's value as a spec spells it, but short if we computed it.
pub fn for_readers(value: f64) -> String {
    if is_computed(value) { format_number(value, Precision::AsWritten) } else { value.to_string() }
}

/// As in `69.91 ± 0.12`: the value to the place of its interval's second digit.
pub fn format_estimate(estimate: Estimate) -> String {
    // A smaller interval is rounding error, not sampling error.
    let Some(half) = estimate.ci95.filter(|half| *half > 1e-9 * estimate.value.abs().max(1e-3)) else {
        let value = if estimate.ci95.is_some() && estimate.value.abs() < 1e-12 { 0.0 } else { estimate.value };
        return format_number(value, Precision::Significant(6));
    };
    let places = 1.0 - libm::log10(half).floor();
    let step = libm::exp10(-places);
    let [value, half] = [estimate.value, half].map(|number| {
        let rounded = if places < 0.0 { (number / step).round() * step } else { number };
        format_number(rounded, Precision::Decimals(places.max(0.0) as usize))
    });
    format!("{value} ± {half}")
}

//! Numbers written with commas, units, or another language's range.

use crate::spec::problem::{Place, Problem};
use crate::spec::steps;
use crate::spec::units::convert;
use crate::wlan::{Kind, Param, SATURATED, UNLIMITED};

/// The number that a key takes.
#[derive(Clone, Copy)]
pub struct Expected {
    unit: &'static str,
    param: Option<Param>,
}

/// Whether `text` is digits with commas among them.
pub fn has_commas(text: &str) -> bool {
    let is_numeral =
        |part: &str| part.bytes().all(|byte| b"0123456789.-".contains(&byte)) && part.parse::<f64>().is_ok();
    text.contains(',') && text.split(',').all(is_numeral)
}

impl Expected {
    pub const NUMBER: Self = Self::in_unit("");

    pub const fn in_unit(unit: &'static str) -> Self {
        Self { unit, param: None }
    }

    pub fn of(param: Param) -> Self {
        Self { unit: param.info().unit, param: Some(param) }
    }

    pub fn not_a_number(self, place: Place, text: &str) -> Problem {
        let message =
            if has_commas(text) { format!("`{text}` has a comma") } else { format!("`{text}` is not a finite number") };
        let readings = self.readings(place, text);
        let help = match (&readings[..], self.param) {
            ([], Some(param)) => format!("`{param}` is {}", param.info().kind),
            ([], None) => "write one such as `16`, `0.3` or `1e-3`".to_owned(),
            _ => format!("write {}", readings.join(", or ")),
        };
        Problem::new(place, message).help(help)
    }

    /// For the `5,5` of `[5,5, 11]`.
    pub fn commas_in_list(self, place: Place, text: &str) -> Problem {
        let number = without_separators(text).or_else(|| self.with_decimal_point(text));
        let as_one = number.map_or(String::new(), |number| format!("`{number}` for one number, or "));
        Problem::new(place, format!("`{text}` has a comma with no space after it"))
            .help(format!("write {as_one}`{}` for several", text.replace(',', ", ")))
    }

    /// What a number outside the parameter's range may have stood for.
    pub fn for_out_of_range(self, number: f64) -> Option<String> {
        let param = self.param?;
        match param {
            Param::Nodes if number == 1.0 => return Some("the AP counts too, so one station is `nodes: 2`".to_owned()),
            Param::Rho if number == 0.0 => return Some("for no uplink, write `uplink_fps: 0` in its place".to_owned()),
            Param::RetryLimit if number < 0.0 => return Some("for no limit, write `unlimited`".to_owned()),
            _ => {}
        }
        let (unit, name) = match self.unit {
            "µs" if number < 1e-3 => ("s", "seconds"),
            "µs" if number < 1.0 => ("ms", "milliseconds"),
            "Mb/s" => ("bps", "bits per second"),
            "" if param.info().kind.is_share() => ("%", "percent"),
            _ => return None,
        };
        let meant = convert(number, unit, self.unit).filter(|&meant| self.allows(meant))?;
        Some(format!("if that is in {name}, write `{meant}`"))
    }

    fn allows(self, number: f64) -> bool {
        number.is_finite() && self.param.is_none_or(|param| param.info().kind.allows(number))
    }

    fn takes_fractions(self) -> bool {
        self.param.is_none_or(|param| !matches!(param.info().kind, Kind::Whole { .. }))
    }

    /// Each valid way to write what `text` may mean.
    fn readings(self, place: Place, text: &str) -> Vec<String> {
        let numbers = [without_separators(text), self.with_decimal_point(text), self.in_own_unit(text), computed(text)];
        let mut readings: Vec<String> = numbers
            .into_iter()
            .flatten()
            .filter(|&number| self.allows(number))
            .map(|number| format!("`{number}`"))
            .collect();
        if let Some(param) = self.param {
            readings.extend(word_for_infinity(param, text).map(|word| format!("`{word}`")));
            readings.extend(self.as_list(text).or_else(|| self.as_range(text)).map(|values| match place {
                Place::Flag(_) => format!("`'{param}={values}'` for several values"),
                _ => format!("`{values}` for several values, under `sweep` or in a filter"),
            }));
        }
        readings
    }

    fn with_decimal_point(self, text: &str) -> Option<f64> {
        text.replacen(',', ".", 1).parse().ok().filter(|_| self.takes_fractions())
    }

    /// From `10ms`, `54 Mbps` or `10%`.
    fn in_own_unit(self, text: &str) -> Option<f64> {
        let (digits, unit) = text.split_at(text.rfind(|character: char| character.is_ascii_digit())? + 1);
        let number =
            digits.parse().ok().or_else(|| without_separators(digits)).or_else(|| self.with_decimal_point(digits))?;
        convert(number, unit.trim(), self.unit).filter(|_| !unit.is_empty())
    }

    /// From `5,10` or `5 10`.
    fn as_list(self, text: &str) -> Option<String> {
        let items: Vec<&str> = text.split([',', ';', ' ']).filter(|item| !item.is_empty()).collect();
        let word = self.param?.info().kind.word_for_no_number();
        let is_value = |item: &&str| {
            let is_group_of_digits = item.len() > 1 && item.starts_with('0') && !item.starts_with("0.");
            word == Some(*item) || (!is_group_of_digits && item.parse().is_ok_and(|number| self.allows(number)))
        };
        (items.len() > 1 && items.iter().all(is_value)).then(|| format!("[{}]", items.join(", ")))
    }

    /// From `2..20`, `2-20`, `2 to 20`, `2:20`, or MATLAB's `2:2:20`.
    fn as_range(self, text: &str) -> Option<String> {
        let separator =
            ["...", "..=", "..", "…", ":", " to ", "–", "-"].into_iter().find(|mark| text.contains(mark))?;
        let parts: Vec<f64> = text.split(separator).map(|part| part.trim().parse().ok()).collect::<Option<_>>()?;
        let (from, step, to) = match parts[..] {
            [from, to] => (from, None, to),
            [from, step, to] if separator == ":" && step > 0.0 && step <= (to - from).abs() => (from, Some(step), to),
            _ => return None,
        };
        // A network of one node is the AP alone.
        let from = if self.param == Some(Param::Nodes) && from == 1.0 { from + step.unwrap_or(1.0) } else { from };
        let span = from.min(to)..=from.max(to);
        let needs_step = steps::has_fractional_end(&span) || self.param?.info().kind.is_share();
        let step = step.map(|step| step.to_string()).or_else(|| needs_step.then(|| steps::fitting_step(&span)));
        let step = step.map_or(String::new(), |step| format!(", step: {step}"));
        (self.allows(from) && self.allows(to)).then(|| format!("{{from: {from}, to: {to}{step}}}"))
    }
}

/// From `1,000`, `1 000`, `1'000` or `1_000`.
fn without_separators(text: &str) -> Option<f64> {
    let groups: Vec<&str> = text.split('.').next()?.split([',', ' ', '\'', '_']).collect();
    let (first, rest) = groups.split_first()?;
    let is_grouped =
        (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|group| group.len() == 3);
    text.replace([',', ' ', '\'', '_'], "").parse().ok().filter(|_| is_grouped)
}

/// From `1/3` or `0x10`.
fn computed(text: &str) -> Option<f64> {
    match text.split_once('/') {
        Some((above, below)) => Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?),
        None => u32::from_str_radix(text.strip_prefix("0x")?, 16).ok().map(f64::from),
    }
}

fn word_for_infinity(param: Param, text: &str) -> Option<&'static str> {
    let spellings = ["inf", ".inf", "infinite", "infinity", "∞", "unlimited", "saturation"];
    let word = match param {
        Param::RetryLimit => Some(UNLIMITED),
        Param::Uplink | Param::Downlink | Param::UplinkLoad | Param::DownlinkLoad => Some(SATURATED),
        _ => None,
    };
    word.filter(|_| spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(text)))
}

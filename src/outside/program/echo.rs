//! The part of its input that an answer repeats, which can prove what run it is of.

use super::hints;
use super::protocol::{Input, Request};
use crate::plan::Points;
use anyhow::{Result, ensure};
use serde_json::Value as Json;
use std::collections::HashSet;

pub struct Echoes<'a> {
    plan: Points<'a>,
    /// All that the process may be given.
    requests: &'a [Request],
    /// The inputs that the last answer echoed.
    last_inputs: Vec<Input>,
    /// Whether no two requests agree in them all.
    are_unique: bool,
}

impl<'a> Echoes<'a> {
    pub fn new(plan: Points<'a>, requests: &'a [Request]) -> Self {
        Self { plan, requests, last_inputs: Vec::new(), are_unique: false }
    }

    /// Whether `echo` fits `request` and no other. It is an error if it does not fit.
    pub fn identify(&mut self, request: Request, echo: &[(Input, Json)]) -> Result<bool> {
        for (input, echoed) in echo {
            let given = input.value(self.plan, request);
            ensure!(
                canonical(echoed) == canonical(&given),
                "answered with `{}` {} to a line that had {given}\n{}",
                input.name(),
                hints::quote(&echoed.to_string()),
                hints::A_LINE_FOR_EACH
            );
        }
        let inputs: Vec<Input> = echo.iter().map(|(input, _)| *input).collect();
        if inputs != self.last_inputs {
            self.are_unique = !inputs.is_empty() && self.tell_all_apart(&inputs);
            self.last_inputs = inputs;
        }
        Ok(self.are_unique)
    }

    fn tell_all_apart(&self, inputs: &[Input]) -> bool {
        let mut seen = HashSet::new();
        for &request in self.requests {
            let values: Vec<Json> = inputs.iter().map(|input| canonical(&input.value(self.plan, request))).collect();
            if !seen.insert(values) {
                return false;
            }
        }
        true
    }
}

/// Alike for 5 and 5.0, and for a fraction that C or R printed with its usual six digits.
fn canonical(value: &Json) -> Json {
    match value {
        Json::Number(number) => match number.as_f64() {
            Some(whole) if whole.fract() == 0.0 => whole.to_string().into(),
            fraction => format!("{:.5e}", fraction.unwrap_or(f64::NAN)).into(),
        },
        Json::Array(items) => items.iter().map(canonical).collect(),
        Json::Object(entries) => entries.iter().map(|(key, value)| (key.clone(), canonical(value))).collect(),
        other => other.clone(),
    }
}

//! The JSON Lines that a program reads and writes.

use super::hints::{for_unreadable_line, quote};
use crate::backend::{Seed, seed_of_run};
use crate::plan::Points;
use crate::spec::{Declared, Place, Problem};
use crate::wlan::{Keyword, Metrics, Param};
use anyhow::{Result, bail};
use serde_json::{Map, Value as Json};

/// One run that a program is asked for.
#[derive(Clone, Copy)]
pub struct Request {
    pub point: usize,
    pub run: u32,
    pub seed: Seed,
}

/// A field of the line that a program reads.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Param(Param),
    Run,
    Seed,
}

pub struct Answer {
    pub metrics: Metrics,
    /// The inputs that it repeats.
    pub echo: Vec<(Input, Json)>,
}

impl Input {
    fn all(declared: &Declared) -> impl Iterator<Item = Self> {
        declared.params().into_iter().map(Self::Param).chain([Self::Run, Self::Seed])
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Param(param) => param.word(),
            Self::Run => "run",
            Self::Seed => "seed",
        }
    }

    pub fn value(self, plan: Points, request: Request) -> Json {
        match self {
            Self::Param(param) => plan.all[request.point].scenario.get(param).to_json(),
            Self::Run => request.run.into(),
            Self::Seed => seed_of_run(request.seed, request.run).into(),
        }
    }
}

pub fn line(plan: Points, request: Request) -> String {
    let fields = Input::all(&plan.spec.declared).map(|input| (input.name().to_owned(), input.value(plan, request)));
    format!("{}\n", Json::Object(fields.collect::<Map<_, _>>()))
}

/// An error is the rest of a sentence that starts with the command.
pub fn answer(declared: &Declared, line: &str) -> Result<Answer> {
    let line = line.trim_start_matches('\u{feff}').trim();
    let Ok(Json::Object(object)) = serde_json::from_str(line) else {
        bail!("wrote a line that is not a JSON object: {}\n{}", quote(line), for_unreadable_line(line));
    };
    let inputs: Vec<Input> = Input::all(declared).collect();
    let (mut metrics, mut echo) = (Metrics::default(), Vec::new());
    for (name, value) in &object {
        if let Some(&input) = inputs.iter().find(|input| input.name().eq_ignore_ascii_case(name)) {
            echo.push((input, value.clone()));
            continue;
        }
        let Some(metric) = declared.metric(name) else {
            let known = declared.metrics().into_iter().map(Keyword::word);
            let problem = Problem::unknown(Place::Nowhere, "metric", &quote(name), known);
            bail!("wrote an {problem}\nA metric of your own is declared under `metrics`.");
        };
        match (value.as_f64(), metric.inputs()) {
            (_, Some(_)) => bail!("wrote `{metric}`, which has a formula"),
            (Some(number), None) => metrics.set(metric, number),
            _ if value.is_null() => {}
            _ => bail!("wrote {} for `{metric}`, and not a number or null", quote(&value.to_string())),
        }
    }
    Ok(Answer { metrics, echo })
}

//! The JSON Lines that a program reads and writes.

use super::Request;
use crate::backend::seed_of_run;
use crate::plan::Points;
use crate::spec::{Coordinate, Declared, Place, Problem};
use crate::wlan::{Keyword, Metrics, Rho, Value};
use anyhow::{Result, bail};
use serde_json::{Map, Value as Json, json};

const LONGEST_QUOTE: usize = 200;

pub fn line(plan: Points, request: Request) -> String {
    let scenario = &plan.all[request.point].scenario;
    let params = plan.spec.declared.params().into_iter();
    let mut object: Map<String, Json> =
        params.map(|param| (param.to_string(), to_json(&scenario.get(param)))).collect();
    object.insert("run".to_owned(), request.run.into());
    object.insert("seed".to_owned(), seed_of_run(request.seed, request.run).into());
    format!("{}\n", Json::Object(object))
}

/// Shaped as in a spec.
fn to_json(value: &Value) -> Json {
    match value {
        Value::Uneven(Rho::Choice(values)) => json!({"choice": values[..]}),
        Value::Uneven(rho) => json!({"per_station": rho.values()}),
        Value::PerStation(values) => json!({"per_station": values.iter().map(to_json).collect::<Vec<_>>()}),
        plain => Coordinate::Value(plain.clone()).to_json(),
    }
}

/// An error is the rest of a sentence that starts with the command.
pub fn answer(declared: &Declared, line: &str) -> Result<Metrics> {
    let line = line.trim_start_matches('\u{feff}').trim();
    let Ok(Json::Object(object)) = serde_json::from_str(line) else {
        let is_not_finite =
            line.starts_with('{') && ["nan", "inf"].iter().any(|word| line.to_lowercase().contains(word));
        let advice = if is_not_finite {
            "JSON has no NaN or infinity; write null for a metric that has no value"
        } else {
            "Anything else belongs on standard error"
        };
        bail!("wrote a line that is not a JSON object: {}\n{advice}.", quote(line));
    };
    let mut metrics = Metrics::default();
    for (name, value) in &object {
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
    Ok(metrics)
}

fn quote(text: &str) -> String {
    text.chars().take(LONGEST_QUOTE).map(|next| if next.is_control() { ' ' } else { next }).collect()
}

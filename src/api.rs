//! The library's public face.

use crate::backend::Engine;
use crate::execute::{Progress, Worker, Workload};
use crate::outside::Outside;
use crate::plan::{Limits, Plan, Point, Points};
use crate::spec::{Declared, Document, Spec};
use crate::stats::Estimate;
use crate::wlan::Metrics;
use std::error::Error;
use std::path::Path;
use std::sync::Arc;

/// One point on one backend: a row of `summary.parquet`.
#[derive(Clone, Debug)]
pub struct Summary {
    point: Point,
    runs: Vec<Metrics>,
    declared: Arc<Declared>,
}

/// Computes every experiment of a YAML spec on rayon's threads. Data files are sought from the working folder.
///
/// # Errors
/// If the spec is not valid, and then the message says where; or if it would run a program.
pub fn evaluate(spec: &str) -> Result<Vec<Summary>, Box<dyn Error + Send + Sync>> {
    let spec = Spec::read(Document::from_text("spec", spec.to_owned())?)?;
    let mut points = Plan::new(&spec, &[], Limits::DEFAULT).map_err(|problem| spec.error(&problem))?.points;
    let mut outside =
        Outside::open(&spec, &mut points, Path::new(""), Limits::DEFAULT).map_err(|error| format!("{error:#}"))?;
    outside.permit_commands(false)?;
    let mut work = Workload::new(Points::planned(&spec, &points), &outside);
    work.compute(&work.pending(), Worker { cache: None, engine: Engine::Auto, progress: Progress::Hidden })?;
    let runs = work.into_runs();
    let declared = Arc::new(spec.declared);
    Ok(points.into_iter().zip(runs).map(|(point, runs)| Summary { point, runs, declared: declared.clone() }).collect())
}

impl Summary {
    /// The `experiment`, `case`, `backend` or a parameter, spelt as in a spec. `None` for any other name.
    pub fn key(&self, name: &str) -> Option<String> {
        self.declared.keys().into_iter().find(|key| key.name() == name).map(|key| self.point.get(key).to_string())
    }

    /// A metric's mean over the runs. `None` if it is null here, or no metric has that name.
    pub fn mean(&self, metric: &str) -> Option<f64> {
        Some(self.estimate(metric)?.value)
    }

    /// The half width of that mean's 95% interval, which takes two runs.
    pub fn ci95(&self, metric: &str) -> Option<f64> {
        self.estimate(metric)?.ci95
    }

    fn estimate(&self, metric: &str) -> Option<Estimate> {
        crate::results::estimate(&self.runs, self.declared.metric(metric)?)
    }
}

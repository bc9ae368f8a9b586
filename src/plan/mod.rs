//! A spec to the points that it asks for, and the questions that can be put to those.
//!
//! 1. `limits` refuses a study that is too large, before any point is built.
//! 2. `grid` builds each experiment's points from their `settings` and the `preset`, and lets each backend check them.
//! 3. `Points` then selects among them (`query`, `best`, `baseline`), whether they are only planned or have results.
//! 4. `warnings` finds what the spec probably does not mean.

mod baseline;
mod best;
mod caveat;
mod details;
mod formula_names;
mod grid;
mod groups;
mod limits;
mod memory;
mod observations;
mod pick;
mod point;
mod preset;
mod query;
mod settings;
mod uses;
mod warnings;

pub use caveat::{About, Caveat};
pub use groups::group_by;
pub use limits::Limits;
pub use observations::Observations;
pub use pick::{Pick, StationMeans};
pub use point::Point;
pub use query::Points;
pub use settings::PresetValue;
pub use uses::{Exhibit, Use};

use crate::spec::{Experiment, Outcome, Place, Problem, Spec};
use grid::Grid;

pub struct Plan {
    /// By experiment, case, backend and grid position, the last axis fastest.
    pub points: Vec<Point>,
    /// Those that only planning can find. `Points::warnings` has the others.
    pub warnings: Vec<Problem>,
}

impl Plan {
    /// Plans the experiments in `only`, or all if that is empty.
    pub fn new(spec: &Spec, only: &[String], limits: Limits) -> Outcome<Self> {
        let experiments = wanted_experiments(spec, only)?;
        limits.check(&experiments)?;
        let mut plan = Self { points: Vec::new(), warnings: spec.document.warnings.clone() };
        for experiment in experiments {
            formula_names::check(&spec.declared, experiment)?;
            let grid = Grid::of(experiment)?;
            plan.warnings.extend(grid.idle_exclusions());
            plan.points.extend(grid.points);
        }
        memory::check(spec, &plan.points)?;
        Ok(plan)
    }
}

fn wanted_experiments<'a>(spec: &'a Spec, only: &[String]) -> Outcome<Vec<&'a Experiment>> {
    if let Some(name) = only.iter().find(|name| spec.experiment(name).is_none()) {
        let known = spec.experiments.iter().map(|experiment| &*experiment.name);
        return Err(Problem::unknown(Place::Nowhere, "experiment", name, known));
    }
    Ok(spec.experiments.iter().filter(|experiment| experiment.is_among(only)).collect())
}

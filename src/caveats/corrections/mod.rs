//! Results that a version got wrong and a later one corrected. `table` lists them, `concerned` says which stored
//! results each one reaches, and this file recalls those.

mod concerned;
mod table;

pub use table::CORRECTIONS;

use super::suspect::Suspect;
use crate::backend::Backend;
use crate::plan::{About, Caveat, Exhibit, Points};
use crate::results::Results;
use crate::spec::{CaveatKind, Place, Problem};
use crate::wlan::{Metric, Statistic, Subject, Version};

pub struct Correction {
    /// The first that has it right.
    pub version: Version,
    /// For a reader. The test in `wrong` may spare some results that have them.
    pub settings: &'static str,
    /// What was wrong, as a clause.
    pub fault: &'static str,
    wrong: Wrong,
}

/// Which values were wrong, with the test for the points or exhibits that have them.
enum Wrong {
    /// Every metric of `simulation-detailed`.
    Detailed(fn(Suspect) -> bool),
    /// One metric of `simulation-detailed`.
    Metric(Metric, fn(Suspect) -> bool),
    DataFiles,
    StationPercentiles,
    /// What a report showed of right values.
    Report(fn(Points, &Exhibit) -> bool),
}

impl Correction {
    /// The metrics that it corrects at a stored point, if that is older and concerned. An empty list stands for all.
    fn metrics_at(&self, results: &Results, point: usize) -> Option<Vec<Metric>> {
        let suspect = Suspect { results, index: point, used: &[] };
        let backend = suspect.point().backend;
        match self.wrong {
            _ if !self.is_later_than(suspect) => None,
            Wrong::Detailed(test) => (backend == Backend::Detailed && test(suspect)).then(Vec::new),
            Wrong::Metric(metric, test) => (backend == Backend::Detailed && test(suspect)).then(|| vec![metric]),
            Wrong::DataFiles => backend.data_file().map(|_| Vec::new()),
            Wrong::StationPercentiles | Wrong::Report(_) => None,
        }
    }

    fn is_later_than(&self, suspect: Suspect) -> bool {
        let provenance = suspect.results.provenance.get(&*suspect.point().experiment);
        provenance.is_some_and(|provenance| provenance.version() < self.version)
    }

    fn advice(&self, remedy: &str) -> String {
        format!("{remedy}, since {} corrected this: {}", self.version, self.fault)
    }
}

/// Those of the versions `up_to` that one which reach a stored point, each with its metrics. Where one corrects them
/// all, a word on a single metric adds nothing.
pub fn corrections_at(results: &Results, point: usize, up_to: Version) -> Vec<(&'static Correction, Vec<Metric>)> {
    let released = CORRECTIONS.iter().filter(|correction| correction.version <= up_to);
    let mut reaching: Vec<_> =
        released.filter_map(|correction| Some((correction, correction.metrics_at(results, point)?))).collect();
    if reaching.iter().any(|(_, metrics)| metrics.is_empty()) {
        reaching.retain(|(_, metrics)| metrics.is_empty());
    }
    reaching
}

pub(super) fn of_point(suspect: Suspect) -> Vec<Caveat> {
    let mut caveats = Vec::new();
    for (correction, metrics) in corrections_at(suspect.results, suspect.index, Version::present()) {
        let version = &suspect.results.provenance[&*suspect.point().experiment].tool_version;
        caveats.push(Caveat {
            metrics,
            finding: format!("was computed by {version}"),
            advice: Some(correction.advice("run it again")),
            ..suspect.caveat(CaveatKind::Corrected)
        });
    }
    caveats
}

/// Of what is stored beside the runs: the stations' file and the report.
pub(super) fn of_files(results: &Results) -> Vec<Caveat> {
    let (points, mut caveats) = (results.query(), Vec::new());
    for correction in CORRECTIONS {
        match correction.wrong {
            Wrong::StationPercentiles => caveats.extend(of_station_percentiles(correction, results)),
            Wrong::Report(test) if results.drawn_by.is_some_and(|version| version < correction.version) => {
                for Exhibit { name, selection, .. } in points.exhibits().iter().filter(|exhibit| test(points, exhibit))
                {
                    let problem = Problem::new(Place::Nowhere, format!("{name} may be wrong in the stored report"))
                        .help(correction.advice("draw it again with `ibfd-pipeline report`"));
                    caveats.push(points.caveat_of(name, selection, CaveatKind::Corrected, problem));
                }
            }
            _ => {}
        }
    }
    caveats
}

fn of_station_percentiles(correction: &Correction, results: &Results) -> Option<Caveat> {
    let mut points = Vec::new();
    for (&index, kept) in &results.kept {
        let suspect = Suspect { results, index, used: &[] };
        if !kept.stations.is_empty() && suspect.scenario().measure_delay && correction.is_later_than(suspect) {
            points.push(index);
        }
    }
    let metrics =
        Metric::all_about(|subject| matches!(subject, Subject::Delay(.., Statistic::Percentile(_)))).collect();
    let problem = Problem::new(Place::Nowhere, "stations.parquet comes from an earlier release")
        .help(correction.advice("run it again"));
    (!points.is_empty()).then(|| Caveat { metrics, ..Caveat::new(CaveatKind::Corrected, About::Spec, points, problem) })
}

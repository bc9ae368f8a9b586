//! What was odd in a data file. The results open without that file, so their manifest keeps the words.

use crate::backend::Backend;
use crate::plan::{About, Caveat, Points};
use crate::results::Results;
use crate::spec::{CaveatKind, Place, Problem};
use crate::wlan::Keyword;

/// For the points of `backend` in one `experiment`, or else in all.
pub fn of_file(points: Points, backend: Backend, experiment: Option<&str>, warnings: &[String]) -> Vec<Caveat> {
    let Some(file) = backend.data_file() else { return Vec::new() };
    let mut from_it: Vec<usize> = (0..points.all.len()).filter(|&point| points.all[point].backend == backend).collect();
    from_it.retain(|&point| experiment.is_none_or(|name| *points.all[point].experiment == *name));
    let problems =
        warnings.iter().map(|warning| Problem::new(Place::Nowhere, format!("{}: {warning}", file.display())));
    problems.map(|problem| Caveat::new(CaveatKind::DataFile, About::Spec, from_it.clone(), problem)).collect()
}

pub fn stored(results: &Results) -> Vec<Caveat> {
    let mut caveats = Vec::new();
    for (experiment, provenance) in &results.provenance {
        for &backend in &results.spec.declared.own_backends {
            if let Some(warnings) = provenance.data_warnings.get(backend.word()) {
                caveats.extend(of_file(results.query(), backend, Some(experiment), warnings));
            }
        }
    }
    caveats
}

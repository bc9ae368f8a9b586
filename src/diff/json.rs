//! A diff for programs. docs/diff.md describes the fields.

use super::Diff;
use super::criteria::Status;
use super::metric::Change;
use super::note::Note;
use super::points::PointDiff;
use crate::spec::Key;
use crate::wlan::Keyword;
use serde_json::{Map, Value as Json, json};

impl Diff<'_> {
    pub fn to_json(&self) -> Json {
        let counts: Map<String, Json> =
            Status::ALL.iter().map(|&status| (identifier(status), self.count(status).into())).collect();
        let flips = self
            .flips
            .iter()
            .map(|flip| json!({"claim": flip.claim, "old": identifier(flip.old), "new": identifier(flip.new)}));
        json!({
            "changed": self.found_change(),
            "causes": ([self.causes.clone(), self.explanation.corrections(1)].concat()),
            "corrections": self.explanation.to_json(),
            "unexplained": self.explanation.unexplained,
            "counts": counts,
            "alpha": self.criteria.alpha,
            "tests": self.tests,
            "points": self.points.iter().map(point).collect::<Vec<_>>(),
            "flipped_claims": flips.collect::<Vec<_>>(),
            "notes": self.notes.iter().map(Note::in_full).collect::<Vec<_>>(),
        })
    }
}

fn identifier(word: impl Keyword) -> String {
    word.word().to_lowercase().replace([' ', '-'], "_").replace("'s", "")
}

fn point(entry: &PointDiff) -> Json {
    let swept = entry.keys.iter().filter(|key| matches!(key, Key::Param(_)));
    json!({
        "experiment": entry.point.experiment,
        "case": entry.point.case,
        "backend": entry.point.backend.word(),
        "swept": swept.map(|&key| (key.name().to_owned(), entry.point.get(key).to_json())).collect::<Map<_, _>>(),
        "status": identifier(entry.status),
        "metrics": entry.changes.iter().map(change).collect::<Vec<_>>(),
    })
}

fn change(change: &Change) -> Json {
    json!({
        "metric": change.metric.word(),
        "old": change.old,
        "new": change.new,
        "percent": change.percent(),
        "ci95": change.ci95,
        "p_value": change.p_value,
        "method": identifier(change.method),
        "status": identifier(change.status),
    })
}

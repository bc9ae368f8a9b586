//! What was different about the two runs, as opposed to their results.

use super::note::Note;
use super::points::PointDiff;
use crate::plan::group_by;
use crate::results::{Provenance, Results};
use crate::spec::{Key, abridged};
use crate::wlan::{Keyword, Metric, Param};
use std::collections::{BTreeSet, HashSet};

pub const FINGERPRINT: &str = "model fingerprint";

/// Changed parameters first, then own parts, seed, tool version and model fingerprint.
pub fn causes(old: &Results, new: &Results, points: &[PointDiff], params: &[Param]) -> Vec<String> {
    let matched = || points.iter().filter_map(|entry| Some((&old.points[entry.old?], &new.points[entry.new?])));
    let mut causes = Vec::new();
    for &param in params {
        let changed = matched().filter(|(before, after)| before.scenario.get(param) != after.scenario.get(param));
        for ((from, to), pairs) in
            group_by(changed, |(before, after)| (before.scenario.get(param), after.scenario.get(param)))
        {
            let places = group_by(&pairs, |(_, after)| after.describe_by(&[Key::Experiment, Key::Case]));
            let scope = scope(places.into_iter().map(|(place, _)| place).collect(), pairs.len() == matched().count());
            causes.push(format!("{param}: {from} → {to}{scope}"));
        }
    }
    causes.extend(unmatched_causes(old, new, points, params));
    causes.extend(edited_backends(old, new, points));
    causes.extend(edited_formulas(old, new));
    type Fact = fn(&Results, &str, &Provenance) -> String;
    let facts: [(&str, Fact); 3] = [
        ("seed", |results, name, _| results.spec.seed_of(name).map_or(String::new(), |seed| seed.0.to_string())),
        ("tool version", |_, _, provenance| provenance.tool_version.clone()),
        (FINGERPRINT, |_, _, provenance| provenance.model_fingerprint.clone()),
    ];
    for (label, fact) in facts {
        let shared = new.provenance.iter().filter_map(|(name, after)| {
            Some((name, (fact(old, name, old.provenance.get(name)?), fact(new, name, after))))
        });
        let groups = group_by(shared, |(_, values)| values.clone());
        for ((from, to), members) in groups.iter().filter(|((from, to), _)| from != to) {
            causes.push(format!(
                "{label}: {from} → {to}{}",
                scope(members.iter().map(|(name, _)| (*name).clone()).collect(), groups.len() == 1)
            ));
        }
    }
    causes
}

/// Where points were added or removed, the parameters whose set of values changed.
fn unmatched_causes(old: &Results, new: &Results, points: &[PointDiff], params: &[Param]) -> Vec<String> {
    let mut causes = Vec::new();
    for (experiment, members) in group_by(points, |entry| entry.point.experiment.clone()) {
        let before: Vec<usize> = members.iter().filter_map(|entry| entry.old).collect();
        let after: Vec<usize> = members.iter().filter_map(|entry| entry.new).collect();
        let matched: Vec<(usize, usize)> = members.iter().filter_map(|entry| entry.old.zip(entry.new)).collect();
        if before.is_empty() || after.is_empty() || matched.len() == members.len() {
            continue;
        }
        for key in params.iter().copied().map(Key::Param) {
            let (from, to) = (old.query().distinct(&before, key), new.query().distinct(&after, key));
            let is_told =
                matched.iter().any(|&(before, after)| old.points[before].get(key) != new.points[after].get(key));
            if !is_told && from.iter().collect::<HashSet<_>>() != to.iter().collect() {
                causes.push(format!("{}: {} → {} (in {experiment})", key.name(), abridged(&from), abridged(&to)));
            }
        }
    }
    causes
}

fn edited_backends(old: &Results, new: &Results, points: &[PointDiff]) -> BTreeSet<String> {
    let mut measured = new.spec.declared.metrics();
    measured.retain(|metric| metric.inputs().is_none());
    let mut causes = BTreeSet::new();
    for entry in points {
        let Some((before, after)) = entry.old.zip(entry.new) else { continue };
        let (backend, experiment) = (entry.point.backend, &*entry.point.experiment);
        let digests = [old, new].map(|side| side.provenance.get(experiment)?.programs.get(backend.word()));
        if matches!(digests, [Some(from), Some(to)] if from != to) {
            causes.insert(format!("the command or files of `{backend}`"));
        }
        let differs =
            |&metric: &Metric| old.query().observations(before, metric) != new.query().observations(after, metric);
        if backend.data_file().is_some() && measured.iter().any(differs) {
            causes.insert(format!("the data of `{backend}`"));
        }
    }
    causes
}

fn edited_formulas(old: &Results, new: &Results) -> Vec<String> {
    let mut causes = Vec::new();
    for (metric, after) in &new.spec.declared.formulas {
        if let Some((_, before)) = old.spec.declared.formulas.iter().find(|(other, _)| other == metric)
            && before.text != after.text
        {
            causes.push(format!("{metric}: {} → {}", before.text, after.text));
        }
    }
    causes
}

fn scope(places: Vec<String>, is_everywhere: bool) -> String {
    match places.len() {
        _ if is_everywhere => String::new(),
        0..=3 => format!(" (in {})", places.join("; ")),
        count => format!(" (in {}; and {} more)", places[..2].join("; "), count - 2),
    }
}

pub fn one_sided_columns(old: &Results, new: &Results) -> Vec<Note> {
    let known = new.spec.declared.columns();
    let mut notes = ["only the old results have", "only the new results have", "this release cannot compare"]
        .map(|lead| Note { lead: lead.to_owned(), names: Vec::new() });
    let [only_old, only_new, unknown] = &mut notes;
    only_old.names.extend(old.columns.iter().filter(|name| !new.columns.contains(name)).cloned());
    for name in &new.columns {
        if !old.columns.contains(name) {
            only_new.names.push(name.clone());
        } else if known.iter().all(|column| column.name() != name) {
            unknown.names.push(name.clone());
        }
    }
    notes.into_iter().filter(|note| !note.names.is_empty()).collect()
}

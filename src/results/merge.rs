//! After `run --only`, carries the other experiments over from the stored results.

use super::{Kept, Results, SPEC_FILE, parquet};
use crate::backend::{Backend, MODEL_FINGERPRINT};
use crate::plan::{Limits, Plan, Point};
use crate::spec::{Document, Spec};
use crate::wlan::{Keyword, Kind, Metrics};
use anyhow::{Result, bail, ensure};
use std::collections::HashMap;

/// A point, with all that is stored of it.
struct Row {
    point: Point,
    runs: Vec<Metrics>,
    details: Option<Kept>,
}

impl Results {
    /// Adds the experiments that only `stored` has, with the definitions that they were run from.
    /// Returns those whose definition or model is no longer the current one.
    pub fn keep_others(&mut self, mut stored: Self) -> Result<Vec<String>> {
        let mut provenance = std::mem::take(&mut stored.provenance);
        provenance.retain(|name, _| !self.provenance.contains_key(name));
        let others: Vec<&str> = provenance.keys().map(String::as_str).collect();
        if others.is_empty() {
            return Ok(Vec::new());
        }
        if let Some(column) = stored.unknown_column() {
            bail!("the stored results have the column `{column}` of a newer release; upgrade, or use another `--out`");
        }

        let (mut redefined, mut stale) = (Vec::new(), Vec::new());
        for &name in &others {
            let is_redefined = is_redefined(name, &self.spec, &stored);
            if is_redefined {
                redefined.push(name);
            }
            if is_redefined || provenance[name].model_fingerprint != MODEL_FINGERPRINT {
                stale.push(name.to_owned());
            }
        }
        let mut document = self.spec.document.clone();
        document.keep_experiments(&stored.spec.document, &others, &redefined);
        for backend in self.redeclared_backends(&stored, &others)? {
            document.keep_backend(&stored.spec.document, backend.word());
        }
        let merged = Spec::read(Document::from_text(SPEC_FILE, document.to_yaml())?)?;
        refuse_redeclared(&stored.spec, &merged)?;

        let mut rows = self.take_rows();
        rows.extend(stored.take_rows().into_iter().filter(|row| others.contains(&&*row.point.experiment)));
        let order: HashMap<_, _> = merged.experiments.iter().map(|experiment| &experiment.name).zip(0..).collect();
        rows.sort_by_key(|row| order.get(&row.point.experiment).copied());
        self.put_rows(rows);
        self.provenance.append(&mut provenance);
        self.columns = parquet::known_columns(&merged.declared);
        // The merged spec's metrics are checked against those that were stored.
        self.spec = stored.spec;
        self.respecify(merged)?;
        Ok(stale)
    }

    /// The own backends behind the kept experiments that this spec takes from another command or file.
    /// One spec cannot hold both, so the new results must not use them.
    fn redeclared_backends(&self, stored: &Self, kept: &[&str]) -> Result<Vec<Backend>> {
        let mut redeclared = Vec::new();
        for &before in &stored.spec.declared.own_backends {
            let is_kept = |point: &&Point| point.backend == before && kept.contains(&&*point.experiment);
            let Some(kept_point) = stored.points.iter().find(is_kept) else { continue };
            if self.spec.declared.backend(before.word()).is_none_or(|now| has_same_origin(before, now)) {
                continue;
            }
            ensure!(
                self.points.iter().all(|point| point.backend != before),
                "the stored results of `{}` come from another `{before}`, and one folder cannot hold both; run that \
                 experiment too, rename the backend, or use another `--out`",
                kept_point.experiment
            );
            redeclared.push(before);
        }
        Ok(redeclared)
    }

    fn take_rows(&mut self) -> Vec<Row> {
        let rows = self.points.drain(..).zip(self.runs.drain(..)).enumerate();
        rows.map(|(index, (point, runs))| Row { point, runs, details: self.kept.remove(&index) }).collect()
    }

    fn put_rows(&mut self, rows: Vec<Row>) {
        for Row { point, runs, details } in rows {
            if let Some(details) = details {
                self.kept.insert(self.points.len(), details);
            }
            self.points.push(point);
            self.runs.push(runs);
        }
    }
}

fn has_same_origin(before: Backend, now: Backend) -> bool {
    let [old, new] =
        [before, now].map(|backend| backend.program().map(|program| (&program.command, program.is_sampled)));
    old == new && before.data_file() == now.data_file()
}

/// Whether `spec` would give other runs for the experiment than are stored.
fn is_redefined(name: &str, spec: &Spec, stored: &Results) -> bool {
    let planned = Plan::new(spec, &[name.to_owned()], Limits::DEFAULT);
    let stored_points = stored.points.iter().filter(|point| *point.experiment == *name);
    let keep = |spec: &Spec| spec.experiment(name).map(|experiment| experiment.keep);
    spec.seed_of(name) != stored.spec.seed_of(name)
        || keep(spec) != keep(&stored.spec)
        || !planned.is_ok_and(|plan| are_alike(&plan.points, stored_points, &stored.spec))
}

/// Whether `stored` are the points that are `planned`. Which points a data file has is not known from a spec.
fn are_alike<'a>(planned: &[Point], stored: impl Iterator<Item = &'a Point>, stored_spec: &Spec) -> bool {
    let is_computed = |point: &&Point| point.backend.data_file().is_none();
    let stored: Vec<&Point> = stored.filter(is_computed).collect();
    let planned: Vec<&Point> = planned.iter().filter(is_computed).collect();
    let params = stored_spec.declared.params();
    let is_alike = |(old, new): (&&Point, &&Point)| {
        (&old.case, old.backend, old.backend.program()) == (&new.case, new.backend, new.backend.program())
            && params.iter().all(|&param| old.scenario.get(param) == new.scenario.get(param))
    };
    stored.len() == planned.len() && stored.iter().zip(&planned).all(is_alike)
}

/// Stored values of an own parameter must still be values of it.
fn refuse_redeclared(stored: &Spec, merged: &Spec) -> Result<()> {
    for param in stored.declared.own_params.iter().map(|setting| setting.param) {
        let now = merged.declared.params().into_iter().find(|other| *other == param);
        let fits = match (param.info().kind, now.map(|now| now.info().kind)) {
            (Kind::Word(before), Some(Kind::Word(after))) => before.iter().all(|word| after.contains(word)),
            (before, after) => Some(before) == after,
        };
        ensure!(
            fits,
            "the stored results have another kind of `{param}`; run without `--only`, or use another `--out`"
        );
    }
    Ok(())
}

//! The axes of an experiment's grid.

use super::problem::{Outcome, Problem};
use super::reader::{Reader, param};
use super::setting::Setting;
use super::yaml::{Entry, Node};
use crate::wlan::{Param, Value};
use std::collections::HashSet;

pub const ZIP: &str = "zip";

/// One dimension of the grid. A zipped axis sets several parameters at each step.
#[derive(Clone, Debug)]
pub struct Axis {
    /// Never empty, and each step sets the same parameters.
    pub steps: Vec<Vec<Setting>>,
}

impl Axis {
    pub fn params(&self) -> impl Iterator<Item = Param> {
        self.steps[0].iter().map(|setting| setting.param)
    }

    pub(super) fn read(reader: &Reader, entries: &[Entry]) -> Outcome<Self> {
        let mut steps: Vec<Vec<Setting>> = Vec::new();
        for entry in entries {
            let values = reader.values(param(reader.declared, entry)?, &entry.value)?;
            if steps.is_empty() {
                steps.resize(values.len(), Vec::new());
            } else if values.len() != steps.len() {
                let (first, this) = (&entries[0].key, &entry.key);
                let message = format!(
                    "zipped axes differ in length: `{first}` has {} values and `{this}` {}",
                    steps.len(),
                    values.len()
                );
                return Err(Problem::new(entry.place, message)
                    .help("give each the same number, or move one out of `zip` to cross them"));
            }
            steps.iter_mut().zip(values).for_each(|(step, value)| step.push(value));
        }
        let mut seen = HashSet::new();
        if let Some([first, ..]) = steps.iter().find(|step| !seen.insert(values_of(step))).map(Vec::as_slice) {
            let message = format!("`{}: {}` is swept twice", first.param, first.value);
            return Err(
                Problem::new(first.place, message).help("remove one; `runs` sets how often a point is repeated")
            );
        }
        Ok(Self { steps })
    }
}

fn values_of(step: &[Setting]) -> Vec<Value> {
    step.iter().map(|setting| setting.value.clone()).collect()
}

pub fn read(reader: &Reader, sweep: &Node) -> Outcome<Vec<Axis>> {
    let (mut axes, mut swept) = (Vec::new(), HashSet::new());
    for entry in sweep.entries()? {
        let groups = match entry.key.as_str() {
            ZIP => entry.value.items().iter().map(Node::entries).collect::<Outcome<_>>()?,
            _ => vec![std::slice::from_ref(entry)],
        };
        for group in groups.into_iter().filter(|group| !group.is_empty()) {
            for member in group {
                if !swept.insert(param(reader.declared, member)?) {
                    return Err(Problem::new(member.place, format!("`{}` is on two axes", member.key))
                        .help("remove one of the two"));
                }
            }
            axes.push(Axis::read(reader, group)?);
        }
    }
    Ok(axes)
}

/// Puts `axis` where its parameter was swept, or else last. In a zip of another length, the parameter leaves the zip.
pub fn replace(axes: &mut Vec<Axis>, axis: Axis) {
    let param = axis.steps[0][0].param;
    let Some(index) = axes.iter().position(|old| old.params().any(|swept| swept == param)) else {
        return axes.push(axis);
    };
    if axes[index].steps.len() == axis.steps.len() {
        for (step, new) in axes[index].steps.iter_mut().zip(axis.steps) {
            step.iter_mut().filter(|setting| setting.param == param).for_each(|setting| *setting = new[0].clone());
        }
        return;
    }
    let mut rest = std::mem::replace(&mut axes[index], axis);
    let mut seen = HashSet::new();
    rest.steps.retain_mut(|step| {
        step.retain(|setting| setting.param != param);
        !step.is_empty() && seen.insert(values_of(step))
    });
    if !rest.steps.is_empty() {
        axes.insert(index + 1, rest);
    }
}

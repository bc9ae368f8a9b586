//! Doubts in words: point by point, and in groups that keep a large sweep to a few lines.

use super::examination::Doubts;
use super::suspect::Doubt;
use crate::plan::group_by;
use crate::spec::CaveatKind;
use crate::tabular::counted;
use crate::wlan::{Metric, Subject};
use std::fmt;

/// The doubts of one kind that have the same advice, and the same acceptance.
pub struct Group {
    kind: CaveatKind,
    points: usize,
    metrics: String,
    example: String,
    advice: String,
    /// The experiment that accepts them, and its reason.
    pub acceptance: Option<String>,
}

impl Doubts<'_> {
    /// The point's `doubts` column.
    pub fn describe(&self, point: usize) -> Option<String> {
        let sentence = |doubt: &Doubt| {
            let accepted = if self.results.acceptance(point, doubt.kind).is_some() { ", accepted" } else { "" };
            format!("{}{accepted} ({}): {}; {}.", doubt.kind, names(&doubt.metrics), doubt.finding, doubt.advice)
        };
        let sentences: Vec<String> = self.by_point[point].iter().map(sentence).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    pub fn groups(&self) -> Vec<Group> {
        self.groups_about(0..self.by_point.len(), &self.results.spec.declared.metrics())
    }

    pub fn groups_about(&self, points: impl Iterator<Item = usize>, metrics: &[Metric]) -> Vec<Group> {
        let doubts = points.flat_map(|point| self.by_point[point].iter().map(move |doubt| (point, doubt)));
        let doubts = doubts.filter(|(_, doubt)| doubt.metrics.iter().any(|metric| metrics.contains(metric)));
        let groups =
            group_by(doubts, |&(point, doubt)| (doubt.kind, &doubt.advice, self.why_accepted(point, doubt.kind)));
        groups.into_iter().filter_map(|((.., acceptance), members)| self.group(&members, acceptance)).collect()
    }

    fn why_accepted(&self, point: usize, kind: CaveatKind) -> Option<String> {
        let reason = self.results.acceptance(point, kind)?.reason.as_deref().unwrap_or("No reason is given.");
        Some(format!("Accepted by `{}`: {reason}", self.results.points[point].experiment))
    }

    fn group(&self, members: &[(usize, &Doubt)], acceptance: Option<String>) -> Option<Group> {
        let &(point, worst) = members.iter().rev().max_by(|a, b| a.1.severity.total_cmp(&b.1.severity))?;
        let is_doubted = |metric: &Metric| members.iter().any(|(_, doubt)| doubt.metrics.contains(metric));
        Some(Group {
            kind: worst.kind,
            points: members.chunk_by(|a, b| a.0 == b.0).count(),
            metrics: names(&self.results.spec.declared.metrics().into_iter().filter(is_doubted).collect::<Vec<_>>()),
            example: format!("{} {}", self.results.query().describe(point), worst.finding),
            advice: worst.advice.clone(),
            acceptance,
        })
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "doubt `{}` about {}, at {}", self.kind, self.metrics, counted(self.points, "point"))?;
        let lead = if self.points > 1 { "worst: " } else { "" };
        write!(f, "  {lead}{}; {}", self.example, self.advice)?;
        self.acceptance.as_ref().map_or(Ok(()), |acceptance| write!(f, "\n  {acceptance}"))
    }
}

/// There are sixteen delays, so several of them get one name.
fn names(metrics: &[Metric]) -> String {
    let (delays, others): (Vec<Metric>, Vec<Metric>) =
        metrics.iter().partition(|metric| matches!(metric.subject(), Subject::Delay(..)));
    let mut names: Vec<String> = others.iter().map(Metric::to_string).collect();
    if delays.len() > 4 {
        names.insert(0, format!("{} delay metrics", delays.len()));
    } else {
        names.extend(delays.iter().map(Metric::to_string));
    }
    names.join(", ")
}

//! Caveats that are told as one, so that a large sweep or many figures take a few lines.

use super::examination::Caveats;
use crate::plan::{About, Caveat, Points, Use, group_by};
use crate::spec::{CaveatKind, Weight, first_names};
use crate::tabular::counted;
use crate::wlan::{Keyword, Metric, Subject};
use serde_json::{Value as Json, json};
use std::collections::BTreeSet;

const MOST_NAMES: usize = 3;

/// Of one kind, with the same advice and the same acceptance. They differ only in what they are about.
pub struct Group<'a> {
    all_points: Points<'a>,
    members: Vec<&'a Caveat>,
    /// The worst, which speaks for all.
    pub lead: &'a Caveat,
    /// Those that its members bear on. None stands for all.
    metrics: Vec<Metric>,
    /// The metrics that the reader cares for, which are named first.
    pub foremost: Vec<Metric>,
    /// The experiment that accepts them, and its reason.
    pub acceptance: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    /// For a person: a few names, and the count of the others.
    Brief,
    Full,
}

impl<'a> Group<'a> {
    pub(super) fn all(caveats: &'a Caveats, wanted: impl Iterator<Item = &'a Caveat>) -> Vec<Self> {
        let why_accepted = |caveat: &Caveat| {
            let (experiment, acceptance) = caveats.points.acceptance(caveat)?;
            let reason = acceptance.reason.as_deref().unwrap_or("No reason is given.");
            Some(format!("Accepted by `{}`: {reason}", experiment.name))
        };
        let groups = group_by(wanted, |&caveat| (caveat.kind, &caveat.advice, gist(caveat), why_accepted(caveat)));
        groups.into_iter().filter_map(|((.., acceptance), members)| Self::new(caveats, members, acceptance)).collect()
    }

    fn new(caveats: &'a Caveats, members: Vec<&'a Caveat>, acceptance: Option<String>) -> Option<Self> {
        let lead = *members.iter().rev().max_by(|a, b| a.severity.total_cmp(&b.severity))?;
        let metrics: BTreeSet<Metric> = members.iter().flat_map(|member| &member.metrics).copied().collect();
        // A spec with no figures gets a plot of each experiment's throughput.
        let by_default = caveats.points.spec.figures.is_empty().then_some(&Metric::Throughput);
        let mut used = BTreeSet::new();
        for member in &members {
            let taken = member.points.iter().flat_map(|&point| &caveats.used[point]).chain(by_default);
            used.extend(taken.filter(|&&metric| member.bears_on(metric)));
        }
        let (metrics, foremost) = (metrics.into_iter().collect(), used.into_iter().collect());
        Some(Self { all_points: caveats.points, members, lead, metrics, foremost, acceptance })
    }

    pub fn weight(&self) -> Weight {
        self.lead.kind.weight()
    }

    /// Whether it is a doubt about nothing that the spec's figures, tables and claims take, if there are any.
    pub fn is_beside_the_point(&self) -> bool {
        let is_minor = self.weight() == Weight::Doubt && self.lead.kind != CaveatKind::Corrected;
        is_minor && self.foremost.is_empty() && !self.all_points.spec.selections().is_empty()
    }

    /// Its member about the figure, table or claim of that `name`, or about a value of its `uses`.
    pub fn member_for(&self, name: &str, uses: &[Use]) -> Option<&'a Caveat> {
        self.members.iter().copied().find(|member| member.concerns(name, uses))
    }

    /// The experiments, figures, tables or claims that it is about.
    pub fn subjects(&self) -> Vec<String> {
        let names = self.members.iter().filter_map(|member| member.about.name());
        group_by(names, String::clone).into_iter().map(|(name, _)| name).collect()
    }

    /// The lead's, and where else it holds.
    pub fn finding(&self, length: Length) -> String {
        let Caveat { finding, about, .. } = self.lead;
        let mut others = self.subjects();
        others.retain(|name| Some(name) != about.name().as_ref());
        if others.is_empty() || about.name().is_none_or(|name| !finding.contains(&name)) {
            return finding.clone();
        }
        let most = if length == Length::Brief { MOST_NAMES } else { others.len() };
        format!("{finding}. The same holds for {}", first_names(&others, most))
    }

    /// All that there is to say, with no quotation from the spec.
    pub fn text(&self, length: Length) -> String {
        let Caveat { kind, about, advice, .. } = self.lead;
        let mut text = if *about == About::Point { self.of_points(length) } else { self.finding(length) };
        if *about != About::Point {
            text += &format!(" [{kind}]");
        }
        if let Some(advice) = advice {
            text += if *about == About::Point { "; " } else { "\n  " };
            text += advice;
        }
        if let Some(acceptance) = &self.acceptance {
            text += &format!("\n  {acceptance}");
        }
        text
    }

    /// docs/results.md describes the fields.
    pub fn to_json(&self) -> Json {
        json!({
            "caveat": self.lead.kind.word(),
            "is_doubt": self.weight() == Weight::Doubt,
            "text": self.text(Length::Full),
            "brief": self.text(Length::Brief),
            "about": self.subjects(),
            "points": self.points(),
            "metrics": self.metrics.iter().map(|metric| metric.word()).collect::<Vec<_>>(),
            "accepted": self.acceptance,
        })
    }

    fn points(&self) -> BTreeSet<usize> {
        self.members.iter().flat_map(|member| &member.points).copied().collect()
    }

    fn of_points(&self, length: Length) -> String {
        let Caveat { kind, points, finding, .. } = self.lead;
        let names = if length == Length::Brief { self.first_metrics() } else { names_in_full(&self.metrics) };
        let heading = match self.weight() {
            Weight::Doubt => format!("doubt `{kind}` about {names},"),
            Weight::Warning | Weight::Note => format!("`{kind}`"),
        };
        let count = self.points().len();
        let lead = match count {
            1 => "",
            _ if self.members.iter().all(|member| member.severity == self.lead.severity) => "first: ",
            _ => "worst: ",
        };
        format!("{heading} at {}\n  {lead}{} {finding}", counted(count, "point"), self.all_points.describe(points[0]))
    }

    fn first_metrics(&self) -> String {
        let mut metrics = self.metrics.clone();
        metrics.sort_by_key(|metric| !self.foremost.contains(metric));
        let in_use = metrics.iter().filter(|metric| self.foremost.contains(metric)).count();
        if metrics.len() <= MOST_NAMES + 1 {
            return names_in_full(&metrics);
        }
        format!("{} metrics", first_names(&metrics, in_use.clamp(1, MOST_NAMES)))
    }
}

/// What a finding says, whatever it is about. Those about single points differ in their numbers, and do not count.
fn gist(caveat: &Caveat) -> String {
    match (&caveat.about, caveat.about.name()) {
        (About::Point, _) => String::new(),
        (_, Some(name)) => caveat.finding.replacen(&name, "", 1),
        (_, None) => caveat.finding.clone(),
    }
}

/// There are sixteen delays, so several of them get one name.
pub(super) fn names_in_full(metrics: &[Metric]) -> String {
    if metrics.is_empty() {
        return "every metric".to_owned();
    }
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

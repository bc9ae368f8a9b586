//! A diff for people: one screen of text, or all of it as Markdown.

use super::metric::Change;
use super::{Diff, PointDiff, Status};
use crate::stats::Estimate;
use crate::tabular::{Cell, Grid, Precision, escape_markdown, format_estimate, format_number};
use crate::wlan::Keyword;
use std::collections::HashSet;

const LINES_PER_LIST: usize = 3;
const CHANGES_ON_SCREEN: usize = 8;

type Entry<'a> = (&'a PointDiff<'a>, &'a Change);

impl Diff<'_> {
    pub fn to_text(&self) -> String {
        let mut left_out = false;
        let mut list = |title: &str, lines: Vec<String>| -> String {
            let mut text: String = lines.iter().take(LINES_PER_LIST).map(|line| format!("{title}: {line}\n")).collect();
            if lines.len() > LINES_PER_LIST {
                left_out = true;
                text.insert_str(text.len() - 1, &format!(" (and {} more)", lines.len() - LINES_PER_LIST));
            }
            text
        };
        let mut text = list("Cause", self.causes_or_none()) + &self.counts() + "\n";
        let changes = self.changes(|status| status == Status::Changed);
        if !changes.is_empty() {
            let (shown, rest) = changes.split_at(changes.len().min(CHANGES_ON_SCREEN));
            let grid = table(shown, false).to_terminal(None);
            text += &format!("\nLargest changes ({} of {}):\n{grid}", shown.len(), changes.len());
            text += &other_metrics(shown, rest);
            text += "\n";
        }
        for (title, lines) in self.lists() {
            text += &list(title, lines);
        }
        if left_out || changes.len() > CHANGES_ON_SCREEN {
            text += "`--format markdown` or `--format json` has it all.\n";
        }
        text
    }

    pub fn to_markdown(&self) -> String {
        let list = |title: &str, lines: Vec<String>| match lines.is_empty() {
            true => String::new(),
            false => format!(
                "## {title}\n\n{}\n",
                lines.iter().map(|line| format!("- {}\n", escape_markdown(line))).collect::<String>()
            ),
        };
        let section = |title: &str, changes: Vec<Entry>| match changes.is_empty() {
            true => String::new(),
            false => format!("## {title}\n\n{}\n", table(&changes, true).to_markdown()),
        };
        let mut text = list("Cause", self.causes_or_none()) + &self.counts() + "\n\n";
        text += &section("Changes", self.changes(|status| status == Status::Changed));
        text.extend(self.lists().map(|(title, lines)| list(title, lines)));
        text + &section("Other differences", self.changes(|status| status != Status::Changed))
    }

    fn causes_or_none(&self) -> Vec<String> {
        if self.causes.is_empty() {
            vec!["none in parameters, seed, tool version or model fingerprint".to_owned()]
        } else {
            self.causes.clone()
        }
    }

    fn counts(&self) -> String {
        let present = Status::ALL.iter().filter(|&&status| self.count(status) > 0);
        let counts: Vec<String> = present.map(|&status| format!("{} {status}", self.count(status))).collect();
        let method = match self.tests {
            tests if tests > 0 && !self.rules.exact => format!(" ({tests} t-tests, Holm, α = {})", self.rules.alpha),
            _ => String::new(),
        };
        format!("Points: {}{method}", counts.join(", "))
    }

    fn lists(&self) -> [(&'static str, Vec<String>); 4] {
        let named = |status| self.points.iter().filter(|point| point.status == status).map(PointDiff::name).collect();
        let flips = self.flips.iter().map(|flip| format!("{}: {} → {}", flip.claim, flip.old, flip.new)).collect();
        [
            ("Claim flipped", flips),
            ("Added", named(Status::Added)),
            ("Removed", named(Status::Removed)),
            ("Note", self.notes.clone()),
        ]
    }

    fn changes(&self, wanted: impl Fn(Status) -> bool) -> Vec<Entry<'_>> {
        let all = self.points.iter().flat_map(|point| point.changes.iter().map(move |change| (point, change)));
        sorted(all.filter(|(_, change)| wanted(change.status)).collect())
    }
}

/// One metric can fill the table, and must not hide that others changed too.
fn other_metrics(shown: &[Entry], rest: &[Entry]) -> String {
    let mut seen: HashSet<_> = shown.iter().map(|(_, change)| change.metric).collect();
    let mut largest = Vec::new();
    for (_, change) in rest.iter().filter(|(_, change)| seen.insert(change.metric)) {
        let size = change.percent().map(|percent| format_number(percent.abs(), Precision::Significant(2)));
        largest.push(format!(
            "{} ({})",
            change.metric,
            size.map_or("from 0".to_owned(), |size| format!("up to {size}%"))
        ));
    }
    if largest.is_empty() { String::new() } else { format!("Smaller changes in: {}\n", largest.join(", ")) }
}

fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    let size = |(_, change): &Entry| change.percent().map_or(f64::INFINITY, f64::abs);
    entries.sort_by(|a, b| size(b).total_cmp(&size(a)));
    entries
}

fn table(entries: &[Entry], in_full: bool) -> Grid {
    let number = |value: f64, digits| Cell::Number(format_number(value, Precision::Significant(digits)));
    let row = |(point, change): &Entry| {
        let percent = change.percent().map_or(Cell::text("from 0"), |value| {
            let estimate = Estimate { value, ci95: change.ci95.and_then(|half| change.percent_of_old(half)) };
            Cell::Number(format!("{}{}", if value > 0.0 { "+" } else { "" }, format_estimate(estimate)))
        });
        let mut row = vec![
            Cell::text(point.name()),
            Cell::text(change.metric),
            number(change.old, 6),
            number(change.new, 6),
            percent,
        ];
        if in_full {
            row.extend([
                change.p_value.map_or(Cell::Empty, |p| number(p, 2)),
                Cell::text(change.method),
                Cell::text(change.status),
            ]);
        }
        row
    };
    let headings = ["point", "metric", "old", "new", "change (%)", "p", "method", "status"];
    Grid::new(&headings[..if in_full { 8 } else { 5 }], entries.iter().map(row))
}

//! A diff for people: one screen of text, or all of it as Markdown.

use super::Diff;
use super::cause::FINGERPRINT;
use super::criteria::Status;
use super::metric::Change;
use super::note::Note;
use super::points::PointDiff;
use crate::spec::first_names;
use crate::stats::Estimate;
use crate::tabular::{Cell, Grid, Precision, escape_markdown, format_estimate, format_number};
use crate::wlan::Keyword;
use std::collections::HashSet;

const LINES_PER_LIST: usize = 3;
const CHANGES_ON_SCREEN: usize = 8;
const NAMES_ON_SCREEN: usize = 4;
const HEADINGS: [&str; 5] = ["point", "metric", "old", "new", "change (%)"];

type Entry<'a> = (&'a PointDiff<'a>, &'a Change);

impl Diff<'_> {
    pub fn to_text(&self) -> String {
        let (mut causes, corrections) = (self.causes_or_none(), self.explanation.corrections(1));
        causes.retain(|cause| !(self.explanation.is_complete() && cause.starts_with(FINGERPRINT)));
        let mut text = short_list("Cause", &causes) + &short_list("Correction", &corrections);
        text += &short_list("Unexplained", &self.explanation.remainder(1));
        text += &(self.counts() + "\n");
        let changes = self.changes(|status| status == Status::Changed);
        if !changes.is_empty() {
            let (shown, rest) = for_the_screen(&changes);
            let grid = Grid::new(HEADINGS, shown.iter().map(row)).to_terminal(None);
            text += &format!("\nLargest changes ({} of {}):\n{grid}", shown.len(), changes.len());
            text += &other_metrics(&shown, &rest);
            text += "\n";
        }
        let lists = self.lists(|note| note.naming(NAMES_ON_SCREEN));
        for (title, lines) in &lists {
            text += &short_list(title, lines);
        }
        let is_any_list_cut = causes.len().max(corrections.len()) > LINES_PER_LIST
            || lists.iter().any(|(_, lines)| lines.len() > LINES_PER_LIST);
        let is_any_note_cut = self.notes.iter().any(|note| note.naming(NAMES_ON_SCREEN) != note.in_full());
        if is_any_list_cut || is_any_note_cut || changes.len() > CHANGES_ON_SCREEN {
            text += "`--format markdown` or `--format json` has it all.\n";
        }
        text
    }

    pub fn to_markdown(&self) -> String {
        let mut text = markdown_list("Cause", &self.causes_or_none());
        text += &markdown_list("Correction", &self.explanation.corrections(usize::MAX));
        text += &markdown_list("Unexplained", &self.explanation.remainder(usize::MAX));
        text += &(self.counts() + "\n\n");
        text += &markdown_table("Changes", &self.changes(|status| status == Status::Changed));
        for (title, lines) in self.lists(Note::in_full) {
            text += &markdown_list(title, &lines);
        }
        text + &markdown_table("Other differences", &self.changes(|status| status != Status::Changed))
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
            tests if tests > 0 && !self.criteria.exact => {
                format!(" ({tests} t-tests, Holm, α = {})", self.criteria.alpha)
            }
            _ => String::new(),
        };
        format!("Points: {}{method}", counts.join(", "))
    }

    fn lists(&self, spell: fn(&Note) -> String) -> [(&'static str, Vec<String>); 4] {
        let named = |status| self.points.iter().filter(|point| point.status == status).map(PointDiff::name).collect();
        let flips = self.flips.iter().map(|flip| format!("{}: {} → {}", flip.claim, flip.old, flip.new)).collect();
        [
            ("Claim flipped", flips),
            ("Added", named(Status::Added)),
            ("Removed", named(Status::Removed)),
            ("Note", self.notes.iter().map(spell).collect()),
        ]
    }

    /// Those of the metrics that the spec uses, and then the others, each from the largest.
    fn changes(&self, wanted: impl Fn(Status) -> bool) -> Vec<Entry<'_>> {
        let all = self.points.iter().flat_map(|point| point.changes.iter().map(move |change| (point, change)));
        let mut entries: Vec<Entry> = all.filter(|(_, change)| wanted(change.status)).collect();
        entries.sort_by(|(_, a), (_, b)| size(b).total_cmp(&size(a)));
        entries.sort_by_key(|(_, change)| !self.used.contains(&change.metric));
        entries
    }
}

/// The changes to show, and the rest. Each metric's largest comes before any second one.
fn for_the_screen<'a>(changes: &[Entry<'a>]) -> (Vec<Entry<'a>>, Vec<Entry<'a>>) {
    let mut seen = HashSet::new();
    let (mut shown, further): (Vec<Entry>, Vec<Entry>) =
        changes.iter().partition(|(_, change)| seen.insert(change.metric));
    shown.extend(further);
    let rest = shown.split_off(shown.len().min(CHANGES_ON_SCREEN));
    (shown, rest)
}

/// The table may have no room for every metric that changed.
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
    if largest.is_empty() {
        String::new()
    } else {
        format!("Smaller changes in: {}\n", first_names(&largest, NAMES_ON_SCREEN))
    }
}

fn size(change: &Change) -> f64 {
    change.percent().map_or(f64::INFINITY, f64::abs)
}

fn short_list(title: &str, lines: &[String]) -> String {
    let mut text: String = lines.iter().take(LINES_PER_LIST).map(|line| format!("{title}: {line}\n")).collect();
    if lines.len() > LINES_PER_LIST {
        text.insert_str(text.len() - 1, &format!(" (and {} more)", lines.len() - LINES_PER_LIST));
    }
    text
}

fn markdown_list(title: &str, lines: &[String]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let items: String = lines.iter().map(|line| format!("- {}\n", escape_markdown(line))).collect();
    format!("## {title}\n\n{items}\n")
}

fn markdown_table(title: &str, entries: &[Entry]) -> String {
    if entries.is_empty() {
        return String::new();
    }
    let headings = HEADINGS.into_iter().chain(["p", "method", "status"]);
    format!("## {title}\n\n{}\n", Grid::new(headings, entries.iter().map(row_with_test)).to_markdown())
}

fn row((point, change): &Entry) -> Vec<Cell> {
    vec![
        Cell::text(point.name()),
        Cell::text(change.metric),
        number(change.old, 6),
        number(change.new, 6),
        percent(change),
    ]
}

fn row_with_test(entry @ (_, change): &Entry) -> Vec<Cell> {
    let p_value = change.p_value.map_or(Cell::Empty, |p| number(p, 2));
    [row(entry), vec![p_value, Cell::text(change.method), Cell::text(change.status)]].concat()
}

fn percent(change: &Change) -> Cell {
    let Some(value) = change.percent() else { return Cell::text("from 0") };
    let estimate = Estimate { value, ci95: change.ci95.and_then(|half| change.percent_of_old(half)) };
    Cell::Number(format!("{}{}", if value > 0.0 { "+" } else { "" }, format_estimate(estimate)))
}

fn number(value: f64, digits: usize) -> Cell {
    Cell::Number(format_number(value, Precision::Significant(digits)))
}

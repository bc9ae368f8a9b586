//! The names and values that a spec knows, however a data file spells them.

use crate::spec::{Column, Coordinate, Experiment, Key, Spec};
use crate::wlan::Param;
use std::collections::HashSet;
use unicode_normalization::UnicodeNormalization;

/// The heading that is given to the row names of R, which have none.
pub const ROW_NAME: &str = "row name";

/// The names that a spec gives a meaning to.
pub struct Vocabulary {
    columns: Vec<Column>,
    /// The labels of its experiments and cases.
    names: HashSet<String>,
}

impl Vocabulary {
    pub fn of(spec: &Spec) -> Self {
        let mut columns = spec.declared.columns();
        // A spec from before those parameters may have a file with, say, a `layout` column that means something else.
        let mut settings = spec.experiments.iter().flat_map(Experiment::settings);
        let knows_later_names = settings.any(|setting| Column::Key(Key::Param(setting.param)).can_be_redeclared());
        columns.retain(|&column| match column {
            Column::Metric(metric) => metric.inputs().is_none(),
            Column::Key(key) => key != Key::Param(Param::Runs) && (knows_later_names || !column.can_be_redeclared()),
        });
        let mut names = HashSet::new();
        for experiment in &spec.experiments {
            names.insert(label_of_text(&experiment.name));
            names.extend(experiment.cases.iter().map(|case| label_of_text(&case.name)));
        }
        Self { columns, names }
    }

    pub fn meaning(&self, heading: &str) -> Option<Column> {
        let name = heading.trim_start_matches(['#', ' ']).replace([' ', '-'], "_");
        self.columns.iter().copied().find(|column| column.name().eq_ignore_ascii_case(&name))
    }

    pub fn is_metric(&self, heading: &str) -> bool {
        matches!(self.meaning(heading), Some(Column::Metric(_)))
    }

    pub fn is_case_or_experiment(&self, cell: &str) -> bool {
        self.names.contains(&label_of_text(cell))
    }
}

/// Alike for values that differ only in letter case, in how an accent is encoded, or by a spreadsheet's rounding.
pub fn label(value: &Coordinate) -> String {
    match value.number() {
        Some(number) => label_of_number(number),
        None => label_of_text(&value.to_string()),
    }
}

pub fn label_of_number(number: f64) -> String {
    format!("{number:.11e}")
}

pub fn label_of_text(text: &str) -> String {
    text.to_lowercase().nfc().collect()
}

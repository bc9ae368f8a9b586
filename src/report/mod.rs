//! Figures, tables and the HTML page, from stored results and the spec alone.

mod canvas;
mod defaults;
mod diagram;
mod export;
mod figures;
mod html;
mod lettering;
mod naming;
mod panels;
mod picture;
mod plot;
mod tables;
mod timeline;

use crate::claims::{self, Judgement};
use crate::doubts::Doubts;
use crate::plan::Points;
use crate::results::{Files, Results};
use crate::spec::{CLAIMS_TABLE, ClaimBody, Drawing, Figure, Outcome, Problem, Selection};
use crate::tabular::Grid;
use anyhow::Result;
use rayon::prelude::*;
use std::collections::HashSet;

pub const PAGE_FILE: &str = "report.html";
const FIGURE_FORMATS: [&str; 3] = ["svg", "png", "pdf"];
const TABLE_FORMATS: [&str; 3] = ["md", "csv", "tex"];

#[derive(Default)]
pub struct Report {
    pub files: Files,
    pub figures: usize,
    pub tables: usize,
    /// What was left out, and why.
    pub warnings: Vec<Problem>,
    /// Where `best` was a close call.
    pub remarks: Vec<String>,
}

/// The figures, tables and claims that cannot be made from `points`.
pub fn unworkable<'a>(points: Points<'a>) -> Vec<(&'a Selection, Problem)> {
    let spec = points.spec;
    let figures = spec.figures.iter().map(|figure| (&figure.selection, figures::validate(figure, points)));
    let tables = spec.tables.iter().map(|table| (&table.selection, tables::validate(table, points)));
    let claims = spec.claims.iter().filter_map(|claim| match &claim.body {
        ClaimBody::Testable(test) => Some((&test.selection, claims::validate(test, points))),
        ClaimBody::Uncheckable { .. } => None,
    });
    figures.chain(tables).chain(claims).filter_map(|(selection, outcome)| Some((selection, outcome.err()?))).collect()
}

/// Every path that `render` may write.
pub fn paths(points: Points) -> Vec<String> {
    let spec = points.spec;
    let figures = defaults::figures(points).into_iter().flat_map(|figure| figure_paths(&figure));
    let tables =
        spec.tables.iter().map(|table| table.name.as_str()).chain((!spec.claims.is_empty()).then_some(CLAIMS_TABLE));
    figures.chain(tables.flat_map(table_paths)).chain([PAGE_FILE.to_owned()]).collect()
}

pub fn render(results: &Results, judgements: &[Judgement], doubts: &Doubts) -> Result<Report> {
    let figures = defaults::figures(results.query());
    let exported = |figure: &Figure| {
        let picture = figures::draw(figure, figure.style, results)?;
        let svg = picture.to_svg(figure.style.font);
        let missing = lettering::missing_glyph(&svg);
        let note =
            missing.map(|character| format!("the built-in font lacks `{character}`, so only the SVG can show it"));
        Outcome::Ok((export::all_formats(&svg), picture.with_notes(note)))
    };
    let drawn: Vec<_> = figures.par_iter().with_max_len(1).map(exported).collect();

    let (mut report, mut page) = (Report::default(), html::Page::default());
    let left_out = |kind: &str, name: &str, problem: Problem| Problem {
        message: format!("{kind} `{name}` is left out: {}", problem.message),
        ..problem
    };
    for (figure, outcome) in figures.iter().zip(drawn) {
        match outcome {
            Ok((formats, picture)) => {
                let contents = formats?.into_iter().chain([picture.to_csv().into_bytes()]);
                report.files.extend(figure_paths(figure).into_iter().zip(contents));
                let remarks = figures::remarks(figure, results);
                if !matches!(figure.drawing, Drawing::Panels(_)) {
                    report
                        .remarks
                        .extend(remarks.iter().map(|remark| format!("In figure `{}`, {remark}.", figure.name)));
                }
                report.figures += 1;
                let notes = picture.notes.iter().map(|note| format!("figure `{}`: {note}", figure.name));
                report.warnings.extend(notes.map(|note| Problem::new(figure.selection.place, note)));
                page.add_figure(figure, &picture, &remarks, &doubts.against(&results.query().uses_of_figure(figure)));
            }
            Err(problem) => {
                let uses = results.query().uses_of_figure(figure);
                let null = uses.iter().find_map(|used| used.without_values(results.query()));
                let problem = problem.or_better(null.and_then(|null| null.help));
                report.warnings.push(left_out("figure", &figure.name, problem));
            }
        }
    }
    for table in &results.spec.tables {
        match tables::fill(table, results) {
            Ok(grid) => {
                report.add_table(&table.name, &grid);
                report.tables += 1;
                let remarks = Vec::from_iter(results.close_calls(&table.selection));
                report.remarks.extend(remarks.iter().map(|remark| format!("In table `{}`, {remark}.", table.name)));
                page.add_table(&table.name, &grid, &remarks, &doubts.against(&results.query().uses_of_table(table)));
            }
            Err(problem) => report.warnings.push(left_out("table", &table.name, problem)),
        }
    }
    if !judgements.is_empty() {
        report.add_table(CLAIMS_TABLE, &claims::table(judgements));
    }
    report.files.insert(PAGE_FILE.to_owned(), page.render(results, judgements, doubts, &report.warnings)?.into_bytes());
    Ok(report)
}

/// Old over new, for each plot that shows a changed point. `sides` are the old and the new
/// results, each with its changed points. A heat map cannot be overlaid, so it comes as two.
pub fn changed_figures(sides: [(&Results, &HashSet<usize>); 2]) -> Result<Files> {
    let [(old, _), (new, _)] = sides;
    let mut files = Files::new();
    for figure in defaults::figures(new.query()) {
        let shows_change = |(side, changed): (&Results, &HashSet<usize>)| {
            side.query()
                .uses_of_figure(&figure)
                .iter()
                .flat_map(|used| &used.points)
                .any(|point| changed.contains(point))
        };
        if !sides.into_iter().any(shows_change) {
            continue;
        }
        let pictures = match &figure.drawing {
            Drawing::Lines(lines) => vec![("", plot::overlay(&figure.selection, lines, figure.style, [old, new]))],
            Drawing::Panels(_) => continue,
            _ => vec![
                ("-old", figures::draw(&figure, figure.style, old)),
                ("-new", figures::draw(&figure, figure.style, new)),
            ],
        };
        for (suffix, picture) in pictures.into_iter().filter_map(|(suffix, picture)| Some((suffix, picture.ok()?))) {
            let paths = FIGURE_FORMATS.map(|format| format!("{}{suffix}.{format}", figure.name));
            files.extend(paths.into_iter().zip(export::all_formats(&picture.to_svg(figure.style.font))?));
        }
    }
    Ok(files)
}

impl Report {
    fn add_table(&mut self, name: &str, grid: &Grid) {
        let texts = [grid.to_markdown(), grid.to_csv(), grid.to_latex()];
        self.files.extend(table_paths(name).into_iter().zip(texts.map(String::into_bytes)));
    }
}

/// The formats of `export`, and then a plot's CSV.
fn figure_paths(figure: &Figure) -> Vec<String> {
    let formats = FIGURE_FORMATS.into_iter().chain(figure.is_plot().then_some("csv"));
    formats.map(|format| format!("figures/{}.{format}", figure.name)).collect()
}

fn table_paths(name: &str) -> [String; 3] {
    TABLE_FORMATS.map(|format| format!("tables/{name}.{format}"))
}

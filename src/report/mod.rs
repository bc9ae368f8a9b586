//! Figures, tables and the HTML page, from stored results and the spec alone.

mod canvas;
mod captions;
mod defaults;
mod diagram;
mod export;
mod figures;
mod fonts;
mod html;
mod lettering;
mod naming;
mod panels;
mod pen;
mod picture;
mod plot;
mod plotted;
mod single;
mod size;
mod spans;
mod tables;
mod timeline;

use crate::caveats::Caveats;
use crate::claims::{self, Judgement};
use crate::plan::{About, Caveat, Points};
use crate::results::{Files, PAGE_FILE, Results};
use crate::spec::{CLAIMS_TABLE, CaveatKind, ClaimBody, Drawing, Figure, Mark, Outcome, Problem, Selection};
use crate::tabular::Grid;
use anyhow::Result;
use picture::Picture;
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

const FIGURE_FORMATS: [&str; 3] = ["svg", "png", "pdf"];
const PLOT_FORMATS: [&str; 2] = ["csv", "json"];
const TABLE_FORMATS: [&str; 3] = ["md", "csv", "tex"];

#[derive(Default)]
pub struct Report {
    pub files: Files,
    pub figures: usize,
    pub tables: usize,
}

struct Exported {
    picture: Picture,
    /// In the order of `FIGURE_FORMATS`.
    formats: Result<[Vec<u8>; 3]>,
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
    let mut paths: Vec<String> = defaults::figures(points).iter().flat_map(figure_paths).collect();
    paths.extend(spec.tables.iter().flat_map(|table| table_paths(&table.name)));
    if !spec.claims.is_empty() {
        paths.extend(table_paths(CLAIMS_TABLE));
    }
    paths.push(PAGE_FILE.to_owned());
    paths
}

/// Adds to `caveats` what could not be drawn.
pub fn render(results: &Results, judgements: &[Judgement], caveats: &mut Caveats) -> Result<Report> {
    let points = results.query();
    let figures = defaults::figures(points);
    let drawn: Vec<_> = figures.par_iter().with_max_len(1).map(|figure| draw_and_export(figure, results)).collect();

    let mut notes: HashMap<&str, Vec<String>> = HashMap::new();
    for (figure, outcome) in figures.iter().zip(&drawn) {
        notes.insert(&figure.name, outcome.iter().flat_map(|exported| exported.picture.notes.clone()).collect());
    }
    let (mut report, mut page) = (Report::default(), html::Page::default());
    let unset_maths = lettering::unset_maths(&results.spec).into_iter();
    caveats.add(unset_maths.map(|problem| Caveat::new(CaveatKind::Drawing, About::Spec, Vec::new(), problem)));
    for (figure, outcome) in figures.iter().zip(drawn) {
        let name = format!("figure `{}`", figure.name);
        let caveat = |problem| points.caveat_of(&name, &figure.selection, CaveatKind::Drawing, problem);
        match outcome {
            Ok(Exported { picture, formats }) => {
                for note in picture.notes.iter().filter(|note| !is_told_by_a_member(figure, note, &notes)) {
                    caveats.add([caveat(Problem::new(figure.selection.place, format!("{name}: {note}")))]);
                }
                report.add_figure(figure, &picture, formats?);
                page.add_figure(figure, &picture, points);
            }
            Err(problem) => {
                let null = points.uses_of_figure(figure).iter().find_map(|used| used.without_values(points));
                caveats.add([caveat(left_out(&name, problem.or_better(null.and_then(|null| null.help))))]);
            }
        }
    }
    for table in &results.spec.tables {
        let name = format!("table `{}`", table.name);
        match tables::fill(table, results) {
            Ok(grid) => {
                report.add_table_files(&table.name, &grid);
                report.tables += 1;
                page.add_table(table, &grid, points);
            }
            Err(problem) => {
                caveats.add([points.caveat_of(&name, &table.selection, CaveatKind::Drawing, left_out(&name, problem))]);
            }
        }
    }
    if !judgements.is_empty() {
        report.add_table_files(CLAIMS_TABLE, &claims::table(judgements));
    }
    report.files.insert(PAGE_FILE.to_owned(), page.render(results, judgements, caveats)?.into_bytes());
    Ok(report)
}

/// Each panel is also a figure, and its `notes` come again after the panel's letter.
fn is_told_by_a_member(figure: &Figure, note: &str, notes: &HashMap<&str, Vec<String>>) -> bool {
    let Drawing::Panels(panels) = &figure.drawing else { return false };
    let mut told = panels.members.iter().filter_map(|member| notes.get(member.name.as_str())).flatten();
    told.any(|told| note.ends_with(told))
}

fn left_out(name: &str, problem: Problem) -> Problem {
    Problem { message: format!("{name} is left out: {}", problem.message), ..problem }
}

fn draw_and_export(figure: &Figure, results: &Results) -> Outcome<Exported> {
    let picture = figures::draw(figure, results)?;
    let svg = picture.to_svg(figure.style.font);
    let missing = fonts::missing_glyph(&svg);
    let note = missing.map(|character| format!("the built-in font lacks `{character}`, so only the SVG can show it"));
    Ok(Exported { picture: picture.with_notes(note), formats: export::all_formats(&svg) })
}

/// Old over new, for each plot that shows a changed point. `sides` are the old and the new
/// results, each with its changed points. Bars and heat maps cannot be overlaid, so they come as two.
pub fn changed_figures(sides: [(&Results, &HashSet<usize>); 2]) -> Result<Files> {
    let [(old, _), (new, _)] = sides;
    let mut files = Files::new();
    for figure in defaults::figures(new.query()) {
        if !sides.into_iter().any(|(side, changed)| shows_any(&figure, changed, side)) {
            continue;
        }
        let pictures = match &figure.drawing {
            Drawing::Lines(lines) if lines.mark == Mark::Point => {
                vec![("", plot::overlay(&figure.selection, lines, figure.style, [old, new]))]
            }
            Drawing::Panels(_) => continue,
            _ => vec![("-old", figures::draw(&figure, old)), ("-new", figures::draw(&figure, new))],
        };
        for (suffix, picture) in pictures.into_iter().filter_map(|(suffix, picture)| Some((suffix, picture.ok()?))) {
            let paths = FIGURE_FORMATS.map(|format| format!("{}{suffix}.{format}", figure.name));
            files.extend(paths.into_iter().zip(export::all_formats(&picture.to_svg(figure.style.font))?));
        }
    }
    Ok(files)
}

fn shows_any(figure: &Figure, points: &HashSet<usize>, results: &Results) -> bool {
    results.query().uses_of_figure(figure).iter().flat_map(|used| &used.points).any(|point| points.contains(point))
}

impl Report {
    fn add_figure(&mut self, figure: &Figure, picture: &Picture, formats: [Vec<u8>; 3]) {
        let numbers = [plotted::to_csv(&picture.plots), plotted::to_json(figure.caption.as_deref(), &picture.plots)];
        let contents = formats.into_iter().chain(numbers.map(String::into_bytes));
        self.files.extend(figure_paths(figure).into_iter().zip(contents));
        self.figures += 1;
    }

    fn add_table_files(&mut self, name: &str, grid: &Grid) {
        let texts = [grid.to_markdown(), grid.to_csv(), grid.to_latex()];
        self.files.extend(table_paths(name).into_iter().zip(texts.map(String::into_bytes)));
    }
}

/// The formats of `export`, and then a plot's own.
fn figure_paths(figure: &Figure) -> Vec<String> {
    let formats = FIGURE_FORMATS.into_iter().chain(PLOT_FORMATS.into_iter().filter(|_| figure.is_plot()));
    formats.map(|format| format!("figures/{}.{format}", figure.name)).collect()
}

fn table_paths(name: &str) -> [String; 3] {
    TABLE_FORMATS.map(|format| format!("tables/{name}.{format}"))
}

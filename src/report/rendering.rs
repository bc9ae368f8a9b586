//! Makes every file of a report. What cannot be drawn becomes a caveat, and the rest is still made.

use super::html::Page;
use super::picture::Picture;
use super::{defaults, export, figures, fonts, lettering, paths, plotted, tables};
use crate::caveats::Caveats;
use crate::claims::{self, Judgement};
use crate::plan::{About, Caveat, Points};
use crate::results::{Files, PAGE_FILE, Results};
use crate::spec::{CLAIMS_TABLE, CaveatKind, Drawing, Figure, Outcome, Problem, Selection, Table};
use crate::tabular::Grid;
use anyhow::Result;
use rayon::prelude::*;
use std::collections::HashMap;

#[derive(Default)]
pub struct Report {
    pub files: Files,
    pub figures: usize,
    pub tables: usize,
}

struct Exported {
    picture: Picture,
    /// In the order of `export::FORMATS`.
    formats: Result<[Vec<u8>; 3]>,
}

/// The notes of each picture, by its figure's name.
type Notes<'a> = HashMap<&'a str, Vec<String>>;

/// A report in the making.
struct Draft<'a, 'b> {
    points: Points<'a>,
    caveats: &'a mut Caveats<'b>,
    report: Report,
    page: Page,
}

/// Adds to `caveats` what could not be drawn.
pub fn render(results: &Results, judgements: &[Judgement], caveats: &mut Caveats) -> Result<Report> {
    for problem in lettering::unset_maths(&results.spec) {
        caveats.add([Caveat::new(CaveatKind::Drawing, About::Spec, Vec::new(), problem)]);
    }
    let mut draft = Draft { points: results.query(), caveats, report: Report::default(), page: Page::default() };
    draft.add_figures(results)?;
    for table in &results.spec.tables {
        draft.add_table(table, results);
    }
    if !judgements.is_empty() {
        draft.add_table_files(CLAIMS_TABLE, &claims::table(judgements));
    }
    let page = draft.page.render(results, judgements, draft.caveats)?;
    draft.report.files.insert(PAGE_FILE.to_owned(), page.into_bytes());
    Ok(draft.report)
}

impl Draft<'_, '_> {
    fn add_figures(&mut self, results: &Results) -> Result<()> {
        let figures = defaults::figures(self.points);
        let one_by_one = figures.par_iter().with_max_len(1);
        let drawn: Vec<_> = one_by_one.map(|figure| draw_and_export(figure, results)).collect();
        let mut notes = Notes::new();
        for (figure, outcome) in figures.iter().zip(&drawn) {
            if let Ok(exported) = outcome {
                notes.insert(&figure.name, exported.picture.notes.clone());
            }
        }
        for (figure, outcome) in figures.iter().zip(drawn) {
            match outcome {
                Ok(exported) => self.add_figure(figure, exported, &notes)?,
                Err(problem) => self.leave_figure_out(figure, problem),
            }
        }
        Ok(())
    }

    fn add_figure(&mut self, figure: &Figure, exported: Exported, notes: &Notes) -> Result<()> {
        let Exported { picture, formats } = exported;
        let name = format!("figure `{}`", figure.name);
        for note in &picture.notes {
            if !is_told_by_a_member(figure, note, notes) {
                let problem = Problem::new(figure.selection.place, format!("{name}: {note}"));
                self.warn(&name, &figure.selection, problem);
            }
        }
        let csv = plotted::to_csv(&picture.plots);
        let json = plotted::to_json(figure.caption.as_deref(), &picture.plots);
        let contents = formats?.into_iter().chain([csv.into_bytes(), json.into_bytes()]);
        self.report.files.extend(paths::of_figure(figure).into_iter().zip(contents));
        self.report.figures += 1;
        self.page.add_figure(figure, &picture, self.points);
        Ok(())
    }

    /// If its metric is null everywhere, the way to get that is the better help.
    fn leave_figure_out(&mut self, figure: &Figure, problem: Problem) {
        let uses = self.points.uses_of_figure(figure);
        let null = uses.iter().find_map(|used| used.without_values(self.points));
        let problem = problem.or_better(null.and_then(|null| null.help));
        self.leave_out(&format!("figure `{}`", figure.name), &figure.selection, problem);
    }

    fn add_table(&mut self, table: &Table, results: &Results) {
        match tables::fill(table, results) {
            Ok(grid) => {
                self.add_table_files(&table.name, &grid);
                self.report.tables += 1;
                self.page.add_table(table, &grid, self.points);
            }
            Err(problem) => self.leave_out(&format!("table `{}`", table.name), &table.selection, problem),
        }
    }

    fn add_table_files(&mut self, name: &str, grid: &Grid) {
        let contents = [grid.to_markdown(), grid.to_csv(), grid.to_latex()].map(String::into_bytes);
        self.report.files.extend(paths::of_table(name).into_iter().zip(contents));
    }

    fn leave_out(&mut self, name: &str, selection: &Selection, problem: Problem) {
        let message = format!("{name} is left out: {}", problem.message);
        self.warn(name, selection, Problem { message, ..problem });
    }

    fn warn(&mut self, name: &str, selection: &Selection, problem: Problem) {
        let caveat = self.points.caveat_of(name, selection, CaveatKind::Drawing, problem);
        self.caveats.add([caveat]);
    }
}

fn draw_and_export(figure: &Figure, results: &Results) -> Outcome<Exported> {
    let mut picture = figures::draw(figure, results)?;
    let svg = picture.to_svg(figure.style.font);
    if let Some(character) = fonts::missing_glyph(&svg) {
        picture.notes.push(format!("the built-in font lacks `{character}`, so only the SVG can show it"));
    }
    Ok(Exported { picture, formats: export::all_formats(&svg) })
}

/// Each panel is also a figure, and its notes come again after the panel's letter.
fn is_told_by_a_member(figure: &Figure, note: &str, notes: &Notes) -> bool {
    let Drawing::Panels(panels) = &figure.drawing else { return false };
    let of_members = panels.members.iter().filter_map(|member| notes.get(member.name.as_str()));
    of_members.flatten().any(|told| note.ends_with(told))
}

//! How a station decides to aggregate, with what each branch makes of the scenario's ρ.

use super::shared::{ORANGE, PALE_BLUE, PALE_GREY, PALE_ORANGE, ratio};
use crate::report::canvas::{Align, COLUMN_WIDTH, Canvas, Drawn, INK, SMALL, Xy, stroke};
use crate::report::picture::Picture;
use crate::spec::Outcome;
use crate::wlan::{Aggregation, Load, Scenario};

const MOST_EXAMPLES: usize = 5;
const COLUMNS: [i32; 3] = [590, 1750, 2910];
const BOX_HALF_WIDTH: i32 = 550;
const DIAMOND: Xy = (420, 190);
const BRANCH_TOP: i32 = 1560;

pub fn draw(scenario: &Scenario) -> Outcome<Picture> {
    let (small, large): (Vec<f64>, Vec<f64>) =
        scenario.distinct_rhos().into_iter().partition(|&rho| Load::new(rho, Aggregation::Dual).frames > 1);
    let branches = [
        (["Dual-frame", "γ = 2"], examples(&small, Aggregation::Dual)),
        (["Multi-frame", "γ = ⌊1/ρ⌋"], examples(&small, Aggregation::Multi)),
        (["No aggregation", "γ = 1"], examples(&large, Aggregation::None)),
    ];
    let example_lines = branches.iter().map(|(_, examples)| examples.len()).max().unwrap_or(0) as i32;
    let branch_bottom = BRANCH_TOP + 320 + 60 + SMALL * example_lines;
    let (join, end) = (branch_bottom + 130, branch_bottom + 300);
    let load = format!("of γρ beside the AP's {} bytes", scenario.payload.0);
    Picture::draw((COLUMN_WIDTH, end + 350), |canvas| {
        draw_questions(canvas)?;
        for (x, (rule, examples)) in COLUMNS.into_iter().zip(&branches) {
            draw_branch(canvas, (x, branch_bottom), rule, examples)?;
            canvas.line(&[(x, branch_bottom), (x, join), (COLUMNS[1], join)], stroke(INK, 10))?;
        }
        canvas.arrow(&[(COLUMNS[1], join), (COLUMNS[1], end)], INK)?;
        step(canvas, end, &["Send γ frames under one header, a load", &load])
    })
}

fn draw_questions(canvas: &Canvas) -> Drawn {
    let (middle, scheme) = (COLUMNS[1], ((COLUMNS[0] + COLUMNS[1]) / 2, 1200));
    let label = |text, at, align| canvas.text(text, at, SMALL, align, INK);
    step(canvas, 30, &["A station is about to send a frame", "with ρ = uplink load / downlink load"])?;
    canvas.arrow(&[(middle, 350), (middle, 720 - DIAMOND.1)], INK)?;
    decision(canvas, (middle, 720), "ρ ≤ 0.5?")?;
    canvas.arrow(&[(middle + DIAMOND.0, 720), (COLUMNS[2], 720), (COLUMNS[2], BRANCH_TOP)], INK)?;
    label("no", (middle + DIAMOND.0 + 40, 640), Align::Left)?;
    canvas.arrow(&[(middle - DIAMOND.0, 720), (scheme.0, 720), (scheme.0, scheme.1 - DIAMOND.1)], INK)?;
    label("yes", (middle - DIAMOND.0 - 10, 640), Align::Right)?;
    decision(canvas, scheme, "Scheme?")?;
    for (side, x, text, align) in [(-1, COLUMNS[0], "dual", Align::Right), (1, COLUMNS[1], "multi", Align::Left)] {
        canvas.arrow(&[(scheme.0 + side * DIAMOND.0, scheme.1), (x, scheme.1), (x, BRANCH_TOP)], INK)?;
        label(text, (scheme.0 + side * (DIAMOND.0 + 10), scheme.1 - 80), align)?;
    }
    Ok(())
}

fn draw_branch(canvas: &Canvas, (x, bottom): Xy, rule: &[&str], examples: &[String]) -> Drawn {
    let (left, right) = (x - BOX_HALF_WIDTH, x + BOX_HALF_WIDTH);
    canvas.rectangle((left, BRANCH_TOP), (right, bottom), None, stroke(ORANGE, 10))?;
    canvas.rectangle((left, BRANCH_TOP), (right, BRANCH_TOP + 320), Some(PALE_ORANGE), stroke(ORANGE, 10))?;
    canvas.paragraph(rule, (x, BRANCH_TOP + 160), SMALL)?;
    canvas.paragraph(examples, (x, (BRANCH_TOP + 320 + bottom) / 2), SMALL)
}

fn examples(values: &[f64], aggregation: Aggregation) -> Vec<String> {
    let example = |&rho: &f64| {
        let load = Load::new(rho, aggregation);
        format!("{} × {} = {}", load.frames, ratio(rho), ratio(load.share()))
    };
    values.iter().step_by(values.len().div_ceil(MOST_EXAMPLES).max(1)).map(example).collect()
}

fn step(canvas: &Canvas, top: i32, lines: &[&str]) -> Drawn {
    canvas.rectangle((COLUMNS[1] - 1150, top), (COLUMNS[1] + 1150, top + 320), Some(PALE_GREY), stroke(INK, 10))?;
    canvas.paragraph(lines, (COLUMNS[1], top + 160), SMALL)
}

fn decision(canvas: &Canvas, (x, y): Xy, question: &str) -> Drawn {
    canvas.polygon(
        &[(x - DIAMOND.0, y), (x, y - DIAMOND.1), (x + DIAMOND.0, y), (x, y + DIAMOND.1)],
        Some(PALE_BLUE),
        stroke(INK, 10),
    )?;
    canvas.paragraph(&[question], (x, y), SMALL)
}

//! How a station decides to aggregate, with what each branch makes of the scenario's ρ.

use super::shared::{ORANGE, PALE_BLUE, PALE_ORANGE, grey_box, outline, ratio};
use crate::report::canvas::{Align, COLUMN_WIDTH, Canvas, Drawn, INK, SMALL, Xy, stroke};
use crate::report::picture::Picture;
use crate::spec::Outcome;
use crate::wlan::{Aggregation, Load, Scenario};

const MOST_EXAMPLES: usize = 5;
const COLUMNS: [i32; 3] = [590, 1750, 2910];
const BOX_HALF_WIDTH: i32 = 550;
const DIAMOND: Xy = (420, 190);
const BRANCH_TOP: i32 = 1560;
/// Where the second question stands.
const SCHEME: Xy = ((COLUMNS[0] + COLUMNS[1]) / 2, 1200);
/// The middle of the column in which the chart starts and ends.
const MIDDLE: i32 = COLUMNS[1];
const BOX_HEIGHT: i32 = 320;

/// One way to aggregate.
struct Branch {
    rule: [&'static str; 2],
    examples: Vec<String>,
}

pub fn draw(scenario: &Scenario) -> Outcome<Picture> {
    let branches = branches(scenario);
    let most_examples = branches.iter().map(|branch| branch.examples.len()).max();
    let bottom = BRANCH_TOP + BOX_HEIGHT + 60 + SMALL * most_examples.unwrap_or(0) as i32;
    let (join, end) = (bottom + 130, bottom + 300);
    let load = format!("of γρ beside the AP's {} bytes", scenario.payload.0);
    Picture::draw((COLUMN_WIDTH, end + 350), |canvas| {
        step(canvas, 30, &["A station is about to send a frame", "with ρ = uplink load / downlink load"])?;
        ask_for_rho(canvas)?;
        ask_for_scheme(canvas)?;
        for (x, branch) in COLUMNS.into_iter().zip(&branches) {
            draw_branch(canvas, (x, bottom), branch)?;
            canvas.line(&[(x, bottom), (x, join), (MIDDLE, join)], outline())?;
        }
        canvas.arrow(&[(MIDDLE, join), (MIDDLE, end)], INK)?;
        step(canvas, end, &["Send γ frames under one header, a load", &load])
    })
}

fn branches(scenario: &Scenario) -> [Branch; 3] {
    let has_room = |&rho: &f64| Load::new(rho, Aggregation::Dual).frames > 1;
    let (small, large): (Vec<f64>, Vec<f64>) = scenario.distinct_rhos().into_iter().partition(has_room);
    [
        Branch { rule: ["Dual-frame", "γ = 2"], examples: examples(&small, Aggregation::Dual) },
        Branch { rule: ["Multi-frame", "γ = ⌊1/ρ⌋"], examples: examples(&small, Aggregation::Multi) },
        Branch { rule: ["No aggregation", "γ = 1"], examples: examples(&large, Aggregation::None) },
    ]
}

fn ask_for_rho(canvas: &Canvas) -> Drawn {
    let (left, right, y) = (MIDDLE - DIAMOND.0, MIDDLE + DIAMOND.0, 720);
    canvas.arrow(&[(MIDDLE, 350), (MIDDLE, y - DIAMOND.1)], INK)?;
    decision(canvas, (MIDDLE, y), "ρ ≤ 0.5?")?;
    canvas.arrow(&[(right, y), (COLUMNS[2], y), (COLUMNS[2], BRANCH_TOP)], INK)?;
    canvas.text("no", (right + 40, y - 80), SMALL, Align::Left, INK)?;
    canvas.arrow(&[(left, y), (SCHEME.0, y), (SCHEME.0, SCHEME.1 - DIAMOND.1)], INK)?;
    canvas.text("yes", (left - 10, y - 80), SMALL, Align::Right, INK)
}

fn ask_for_scheme(canvas: &Canvas) -> Drawn {
    let (left, right, y) = (SCHEME.0 - DIAMOND.0, SCHEME.0 + DIAMOND.0, SCHEME.1);
    decision(canvas, SCHEME, "Scheme?")?;
    canvas.arrow(&[(left, y), (COLUMNS[0], y), (COLUMNS[0], BRANCH_TOP)], INK)?;
    canvas.text("dual", (left - 10, y - 80), SMALL, Align::Right, INK)?;
    canvas.arrow(&[(right, y), (MIDDLE, y), (MIDDLE, BRANCH_TOP)], INK)?;
    canvas.text("multi", (right + 10, y - 80), SMALL, Align::Left, INK)
}

fn draw_branch(canvas: &Canvas, (x, bottom): Xy, branch: &Branch) -> Drawn {
    let (corner, right) = ((x - BOX_HALF_WIDTH, BRANCH_TOP), x + BOX_HALF_WIDTH);
    let divider = BRANCH_TOP + BOX_HEIGHT;
    canvas.rectangle(corner, (right, bottom), None, stroke(ORANGE, 10))?;
    canvas.rectangle(corner, (right, divider), Some(PALE_ORANGE), stroke(ORANGE, 10))?;
    canvas.paragraph(&branch.rule, (x, BRANCH_TOP + BOX_HEIGHT / 2), SMALL)?;
    canvas.paragraph(&branch.examples, (x, (divider + bottom) / 2), SMALL)
}

fn examples(values: &[f64], aggregation: Aggregation) -> Vec<String> {
    let example = |&rho: &f64| {
        let load = Load::new(rho, aggregation);
        format!("{} × {} = {}", load.frames, ratio(rho), ratio(load.share()))
    };
    values.iter().step_by(values.len().div_ceil(MOST_EXAMPLES).max(1)).map(example).collect()
}

fn step(canvas: &Canvas, top: i32, lines: &[&str]) -> Drawn {
    grey_box(canvas, (MIDDLE - 1150, top), (MIDDLE + 1150, top + BOX_HEIGHT), lines, SMALL)
}

fn decision(canvas: &Canvas, (x, y): Xy, question: &str) -> Drawn {
    let (across, down) = DIAMOND;
    let corners = [(x - across, y), (x, y - down), (x + across, y), (x, y + down)];
    canvas.polygon(&corners, Some(PALE_BLUE), outline())?;
    canvas.paragraph(&[question], (x, y), SMALL)
}

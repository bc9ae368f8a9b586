//! One node's backoff chain, with its transition probabilities.

use super::shared::{BLUE, ORANGE, PALE_BLUE, PALE_GREY, outline};
use crate::report::canvas::{Align, Canvas, Drawn, INK, NORMAL, SMALL, Xy};
use crate::report::picture::Picture;
use crate::spec::Outcome;
use crate::wlan::{Duplex, RetryLimit, Scenario};
use plotters::prelude::*;

const WIDTH: i32 = 7000;
const FIRST_ROW: i32 = 640;
const ROW_HEIGHT: i32 = 880;
const GAP_HEIGHT: i32 = 380;
const FIRST_COLUMN: i32 = 1200;
const COLUMN_STEP: i32 = 1020;
const RADII: Xy = (320, 135);
/// From a row's centre to the bus that feeds it, and to the one that collects its replies.
const FEED_RISE: i32 = 400;
const REPLY_DROP: i32 = 330;
const LEFT_RAIL: i32 = 250;
const RIGHT_RAIL: i32 = WIDTH - 130;
const TOP_BUS: i32 = FIRST_ROW - FEED_RISE;

/// The first `head` and last two of `0..count`, with `None` for those between.
fn abridged(count: u32, head: u32) -> Vec<Option<u32>> {
    if count <= head + 3 {
        return (0..count).map(Some).collect();
    }
    (0..head).map(Some).chain([None, Some(count - 2), Some(count - 1)]).collect()
}

pub fn draw(scenario: &Scenario) -> Outcome<Picture> {
    let last = scenario.last_stage();
    let (mut rows, mut y) = (Vec::new(), FIRST_ROW);
    for stage in abridged(last + 1, 2) {
        rows.push((stage, y));
        y += if stage.is_some() { ROW_HEIGHT } else { GAP_HEIGHT };
    }
    let last_row = y - ROW_HEIGHT;
    Picture::draw((WIDTH, last_row + 800), |canvas| {
        draw_rows(canvas, scenario, &rows)?;
        draw_returns(canvas, scenario, last_row)
    })
}

/// Each row has its stage, or `None` for the stages left out, and its height.
fn draw_rows(canvas: &Canvas, scenario: &Scenario, rows: &[(Option<u32>, i32)]) -> Drawn {
    for (index, &(stage, y)) in rows.iter().enumerate() {
        let Some(stage) = stage else {
            for column in 0..3 {
                let x = FIRST_COLUMN + column * 5 * COLUMN_STEP / 2;
                canvas.paragraph(&["⋮"], (x, y - FEED_RISE + 110), 2 * NORMAL)?;
            }
            continue;
        };
        draw_stage(canvas, scenario, stage, y)?;
        if rows.get(index + 1).is_some_and(|(next, _)| next.is_none()) {
            canvas.arrow(&[(FIRST_COLUMN, y + RADII.1), (FIRST_COLUMN, y + ROW_HEIGHT - FEED_RISE - 40)], INK)?;
        }
        if index > 0 {
            let from = if rows[index - 1].0.is_some() { y - ROW_HEIGHT + RADII.1 } else { y - FEED_RISE - 120 };
            canvas.line(&[(FIRST_COLUMN, from), (FIRST_COLUMN, y - FEED_RISE)], outline())?;
        }
    }
    Ok(())
}

/// The two ways back to stage 0, and the key.
fn draw_returns(canvas: &Canvas, scenario: &Scenario, last_row: i32) -> Drawn {
    canvas.arrow(&[(LEFT_RAIL, last_row), (LEFT_RAIL, TOP_BUS), (FIRST_COLUMN, TOP_BUS)], BLUE)?;
    let mut key =
        "State (i, k): stage i, counter k. A node sends at k = 0, and collides with probability p.".to_owned();
    if scenario.duplex == Duplex::Full {
        let last_column = x_of(abridged(scenario.backoff().cw_min, 3).len() - 1);
        canvas.arrow(&[(RIGHT_RAIL, last_row + REPLY_DROP), (RIGHT_RAIL, TOP_BUS), (last_column, TOP_BUS)], ORANGE)?;
        key += " It replies with probability β = 1 − α.";
    }
    let title = format!("Back to stage 0: each of its {} counters is equally likely", scenario.backoff().cw_min);
    canvas.paragraph(&[title], (WIDTH / 2, TOP_BUS - 130), NORMAL)?;
    canvas.paragraph(&[key], (WIDTH / 2, last_row + 680), SMALL)
}

fn draw_stage(canvas: &Canvas, scenario: &Scenario, stage: u32, y: i32) -> Drawn {
    let (window, has_replies) = (scenario.window(stage), scenario.duplex == Duplex::Full);
    let counters = abridged(window, 3);
    let chance_of_entry = format!("{}/{window}", if stage == 0 { "1" } else { "p" });
    let feed = y - FEED_RISE;
    canvas.line(&[(FIRST_COLUMN, feed), (x_of(counters.len() - 1), feed)], outline())?;
    for (column, counter) in counters.iter().enumerate() {
        let x = x_of(column);
        if column > 0 {
            draw_countdown(canvas, &counters, column, y, if has_replies { "α" } else { "1" })?;
        }
        let Some(counter) = counter else {
            canvas.paragraph(&["⋯"], (x, y - 15), 2 * NORMAL)?;
            continue;
        };
        draw_state(canvas, (x, y), if column == 0 { PALE_BLUE } else { PALE_GREY })?;
        canvas.paragraph(&[format!("{stage}, {counter}")], (x, y), NORMAL)?;
        canvas.arrow(&[(x, feed), (x, y - RADII.1)], INK)?;
        canvas.text(&chance_of_entry, (x + 50, y - 285), NORMAL, Align::Left, INK)?;
        if has_replies && column > 0 {
            canvas.arrow(&[(x, y + RADII.1), (x, y + REPLY_DROP)], ORANGE)?;
            canvas.text("β", (x + 50, y + 225), NORMAL, Align::Left, ORANGE)?;
        }
    }
    if has_replies {
        canvas.arrow(&[(x_of(1), y + REPLY_DROP), (RIGHT_RAIL, y + REPLY_DROP)], ORANGE)?;
    }
    draw_exit(canvas, scenario, stage, y)
}

fn x_of(column: usize) -> i32 {
    FIRST_COLUMN + COLUMN_STEP * column as i32
}

/// The arrow from `column` to the one before it.
fn draw_countdown(canvas: &Canvas, counters: &[Option<u32>], column: usize, y: i32, chance: &str) -> Drawn {
    let reach = |column: usize| if counters[column].is_some() { RADII.0 } else { RADII.0 / 2 };
    let from = x_of(column) - reach(column);
    let to = x_of(column - 1) + reach(column - 1);
    canvas.arrow(&[(from, y), (to, y)], INK)?;
    canvas.text(chance, ((from + to) / 2 + 15, y - 85), NORMAL, Align::Centre, INK)
}

/// What follows an attempt, other than the next stage.
fn draw_exit(canvas: &Canvas, scenario: &Scenario, stage: u32, y: i32) -> Drawn {
    let is_last = stage == scenario.last_stage();
    let repeats = is_last && stage > 0 && scenario.backoff().retry_limit == RetryLimit::Unlimited;
    canvas.arrow(&[(FIRST_COLUMN - RADII.0, y), (LEFT_RAIL, y)], BLUE)?;
    let chance = if is_last && !repeats { "1" } else { "1 − p" };
    canvas.text(chance, ((FIRST_COLUMN - RADII.0 + LEFT_RAIL) / 2, y - 85), NORMAL, Align::Centre, BLUE)?;
    if repeats {
        let x = FIRST_COLUMN - 200;
        canvas.arrow(&[(x, y - 105), (x, y - FEED_RISE), (FIRST_COLUMN, y - FEED_RISE)], INK)?;
    }
    Ok(())
}

fn draw_state(canvas: &Canvas, (x, y): Xy, fill: RGBColor) -> Drawn {
    const CORNERS: i32 = 48;
    let corner = |index: i32| {
        let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(index) / f64::from(CORNERS));
        (x + (cos * f64::from(RADII.0)).round() as i32, y + (sin * f64::from(RADII.1)).round() as i32)
    };
    canvas.polygon(&(0..CORNERS).map(corner).collect::<Vec<_>>(), Some(fill), outline())
}

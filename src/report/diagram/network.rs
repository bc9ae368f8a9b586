//! The access point and its stations, with each link's payloads to scale.

use super::shared::{BLUE, ORANGE, PALE_BLUE, PALE_ORANGE, grey_box, ratio};
use crate::report::canvas::{Align, COLUMN_WIDTH, Canvas, Drawn, GREY, INK, NORMAL, SMALL, stroke};
use crate::report::picture::Picture;
use crate::spec::Outcome;
use crate::wlan::{Aggregation, Load, Rho, Scenario};
use plotters::style::{RGBColor, ShapeStyle, WHITE};

const MOST_STATIONS: usize = 6;
const TOP: i32 = 230;
const ROW_HEIGHT: i32 = 450;
const AP_RIGHT: i32 = 520;
const STATION_LEFT: i32 = 2780;
const BAR_LEFT: i32 = AP_RIGHT + 230;
const BAR_RIGHT: i32 = STATION_LEFT - 230;
const BAR_HEIGHT: i32 = 130;

pub fn draw(scenario: &Scenario) -> Outcome<Picture> {
    let stations = scenario.stations();
    let shown = stations.min(MOST_STATIONS);
    let bottom = TOP + ROW_HEIGHT * shown as i32;
    let key_top = bottom + if shown < stations { 190 } else { 60 };
    let mut key = vec![
        (PALE_BLUE, BLUE, format!("Downlink frame, {} bytes", scenario.payload.0)),
        (ORANGE, ORANGE, "Uplink frame, ρ times as long".to_owned()),
    ];
    if (0..shown).any(|station| scenario.aggregation_of(station) != Aggregation::None) {
        key.push((PALE_ORANGE, ORANGE, format!("Frames added by {}-frame aggregation", scenario.aggregation)));
    }
    Picture::draw((COLUMN_WIDTH, key_top + 150 * key.len() as i32), |canvas| {
        draw_cell(canvas, scenario, shown, bottom)?;
        draw_key(canvas, &key, key_top)
    })
}

fn draw_cell(canvas: &Canvas, scenario: &Scenario, shown: usize, bottom: i32) -> Drawn {
    let full_duplex = (0..scenario.stations()).filter(|&station| scenario.is_full_duplex(station)).count();
    let is_mixed = (1..scenario.stations()).contains(&full_duplex);
    let mode = match full_duplex {
        0 => "One direction at a time".to_owned(),
        _ if is_mixed => format!("Both directions at once for {full_duplex} of {} stations", scenario.stations()),
        _ => "Both directions at once, on one channel".to_owned(),
    };
    canvas.paragraph(&[mode], ((AP_RIGHT + STATION_LEFT) / 2, 100), SMALL)?;
    grey_box(canvas, (30, TOP), (AP_RIGHT, bottom - 70), &["Access", "point"], NORMAL)?;
    for station in 0..shown {
        let rho = illustrated_rho(scenario, station, shown);
        let load = Load::new(rho, scenario.aggregation_of(station));
        let mut caption = vec![format!("Station {}", station + 1), format!("ρ = {}", ratio(load.rho))];
        if is_mixed {
            caption.push(if scenario.is_full_duplex(station) { "full duplex" } else { "half duplex" }.to_owned());
        }
        let top = TOP + ROW_HEIGHT * station as i32;
        grey_box(canvas, (STATION_LEFT, top), (COLUMN_WIDTH - 30, top + 380), &caption, SMALL)?;
        draw_downlink(canvas, top + 105)?;
        draw_uplink(canvas, top + 275, load)?;
    }
    if shown < scenario.stations() {
        let more = format!("and {} more stations", scenario.stations() - shown);
        canvas.text(&more, (COLUMN_WIDTH - 30, bottom + 20), SMALL, Align::Right, INK)?;
    }
    Ok(())
}

/// A random ρ is illustrated by values spread over its choices.
fn illustrated_rho(scenario: &Scenario, station: usize, shown: usize) -> f64 {
    if let Rho::Listed(_) = scenario.rho {
        return scenario.rhos()[station];
    }
    let choices = scenario.distinct_rhos();
    choices[station * (choices.len() - 1) / (shown - 1).max(1)]
}

/// Each entry has a fill, an outline and a label.
fn draw_key(canvas: &Canvas, entries: &[(RGBColor, RGBColor, String)], top: i32) -> Drawn {
    for (row, (fill, outline, label)) in (0..).zip(entries) {
        let y = top + 150 * row + 40;
        canvas.rectangle((BAR_LEFT - 230, y - 45), (BAR_LEFT - 50, y + 45), Some(*fill), stroke(*outline, 8))?;
        canvas.text(label, (BAR_LEFT, y), SMALL, Align::Left, INK)?;
    }
    Ok(())
}

fn draw_downlink(canvas: &Canvas, y: i32) -> Drawn {
    canvas.arrow(&[(AP_RIGHT, y), (STATION_LEFT, y)], BLUE)?;
    draw_bar(canvas, y, BAR_RIGHT, PALE_BLUE, stroke(BLUE, 8))
}

fn draw_uplink(canvas: &Canvas, y: i32, load: Load) -> Drawn {
    let end_of = |frames| BAR_LEFT + (load.share_of(frames) * f64::from(BAR_RIGHT - BAR_LEFT)) as i32;
    let border = stroke(ORANGE, 8);
    canvas.arrow(&[(STATION_LEFT, y), (AP_RIGHT, y)], ORANGE)?;
    draw_bar(canvas, y, BAR_RIGHT, WHITE, stroke(GREY, 4))?;
    draw_bar(canvas, y, end_of(load.frames), PALE_ORANGE, border)?;
    draw_bar(canvas, y, end_of(1), ORANGE, border)?;
    // Too many dividers would paint the bar solid.
    if load.frames <= 50 {
        for x in (2..load.frames).map(end_of) {
            canvas.line(&[(x, y - BAR_HEIGHT / 2), (x, y + BAR_HEIGHT / 2)], border)?;
        }
    }
    Ok(())
}

fn draw_bar(canvas: &Canvas, y: i32, right: i32, fill: RGBColor, border: ShapeStyle) -> Drawn {
    let half = BAR_HEIGHT / 2;
    canvas.rectangle((BAR_LEFT, y - half), (right, y + half), Some(fill), border)
}

//! Run 0's nodes to scale: who belongs to which AP, and who cannot sense whom within a cell.

use super::axis::Axis;
use super::colour_bar::ColourBar;
use super::frame::{Frame, Room, XLabels};
use crate::backend::{Placement, Site};
use crate::plan::Points;
use crate::report::canvas::{Align, Canvas, Drawn, GREY, INK, SMALL, Xy, stroke, text_width};
use crate::report::naming::title;
use crate::report::pen::{Fill, Line, Pen, nth_colour, ramp};
use crate::report::picture::Picture;
use crate::report::size::Size;
use crate::results::Results;
use crate::spec::{Column, LegendPlace, Outcome, Problem, Scale, Selection, Style};
use crate::tabular::counted;
use crate::wlan::{Detail, Metric, Param, Position, Scenario};
use plotters::prelude::*;
use std::ops::Range;

/// What a map without colours shows. Points that differ in nothing else have the same one.
const GEOMETRY: [Param; 13] = {
    use Param::*;
    [
        Layout,
        Nodes,
        Cells,
        Radius,
        CellSpacing,
        TxPower,
        LossAt1m,
        LossExponent,
        PathLoss,
        Channels,
        Shadowing,
        SenseThreshold,
        EnergyThreshold,
    ]
};
const MOST_NUMBERED_STATIONS: usize = 24;
/// More lines would hide the nodes.
const MOST_HIDDEN_PAIRS: usize = 300;
const KEY_HEIGHT: i32 = 170;
const HIDDEN: Pen = Pen {
    colour: RGBColor(0xc0, 0x1c, 0x1c),
    line: Some(Line::Dashed { on: 40, off: 30 }),
    marker: None,
    fill: Fill::Hollow,
};

struct Map<'a> {
    scenario: &'a Scenario,
    placement: Placement<'a>,
    frame: Frame,
    /// By station. `None` where its metric is null.
    colours: Vec<Option<RGBColor>>,
    /// Of a station's disc.
    radius: i32,
    /// Whether it has several, so that each AP shows its own.
    has_channels: bool,
}

/// The one point that is drawn.
pub fn map_subject(selection: &Selection, value: Option<Metric>, points: Points) -> Outcome<usize> {
    let mut selected =
        if value.is_some() { points.select_keeping(selection, Detail::Stations)? } else { points.select(selection)? };
    selected.retain(|&point| points.all[point].scenario.has_layout());
    let seed_of = |point: usize| points.spec.seed_of(&points.all[point].experiment);
    match selected[..] {
        [] => Err(Problem::new(selection.place, "a map needs a `layout`, and no point here has one")
            .help("set one, as in `layout: disc`")),
        [first, .., last] if value.is_some() || seed_of(first) != seed_of(last) => {
            Err(points.ambiguity(&selected, selection.place, ""))
        }
        _ => points.agreeing_on(&selected, &GEOMETRY, selection.place),
    }
}

pub fn map(selection: &Selection, value: Option<Metric>, style: Style, results: &Results) -> Outcome<Picture> {
    let size = Size::of_plot(style);
    let point = map_subject(selection, value, results.query())?;
    let scenario = &results.points[point].scenario;
    let Some(placement) = results.placement(point, 0) else {
        return Err(Problem::new(selection.place, "this point has no layout"));
    };
    let channels = Vec::from_iter(scenario.channels_in_use());
    let (bar, colours) = match value {
        Some(metric) => {
            let values = station_values(point, metric, results);
            let bar = colour_bar(metric, &values, selection, size.width)?;
            let colours = values.into_iter().map(|value| Some(ramp(bar.share(value?)))).collect();
            (Some(bar), colours)
        }
        None => {
            let stations = &placement.sites[1..=scenario.stations()];
            (None, stations.iter().map(|site| Some(usual_colour(site, &channels))).collect())
        }
    };
    let key_height = if style.legend == LegendPlace::None { 0 } else { KEY_HEIGHT };
    let frame = frame_around(&placement, size, key_height, bar.as_ref().map_or(100, ColourBar::room));
    let radius = (400.0 / (placement.sites.len() as f64).sqrt()).clamp(10.0, 42.0) as i32;
    let map = Map { scenario, placement, frame, colours, radius, has_channels: channels.len() > 1 };
    map.picture(size.width, key_height, bar)
}

/// That of its channel if there are several, and else that of its cell.
fn usual_colour(site: &Site, channels: &[u32]) -> RGBColor {
    let place =
        if channels.len() > 1 { channels.partition_point(|&channel| channel < site.channel) } else { site.cell };
    nth_colour(place)
}

/// Where each run has a placement of its own, a mean over runs belongs to no position.
fn station_values(point: usize, metric: Metric, results: &Results) -> Vec<Option<f64>> {
    let is_random = results.points[point].scenario.has_random_placement();
    let stations = results.kept.get(&point).map_or(&[][..], |kept| &kept.stations);
    stations.iter().map(|station| if is_random { &station.first_run } else { &station.means }.get(metric)).collect()
}

fn colour_bar(metric: Metric, values: &[Option<f64>], selection: &Selection, width: i32) -> Outcome<ColourBar> {
    let present: Vec<f64> = values.iter().flatten().copied().collect();
    if present.is_empty() {
        return Err(Problem::new(selection.place, format!("nothing to draw: `{metric}` is null at every station")));
    }
    Ok(ColourBar::new(&present, &title(Column::Metric(metric)), width / 2))
}

/// A metre is as long on both axes.
fn frame_around(placement: &Placement, size: Size, below: i32, right_margin: i32) -> Frame {
    let across = extent(placement, |position| position.x);
    let along = extent(placement, |position| position.y);
    let margin = 0.2 * span(&across).max(span(&along)).max(2.0);
    let (wide, tall) = (span(&across) + margin, span(&along) + margin);
    let room = f64::from(size.width - right_margin - 520);
    let usual = (room * tall / wide).clamp(0.45 * room, room);
    let mut frame = Frame::fitted(size, below, usual as i32, |plot_height| {
        let y = centred(&along, tall.max(wide * f64::from(plot_height) / room));
        let room = Room { width: size.width, right_margin, plot_height };
        Frame::new((centred(&across, wide), "x (m)"), (y, "y (m)"), XLabels::Numbers, room)
    });
    let plot_width = frame.right - frame.left;
    let metres = span(&frame.y.range()) * f64::from(plot_width) / f64::from(frame.plot_height);
    frame.x = centred(&across, metres);
    frame.x.thin_out(frame.x.widest_label() + 40, plot_width);
    frame
}

fn extent(placement: &Placement, coordinate: fn(Position) -> f64) -> Range<f64> {
    let values = || placement.sites.iter().map(|site| coordinate(site.position));
    values().fold(f64::INFINITY, f64::min)..values().fold(f64::NEG_INFINITY, f64::max)
}

fn span(range: &Range<f64>) -> f64 {
    range.end - range.start
}

fn centred(around: &Range<f64>, length: f64) -> Axis {
    let middle = around.start.midpoint(around.end);
    Axis::between(&(middle - length / 2.0..middle + length / 2.0), Scale::Linear, false)
}

impl Map<'_> {
    fn picture(&self, width: i32, key_height: i32, bar: Option<ColourBar>) -> Outcome<Picture> {
        let mut hidden = self.hidden_pairs();
        let mut notes = Vec::new();
        if hidden.len() > MOST_HIDDEN_PAIRS {
            notes.push(format!("{} cannot sense each other, too many to draw", counted(hidden.len(), "pair")));
            hidden.clear();
        }
        let bottom = self.frame.height();
        let picture = Picture::draw((width, bottom + key_height), |canvas| {
            self.frame.draw(canvas, || self.draw(canvas, &hidden))?;
            if let Some(bar) = bar {
                bar.draw(canvas, &self.frame, width)?;
            }
            if key_height > 0 {
                draw_key(canvas, (width / 2, bottom + key_height / 2), !hidden.is_empty(), self.has_channels)?;
            }
            Ok(())
        })?;
        Ok(picture.with_notes(notes))
    }

    fn at(&self, node: usize) -> Xy {
        let Position { x, y } = self.placement.sites[node].position;
        self.frame.to_canvas(x, y)
    }

    /// Nodes of one cell of which either cannot sense the other.
    fn hidden_pairs(&self) -> Vec<[usize; 2]> {
        let mut pairs = Vec::new();
        for (cell, stations) in self.scenario.stations_by_cell().enumerate() {
            let mut nodes: Vec<usize> = stations.map(|station| station + 1).collect();
            nodes.push(self.scenario.node_of_ap(cell));
            for (place, &first) in nodes.iter().enumerate() {
                for &second in &nodes[..place] {
                    if !(self.placement.senses(first, second) && self.placement.senses(second, first)) {
                        pairs.push([first, second]);
                    }
                }
            }
        }
        pairs
    }

    fn draw(&self, canvas: &Canvas, hidden: &[[usize; 2]]) -> Drawn {
        let stations = 1..=self.colours.len();
        for station in stations.clone() {
            let ap = self.scenario.node_of_ap(self.placement.sites[station].cell);
            canvas.line(&[self.at(ap), self.at(station)], stroke(GREY, 6))?;
        }
        for pair in hidden {
            HIDDEN.draw_line(canvas, &pair.map(|node| self.at(node)), 0)?;
        }
        for (station, &colour) in stations.zip(&self.colours) {
            draw_station(canvas, self.at(station), self.radius, colour)?;
        }
        for cell in 0..self.scenario.cell_count() {
            let at = self.at(self.scenario.node_of_ap(cell));
            if self.has_channels {
                draw_ap_on_channel(canvas, at, self.radius, &self.scenario.channel_of(cell).to_string())?;
            } else {
                draw_ap(canvas, at, self.radius)?;
            }
        }
        if self.colours.len() <= MOST_NUMBERED_STATIONS { self.draw_numbers(canvas) } else { Ok(()) }
    }

    /// Each goes on the side of its station that is farthest from other nodes, and from the numbers before it.
    fn draw_numbers(&self, canvas: &Canvas) -> Drawn {
        let mut taken: Vec<Xy> = (0..self.placement.sites.len()).map(|node| self.at(node)).collect();
        let (far, near) = (self.radius + 70, self.radius + 38);
        let sides =
            [(near, -near), (-near, -near), (near, near), (-near, near), (far, 0), (-far, 0), (0, -far), (0, far)];
        for station in 1..=self.colours.len() {
            let (x, y) = self.at(station);
            let clearance = |&(x, y): &Xy| {
                let others = taken.iter().enumerate().filter(|&(node, _)| node != station);
                others.map(|(_, other)| (other.0 - x).pow(2) + (other.1 - y).pow(2)).min()
            };
            let places = sides.map(|(right, down)| (x + right, y + down));
            let place = places.into_iter().max_by_key(clearance).unwrap_or((x, y));
            canvas.text(&station.to_string(), place, SMALL * 5 / 6, Align::Centre, INK)?;
            taken.push(place);
        }
        Ok(())
    }
}

fn draw_ap(canvas: &Canvas, (x, y): Xy, radius: i32) -> Drawn {
    let side = radius * 7 / 6;
    canvas.polygon(
        &[(x, y - side), (x + side, y + side * 3 / 4), (x - side, y + side * 3 / 4)],
        Some(INK),
        stroke(INK, 4),
    )
}

/// A triangle has no room for a number.
fn draw_ap_on_channel(canvas: &Canvas, (x, y): Xy, radius: i32, channel: &str) -> Drawn {
    let size = (3 * radius).min(SMALL * 5 / 6);
    let half_height = size * 3 / 5;
    let half_width = half_height.max(text_width(channel, size) / 2 + size / 6);
    let corners =
        [(-1, -1), (1, -1), (1, 1), (-1, 1)].map(|(right, down)| (x + right * half_width, y + down * half_height));
    canvas.polygon(&corners, Some(INK), stroke(INK, 4))?;
    canvas.text(channel, (x, y), size, Align::Centre, WHITE)
}

fn draw_station(canvas: &Canvas, at: Xy, radius: i32, colour: Option<RGBColor>) -> Drawn {
    canvas.area.draw(&Circle::new(at, radius, colour.unwrap_or(WHITE).filled()))?;
    canvas.area.draw(&Circle::new(at, radius, stroke(INK, 5)))
}

fn draw_key(canvas: &Canvas, (middle, y): Xy, has_hidden: bool, has_channels: bool) -> Drawn {
    let ap = if has_channels { "AP on channel n" } else { "AP" };
    let names = &[ap, "Station", "Cannot sense"][..if has_hidden { 3 } else { 2 }];
    let width_of = |name: &str| 330 + text_width(name, SMALL);
    let mut x = middle - names.iter().map(|name| width_of(name)).sum::<i32>() / 2;
    for (place, name) in names.iter().enumerate() {
        match place {
            0 if has_channels => draw_ap_on_channel(canvas, (x + 130, y), 42, "n")?,
            0 => draw_ap(canvas, (x + 130, y), 42)?,
            1 => draw_station(canvas, (x + 130, y), 42, None)?,
            _ => HIDDEN.draw_line(canvas, &[(x, y), (x + 190, y)], 0)?,
        }
        canvas.text(name, (x + 230, y), SMALL, Align::Left, INK)?;
        x += width_of(name);
    }
    Ok(())
}

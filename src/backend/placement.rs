//! Where the nodes of one run stand, and the power with which each hears each other.
//!
//! A draw belongs to a place in a cell, or to a pair of them. So every case sees the same placement, and more cells
//! or more stations leave the earlier ones as they were within their cells.

use super::random::{LabelledDraws, Purpose, Seed};
use crate::wlan::{Dbm, Decibels, LOCK_SINR, Layout, LossLaw, Param, PathLoss, Position, Radio, Scenario};
use std::f64::consts::TAU;

pub struct Placement<'a> {
    scenario: &'a Scenario,
    /// By node.
    pub sites: Vec<Site>,
    pub law: LossLaw<'a>,
    /// The draws of shadowing, one for each pair of places.
    shadows: LabelledDraws,
}

#[derive(Clone, Copy)]
pub struct Site {
    pub position: Position,
    pub cell: usize,
    pub channel: u32,
    pub radio: Radio,
    /// 0 for the cell's AP, and from 1 for its stations.
    place: usize,
}

impl<'a> Placement<'a> {
    /// `None` without a layout.
    pub fn new(scenario: &'a Scenario, seed: Seed, run: u32) -> Option<Self> {
        if !scenario.has_layout() {
            return None;
        }
        // Each node's cell and place: the first AP, all stations, and then the further APs.
        let mut places = vec![(0, 0)];
        for (cell, stations) in scenario.stations_by_cell().enumerate() {
            places.extend((1..=stations.len()).map(|place| (cell, place)));
        }
        places.extend((1..scenario.cell_count()).map(|cell| (cell, 0)));

        let draws = LabelledDraws::new(seed, run, Purpose::Placement);
        let mut sites = Vec::new();
        for ((cell, place), role) in places.into_iter().zip(scenario.roles_by_node()) {
            let position = position(scenario, cell, place, &draws);
            sites.push(Site {
                position,
                cell,
                channel: scenario.channel_of(cell),
                radio: scenario.radio_of(role),
                place,
            });
        }
        Some(Self {
            scenario,
            sites,
            law: scenario.loss_law(),
            shadows: LabelledDraws::new(seed, run, Purpose::Shadowing),
        })
    }

    /// What `listener` receives of a signal of `sender`.
    pub fn power(&self, sender: usize, listener: usize) -> Dbm {
        let (from, to) = (&self.sites[sender], &self.sites[listener]);
        if from.channel != to.channel {
            return Dbm(f64::NEG_INFINITY);
        }
        from.radio.tx_power.less(self.loss(from, to)).less(self.shadow(from, to))
    }

    /// It holds both ways, so a formula gets the end of the earlier cell first, and within a cell the AP.
    fn loss(&self, from: &Site, to: &Site) -> Decibels {
        let [first, second] = if (from.cell, from.place) < (to.cell, to.place) { [from, to] } else { [to, from] };
        self.law.between(first.position, second.position)
    }

    /// Says where the spec's formula gives no loss, among the first so many nodes.
    pub fn check_losses(&self, nodes: usize) -> Result<(), String> {
        let PathLoss::Formula(formula) = &self.scenario.path_loss else { return Ok(()) };
        for (node, from) in self.sites.iter().enumerate().take(nodes) {
            for to in self.sites[..node].iter().filter(|to| to.channel == from.channel) {
                let Decibels(loss) = self.loss(from, to);
                if !(0.0..f64::INFINITY).contains(&loss) {
                    let what =
                        if loss.is_finite() { format!("{loss:.1} dB, which is a gain,") } else { loss.to_string() };
                    let [first, second] =
                        [to, from].map(|site| format!("[{:.1}, {:.1}]", site.position.x, site.position.y));
                    return Err(format!("`{}: {formula}` gave {what} between {first} and {second}", Param::PathLoss));
                }
            }
        }
        Ok(())
    }

    /// Whether that signal alone makes the listener's medium busy.
    pub fn senses(&self, listener: usize, sender: usize) -> bool {
        let (radio, power) = (&self.sites[listener].radio, self.power(sender, listener));
        let can_lock = power >= radio.sense_threshold && power.less(LOCK_SINR) >= self.scenario.noise();
        power >= self.scenario.interference_floor && (can_lock || power >= radio.energy_threshold)
    }

    /// Normal, by Box and Muller's method.
    fn shadow(&self, first: &Site, second: &Site) -> Decibels {
        if self.scenario.shadowing.0 == 0.0 {
            return Decibels(0.0);
        }
        let (first, second) = (label(first.cell, first.place), label(second.cell, second.place));
        let [size, turn] = self.shadows.pair(first.min(second) << 32 | first.max(second));
        Decibels(self.scenario.shadowing.0 * (-2.0 * libm::log1p(-size)).sqrt() * libm::cos(TAU * turn))
    }
}

/// Names a place, whatever the number of cells and stations.
fn label(cell: usize, place: usize) -> u64 {
    (cell as u64) << 16 | place as u64
}

fn position(scenario: &Scenario, cell: usize, place: usize, draws: &LabelledDraws) -> Position {
    let ap = scenario.position_of_ap(cell);
    let (share_of_radius, turn) = match &scenario.layout {
        _ if place == 0 => return ap,
        Layout::Written(cells) => return cells.0[cell].stations[place - 1],
        Layout::Disc => {
            // Equal areas are equally likely.
            let [area, turn] = draws.pair(label(cell, place));
            (area.sqrt(), turn)
        }
        Layout::Ring | Layout::None => (1.0, (place - 1) as f64 / f64::from(scenario.nodes - 1)),
    };
    let distance = share_of_radius * scenario.radius.0;
    let (sine, cosine) = libm::sincos(TAU * turn);
    Position { x: ap.x + distance * cosine, y: ap.y + distance * sine }
}

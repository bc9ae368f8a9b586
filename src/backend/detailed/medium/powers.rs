//! The power of each signal on the air at each node: its path's mean, or under fading a draw around that.

use super::nakagami::Nakagami;
use crate::backend::detailed::paths::{Paths, STRONGEST, power_of};
use crate::backend::detailed::roster::NodeId;
use crate::backend::detailed::row::{Power, Row};
use crate::backend::random::Purpose;
use crate::backend::shared::run::Run;
use crate::wlan::Fading;

pub struct Powers<'a> {
    paths: &'a Paths,
    fades: Option<Fades>,
}

struct Fades {
    gains: Nakagami,
    floor: Power,
    strongest: Power,
    /// By sender, for its signal on the air.
    rows: Vec<Row>,
    /// Those of signals that have ended, so that memory grows with the signals on the air and not with the nodes.
    spare_rows: Vec<Row>,
}

impl<'a> Powers<'a> {
    pub fn new(run: &Run, paths: &'a Paths) -> Self {
        let Fading::Nakagami(m) = run.scenario.fading else { return Self { paths, fades: None } };
        let fades = Fades {
            gains: Nakagami::new(m, run.stream(Purpose::Fading)),
            floor: power_of(run.scenario.interference_floor),
            strongest: power_of(STRONGEST),
            rows: vec![Row::default(); paths.receivers.len()],
            spare_rows: Vec::new(),
        };
        Self { paths, fades: Some(fades) }
    }

    pub fn are_steady(&self) -> bool {
        self.fades.is_none()
    }

    /// Of the sender's signal, from its `begin` to its `end`.
    #[inline]
    pub fn of(&self, sender: NodeId) -> &Row {
        self.fades.as_ref().map_or_else(|| self.paths.from(sender), |fades| &fades.rows[sender])
    }

    #[inline]
    pub fn begin(&mut self, sender: NodeId) {
        if let Some(fades) = &mut self.fades {
            fades.draw(sender, self.paths);
        }
    }

    #[inline]
    pub fn end(&mut self, sender: NodeId) {
        if let Some(fades) = &mut self.fades {
            fades.spare_rows.push(std::mem::take(&mut fades.rows[sender]));
        }
    }
}

impl Fades {
    fn draw(&mut self, sender: NodeId, paths: &Paths) {
        let mut row = self.spare_rows.pop().unwrap_or_default();
        row.derive_from(paths.from(sender), |listener, mean| {
            let power = self.strongest.min((mean as f64 * self.gains.gain()) as Power);
            (if power >= self.floor { power } else { 0 }, power >= paths.receivers[listener].sense_threshold)
        });
        self.rows[sender] = row;
    }
}

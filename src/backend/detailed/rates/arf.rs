//! Auto rate fallback as in ns-3 3.37: a step up after a run of successes, and a step down after two failures.

/// The ACKs in a row, and the transmissions, after which it tries the next rate.
const SUCCESSES: u32 = 10;
const TRANSMISSIONS: u32 = 15;

#[derive(Default)]
pub struct Arf {
    /// Among the link's rates, from the slowest.
    pub step: u32,
    good: u32,
    bad: u32,
    timer: u32,
    /// From a step up until the next ACK.
    is_probing: bool,
}

impl Arf {
    pub fn succeed(&mut self, steps: u32) {
        self.good = self.good.saturating_add(1);
        self.timer = self.timer.saturating_add(1);
        self.bad = 0;
        self.is_probing = (self.good == SUCCESSES || self.timer == TRANSMISSIONS) && self.step + 1 < steps;
        if self.is_probing {
            self.step += 1;
            self.good = 0;
            self.timer = 0;
        }
    }

    pub fn fail(&mut self) {
        self.bad = self.bad.wrapping_add(1);
        self.good = 0;
        let falls_back = if self.is_probing { self.bad == 1 } else { self.bad.is_multiple_of(2) };
        self.timer = if self.is_probing || self.bad >= 2 { 0 } else { self.timer.saturating_add(1) };
        if falls_back {
            self.step = self.step.saturating_sub(1);
        }
    }
}

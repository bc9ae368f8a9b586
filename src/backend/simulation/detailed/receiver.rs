//! What one node makes of the frames that it hears: its NAV, and whether it waits DIFS or EIFS.

use super::medium::{Frame, Kind};
use super::times::Times;
use crate::wlan::Picoseconds;

#[derive(Clone, Default)]
pub struct Receiver {
    /// When the NAV ends, if no further frame comes.
    nav: Picoseconds,
    /// When an RTS says that it ends. That holds only once another frame follows.
    nav_if_confirmed: Picoseconds,
    eifs_end: Picoseconds,
}

impl Receiver {
    pub fn is_under_nav(&self, now: Picoseconds) -> bool {
        now < self.nav
    }

    /// When its counter starts to run, if the medium stays idle from `now` on.
    pub fn counts_from(&self, now: Picoseconds, times: &Times) -> Picoseconds {
        (now.max(self.nav) + times.difs).max(self.eifs_end)
    }

    /// At the end of a frame that it was locked on.
    pub fn unlock(&mut self, start: Picoseconds, end: Picoseconds, is_decoded: bool, times: &Times) {
        let promised = std::mem::take(&mut self.nav_if_confirmed);
        if start + times.phy_header <= self.nav {
            self.nav = self.nav.max(promised);
        }
        self.eifs_end = if is_decoded { 0 } else { end + times.eifs };
    }

    /// After `unlock`, for a decoded frame that is addressed to another node.
    pub fn overhear(&mut self, frame: &Frame, now: Picoseconds, times: &Times) {
        let until = now + frame.reserves;
        if until <= self.nav {
            return;
        }
        if frame.kind == Kind::Rts {
            (self.nav, self.nav_if_confirmed) = (until.min(now + times.nav_reset), until);
        } else {
            self.nav = until;
        }
    }

    pub fn start_sending(&mut self) {
        self.eifs_end = 0;
    }
}

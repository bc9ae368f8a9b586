//! What one node makes of the frames that it hears: its NAV, and whether it waits DIFS or EIFS.

use super::medium::Frame;
use super::times::Times;
use crate::wlan::{FrameKind, Picoseconds};

#[derive(Clone, Default)]
pub struct Receiver {
    /// When the NAV ends, if no further frame comes.
    nav: Picoseconds,
    /// When an RTS says that it ends. That holds only once another frame follows. 0 if there is none.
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

    /// At the end of a frame that it was locked on, and that something overlapped or spoilt.
    pub fn fail_to_decode(&mut self, start: Picoseconds, end: Picoseconds, times: &Times) {
        self.confirm_nav(start + times.phy_header);
        self.eifs_end = end + times.eifs;
    }

    pub fn decode(&mut self, frame: &Frame, is_addressee: bool, start: Picoseconds, end: Picoseconds, times: &Times) {
        self.confirm_nav(start + times.phy_header);
        self.eifs_end = 0;
        let until = end + frame.reserves;
        if is_addressee || until <= self.nav {
            return;
        }
        if frame.kind == FrameKind::Rts {
            (self.nav, self.nav_if_confirmed) = (until.min(end + times.nav_reset), until);
        } else {
            self.nav = until;
        }
    }

    fn confirm_nav(&mut self, header_received: Picoseconds) {
        if self.nav_if_confirmed != 0 {
            let promised = std::mem::take(&mut self.nav_if_confirmed);
            if header_received <= self.nav {
                self.nav = promised;
            }
        }
    }

    pub fn start_sending(&mut self) {
        self.eifs_end = 0;
    }
}

//! What keeps one node from counting though it senses nothing: its NAV, and EIFS.

use crate::backend::detailed::signal::Reservation;
use crate::backend::detailed::times::Times;
use crate::wlan::Picoseconds;

pub struct Carrier {
    /// What it waits after a busy medium: DIFS, or its AIFS.
    gap: Picoseconds,
    /// When the NAV ends, if no further frame comes.
    nav: Picoseconds,
    /// When an RTS says that it ends. That holds only once another frame follows. 0 if there is none.
    nav_if_confirmed: Picoseconds,
    eifs_end: Picoseconds,
}

impl Carrier {
    pub fn new(gap: Picoseconds) -> Self {
        Self { gap, nav: 0, nav_if_confirmed: 0, eifs_end: 0 }
    }

    pub fn is_under_nav(&self, now: Picoseconds) -> bool {
        now < self.nav
    }

    /// When its counter starts to run, if the medium stays idle from `now` on.
    pub fn counts_from(&self, now: Picoseconds) -> Picoseconds {
        (now.max(self.nav) + self.gap).max(self.eifs_end)
    }

    /// At the end of a frame that it was locked on, whose header had come at `header_received`.
    pub fn end_lock(&mut self, header_received: Picoseconds) {
        self.eifs_end = 0;
        if self.nav_if_confirmed != 0 {
            let promised = std::mem::take(&mut self.nav_if_confirmed);
            if header_received <= self.nav {
                self.nav = promised;
            }
        }
    }

    pub fn wait_eifs(&mut self, now: Picoseconds, times: &Times) {
        self.eifs_end = now + times.eifs_surplus + self.gap;
    }

    /// Only a CF-End shortens the NAV.
    pub fn reserve(&mut self, reservation: Reservation) {
        match reservation {
            Reservation::Until(until) => self.nav = self.nav.max(until),
            Reservation::IfConfirmed { until, lapses } if until > self.nav => {
                (self.nav, self.nav_if_confirmed) = (until.min(lapses), until);
            }
            Reservation::IfConfirmed { .. } => {}
            Reservation::Clear => self.nav = 0,
        }
    }

    pub fn start_sending(&mut self) {
        self.eifs_end = 0;
    }
}

//! `reply_when: pays`: whether full duplex carries more than the sender does alone. Nothing here has state.
//!
//! It does not see what a second sender costs other cells. In 802.11ax, from 60 to 120 dB of cancellation, full duplex
//! was at most 2.8% below half duplex with RTS/CTS, and 3.3% without. The worst cases have four cells, about 90 dB
//! and mostly uplink traffic.

use super::{Rates, Rule};
use crate::backend::detailed::roster::{Flow, RateId};
use crate::backend::detailed::signal::Mode;
use crate::wlan::{Mbps, ReplyWhen};

impl Rates<'_> {
    /// Whether the flow's sender listens for a reply. It takes the other end to have enough to send.
    #[inline(always)]
    pub fn invites_reply(&self, flow: Flow) -> bool {
        let roster = self.roster;
        if roster.scenario.reply_when != ReplyWhen::Pays || !roster.links[flow.link].is_full_duplex {
            return roster.links[flow.link].is_full_duplex;
        }
        self.reply_could_pay(flow)
    }

    fn reply_could_pay(&self, flow: Flow) -> bool {
        let back = flow.reversed();
        self.can_lock_in_duplex(back) && self.pays(flow, self.mbps(self.pick(back, Mode::Duplex)))
    }

    /// Whether an answer that carries `beside` the flow's data is worth the slower rate of that.
    pub fn pays(&self, flow: Flow, beside: Mbps) -> bool {
        if !self.can_lock_in_duplex(flow) {
            return false;
        }
        if let Some(mode) = self.mode_to_try(flow) {
            return mode == Mode::Duplex;
        }
        let [alone, duplex] = [Mode::Alone, Mode::Duplex].map(|mode| self.mbps(self.pick(flow, mode)).0);
        // A tone carries nothing, and so must cost nothing.
        duplex + beside.0 > alone || duplex >= alone
    }

    /// Each is tried once at first, and again whenever its history is out of date.
    fn mode_to_try(&self, flow: Flow) -> Option<Mode> {
        let Rule::Adaptive(histories) = &self.learners[flow.place()].rule else { return None };
        let [alone, duplex] = &**histories;
        if duplex.is_empty() || (duplex.is_stale() && self.could_pay_without_interference(flow)) {
            return Some(Mode::Duplex);
        }
        (alone.is_empty() || alone.is_stale()).then_some(Mode::Alone)
    }

    fn could_pay_without_interference(&self, flow: Flow) -> bool {
        let at_best = |flow| self.mbps(self.adaptive_rate(flow, self.mean_sinr(flow, Mode::Duplex, 1.0))).0;
        at_best(flow) + at_best(flow.reversed()) > self.mbps(self.pick(flow, Mode::Alone)).0
    }

    fn can_lock_in_duplex(&self, flow: Flow) -> bool {
        self.learners[flow.place()].can_lock_in_duplex
    }

    fn mbps(&self, rate: RateId) -> Mbps {
        self.roster.rate(rate).data.rate
    }
}

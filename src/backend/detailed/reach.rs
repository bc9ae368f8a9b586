//! Which stations of a layout are out of their AP's reach. Nothing here has state.

use super::paths::Paths;
use super::roster::{Flow, LinkId, Roster};
use crate::wlan::Direction;

/// `None` without a layout.
pub fn unreachable_stations(roster: &Roster) -> Option<usize> {
    let paths = roster.paths.as_ref()?;
    Some((0..roster.links.len()).filter(|&link| is_cut_off(roster, paths, link)).count())
}

/// Whether the link fails in a direction that has traffic.
fn is_cut_off(roster: &Roster, paths: &Paths, link: LinkId) -> bool {
    for direction in Direction::BOTH {
        let is_silent = roster.scenario.offered(direction).at(link).is_silent();
        if !is_silent && !gets_through(roster, paths, Flow { link, direction }) {
            return true;
        }
    }
    false
}

/// Whether the flow's data, and the ACK for it, have their thresholds over noise alone.
fn gets_through(roster: &Roster, paths: &Paths, flow: Flow) -> bool {
    let sender = roster.sender(flow);
    let receiver = roster.peer(sender, flow.link);
    let slowest = roster.rate(roster.links[flow.link].rates.start);
    let [control, data] = [slowest.control, slowest.data].map(|encoding| encoding.curve.threshold);
    paths.clears(paths.power(sender, receiver), receiver, 0, data)
        && paths.clears(paths.power(receiver, sender), sender, 0, control)
}

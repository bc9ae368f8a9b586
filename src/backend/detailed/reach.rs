//! Which stations of a layout are out of their AP's reach. Nothing here has state.

use super::paths::Paths;
use super::roster::{Flow, Roster};
use crate::wlan::Direction;

/// `None` without a layout.
pub fn unreachable_stations(roster: &Roster) -> Option<usize> {
    let paths = roster.paths.as_ref()?;
    let is_cut_off = |&link: &usize| {
        let mut active =
            Direction::BOTH.into_iter().filter(|&direction| !roster.scenario.offered(direction).at(link).is_silent());
        active.any(|direction| !gets_through(roster, paths, Flow { link, direction }))
    };
    Some((0..roster.links.len()).filter(is_cut_off).count())
}

/// Whether the flow's data, and the ACK for it, have their thresholds over noise alone.
fn gets_through(roster: &Roster, paths: &Paths, flow: Flow) -> bool {
    let sender = roster.sender(flow);
    let receiver = roster.peer(sender, flow.link);
    let [control, data] = [false, true].map(|is_data| roster.format(flow.link, is_data).curve.threshold);
    paths.clears(sender, receiver, 0, data) && paths.clears(receiver, sender, 0, control)
}

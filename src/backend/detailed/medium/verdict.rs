//! What either way of hearing makes of a signal that has ended.

use crate::backend::detailed::signal::Listeners;
use crate::backend::detailed::subframes::Subframes;
use crate::wlan::Reception;

pub struct Verdict<const W: usize> {
    pub listeners: Listeners<W>,
    /// At its addressee.
    pub reception: Reception,
    pub parts_received: Subframes,
}

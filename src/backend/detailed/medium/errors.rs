//! Data frames that are lost by chance, at their addressee alone.

use crate::backend::detailed::signal::Frame;
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::wlan::Scenario;

pub struct Errors<'a> {
    scenario: &'a Scenario,
    stream: Stream,
}

impl<'a> Errors<'a> {
    pub fn new(run: &Run<'a>) -> Self {
        Self { scenario: run.scenario, stream: run.stream(Purpose::Errors) }
    }

    /// Whether a frame that reached its addressee is lost all the same.
    pub fn spoil(&mut self, frame: &Frame, was_addressee_sending: bool) -> bool {
        if !frame.is_data() {
            return false;
        }
        let survival = self.scenario.survival(frame.link, was_addressee_sending);
        survival < 1.0 && self.stream.unit() >= survival
    }
}

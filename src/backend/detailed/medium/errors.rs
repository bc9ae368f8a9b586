//! Data frames that are lost by chance, at their addressee alone.

use crate::backend::detailed::signal::Frame;
use crate::backend::detailed::subframes::Subframes;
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

    /// What is left of the `parts` of a frame that reached its addressee.
    #[inline]
    pub fn spare(&mut self, frame: &Frame, mut parts: Subframes, was_addressee_sending: bool) -> Subframes {
        let survival = if frame.is_data() { self.scenario.survival(frame.link, was_addressee_sending) } else { 1.0 };
        if survival < 1.0 {
            for part in 0..frame.parts {
                parts.set(part, parts.contains(part) && self.stream.unit() < survival);
            }
        }
        parts
    }
}

//! Data frames that are lost by chance, at their addressee alone.

use crate::backend::detailed::signal::Frame;
use crate::backend::detailed::subframes::Subframes;
use crate::backend::random::{Purpose, Stream};
use crate::backend::shared::run::Run;
use crate::wlan::Scenario;

pub struct Errors<'a> {
    scenario: &'a Scenario,
    stream: Stream,
    /// Whether any link has them.
    are_possible: bool,
}

impl<'a> Errors<'a> {
    pub fn new(run: &Run<'a>) -> Self {
        let scenario = run.scenario;
        let are_possible = (0..scenario.stations()).any(|link| scenario.survival(link, true) < 1.0);
        Self { scenario, stream: run.stream(Purpose::Errors), are_possible }
    }

    pub fn threaten(&self, frame: &Frame) -> bool {
        self.are_possible && frame.is_data()
    }

    /// What is left of the `parts` of a data frame that reached its addressee.
    #[inline]
    pub fn spare(&mut self, frame: &Frame, mut parts: Subframes, was_addressee_sending: bool) -> Subframes {
        let survival = self.scenario.survival(frame.link, was_addressee_sending);
        if survival < 1.0 {
            for part in 0..frame.parts {
                parts.set(part, parts.contains(part) && self.stream.unit() < survival);
            }
        }
        parts
    }
}

//! A backend that a spec declares. This only describes it: `outside` reads its files and runs its program.

use crate::wlan::{Keyword, Param, Scenario, Value};
use std::path::PathBuf;
use std::time::Duration;

#[derive(Debug, PartialEq)]
pub struct OwnBackend {
    pub origin: Origin,
    /// `None` if the spec does not say what it models. It is then given any setting.
    pub models: Option<Models>,
}

/// Where its numbers come from.
#[derive(Debug, PartialEq)]
pub enum Origin {
    Program(Program),
    /// A CSV or Parquet file, from the spec's folder.
    Data(PathBuf),
}

#[derive(Debug, PartialEq)]
pub struct Program {
    /// Never empty.
    pub command: Vec<String>,
    /// Further files and folders that its results depend on.
    pub inputs: Vec<PathBuf>,
    pub is_sampled: bool,
    /// For each run.
    pub time_limit: Option<Duration>,
}

/// The parameters that a spec may set for a backend.
#[derive(Debug, PartialEq)]
pub struct Models {
    /// Those under its `models`.
    pub listed: Vec<Param>,
    /// The spec's own parameters that a formula takes, which have an effect whatever the backend does.
    pub of_formulas: Vec<Param>,
}

impl Program {
    /// As a shell would take it.
    pub fn spelt(&self) -> String {
        shlex::try_join(self.command.iter().map(String::as_str)).unwrap_or_else(|_| self.command.join(" "))
    }
}

impl Models {
    /// The other parameters that `scenario` neither leaves at their default, nor derives from the listed ones.
    pub(super) fn beyond(&self, scenario: &Scenario) -> Vec<Param> {
        let phy = if self.listed.contains(&Param::Phy) { scenario.phy } else { Scenario::default().phy };
        let default = Scenario::of(phy);
        let settings: Vec<(Param, Value)> = self.listed.iter().map(|&param| (param, scenario.get(param))).collect();
        let derived = Scenario::resolve(settings.iter().map(|(param, value)| (*param, value)));

        let mut params = Param::ALL.to_vec();
        params.extend(scenario.own.keys().copied().map(Param::Own));
        params.retain(|param| !self.listed.contains(param) && !self.of_formulas.contains(param));
        params.retain(|&param| ![default.get(param), derived.get(param)].contains(&scenario.get(param)));
        // A rate that was derived is not the setting at fault.
        params.sort_by_key(|param| {
            ![Param::Phy, Param::Mcs, Param::Channel, Param::Streams, Param::Guard].contains(param)
        });
        params
    }
}

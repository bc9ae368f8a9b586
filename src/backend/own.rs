//! A backend that a spec declares. This only describes it: `outside` reads its files and runs its program.

use super::Backend;
use super::refusal::Refusal;
use crate::wlan::{Keyword, Param, Scenario, Value};
use std::path::{Path, PathBuf};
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

impl Backend {
    /// `None` for one of ours.
    fn declaration(self) -> Option<&'static OwnBackend> {
        if let Self::Own(own) = self { Some(own.definition()) } else { None }
    }

    pub fn program(self) -> Option<&'static Program> {
        if let Origin::Program(program) = &self.declaration()?.origin { Some(program) } else { None }
    }

    pub fn data_file(self) -> Option<&'static Path> {
        if let Origin::Data(path) = &self.declaration()?.origin { Some(path) } else { None }
    }

    /// `None` for one of ours, and for one that has no `models`.
    pub fn declared_models(self) -> Option<&'static Models> {
        self.declaration()?.models.as_ref()
    }

    /// Refuses a setting that the backend's `models` leaves out.
    pub(super) fn check_declared(self, scenario: &Scenario) -> Result<(), Refusal> {
        let Some(models) = self.declared_models() else { return Ok(()) };
        let Some(param) = models.beyond(scenario).into_iter().find(|&param| !self.shares_harmlessly(param)) else {
            return Ok(());
        };
        Err(Refusal {
            params: vec![param],
            problem: format!("backend `{self}` does not model `{param}: {}`", scenario.get(param)),
            way_out: format!(
                "if it does, add `{param}` to its `models`; or drop those points with an `exclude` that names this backend"
            ),
        })
    }

    /// Whether `param` only says how a simulator in the same experiment is run.
    fn shares_harmlessly(self, param: Param) -> bool {
        let simulates = self.program().is_some_and(|program| program.is_sampled);
        param == Param::Runs || (!simulates && [Param::Duration, Param::Warmup].contains(&param))
    }
}

impl Models {
    /// The other parameters that `scenario` neither leaves at their default, nor derives from the listed ones.
    fn beyond(&self, scenario: &Scenario) -> Vec<Param> {
        let default = if self.listed.contains(&Param::Phy) { scenario.phy } else { Scenario::default().phy };
        let default = Scenario::of(default);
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

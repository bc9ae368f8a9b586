//! `preset`: a named set of settings to start from. `plan/preset.rs` decides where each of them gives way.

use super::names::Declared;
use super::problem::{Outcome, Place, Problem};
use super::setting::Setting;
use super::yaml::Node;
use crate::backend::Backend;
use crate::wlan::Value::{Number, Word};
use crate::wlan::{Keyword, Param, Value, keyword_enum};

keyword_enum!(PresetName {
    /// Lets one experiment do without the spec's preset.
    None = "none",
    Wifi6 = "wifi6",
});

/// Published specs name it, so it never changes. Other settings need another name.
const WIFI_6: &[(Param, Value)] = &[
    (Param::Phy, Word("802.11ax")),
    (Param::Layout, Word("disc")),
    (Param::Mcs, Word("adaptive")),
    (Param::LinkMargin, Number(1.0)),
    (Param::AmpduFrames, Number(64.0)),
    (Param::Access, Word("rts_cts")),
    (Param::CwMin, Number(64.0)),
    (Param::Rho, Number(1.0)),
    (Param::EnergyThreshold, Number(-62.0)),
    (Param::BystanderWait, Word("difs")),
    (Param::ReplyWhen, Word("pays")),
    (Param::Warmup, Number(5.0)),
    (Param::Duration, Number(10.0)),
];

impl PresetName {
    pub fn values(self) -> &'static [(Param, Value)] {
        match self {
            Self::None => &[],
            Self::Wifi6 => WIFI_6,
        }
    }

    /// For an experiment that names none.
    pub fn backend(self) -> Backend {
        match self {
            Self::None => Backend::DEFAULT,
            Self::Wifi6 => Backend::Detailed,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Preset {
    pub name: PresetName,
    /// Each has the place of the name.
    pub settings: Vec<Setting>,
}

impl Preset {
    pub const NONE: Self = Self { name: PresetName::None, settings: Vec::new() };

    pub(super) fn read(declared: &Declared, node: &Node) -> Outcome<Self> {
        let word = node.scalar()?;
        let name = PresetName::from_word(word).ok_or_else(|| unknown(word, node.place))?;
        let mut settings = Vec::new();
        for (param, value) in name.values() {
            // A hidden parameter has no column, so the results would lose the preset's value.
            if declared.has_own(param.word()) {
                let message = format!("the preset `{name}` sets the built-in `{param}`, which the spec's own hides");
                return Err(Problem::new(node.place, message).help("rename yours, or remove its declaration"));
            }
            settings.push(Setting { param: *param, value: value.clone(), place: node.place });
        }
        Ok(Self { name, settings })
    }

    pub fn setting(&self, param: Param) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.param == param)
    }
}

fn unknown(word: &str, place: Place) -> Problem {
    let problem = Problem::unknown(place, "preset", word, PresetName::WORDS.iter().copied());
    if word.starts_with("802.11") {
        return problem.help("write `preset: wifi6`; a standard alone is the parameter `phy`, which goes under `set`");
    }
    problem
}

//! An experiment's `accept`: the kinds of doubt that its writer knows of, and why they are no matter.

use super::yaml::Node;
use super::{Outcome, Problem};
use crate::wlan::{Keyword, keyword_enum};

keyword_enum!(CaveatKind {
    ModelError = "model_error",
    Unvalidated = "unvalidated",
    Unsettled = "unsettled",
    WarmupCap = "warmup_cap",
    CutShort = "cut_short",
    FewFrames = "few_frames",
    NeverSeen = "never_seen",
    NotADelay = "not_a_delay",
    Imprecise = "imprecise",
    Unreachable = "unreachable",
    /// Only ever a warning, about two points, but it is accepted in the same way.
    SimulatorGap = "simulator_gap",
});

impl CaveatKind {
    pub fn list(kinds: &[Self]) -> String {
        kinds.iter().map(|kind| kind.word()).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone, Debug)]
pub struct Acceptance {
    pub kind: CaveatKind,
    pub reason: Option<String>,
}

/// From a map of kinds to reasons, or a list of kinds.
pub fn read(node: &Node) -> Outcome<Vec<Acceptance>> {
    if !node.is_map() {
        return node
            .items()
            .iter()
            .map(|item| Ok(Acceptance { kind: item.keyword("kind of doubt")?, reason: None }))
            .collect();
    }
    let mut accepted = Vec::new();
    for entry in node.children() {
        let unknown = || Problem::unknown(entry.place, "kind of doubt", &entry.key, CaveatKind::WORDS.iter().copied());
        let kind = CaveatKind::from_word(&entry.key).ok_or_else(unknown)?;
        let reason = if entry.value.is_null() { None } else { Some(entry.value.text()?) };
        accepted.push(Acceptance { kind, reason });
    }
    Ok(accepted)
}

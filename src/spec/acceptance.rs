//! The kinds of caveat, and an experiment's `accept`: those that its writer knows of, and why they are no matter.

use super::problem::{Outcome, Problem};
use super::yaml::Node;
use crate::wlan::{Keyword, keyword_enum};

keyword_enum!(
    /// From the gravest. docs/trust.md says when each is raised.
    CaveatKind {
        Corrected = "corrected",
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

        Collapse = "collapse",
        Starved = "starved",
        PlacementMean = "placement_mean",
        SimulatorGap = "simulator_gap",
        HeadStart = "head_start",
        SingleFrames = "single_frames",
        UnsensedTone = "unsensed_tone",
        WideChannel = "wide_channel",
        KeenSensing = "keen_sensing",
        PerfectCancellation = "perfect_cancellation",
        LinkMargin = "link_margin",
        UnevenTraffic = "uneven_traffic",
        FarCells = "far_cells",
        SeveralStreams = "several_streams",
        OddTiming = "odd_timing",
        Spelling = "spelling",
        NoEffect = "no_effect",
        NullMetric = "null_metric",
        UnequalCells = "unequal_cells",
        NetworkBest = "network_best",
        EndOfSweep = "end_of_sweep",
        MaybeIgnored = "maybe_ignored",
        Implausible = "implausible",
        DataFile = "data_file",
        Drawing = "drawing",

        CloseCall = "close_call",
        MixedDuplex = "mixed_duplex",
    }
);

/// How much a kind of caveat matters.
#[derive(Clone, Copy, PartialEq)]
pub enum Weight {
    /// The number itself is suspect, and `--strict` minds it.
    Doubt,
    /// The number is right, but may not be what its reader takes it for.
    Warning,
    /// Nothing needs to be done.
    Note,
}

impl CaveatKind {
    pub fn weight(self) -> Weight {
        match self {
            kind if kind <= Self::Unreachable => Weight::Doubt,
            kind if kind < Self::CloseCall => Weight::Warning,
            _ => Weight::Note,
        }
    }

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
            .map(|item| Ok(Acceptance { kind: item.keyword("kind of caveat")?, reason: None }))
            .collect();
    }
    let mut accepted = Vec::new();
    for entry in node.children() {
        let unknown = || Problem::unknown(entry.place, "kind of caveat", &entry.key, CaveatKind::WORDS.iter().copied());
        let kind = CaveatKind::from_word(&entry.key).ok_or_else(unknown)?;
        let reason = if entry.value.is_null() { None } else { Some(entry.value.text()?) };
        accepted.push(Acceptance { kind, reason });
    }
    Ok(accepted)
}

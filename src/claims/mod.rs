//! Judges a spec's claims on stored results.

mod measure;

use crate::caveats::Caveats;
use crate::plan::Points;
use crate::results::Results;
use crate::spec::{CaveatKind, Claim, ClaimBody, Outcome, Target, Test};
use crate::stats::Estimate;
use crate::tabular::{Cell, Grid, Precision, format_estimate, format_number};
use crate::wlan::{Keyword, keyword_enum};
use measure::Finding;

keyword_enum!(Verdict {
    Holds = "holds",
    Fails = "FAILS",
    KnownToFail = "known not to hold",
    Unchecked = "cannot be checked",
    NoData = "ERROR",
});

pub struct Judgement {
    pub name: String,
    pub claimed: String,
    /// The least favourable of the values that the claim covers.
    pub measured: Option<Estimate>,
    pub unit: &'static str,
    pub verdict: Verdict,
    /// Where that value is, or the reason for the verdict.
    pub note: String,
    /// Against the values that it rests on.
    pub doubts: Vec<CaveatKind>,
}

impl Judgement {
    pub fn to_json(&self) -> serde_json::Value {
        let verdict = match self.verdict {
            Verdict::Holds => "holds",
            Verdict::Fails => "fails",
            Verdict::KnownToFail => "known_to_fail",
            Verdict::Unchecked => "unchecked",
            Verdict::NoData => "error",
        };
        serde_json::json!({
            "claim": self.name,
            "claimed": self.claimed,
            "measured": self.measured.map(|measured| measured.value),
            "measured_ci95": self.measured.and_then(|measured| measured.ci95),
            "unit": self.unit,
            "verdict": verdict,
            "note": self.note,
            "doubts": self.doubts.iter().map(|kind| kind.word()).collect::<Vec<_>>(),
        })
    }

    fn cells(&self) -> Vec<Cell> {
        vec![
            Cell::text(&self.name),
            Cell::Number(self.claimed.clone()),
            self.measured.map_or(Cell::Empty, |measured| Cell::Number(format_estimate(measured))),
            Cell::text(self.unit),
            Cell::text(self.verdict),
            Cell::Text(self.note_with_doubts()),
        ]
    }

    fn note_with_doubts(&self) -> String {
        if self.doubts.is_empty() {
            return self.note.clone();
        }
        format!("DOUBTED ({}) {}", CaveatKind::list(&self.doubts), self.note).trim_end().to_owned()
    }
}

/// Whether the claim has rows to be judged on.
pub fn validate(test: &Test, points: Points) -> Outcome<()> {
    measure::groups(test, points).map(drop)
}

pub fn judge(results: &Results) -> Vec<Judgement> {
    results.spec.claims.iter().map(|claim| judge_one(claim, results)).collect()
}

pub fn judge_with_doubts(results: &Results, caveats: &Caveats) -> Vec<Judgement> {
    let mut judgements = judge(results);
    for (judgement, claim) in judgements.iter_mut().zip(&results.spec.claims) {
        if let Some(test) = claim.test() {
            judgement.doubts = caveats.doubts_against(&results.query().uses_of_claim(&claim.name, test));
        }
    }
    judgements
}

fn judge_one(claim: &Claim, results: &Results) -> Judgement {
    let name = claim.name.clone();
    let test = match &claim.body {
        ClaimBody::Testable(test) => test,
        ClaimBody::Uncheckable { reason, claimed } => {
            let claimed = claimed.map_or(String::new(), |value| value.to_string());
            return Judgement {
                name,
                claimed,
                measured: None,
                unit: "",
                verdict: Verdict::Unchecked,
                note: reason.clone(),
                doubts: Vec::new(),
            };
        }
    };
    let (measured, verdict, note) = match measure::least_favourable(test, results) {
        Err(problem) => (None, Verdict::NoData, problem.to_string()),
        Ok(Finding { value: measured, note: place }) => {
            match (test.target.excess(measured.value) <= 0.0, &test.known_to_fail) {
                (true, None) => (Some(measured), Verdict::Holds, place),
                (false, None) => (Some(measured), Verdict::Fails, place),
                (true, Some(reason)) => {
                    (Some(measured), Verdict::KnownToFail, format!("Met by these results, though marked: {reason}"))
                }
                (false, Some(reason)) => (Some(measured), Verdict::KnownToFail, reason.clone()),
            }
        }
    };
    let unit = test.measure.unit(test.metric);
    Judgement { name, claimed: describe(test.target), measured, unit, verdict, note, doubts: Vec::new() }
}

fn describe(target: Target) -> String {
    let claimed = match (target.low, target.high) {
        (Some(low), Some(high)) if low == high => low.to_string(),
        (Some(low), Some(high)) => format!("{low} to {high}"),
        (Some(low), None) => format!("≥ {low}"),
        (None, high) => format!("≤ {}", high.unwrap_or(f64::INFINITY)),
    };
    if target.tolerance == 0.0 {
        claimed
    } else {
        format!("{claimed} ± {}", format_number(target.tolerance, Precision::Significant(3)))
    }
}

/// As in `40 hold, 0 fail, 1 known not to hold`.
pub fn tally(judgements: &[Judgement]) -> String {
    let mut parts = Vec::new();
    for &verdict in Verdict::ALL {
        let count = judgements.iter().filter(|judgement| judgement.verdict == verdict).count();
        match verdict {
            Verdict::Holds => parts.push(format!("{count} hold")),
            Verdict::Fails => parts.push(format!("{count} fail")),
            _ if count == 0 => {}
            Verdict::NoData => parts.push(format!("{count} without data")),
            _ => parts.push(format!("{count} {verdict}")),
        }
    }
    let tally = parts.join(", ");
    match judgements.iter().filter(|judgement| !judgement.doubts.is_empty()).count() {
        0 => tally,
        doubted => format!("{tally}; {doubted} on doubted values"),
    }
}

pub fn table(judgements: &[Judgement]) -> Grid {
    Grid::new(["Claim", "Claimed", "Measured", "Unit", "Verdict", "Note"], judgements.iter().map(Judgement::cells))
}

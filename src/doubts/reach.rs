//! Stations that cannot reach their AP deliver next to nothing, and pull every mean down.

use super::suspect::{Doubt, Suspect, rounded};
use crate::spec::DoubtKind;
use crate::wlan::{Metric, Subject};

pub fn unreachable(suspect: Suspect) -> Option<Doubt> {
    let count = suspect.mean(Metric::Unreachable).filter(|&count| count > 0.0)?;
    let stations = suspect.scenario().stations();
    let affected =
        Metric::all_about(|subject| !matches!(subject, Subject::Settling | Subject::Offer | Subject::Placement));
    Some(Doubt {
        kind: DoubtKind::Unreachable,
        metrics: suspect.present(affected),
        finding: format!(
            "has {} of its {stations} stations out of their AP's reach, in the mean over runs",
            rounded(count)
        ),
        advice: "move them nearer, lower the rate or use `best`, or raise `tx_power_dbm`",
        severity: count / stations as f64,
    })
}

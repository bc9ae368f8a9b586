//! A network in which so many attempts fail that its numbers say little of what it could carry.

use super::suspect::Suspect;
use crate::plan::Caveat;
use crate::spec::CaveatKind;
use crate::wlan::{Access, Duplex, Metric, RateRule, ReplyWhen, RetryLimit, Scenario};

const MOST_DROPS: f64 = 1.0 / 3.0;
/// Where nothing is ever dropped.
const MOST_COLLISIONS: f64 = 0.9;
/// With fewer collisions, the frames are lost to something else.
const MANY_COLLISIONS: f64 = 1.0 / 3.0;
const FEW_RETRIES: u32 = 3;

pub fn collapse(suspect: Suspect) -> Option<Caveat> {
    let [drops, collisions] = [Metric::Drop, Metric::Collision].map(|metric| suspect.mean(metric).unwrap_or(0.0));
    let finding = if drops > MOST_DROPS {
        format!("drops {:.0}% of its frames", 100.0 * drops)
    } else if collisions > MOST_COLLISIONS {
        format!("loses {:.0}% of its attempts to collisions", 100.0 * collisions)
    } else {
        return None;
    };
    // `unreachable` then names the cause.
    if collisions <= MANY_COLLISIONS && suspect.mean(Metric::Unreachable).is_some_and(|stations| stations > 0.0) {
        return None;
    }
    let remedies = remedies(suspect);
    Some(Caveat {
        finding,
        advice: Some(format!("that says little of what it could carry, so try {}", remedies.join(", or "))),
        severity: drops.max(collisions - MOST_COLLISIONS),
        ..suspect.caveat(CaveatKind::Collapse)
    })
}

/// For the likeliest cause of the failures. Never empty.
pub fn remedies(suspect: Suspect) -> Vec<&'static str> {
    let scenario = suspect.scenario();
    let leaks = scenario.duplex == Duplex::Full && scenario.roles().any(|role| scenario.radio_of(role).leak.is_some());
    let has_other_cause = leaks || scenario.has_errors();
    let is_crowded = !has_other_cause || suspect.mean(Metric::Collision).is_some_and(|share| share > MANY_COLLISIONS);

    let mut remedies = Vec::new();
    let can_miss_each_other = scenario.has_layout() || scenario.has_hidden_stations();
    if is_crowded && can_miss_each_other && scenario.access == Access::Basic {
        remedies.push("`access: rts_cts`");
    }
    if scenario.has_layout() {
        remedies.push(lower_rate(scenario));
    }
    if !is_crowded && leaks {
        remedies.push(match scenario.reply_when {
            ReplyWhen::Always if scenario.uses_rate_rule(RateRule::Adaptive) => "`reply_when: pays`",
            ReplyWhen::Always => "`reply_when: link_allows`",
            ReplyWhen::LinkAllows | ReplyWhen::Pays => "a higher `cancellation_db`",
        });
    }
    if !is_crowded && scenario.has_errors() {
        remedies.push("a lower error rate");
    }
    let gives_up_soon =
        |role| matches!(scenario.backoff_of(role).retry_limit, RetryLimit::Limited(limit) if limit <= FEW_RETRIES);
    if scenario.roles().any(gives_up_soon) {
        remedies.push("a higher `retry_limit`");
    }
    if is_crowded {
        remedies.push("larger windows (`cw_min`, `cw_max`)");
    }
    remedies
}

fn lower_rate(scenario: &Scenario) -> &'static str {
    if scenario.uses_rate_rule(RateRule::Adaptive) {
        "a higher `link_margin_db`"
    } else if scenario.uses_rate_rule(RateRule::Best) {
        "a lower rate (a higher `link_margin_db`), or the rate `adaptive`"
    } else {
        "a lower rate, or the rate `adaptive`"
    }
}

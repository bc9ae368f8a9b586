//! Who hears whom. Hearing is mutual, all audible signals are equally strong, and the AP hears everyone.

use crate::backend::detailed::node_set::NodeSet;
use crate::backend::random::Purpose;
use crate::backend::shared::run::{AP, Run};

/// For each node, the others that hear it. A larger network starts with the same pairs.
pub fn audiences<const W: usize>(run: &Run) -> Vec<NodeSet<W>> {
    let scenario = run.scenario;
    let mut stream = run.stream(Purpose::Topology);
    let mut audiences = vec![NodeSet::NONE; scenario.nodes as usize];
    let chance = scenario.hidden_probability.0;
    for node in 1..audiences.len() {
        for earlier in 0..node {
            let is_hidden = earlier != AP && {
                let by_chance = chance > 0.0 && stream.unit() < chance;
                by_chance || scenario.group_of(node - 1) != scenario.group_of(earlier - 1)
            };
            if !is_hidden {
                audiences[node].insert(earlier);
                audiences[earlier].insert(node);
            }
        }
    }
    audiences
}

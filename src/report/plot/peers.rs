//! The series among which a plot's colours are dealt: its own, and those of the panels beside it.

use super::layout::{Layout, Series};
use crate::plan::Points;
use crate::report::naming::in_order;
use crate::spec::{Coordinate, Key};
use crate::wlan::Metric;

/// What makes two series the same one. The metric counts only in a plot of several.
#[derive(Clone, PartialEq)]
struct Identity {
    values: Vec<Coordinate>,
    station: Option<usize>,
    metric: Option<Metric>,
}

pub struct Peers {
    /// Those that tell the peers apart.
    pub keys: Vec<Key>,
    /// For each of the plot's own series, its position among the peers.
    pub positions: Vec<usize>,
    /// For each peer, the number of its variant, which is what tells it from the others of its case.
    pub variant_of: Vec<usize>,
    /// How many there are.
    pub variants: usize,
}

impl Peers {
    /// `panels` is empty for a plot that stands alone, and else includes it.
    pub fn of(layout: &Layout, panels: &[Layout], points: Points) -> Self {
        let keys = borrowed_keys(layout, panels, points).unwrap_or(&layout.keys).clone();
        let mut all = Vec::new();
        let is_alike = |panel: &&Layout| panel.keys == keys && panel.has_one_metric() == layout.has_one_metric();
        for panel in panels.iter().filter(is_alike).chain([layout]) {
            for identity in identities(panel, &keys, points) {
                position_in(&mut all, identity);
            }
        }
        if needs_sorting(&all, &keys, panels) {
            all.sort_by(|a, b| in_order(&a.values[0], &b.values[0]));
        }
        let mut variants = Vec::new();
        let variant_of = all.iter().map(|peer| position_in(&mut variants, variant(peer, &keys))).collect();
        let own = identities(layout, &keys, points);
        let positions = own.into_iter().map(|identity| position_in(&mut all, identity)).collect();
        Self { keys, positions, variant_of, variants: variants.len() }
    }
}

/// A new one is added at the end.
fn position_in(known: &mut Vec<Identity>, identity: Identity) -> usize {
    known.iter().position(|other| *other == identity).unwrap_or_else(|| {
        known.push(identity);
        known.len() - 1
    })
}

/// Whether the peers are numbers that no one panel has all of.
fn needs_sorting(all: &[Identity], keys: &[Key], panels: &[Layout]) -> bool {
    let has_all = |panel: &Layout| panel.keys == keys && panel.series.len() >= all.len();
    let is_joined = !panels.is_empty() && !panels.iter().any(has_all);
    is_joined && keys.len() == 1 && all.iter().all(|peer| peer.values[0].number().is_some())
}

fn variant(peer: &Identity, keys: &[Key]) -> Identity {
    let mut variant = peer.clone();
    if let Some(case) = keys.iter().position(|&key| key == Key::Case) {
        variant.values.remove(case);
    }
    variant
}

/// A plot of one curve has no keys. It takes those of a panel that has this curve among others.
fn borrowed_keys<'a>(layout: &Layout, panels: &'a [Layout], points: Points) -> Option<&'a Vec<Key>> {
    let [only] = &layout.series[..] else { return None };
    let shown: Vec<usize> = only.curves.iter().flat_map(|(_, data)| data).map(|datum| datum.point).collect();
    let is_fixed = |&key: &Key| matches!(key, Key::Param(_)) && !points.varies(&shown, key);
    for panel in panels {
        let keys = &panel.keys;
        let can_lend = !keys.is_empty() && keys.iter().all(is_fixed);
        if can_lend && identities(panel, keys, points).contains(&identity(layout, only, keys, points)) {
            return Some(keys);
        }
    }
    None
}

fn identities(layout: &Layout, keys: &[Key], points: Points) -> Vec<Identity> {
    layout.series.iter().map(|series| identity(layout, series, keys, points)).collect()
}

fn identity(layout: &Layout, series: &Series, keys: &[Key], points: Points) -> Identity {
    let values = points.all[series.first_point()].coordinates(keys);
    Identity { values, station: series.station, metric: (!layout.has_one_metric()).then_some(series.metric) }
}

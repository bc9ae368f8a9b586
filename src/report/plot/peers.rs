//! The series among which a plot's colours are dealt: its own, and those of the panels beside it.

use super::layout::{Layout, Series};
use crate::plan::Points;
use crate::spec::{Coordinate, Key};
use crate::wlan::Metric;

/// What makes two series the same one. The metric counts only in a plot of several.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Identity {
    pub values: Vec<Coordinate>,
    pub station: Option<usize>,
    pub metric: Option<Metric>,
}

pub struct Peers {
    /// Those of each identity's `values`.
    pub keys: Vec<Key>,
    pub all: Vec<Identity>,
    /// For each of the plot's own series, its position in `all`.
    pub positions: Vec<usize>,
}

impl Peers {
    /// `panels` is empty for a plot that stands alone, and else includes it.
    pub fn of(layout: &Layout, panels: &[Layout], points: Points) -> Self {
        let keys = borrowed_keys(layout, panels, points).unwrap_or(&layout.keys).clone();
        let own = identities(layout, &keys, points);
        let mut all = Vec::new();
        let alike =
            panels.iter().filter(|panel| panel.keys == keys && panel.has_one_metric() == layout.has_one_metric());
        for identity in alike.flat_map(|panel| identities(panel, &keys, points)).chain(own.clone()) {
            if !all.contains(&identity) {
                all.push(identity);
            }
        }
        let is_joined = panels.iter().filter(|panel| panel.keys == keys).all(|panel| panel.series.len() < all.len());
        if is_joined
            && !panels.is_empty()
            && keys.len() == 1
            && all.iter().all(|peer| peer.values[0].number().is_some())
        {
            all.sort_by(|a, b| a.values[0].number().unwrap_or(0.0).total_cmp(&b.values[0].number().unwrap_or(0.0)));
        }
        let positions = own.iter().filter_map(|identity| all.iter().position(|peer| peer == identity)).collect();
        Self { keys, all, positions }
    }

    /// What tells a peer from the others of its case.
    pub fn variant(&self, position: usize) -> Identity {
        let Identity { values, station, metric } = &self.all[position];
        let others = self.keys.iter().zip(values).filter(|(key, _)| **key != Key::Case);
        Identity { values: others.map(|(_, value)| value.clone()).collect(), station: *station, metric: *metric }
    }
}

/// A plot of one curve has no keys. It takes those of a panel that has this curve among others.
fn borrowed_keys<'a>(layout: &Layout, panels: &'a [Layout], points: Points) -> Option<&'a Vec<Key>> {
    let [only] = &layout.series[..] else { return None };
    let shown: Vec<usize> = only.curves.iter().flat_map(|(_, data)| data).map(|datum| datum.point).collect();
    let lender = panels.iter().find(|panel| {
        let is_of_parameters =
            panel.keys.iter().all(|&key| matches!(key, Key::Param(_)) && !points.varies(&shown, key));
        !panel.keys.is_empty()
            && is_of_parameters
            && identities(panel, &panel.keys, points).contains(&identity(layout, only, &panel.keys, points))
    });
    lender.map(|panel| &panel.keys)
}

fn identities(layout: &Layout, keys: &[Key], points: Points) -> Vec<Identity> {
    layout.series.iter().map(|series| identity(layout, series, keys, points)).collect()
}

fn identity(layout: &Layout, series: &Series, keys: &[Key], points: Points) -> Identity {
    let values = points.all[series.first_point()].coordinates(keys);
    Identity { values, station: series.station, metric: (!layout.has_one_metric()).then_some(series.metric) }
}

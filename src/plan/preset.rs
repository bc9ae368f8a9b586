//! What a preset adds to the settings of a point.
//!
//! The spec's own settings come first. The preset fills in what they leave open, and gives way where its setting
//! would be refused beside them. That is decided in two steps:
//!
//! 1. For a whole experiment, where the conflict is with another feature or with the backend. If only some points
//!    lost their layout or their A-MPDUs, the experiment would compare more than it says.
//! 2. For each point, where the conflict is with what that point asks for: its PHY, rate, layout or category.

use crate::backend::Backend;
use crate::spec::{Experiment, Setting};
use crate::wlan::{
    AccessCategory, Duplex, Keyword, Listing, Param, PerNode, Phy, RateRule, Role, Scenario, Scope, Value,
};

/// An experiment's preset, less what gives way in all of the experiment.
pub struct Offer<'a> {
    settings: Vec<&'a Setting>,
}

impl<'a> Offer<'a> {
    pub fn to(experiment: &'a Experiment) -> Self {
        let mut settings = Vec::from_iter(&experiment.preset.settings);
        settings.retain(|setting| suits(experiment, setting.param));
        Self { settings }
    }

    /// What a point with these `own` settings takes. It goes after them, since it may complete one of them.
    pub fn taken_with(&self, own: &[&Setting]) -> Vec<Setting> {
        let mut taken = Vec::new();
        for &offered in &self.settings {
            // Whether a setting fits depends on those before it, as a rate does on the PHY and the layout.
            let so_far = resolve(own, &taken);
            let Some(fitted) = fit(offered, &so_far, own) else { continue };
            match last_of(fitted.param, own) {
                None => taken.push(fitted),
                Some(setting) => taken.extend(complete(setting, &fitted.value)),
            }
        }
        taken
    }
}

/// The scenario of a point with its `own` settings, and those that it has `taken` from the preset.
pub fn resolve(own: &[&Setting], taken: &[Setting]) -> Scenario {
    let settings = own.iter().copied().chain(taken);
    Scenario::resolve(settings.map(|setting| (setting.param, &setting.value)))
}

fn last_of<'a>(param: Param, settings: &[&'a Setting]) -> Option<&'a Setting> {
    settings.iter().copied().rfind(|setting| setting.param == param)
}

fn suits(experiment: &Experiment, param: Param) -> bool {
    let backends = &experiment.backends;
    if !backends.iter().any(|&backend| models(backend, param)) {
        return false;
    }
    let leaves = |param| experiment.change_of(param).is_none();
    match param {
        Param::Layout => leaves(Param::StationGroups) && leaves(Param::HiddenProbability),
        Param::AmpduFrames => leaves(Param::Aggregation),
        Param::Access => !has_full_duplex(experiment) || backends.iter().copied().any(has_rts_in_full_duplex),
        _ => true,
    }
}

fn models(backend: Backend, param: Param) -> bool {
    match backend.declared_models() {
        Some(models) => models.listed.contains(&param),
        None => backend.models().contains(param),
    }
}

fn has_rts_in_full_duplex(backend: Backend) -> bool {
    backend == Backend::Detailed || backend.is_own()
}

fn has_full_duplex(experiment: &Experiment) -> bool {
    let full = Value::Word(Duplex::Full.word());
    let asks_for_it = experiment.settings().any(|setting| setting.param == Param::Duplex && setting.value == full);
    let has_the_default = experiment.cases.iter().any(|case| !experiment.sets(Param::Duplex, &case.name));
    asks_for_it || has_the_default
}

/// The form that an `offered` setting takes in `scenario`, or `None` if it gives way.
fn fit(offered: &Setting, scenario: &Scenario, own: &[&Setting]) -> Option<Setting> {
    let fits = match offered.param {
        Param::Mcs => return fit_rate(offered, scenario, own),
        Param::CwMin => return Some(Setting { value: fit_window(&offered.value, scenario), ..offered.clone() }),
        Param::Layout => scenario.phy.has_ampdu() || has_rates_of_802_11a(scenario.phy),
        Param::LinkMargin | Param::EnergyThreshold => scenario.has_layout(),
        Param::AmpduFrames => scenario.phy.has_ampdu(),
        Param::ReplyWhen => can_tell_what_pays(scenario),
        _ => true,
    };
    fits.then(|| offered.clone())
}

fn has_rates_of_802_11a(phy: Phy) -> bool {
    matches!(phy, Phy::A | Phy::G)
}

/// A PHY that has no `mcs` takes the same rule as its `data_rate_mbps`.
fn fit_rate(offered: &Setting, scenario: &Scenario, own: &[&Setting]) -> Option<Setting> {
    if !scenario.has_layout() || last_of(Param::DataRate, own).is_some() {
        return None;
    }
    if has_rates_of_802_11a(scenario.phy) {
        return Some(Setting { param: Param::DataRate, ..offered.clone() });
    }
    scenario.phy.has_ampdu().then(|| offered.clone())
}

/// A node with a category has the window of that. The others have the `offered` one, as far as `cw_max` allows.
fn fit_window(offered: &Value, scenario: &Scenario) -> Value {
    let mut window = offered.number().unwrap_or_default();
    for role in scenario.roles().filter(|&role| scenario.category_of(role) == AccessCategory::None) {
        window = window.min(scenario.backoff_of(role).cw_max.into());
    }
    let window_of = |category: &AccessCategory| {
        let of_category = category.defaults().map(|edca| edca.cw_min.into());
        Value::Number(of_category.unwrap_or(window))
    };
    match scenario.access_category.map(window_of) {
        PerNode::Same(window) => window,
        PerNode::Listed(listing) => {
            let rest = listing.rest.clone().unwrap_or(Value::Number(window));
            Value::PerNode(Listing { rest: Some(rest), ..Listing::clone(&listing) }.into())
        }
    }
}

/// `reply_when: pays` compares the two rates that `adaptive` keeps for a link.
fn can_tell_what_pays(scenario: &Scenario) -> bool {
    let adapts = |station: usize| scenario.data_rate.at(station).rule() == Some(RateRule::Adaptive);
    let mut stations = 0..scenario.stations();
    stations.clone().any(adapts) && stations.all(|station| adapts(station) || !scenario.is_full_duplex(station))
}

/// Gives the preset's `value` to the nodes that a setting such as `{ap: 8}` leaves out. `None` if there are none.
fn complete(own: &Setting, value: &Value) -> Option<Setting> {
    let mut listing = own.value.listing()?.clone();
    if listing.rest.is_some() || own.param.scope() != Scope::Node {
        return None;
    }
    let for_all = Listing { ap: None, stations: Vec::new(), rest: Some(value.clone()) };
    let preset = value.listing().unwrap_or(&for_all);
    if listing.ap.is_none() {
        listing.ap = preset.of(Role::Ap).cloned();
    }
    // A list that is too short stays an error.
    if listing.stations.is_empty() {
        listing.stations = preset.stations.clone();
        listing.rest = preset.rest.clone();
    }
    Some(Setting { value: Value::PerNode(listing.into()), ..own.clone() })
}

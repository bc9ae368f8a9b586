//! The settings that this simulator cannot play together. Nothing here has state.

use crate::backend::refusal::{Checked, refuse};
use crate::backend::{Placement, Seed};
use crate::wlan::{
    AccessCategory, Aggregation, Expression, Keyword, Layout, Listing, Modulation, Param, PathLoss, Phy, RateRule,
    ReplyWhen, Role, Scenario, Symbol, Value,
};

/// In all cells together.
pub const MOST_NODES: usize = 8192;

/// The parameters that mean something only where nodes have positions.
pub const RADIO: [Param; 14] = {
    use Param::*;
    [
        TxPower,
        LossAt1m,
        LossExponent,
        PathLoss,
        Shadowing,
        Fading,
        NoiseFigure,
        SenseThreshold,
        EnergyThreshold,
        InterferenceFloor,
        Cancellation,
        ReplyWhen,
        ReplyBalance,
        LinkMargin,
    ]
};

pub fn check(scenario: &Scenario) -> Checked {
    check_layout(scenario)?;
    check_ampdu(scenario)?;
    check_needs_category(scenario, Param::Aifsn)?;
    check_needs_category(scenario, Param::Txop)?;
    if scenario.has_layout() {
        check_rates(scenario)?;
        check_floor(scenario)?;
        check_path_loss(scenario)?;
    }
    check_pays(scenario)?;
    Param::RULES.into_iter().try_for_each(|rule| check_rule(scenario, rule))
}

/// Refuses the first of `params` that does not have its default.
fn refuse_any(scenario: &Scenario, params: &[Param], reason: &str, way_out: &str) -> Checked {
    let default = Scenario::of(scenario.phy);
    match params.iter().find(|&&param| scenario.get(param) != default.get(param)) {
        Some(&param) => {
            refuse(&[param, Param::Layout], format!("`{param}: {}` {reason}", scenario.get(param)), way_out)
        }
        None => Ok(()),
    }
}

fn check_layout(scenario: &Scenario) -> Checked {
    let of_grid = [Param::Radius, Param::CellSpacing, Param::Channels];
    if !scenario.has_layout() {
        let of_space = [&[Param::Cells][..], &of_grid, &RADIO].concat();
        return refuse_any(
            scenario,
            &of_space,
            "needs a `layout`",
            "add one, as in `layout: disc`, or remove this setting",
        );
    }
    let way_out = "in a layout, who is hidden follows from the positions; remove one of the two";
    refuse_any(scenario, &[Param::StationGroups, Param::HiddenProbability], "cannot go with a `layout`", way_out)?;
    if scenario.node_count() > MOST_NODES {
        let problem = format!("the cells have {} nodes together, and the limit is {MOST_NODES}", scenario.node_count());
        return refuse(&[Param::Cells, Param::Nodes, Param::Layout], problem, "use fewer `cells` or `nodes`");
    }
    let Layout::Written(cells) = &scenario.layout else { return Ok(()) };
    let is_idle = "has no effect on a layout that is written out";
    refuse_any(
        scenario,
        &[Param::Channels],
        is_idle,
        "give each cell its own, as in `{ap: .., stations: .., channel: 2}`",
    )?;
    refuse_any(scenario, &of_grid, is_idle, "remove it, or use `disc` or `ring`")?;
    for (param, given, written) in
        [(Param::Nodes, scenario.nodes, cells.most_nodes()), (Param::Cells, scenario.cells, cells.0.len() as u32)]
    {
        if given != written {
            let problem = format!("`{param}: {given}` disagrees with the layout, which gives {written}");
            return refuse(
                &[param],
                problem,
                "remove it: a layout that is written out gives `nodes` and `cells` itself",
            );
        }
    }
    Ok(())
}

/// A frame's fate in space rests on the SINR that its rate needs.
fn check_rates(scenario: &Scenario) -> Checked {
    let phy = scenario.phy;
    let for_data = scenario.modulations();
    if for_data.is_empty() {
        let way_out = match phy {
            Phy::Ac => "name its mode; the paper's is `mcs: 3`, with `channel_mhz: 80` and `streams: 2`",
            _ => "use 802.11a, g, n, ac or ax",
        };
        let subject = if phy == Phy::Ac { "802.11ac with no `mcs`" } else { phy.word() };
        return refuse(
            &[Param::Layout, Param::Phy],
            format!("a `layout` needs SINR thresholds, and we have none for {subject}"),
            way_out,
        );
    }
    if scenario.uses_rate_rule(RateRule::Arf) && phy.has_ampdu() {
        let problem = format!("the rate `arf` is a rule of 802.11a and g, and not of {phy}");
        return refuse(&[Param::Mcs, Param::DataRate], problem, "use `adaptive` or `ideal`, or `phy: 802.11a`");
    }
    for link in (0..scenario.stations()).map(|station| scenario.link(station)) {
        for (param, rate, known) in [
            (Param::DataRate, link.rate, &for_data[..]),
            (Param::BasicRate, link.basic_rate, &Modulation::of_802_11a()),
        ] {
            if Modulation::with_rate(known, rate).is_none() {
                let rates: Vec<String> =
                    known.iter().map(|known| ((known.rate.0 * 10.0).round() / 10.0).to_string()).collect();
                let problem =
                    format!("a `layout` needs an SINR threshold, and we have none for `{param}: {}` in {phy}", rate.0);
                return refuse(&[param, Param::Layout], problem, &format!("use one of {}", rates.join(", ")));
            }
        }
    }
    Ok(())
}

/// That rule compares a link's rates in half and full duplex, and only `adaptive` has both.
fn check_pays(scenario: &Scenario) -> Checked {
    if scenario.reply_when != ReplyWhen::Pays {
        return Ok(());
    }
    let lacks_it = |station: &usize| scenario.data_rate.at(*station).rule() != Some(RateRule::Adaptive);
    let without: Vec<usize> = (0..scenario.stations()).filter(lacks_it).collect();
    let problem = match without.iter().find(|&&station| scenario.is_full_duplex(station)) {
        _ if without.len() == scenario.stations() => "`reply_when: pays` needs the rate `adaptive`".to_owned(),
        Some(station) => format!("`reply_when: pays` needs the rate `adaptive`, which station {} lacks", station + 1),
        None => return Ok(()),
    };
    let key = if scenario.phy.has_ampdu() { Param::Mcs } else { Param::DataRate };
    refuse(&[Param::ReplyWhen], problem, &format!("set `{key}: adaptive`, or use `reply_when: link_allows`"))
}

fn check_path_loss(scenario: &Scenario) -> Checked {
    let PathLoss::Formula(formula) = &scenario.path_loss else { return Ok(()) };
    let mut unused = vec![Param::LossAt1m, Param::LossExponent];
    for name in formula.names() {
        let Some(Symbol::Param(param)) = scenario.symbol(Param::PathLoss, name) else { continue };
        unused.retain(|&other| other != param);
        if scenario.one_number(param).is_none() {
            let problem = format!("`path_loss_db` uses `{param}: {}`, which is not one number", scenario.get(param));
            return refuse(&[Param::PathLoss, param], problem, "declare a parameter of your own for the formula");
        }
    }
    refuse_any(scenario, &unused, "has no effect beside `path_loss_db`", "remove it, or use it in that formula")?;
    // A run looks at all of its own pairs. A few of any placement show most slips before that.
    match Placement::new(scenario, Seed(0), 0).map(|placement| placement.check_losses(32)) {
        Some(Err(problem)) => refuse(
            &[Param::PathLoss],
            problem,
            "a loss is a finite number of dB from 0 up, such as `47 + 30 * log10(distance_m)`",
        ),
        _ => Ok(()),
    }
}

fn check_floor(scenario: &Scenario) -> Checked {
    let floor = scenario.interference_floor;
    for radio in scenario.roles().map(|role| scenario.radio_of(role)) {
        for (param, threshold) in
            [(Param::SenseThreshold, radio.sense_threshold), (Param::EnergyThreshold, radio.energy_threshold)]
        {
            if threshold < floor {
                let problem =
                    format!("`{param}: {}` is below the {} dBm under which signals are left out", threshold.0, floor.0);
                return refuse(&[param, Param::InterferenceFloor], problem, "lower `interference_floor_dbm` too");
            }
        }
    }
    Ok(())
}

fn check_ampdu(scenario: &Scenario) -> Checked {
    if !scenario.has_ampdu() {
        return Ok(());
    }
    if !scenario.phy.has_ampdu() {
        let way_out = "use `phy: 802.11n`, `802.11ac` or `802.11ax`, or `ampdu_frames: 1`";
        return refuse(&[Param::AmpduFrames], format!("{} has no A-MPDU", scenario.phy), way_out);
    }
    if scenario.aggregation != Aggregation::None {
        let problem = format!("`ampdu_frames` cannot go with `aggregation: {}`", scenario.aggregation);
        let way_out = "remove `aggregation`: with A-MPDU, a reply fills the time of the frame that it answers";
        return refuse(&[Param::Aggregation, Param::AmpduFrames], problem, way_out);
    }
    Ok(())
}

/// A value for all nodes holds for those with a category, and one that is given to a single node must have an effect.
fn check_needs_category(scenario: &Scenario, param: Param) -> Checked {
    let Value::PerNode(listing) = scenario.get(param) else { return Ok(()) };
    let singled_out = Listing { rest: None, ..Listing::clone(&listing) };
    for role in scenario.roles().filter(|&role| scenario.category_of(role) == AccessCategory::None) {
        if singled_out.of(role).is_some_and(|value| value.number().is_some()) {
            let problem = format!("`{param}` has a value for {role}, which has no `access_category`");
            return refuse(&[param], problem, "give that node a category, or write `unset` for it");
        }
    }
    Ok(())
}

/// Every parameter in a formula must be a number at each node that follows the formula.
fn check_rule(scenario: &Scenario, rule: Param) -> Checked {
    let value = scenario.get(rule);
    for name in value.formulas().into_iter().flat_map(Expression::names) {
        let Some(Symbol::Param(param)) = scenario.symbol(rule, name) else { continue };
        for (role, number) in scenario.roles().zip(scenario.numbers(param)) {
            // A priority is worked out for stations alone.
            let is_asked = rule != Param::ApPriority || role != Role::Ap;
            if number.is_none() && is_asked && uses(&value, role, name) {
                let problem =
                    format!("`{rule}` uses `{param}: {}`, which is not one number at {role}", scenario.get(param));
                return refuse(
                    &[rule, param],
                    problem,
                    "give it a number, or declare a parameter of your own for the formula",
                );
            }
        }
    }
    Ok(())
}

fn uses(rule: &Value, role: Role, name: &str) -> bool {
    rule.formula_of(role).is_some_and(|formula| formula.names().iter().any(|used| used == name))
}

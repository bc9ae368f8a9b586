//! What the names mean in the formulas that a spec writes for the protocol's rules and the path loss.

use super::formula::{Expression, PI};
use super::keyword::{Keyword, keyword_enum};
use super::options::Role;
use super::parameters::{Param, Scenario};
use super::per_node::Scope;
use super::value::Value;

/// The name that is a new uniform draw from 0 to 1 wherever it stands.
pub const RANDOM: &str = "random";

keyword_enum!(
    /// What a rule can know of a run.
    Input {
        Window = "cw",
        Retries = "retries",
        Backlog = "backlog",
        IsAp = "is_ap",
        IsFullDuplex = "is_full_duplex",
        IdleSlots = "idle_slots",
        Station = "station",
        Wait = "wait_ms",
        Rate = "rate_mbps",
        SentBytes = "sent_bytes",
        Airtime = "airtime_ms",
        Distance = "distance_m",
        X1 = "x1",
        Y1 = "y1",
        X2 = "x2",
        Y2 = "y2",
    }
);

/// What a name in a rule stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    Input(Input),
    Param(Param),
    Random,
    Pi,
}

impl Param {
    /// Those of the protocol, which can have `random`.
    pub const RULES: [Self; 5] =
        [Self::AfterSuccess, Self::AfterFailure, Self::AfterDrop, Self::AfterReply, Self::ApPriority];

    /// What this rule can know of a run.
    pub fn rule_inputs(self) -> &'static [Input] {
        use Input::*;
        match self {
            Self::ApPriority => &[Station, Backlog, Wait, Rate, IsFullDuplex, SentBytes, Airtime],
            Self::PathLoss => &[Distance, X1, Y1, X2, Y2],
            _ => &[Window, Retries, Backlog, IsAp, IsFullDuplex, IdleSlots],
        }
    }

    /// The meaning of a name that is this rule's own, and no parameter's.
    pub fn rule_symbol(self, name: &str) -> Option<Symbol> {
        if name.eq_ignore_ascii_case(RANDOM) && Self::RULES.contains(&self) {
            return Some(Symbol::Random);
        }
        Input::from_word(name).filter(|input| self.rule_inputs().contains(input)).map(Symbol::Input)
    }
}

impl Value {
    /// The formula that a node follows, if it does.
    pub fn formula_of(&self, role: Role) -> Option<&Expression> {
        match self {
            Self::Formula(formula) => Some(formula),
            Self::PerNode(listing) => listing.of(role)?.formula_of(role),
            _ => None,
        }
    }

    /// The formula that it is, or those that it lists.
    pub fn formulas(&self) -> Vec<&Expression> {
        match self {
            Self::Formula(formula) => vec![formula],
            Self::PerNode(listing) => listing.values().flat_map(Self::formulas).collect(),
            _ => Vec::new(),
        }
    }
}

impl Scenario {
    /// The meaning of `name` in a formula of `rule`.
    pub fn symbol(&self, rule: Param, name: &str) -> Option<Symbol> {
        if let Some(symbol) = rule.rule_symbol(name) {
            return Some(symbol);
        }
        if let Some(&own) = self.own.keys().find(|own| own.name().eq_ignore_ascii_case(name)) {
            return Some(Symbol::Param(Param::Own(own)));
        }
        if let Some(param) = Param::from_word(name) {
            return Some(Symbol::Param(param));
        }
        name.eq_ignore_ascii_case(PI).then_some(Symbol::Pi)
    }

    /// Whether a formula of any rule has `symbol`.
    pub fn rules_use(&self, symbol: Symbol) -> bool {
        for rule in Param::RULES.into_iter().chain([Param::PathLoss]) {
            let value = self.get(rule);
            for name in value.formulas().into_iter().flat_map(Expression::names) {
                if self.symbol(rule, name) == Some(symbol) {
                    return true;
                }
            }
        }
        false
    }

    /// What `param` is to a formula, for each of `roles`. `None` where it is no number.
    pub fn numbers(&self, param: Param) -> Vec<Option<f64>> {
        let (value, default) = (self.get(param), Self::from_phy_defaults(self.phy).get(param));
        let mut numbers = Vec::new();
        for role in self.roles() {
            let own = match value.listing() {
                Some(_) if role == Role::Ap && param.scope() == Scope::Link => None,
                Some(listing) => listing.of(role).or(Some(&default)),
                None => Some(&value),
            };
            numbers.push(match param {
                // A node's default for these follows from its other settings.
                Param::CwMin => Some(self.backoff_of(role).cw_min.into()),
                Param::CwMax => Some(self.backoff_of(role).cw_max.into()),
                Param::EnergyThreshold => Some(self.radio_of(role).energy_threshold.0),
                Param::Aifsn => self.aifsn_of(role).map(f64::from),
                Param::Txop => self.txop_of(role).map(|limit| limit.0),
                _ => own.and_then(Value::number_or_flag),
            });
        }
        numbers
    }
}

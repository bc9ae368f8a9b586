//! Turns the list in `parameters.rs` into the enum `Param`, and the struct `Scenario` with a typed field for each.

use super::value::{Kind, Value};

pub struct ParamInfo {
    pub kind: Kind,
    pub label: &'static str,
    pub unit: &'static str,
    pub help: &'static str,
}

#[derive(Debug)]
pub struct OwnParam {
    pub default: Value,
    pub kind: Kind,
    pub label: &'static str,
    pub unit: &'static str,
}

/// A `default` is a function of the PHY's defaults, and a `kind` says which values a spec may give.
macro_rules! parameters {
    ($(
        $variant:ident = $name:literal {
            field: $field:ident, type: $type:ty, default: $default:expr,
            kind: $kind:expr,
            label: $label:literal, unit: $unit:literal,
            help: $help:literal,
        }
    )+) => {
        open_keyword_enum!(Param, OwnParam { $($variant = $name),+ });

        /// One value for each parameter.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Scenario {
            $(#[doc = $help] pub $field: $type,)+
            pub own: BTreeMap<Own<OwnParam>, Value>,
        }

        impl Param {
            pub fn info(self) -> ParamInfo {
                match self {
                    $(Self::$variant => ParamInfo { kind: $kind, label: $label, unit: $unit, help: $help },)+
                    Self::Own(own) => {
                        let &OwnParam { kind, label, unit, .. } = own.definition();
                        ParamInfo { kind, label, unit, help: "" }
                    }
                }
            }
        }

        impl Scenario {
            pub fn from_phy_defaults(phy: Phy) -> Self {
                fn pick<T>(defaults: &PhyDefaults, default: fn(&PhyDefaults) -> T) -> T {
                    default(defaults)
                }
                let mut scenario = Self { $($field: pick(phy.defaults(), $default),)+ own: BTreeMap::new() };
                scenario.phy = phy;
                scenario
            }

            pub fn get(&self, param: Param) -> Value {
                match param {
                    $(Param::$variant => self.$field.to_value(),)+
                    Param::Own(own) => self.own.get(&own).unwrap_or(&own.definition().default).clone(),
                }
            }

            /// `value` must be of the parameter's `Kind`.
            pub fn set(&mut self, param: Param, value: &Value) {
                match param {
                    $(Param::$variant => if let Some(value) = Field::from_value(value) {
                        self.$field = value;
                    },)+
                    Param::Own(own) => drop(self.own.insert(own, value.clone())),
                }
            }
        }
    };
}

pub(super) use parameters;

//! What follows from a scenario's parameters, other than its timing.

use super::field::Field;
use super::options::{Aggregation, Duplex, FullDuplexStations, Phy, Role};
use super::parameters::{Param, Scenario};
use super::per_node::PerNode;
use super::value::Value;

impl Default for Scenario {
    fn default() -> Self {
        Self::from_phy_defaults(Phy::Ac)
    }
}

impl Scenario {
    /// Applies `settings` in order, over the defaults of the last `phy` among them.
    pub fn resolve<'a>(settings: impl Iterator<Item = (Param, &'a Value)> + Clone) -> Self {
        let phy = settings.clone().filter(|(param, _)| *param == Param::Phy).last();
        let mut scenario =
            phy.and_then(|(_, value)| Phy::from_value(value)).map_or_else(Self::default, Self::from_phy_defaults);
        settings.clone().for_each(|(param, value)| scenario.set(param, value));
        let is_set = |wanted| settings.clone().any(|(param, _)| param == wanted);
        scenario.apply_layout(is_set);
        scenario.apply_mode(is_set);
        scenario.apply_categories(is_set);
        if !is_set(Param::EnergyThreshold) {
            scenario.energy_threshold = scenario.sense_threshold.clone();
        }
        scenario
    }

    /// The defaults under `phy`.
    pub fn of(phy: Phy) -> Self {
        Self::resolve([(Param::Phy, &phy.to_value())].into_iter())
    }

    /// An AP, and then every station.
    pub fn roles(&self) -> impl Iterator<Item = Role> + Clone + use<> {
        std::iter::once(Role::Ap).chain((0..self.stations()).map(Role::Station))
    }

    /// The equally likely values of ρ at a station picked at random.
    pub fn rhos(&self) -> Vec<f64> {
        self.rho.values(self.stations())
    }

    /// In rising order.
    pub fn distinct_rhos(&self) -> Vec<f64> {
        let mut values = self.rhos();
        values.sort_by(f64::total_cmp);
        values.dedup();
        values
    }

    /// Stations of different groups are hidden from each other.
    pub fn group_of(&self, station: usize) -> u32 {
        match &self.station_groups {
            PerNode::Same(groups) => station as u32 % groups,
            listed => listed.at(station),
        }
    }

    pub fn has_hidden_stations(&self) -> bool {
        self.hidden_probability.0 > 0.0
            || (1..self.stations()).any(|station| self.group_of(station) != self.group_of(0))
    }

    pub fn is_full_duplex(&self, station: usize) -> bool {
        match self.full_duplex_stations {
            _ if self.duplex == Duplex::Half => false,
            FullDuplexStations::First(count) => self.cell_of(station).1 < count as usize,
            FullDuplexStations::All => true,
        }
    }

    pub fn aggregation_of(&self, station: usize) -> Aggregation {
        if self.is_full_duplex(station) { self.aggregation } else { Aggregation::None }
    }

    pub fn has_errors(&self) -> bool {
        self.frame_error_rate
            .values(self.stations())
            .chain([self.self_interference_error_rate])
            .any(|chance| chance.0 > 0.0)
    }

    /// The chance that a data frame on a station's link gets through, if nothing collides with it.
    pub fn survival(&self, station: usize, is_receiver_sending: bool) -> f64 {
        let interference = if is_receiver_sending { self.self_interference_error_rate.0 } else { 0.0 };
        (1.0 - self.frame_error_rate.at(station).0) * (1.0 - interference)
    }
}

//! The runs that are known so far. Points with the same scenario, backend and seed share one set of them.

use super::Cache;
use super::compute::Recipe;
use super::record::CacheKey;
use crate::wlan::Metrics;
use std::collections::HashMap;

#[derive(Default)]
pub struct RunStore {
    sets: Vec<RunSet>,
    set_of_point: Vec<usize>,
    set_of_key: HashMap<CacheKey, usize>,
}

pub struct RunSet {
    pub recipe: Recipe,
    most_runs: u32,
    /// The points that have yet to take their runs.
    points_left: u32,
    runs: Vec<Metrics>,
    known: Vec<bool>,
}

impl RunStore {
    /// Points are numbered in the order in which they are added.
    pub fn add_point(&mut self, recipe: Recipe, most_runs: u32) {
        let index = *self.set_of_key.entry(recipe.key).or_insert(self.sets.len());
        if index == self.sets.len() {
            self.sets.push(RunSet { recipe, most_runs: 0, points_left: 0, runs: Vec::new(), known: Vec::new() });
        }
        let set = &mut self.sets[index];
        set.most_runs = set.most_runs.max(most_runs);
        set.points_left += 1;
        self.set_of_point.push(index);
    }

    pub fn set_count(&self) -> usize {
        self.sets.len()
    }

    pub fn set_number(&self, point: usize) -> usize {
        self.set_of_point[point]
    }

    pub fn of(&self, point: usize) -> &RunSet {
        &self.sets[self.set_of_point[point]]
    }

    pub fn load(&mut self, cache: &Cache) {
        cache.scan(|record| {
            if let Some(&index) = self.set_of_key.get(&record.key) {
                self.sets[index].insert(record.first_run, record.runs());
            }
        });
    }

    pub fn insert(&mut self, point: usize, first_run: u32, runs: impl Iterator<Item = Metrics>) {
        self.sets[self.set_of_point[point]].insert(first_run, runs);
    }

    pub fn known_runs(&self) -> usize {
        self.sets.iter().flat_map(|set| &set.known).filter(|known| **known).count()
    }

    /// Call once per point. The last point of a set gets the runs themselves, and the others get copies.
    pub fn take(&mut self, point: usize, count: u32) -> Vec<Metrics> {
        let set = &mut self.sets[self.set_of_point[point]];
        set.points_left -= 1;
        let mut runs = if set.points_left == 0 { std::mem::take(&mut set.runs) } else { set.runs.clone() };
        runs.truncate(count as usize);
        runs
    }
}

impl RunSet {
    pub fn is_known(&self, run: u32) -> bool {
        self.known.get(run as usize) == Some(&true)
    }

    /// From run 0 up to the first that is unknown.
    pub fn leading_runs(&self) -> impl Iterator<Item = &Metrics> {
        self.runs.iter().zip(&self.known).map_while(|(run, known)| known.then_some(run))
    }

    /// Runs beyond `most_runs` are left out.
    fn insert(&mut self, first_run: u32, runs: impl Iterator<Item = Metrics>) {
        for (run, metrics) in (first_run as usize..self.most_runs as usize).zip(runs) {
            if run >= self.runs.capacity() {
                // Doubling up to the known limit: a sweep may hold millions of these.
                self.runs.reserve_exact((2 * run).clamp(run + 1, self.most_runs as usize) - self.runs.len());
            }
            if run >= self.runs.len() {
                self.runs.resize(run + 1, Metrics::default());
                self.known.resize(run + 1, false);
            }
            self.runs[run] = metrics;
            self.known[run] = true;
        }
    }
}

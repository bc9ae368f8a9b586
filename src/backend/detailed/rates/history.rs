//! What the rule `adaptive` remembers of one flow in one mode: the latest reports of its SINR, as ratios.

const LENGTH: usize = 16;
/// The reports in the other mode after which a history is out of date. `pays` then spends one exchange on it.
const STALE_AFTER: u32 = 100;

#[derive(Clone, Copy)]
pub struct History {
    reports: [f64; LENGTH],
    /// Since it was last cleared. The oldest of `reports` is overwritten next.
    count: usize,
    /// The reports in the other mode since its own last.
    age: u32,
}

impl History {
    pub const EMPTY: Self = Self { reports: [0.0; LENGTH], count: 0, age: 0 };

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn is_stale(&self) -> bool {
        self.age >= STALE_AFTER
    }

    pub fn grow_older(&mut self) {
        self.age = self.age.saturating_add(1);
    }

    /// Returns the median, which of an even number is the upper one.
    pub fn add(&mut self, report: f64) -> f64 {
        self.reports[self.count % LENGTH] = report;
        self.count += 1;
        self.age = 0;
        let held = self.count.min(LENGTH);
        let mut reports = self.reports;
        *reports[..held].select_nth_unstable_by(held / 2, f64::total_cmp).1
    }
}

//! What the rule `adaptive` remembers of one flow in one mode: the latest reports of its SINR, as ratios.

const LENGTH: usize = 16;

#[derive(Clone, Copy)]
pub struct History {
    reports: [f64; LENGTH],
    /// Since it was last cleared. The oldest of `reports` is overwritten next.
    count: usize,
}

impl History {
    pub const EMPTY: Self = Self { reports: [0.0; LENGTH], count: 0 };

    /// Returns the median, which of an even number is the upper one.
    pub fn add(&mut self, report: f64) -> f64 {
        self.reports[self.count % LENGTH] = report;
        self.count += 1;
        let held = self.count.min(LENGTH);
        let mut reports = self.reports;
        *reports[..held].select_nth_unstable_by(held / 2, f64::total_cmp).1
    }
}

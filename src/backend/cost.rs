//! What a point's runs cost, for splitting work. It never affects a result.

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub nanoseconds_per_run: f64,
    /// Runs that are cheapest when computed together.
    pub batch: u32,
}

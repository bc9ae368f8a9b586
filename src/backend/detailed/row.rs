//! Who gets how much of one node's signal.

/// A whole number of units of −140 dBm, so that adding a signal and taking it off again leaves no trace.
pub type Power = i64;

/// The listeners that can lock on the signal are `near`, and come first. Each of the two groups is in node order.
#[derive(Clone, Default)]
pub struct Row {
    paths: Vec<Path>,
    near: usize,
}

/// A power and its listener in one word, since thousands of nodes that all hear each other have millions of paths.
#[derive(Clone, Copy)]
pub struct Path(u64);

impl Row {
    pub fn new(near: &[Path], far: &[Path]) -> Self {
        Self { paths: [near, far].concat(), near: near.len() }
    }

    /// Like `new`, in the room that it has.
    pub fn refill(&mut self, near: &[Path], far: &[Path]) {
        self.paths.clear();
        self.paths.extend_from_slice(near);
        self.paths.extend_from_slice(far);
        self.near = near.len();
    }

    pub fn all(&self) -> &[Path] {
        &self.paths
    }

    pub fn near(&self) -> &[Path] {
        &self.paths[..self.near]
    }

    /// 0 if it has no path to the listener.
    pub fn power_at(&self, listener: usize) -> Power {
        for group in <[_; 2]>::from(self.paths.split_at(self.near)) {
            if let Ok(place) = group.binary_search_by_key(&listener, |path| path.listener()) {
                return group[place].power();
            }
        }
        0
    }
}

impl Path {
    /// Enough for `MOST_NODES`, and leaves the 50 bits that the strongest power needs.
    pub const LISTENER_BITS: u32 = 14;

    pub fn new(listener: usize, power: Power) -> Self {
        Self((power as u64) << Self::LISTENER_BITS | listener as u64)
    }

    pub fn listener(self) -> usize {
        (self.0 % (1 << Self::LISTENER_BITS)) as usize
    }

    pub fn power(self) -> Power {
        (self.0 >> Self::LISTENER_BITS) as Power
    }
}

//! The limit on the rows of a data file.

use anyhow::{Result, ensure};

/// How many more runs `--max-runs` allows.
#[derive(Clone, Copy)]
pub struct Room(pub u64);

impl Room {
    pub fn check(self, rows: u64) -> Result<()> {
        ensure!(
            rows <= self.0,
            "it has more rows than the {} runs that the limit leaves; use fewer, or raise the limit with `--max-runs`",
            self.0
        );
        Ok(())
    }
}

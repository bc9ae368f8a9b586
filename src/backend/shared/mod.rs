//! What both simulators are made of: a run, its queues, what is counted and kept, and the warm-up.

pub mod keeper;
pub mod queues;
pub mod run;
pub mod tally;
pub mod warmup;
pub mod work;

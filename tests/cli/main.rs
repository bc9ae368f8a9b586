//! Tests of the real binary. They are one crate, so that polars is linked once.
#![cfg(unix)]

mod bars;
mod best;
mod cache;
mod caveats;
mod claims;
mod commands;
mod data;
mod data_lines;
mod data_parquet;
mod detailed;
mod diff;
mod docs;
mod doubts;
#[path = "../../build/fingerprint.rs"]
mod fingerprint;
mod folder;
mod formulas;
mod git;
mod hints;
mod keep;
mod long_values;
mod manuscript;
mod measurements;
mod messages;
mod only;
mod paper;
mod planning;
mod precision;
mod preset;
mod programs;
mod report;
mod rules;
mod sandbox;
mod selection;
mod slurm;
mod space;
mod spec_errors;
mod spec_forms;
mod stored;
mod style;
mod svg;
mod traffic;
mod warnings;

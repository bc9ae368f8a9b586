//! Stamps the binary with its model's fingerprint. The cache is keyed by it, so an edited
//! model never reuses a result and an edited figure recomputes none.

mod fingerprint;

use fingerprint::{MODEL_SOURCES, fingerprint, model_source};
use std::{fs, io, path::Path};

fn main() -> io::Result<()> {
    for path in MODEL_SOURCES.into_iter().chain(["Cargo.lock"]) {
        println!("cargo::rerun-if-changed={path}");
    }
    let lock = fs::read_to_string("Cargo.lock").unwrap_or_default();
    println!("cargo::rustc-env=IBFD_MODEL_FINGERPRINT={}", fingerprint(&model_source(Path::new("."))?, &lock));
    Ok(())
}

//! Fingerprints the source that decides a run's numbers. The cache is keyed by it,
//! so an edited model never reuses a result and an edited figure recomputes none.

use sha2::{Digest, Sha256};
use std::{fs, io, path::Path};

const MODEL_SOURCES: [&str; 3] = ["src/wlan", "src/backend", "src/stats/root.rs"];
const MODEL_CRATES: [&str; 3] = ["libm", "rand", "fearless_simd"];

fn main() -> io::Result<()> {
    let mut hash = Sha256::new();
    for source in MODEL_SOURCES {
        println!("cargo::rerun-if-changed={source}");
        absorb(Path::new(source), &mut hash)?;
    }
    println!("cargo::rerun-if-changed=Cargo.lock");
    let lock = fs::read_to_string("Cargo.lock").unwrap_or_default();
    for (name, version) in lock.lines().zip(lock.lines().skip(1)) {
        if MODEL_CRATES.iter().any(|model| name == format!("name = \"{model}\"")) {
            hash.update(version);
        }
    }
    let digest = hash.finalize();
    let hex: String = digest[..8].iter().map(|byte| format!("{byte:02x}")).collect();
    println!("cargo::rustc-env=IBFD_MODEL_FINGERPRINT={hex}");
    Ok(())
}

fn absorb(path: &Path, hash: &mut Sha256) -> io::Result<()> {
    if path.is_dir() {
        let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        entries.sort();
        for entry in entries {
            absorb(&entry, hash)?;
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("tests.rs") {
        // A checkout with Windows line ends is the same model.
        hash.update(fs::read_to_string(path)?.replace("\r\n", "\n"));
    }
    Ok(())
}

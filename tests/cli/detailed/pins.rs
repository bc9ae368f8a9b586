//! Runs that earlier releases stored must come out the same. Their folders in `tests/data` are never regenerated.

use crate::sandbox::{Sandbox, project, snapshot};
use crate::stored::frame;
use polars::prelude::DataFrame;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;

/// The cases whose stored values were wrong, each with a digest of its right ones.
const CORRECTED: &[(&str, &str)] = &[
    // A third node was served where the ACKs could not arrive.
    ("three nodes in space", "cb9ff2d0da97"),
    // The second cell's station kept the TXOP after a dead heat.
    ("TXOP ties", "1d7960a3313d"),
    // The NAV of the AP's TXOP stopped replies to it.
    ("TXOP of the AP with replies", "fc358e09be91"),
    // The AP chose at the end of the TXOP before.
    ("TXOP with a priority", "b879e7a11232"),
    // A saturated queue counted as new.
    ("tone", "bac6854f8a09"),
    ("load beside saturation", "b3d0e0cb0955"),
    // Nodes aborted for signals that they took for an idle medium.
    ("abort in cells", "ddba092b75c8"),
    // An arrival reset `idle_slots`.
    ("idle slots under load", "bae93c53f4e4"),
    // `nodes` was the largest cell's.
    ("nodes in unequal cells", "ba104003b7ce"),
    // Frames that could never arrive counted as collided.
    ("link allows", "6e4e41c19fb7"),
    ("weak links", "3c4ee02efb6e"),
    // Frames that arrived and were then dropped counted twice.
    ("long gap", "4cb32c930a54"),
    ("TXOP in cells", "4f43f70d8541"),
    ("TXOP with errors", "127bee67af6d"),
    ("discs", "b94355bfa10b"),
    ("discs with replies", "a998d21c17e7"),
    ("shadowing", "91b0a0d3fc90"),
    ("weak AP", "372d0e6aa703"),
    // η counted uplink payload that had no downlink beside it. The first has the fault of the drops too.
    ("A-MPDU in cells", "f2dbb1327843"),
    ("A-MPDU resent", "503cded6afda"),
    ("A-MPDU under load", "a1e85e00f4ff"),
    ("A-MPDU with replies", "08dec968523e"),
];

/// By case, a digest of its rows in the three files, over the columns that `columns_of` has.
fn digests(sandbox: &Sandbox, folder: &str, columns_of: impl Fn(&str) -> Vec<String>) -> BTreeMap<String, String> {
    let mut hashes: BTreeMap<String, Sha256> = BTreeMap::new();
    for file in ["runs", "trace", "stations"] {
        let rows: DataFrame = frame(sandbox, &format!("{folder}/{file}.parquet"));
        let columns = columns_of(file);
        for (row, case) in rows["case"].str().unwrap().iter().enumerate() {
            let hash = hashes.entry(case.unwrap().to_owned()).or_default();
            for column in &columns {
                hash.update(format!("{:?}", rows[column.as_str()].get(row).unwrap().into_static()));
            }
        }
    }
    let digest = |hash: Sha256| hash.finalize()[..6].iter().map(|byte| format!("{byte:02x}")).collect();
    hashes.into_iter().map(|(case, hash)| (case, digest(hash))).collect()
}

/// `is_right` says whether the release had a column of a file right.
fn assert_reproduced(folder: &str, cases: usize, is_right: impl Fn(&str, &str) -> bool) {
    let sandbox = Sandbox::new();
    sandbox.restore("old", &snapshot(&project(folder)));
    sandbox.ok("run old/spec.yaml --no-report --no-cache --out new");
    let columns_of = |file: &str| {
        let stored = frame(&sandbox, &format!("old/{file}.parquet"));
        let names = stored.columns().iter().map(|column| column.name().to_string());
        names.filter(|name| is_right(file, name)).collect()
    };
    let mut expected = digests(&sandbox, "old", columns_of);
    assert_eq!(expected.len(), cases);
    for &(case, digest) in CORRECTED {
        expected.entry(case.to_owned()).and_modify(|stored| *stored = digest.to_owned());
    }
    let mut changed = digests(&sandbox, "new", columns_of);
    assert_eq!(changed.len(), cases);
    changed.retain(|case, digest| expected[case] != *digest);
    assert!(changed.is_empty(), "these cases have changed: {changed:?}");
}

#[test]
fn stored_runs_of_every_rule_of_one_cell_come_out_the_same() {
    // That release gave a station's percentiles too coarsely.
    assert_reproduced("tests/data/detailed-runs", 22, |file, name| !(file == "stations" && name.contains("_delay_p")));
}

#[test]
fn stored_runs_with_layouts_ampdus_categories_formulas_and_aborts_come_out_the_same() {
    assert_reproduced("tests/data/feature-runs", 37, |_, _| true);
}

//! The stored files: their columns, damage to them, and earlier formats.

use crate::sandbox::{SMALL, Sandbox, project, snapshot};
use polars::prelude::{DataFrame, DataType, ParquetReader, ParquetWriter, SerReader};
use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};
use std::fs::{self, File};

pub fn frame(sandbox: &Sandbox, path: &str) -> DataFrame {
    ParquetReader::new(File::open(sandbox.path(path)).unwrap()).finish().unwrap()
}

pub fn edit_manifest(sandbox: &Sandbox, folder: &str, edit: impl FnOnce(&mut Json)) {
    let path = format!("{folder}/manifest.json");
    let mut manifest = serde_json::from_str(&sandbox.read(&path)).unwrap();
    edit(&mut manifest);
    sandbox.write(path, manifest.to_string());
}

/// Makes `runs.parquet` look as another release might have written it.
pub fn rewrite_runs(sandbox: &Sandbox, folder: &str, edit: impl FnOnce(&mut DataFrame)) {
    let path = format!("{folder}/runs.parquet");
    let (mut runs, mut bytes) = (frame(sandbox, &path), Vec::new());
    edit(&mut runs);
    ParquetWriter::new(&mut bytes).finish(&mut runs).unwrap();
    record_checksum(sandbox, folder, "runs.parquet", &bytes);
    sandbox.write(path, bytes);
}

pub fn record_checksum(sandbox: &Sandbox, folder: &str, file: &str, bytes: &[u8]) {
    let checksum: String = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
    edit_manifest(sandbox, folder, |manifest| manifest["files"][file] = json!(checksum));
}

#[test]
fn the_summary_is_the_mean_and_interval_of_the_runs() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report --set nodes=5 --set retry_limit=unlimited");
    let (runs, summary) = (frame(&sandbox, "results/s/runs.parquet"), frame(&sandbox, "results/s/summary.parquet"));
    let numbers = |frame: &DataFrame, name: &str| -> Vec<Option<f64>> {
        frame[name].cast(&DataType::Float64).unwrap().f64().unwrap().iter().collect()
    };
    assert_eq!(numbers(&runs, "run"), [0.0, 0.0, 1.0, 2.0, 3.0].map(Some));
    assert_eq!(numbers(&summary, "runs"), [Some(1.0), Some(4.0)]);
    assert_eq!(numbers(&summary, "retry_limit"), [None, None]);
    assert_eq!(numbers(&summary, "jain_fairness")[0], None);

    let values: Vec<f64> = numbers(&runs, "throughput_mbps")[1..].iter().flatten().copied().collect();
    let mean = values.iter().sum::<f64>() / 4.0;
    let half_width = 3.182446305 * (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / 3.0 / 4.0).sqrt();
    assert!((numbers(&summary, "throughput_mbps")[1].unwrap() - mean).abs() < 1e-10);
    let intervals = numbers(&summary, "throughput_mbps_ci95");
    assert!(intervals[0].is_none() && (intervals[1].unwrap() - half_width).abs() < 1e-8);
}

#[test]
fn a_point_may_span_row_groups() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic, set: {nodes: 2, runs: 40000, rho: {choice: [0.2, 0.4]}}, sweep: {cw_min: [8, 16]}}}",
    );
    sandbox.ok("run s.yaml --no-report");
    assert_eq!(sandbox.column("results/s", "runs"), json!([40000, 40000]));
    assert_eq!(
        sandbox.rows("results/s")[1]["phi"],
        frame(&sandbox, "results/s/summary.parquet")["phi"].f64().unwrap().get(1).unwrap()
    );
}

#[test]
fn a_damaged_file_is_named_and_a_new_run_mends_it() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report --out good");
    let damages: [fn(&mut Vec<u8>); 3] = [|bytes| bytes.truncate(bytes.len() / 2), |bytes| bytes[70] ^= 4, Vec::clear];
    for file in ["runs.parquet", "summary.parquet"] {
        for damage in damages {
            sandbox.ok("run s.yaml --no-report").says("Wrote");
            let path = format!("results/s/{file}");
            let mut bytes = fs::read(sandbox.path(&path)).unwrap();
            damage(&mut bytes);
            sandbox.write(&path, bytes);
            for command in ["show results/s", "check results/s", "report results/s", "diff good results/s"] {
                sandbox.run(command).exits(2).says(&format!("{path} is damaged"));
            }
        }
    }
    sandbox.write("good/manifest.json", "{\"format_");
    sandbox.run("show good").exits(2).says("good/manifest.json is damaged");
}

#[test]
fn a_newer_format_is_refused_by_name() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report");
    edit_manifest(&sandbox, "results/s", |manifest| *manifest = json!({"format_version": 99}));
    for command in ["show results/s", "run s.yaml"] {
        sandbox.run(command).exits(2).says("format version 99");
    }
}

/// `tests/data/format-1` must never be regenerated: it stands for results that users have stored.
#[test]
fn format_1_opens_whole() {
    let sandbox = Sandbox::new();
    sandbox.restore("old", &snapshot(&project("tests/data/format-1")));
    let (rows, summary) = (sandbox.rows("old"), frame(&sandbox, "old/summary.parquet"));
    assert_eq!(rows.len(), summary.height());
    for column in summary.columns().iter().filter(|column| column.dtype().is_primitive_numeric()) {
        for (row, stored) in rows.iter().zip(column.cast(&DataType::Float64).unwrap().f64().unwrap().iter()) {
            assert_eq!(row[column.name().as_str()].as_f64(), stored, "{}", column.name());
        }
    }
    assert_eq!((&rows[0]["rho"], &rows[0]["retry_limit"]), (&json!("{choice: [0.2, 0.6]}"), &json!("unlimited")));
    sandbox.ok("check old").prints("1 hold");
    sandbox.ok("diff old old --exact");
    sandbox.ok("report old").says("1 figure, 1 table");
    sandbox.ok("plan old/spec.yaml");
}

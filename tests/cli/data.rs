//! Backends that are a file of measurements.

use crate::sandbox::{Sandbox, assert_same};
use serde_json::json;

const SPEC: &str = "backends: {testbed: {data: m.csv}}
experiments: {a: {backends: [analytic, testbed], sweep: {nodes: [2, 5, 9]}, set: {rho: 0.5}}}
claims: {c: {kind: disagreement, backends: [analytic, testbed], metric: throughput_mbps, at_least: 0}}
";
const PLAIN: &str = "nodes,rho,throughput_mbps\n2,0.5,10.5\n2,0.5,11.5\n9,0.5,1200.25\n";
const RUN: &str = "run s.yaml --no-report";

fn with_data(data: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = Sandbox::with(SPEC);
    sandbox.write("m.csv", data);
    sandbox
}

#[track_caller]
fn assert_reads_as_plain(sandbox: &Sandbox) {
    let column = |name| sandbox.column("results/s --where backend=testbed", name);
    assert_eq!(
        [column("nodes"), column("runs"), column("throughput_mbps")],
        [json!([2, 9]), json!([2, 1]), json!([11, 1200.25])]
    );
}

#[test]
fn rows_are_runs_and_the_results_need_no_file() {
    let sandbox = with_data(PLAIN);
    sandbox.ok("run s.yaml").says("3 from data files").says("1 hold").never_says("warning");
    assert_reads_as_plain(&sandbox);
    // Two values 1 apart, and Student's t for one degree of freedom.
    let interval = sandbox.rows("results/s --where backend=testbed")[0]["throughput_mbps_ci95"].as_f64().unwrap();
    assert!((interval - 0.5 * 12.706).abs() < 1e-3);

    sandbox.write("m.csv", PLAIN.replace("1200.25", "7"));
    sandbox.ok("run s.yaml --out edited");
    assert_eq!(sandbox.column("edited --where backend=testbed", "throughput_mbps"), json!([11, 7]));
    sandbox.run("diff results/s edited").prints("Cause: the data of `testbed`");
    sandbox.ok("diff edited edited").prints("Cause: none");
    let stored = sandbox.snapshot("results/s");
    sandbox.shell("rm m.csv").exits(0);
    sandbox.ok("report results/s");
    sandbox.ok("check results/s");
    sandbox.run("diff --exact results/s edited").exits(1);
    assert_same(&stored, &sandbox.snapshot("results/s"));
    sandbox.run("run s.yaml").exits(2).says("m.csv: cannot read it");
}

#[test]
fn a_file_is_read_as_spreadsheets_save_it() {
    let utf16: Vec<u8> =
        format!("\u{feff}{}", PLAIN.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{}", PLAIN.replace('\n', "\r\n")),
        PLAIN.replace(',', ";").replace('.', ","),
        PLAIN.replace(',', " , ").to_uppercase(),
        format!("sep=,\nOur testbed, by nodes\n,,\n{}# the end", PLAIN.replace('\n', ",\n\n,,,\n")),
        "Nodes,Rho,Throughput Mbps\n2,\"0,5\",\"10,5\"\n2,\"0,50\",\"1,15E+01\"\n9,\"0,5\",\"1.200,25\"".to_owned(),
        PLAIN.replace("1200.25", "\"1,200.25\"").replace("9,0.5", "9.0,0.5000000000000001"),
    ];
    for data in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        let sandbox = with_data(data);
        sandbox.ok(RUN).never_says("warning");
        assert_reads_as_plain(&sandbox);
    }
}

#[test]
fn parquet_is_read_too() {
    use polars::prelude::{ParquetWriter, df};
    let mut frame =
        df!("nodes" => [2, 2, 9], "rho" => [0.5_f32; 3], "throughput_mbps" => [10.5, 11.5, 1200.25]).unwrap();
    let mut bytes = Vec::new();
    ParquetWriter::new(&mut bytes).finish(&mut frame).unwrap();
    let sandbox = with_data(&bytes);
    sandbox.ok(RUN).never_says("warning");
    assert_reads_as_plain(&sandbox);
    with_data(&bytes[..bytes.len() / 2]).run(RUN).exits(2).says("m.csv");
}

#[test]
fn what_is_not_used_is_reported() {
    let sandbox = with_data("nodes,throughput_mbps,room\n2,10,a\n\n3,10,b\n9,NA,c\n");
    sandbox.ok(RUN).says("not used: `room`").says("no point matches 1 row (line 4)");
    assert_eq!(sandbox.column("results/s --where backend=testbed", "throughput_mbps"), json!([10, null]));
}

#[test]
fn what_is_ambiguous_is_refused_with_its_line() {
    for (data, words) in [
        ("nodes,throughput_mbps\n2,\"1,200\"\n", "line 2: `1,200` may be 1200 or 1.2"),
        ("nodes;throughput_mbps\n2;1.5\n5;2,5\n", "line 3 has `2,5` and line 2 has `1.5`"),
        ("nodes,throughput_mbps\n2,10,5\n", "line 2 has 3 cells"),
        ("nodes,throughput_mbps\n2,10\n5\n", "line 3 has only 1"),
        ("nodes,throughput_mbps\n2,10 Mb/s\n", "line 2: `throughput_mbps` is `10 Mb/s`"),
        ("nodes,throughput_mbps\n2,10\n,11\n", "line 3: `nodes` is empty"),
        ("nodes,throughput_mbps,Nodes\n2,10,2\n", "line 1 has two columns `nodes`"),
        ("nodes,throughput\n2,10\n", "names no metric"),
        ("throughput_mbps\n10\n", "differ in `nodes`"),
        ("nodes,throughput_mbps\n3,10\n", "no row matches"),
        ("2,10\n", "needs a header"),
    ] {
        with_data(data).run("plan s.yaml").exits(2).says("m.csv").says(words);
    }
}

#[test]
fn a_column_named_like_a_later_parameter_stays_unused_for_a_spec_that_knows_none() {
    let sandbox = Sandbox::with("{backends: {lab: {data: lab.csv}}, experiments: {a: {backends: lab}}}");
    sandbox.write("lab.csv", "layout,cells,throughput_mbps\noffice,3,10\nhall,5,20\n");
    sandbox.ok("run s.yaml --no-report").says("not used: `layout`, `cells`");
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([15]));
}

//! Each line of a CSV file is read, or counted as skipped, or an error with its number.

use crate::sandbox::Sandbox;
use serde_json::json;

const SPEC: &str = "backends: {lab: {data: m.csv}}\nexperiments: {a: {backends: lab, sweep: {nodes: [4, 8]}}}\n";
const RUN: &str = "run s.yaml --no-report";

fn with_data(data: &str) -> Sandbox {
    let sandbox = Sandbox::with(SPEC);
    sandbox.write("m.csv", data);
    sandbox
}

/// `data` has 30 and 10 at 4 nodes, and 15 at 8. Returns what `run` said.
#[track_caller]
fn read(data: &str) -> String {
    let sandbox = with_data(data);
    let said = sandbox.ok(RUN).says("read 3 rows").err;
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([20, 15]), "{data}");
    said
}

#[test]
fn what_numpy_r_and_gnuplot_write_is_read() {
    for data in [
        "# nodes throughput_mbps\n4.0e+00 3.0e+01\n4.0e+00 1.0e+01\n8.0e+00 1.5e+01\n",
        "#\tnodes\tthroughput_mbps\n4\t30\n4\t10\n8\t15\n",
        "  nodes   throughput_mbps\n      4      30\n      4      10\n      8      15\n",
        "\"nodes\" \"throughput_mbps\"\n\"1\" 4 30\n\"2\" 4 10\n\"7\" 8 15\n",
        "\"nodes\"\t\"throughput_mbps\"\n\"a\"\t4\t30\n\"b\"\t4\t10\n\"c\"\t8\t15\n",
        "# varied: rho, nodes, cw_min, throughput_mbps\nnodes,throughput_mbps\r4,30\r4,10\r8,15",
        "# kept: throughput_mbps, nodes\n# nodes,throughput_mbps\n4,30\n4,10\n8,15\n",
    ] {
        let said = read(data);
        assert!(!said.contains("warning"), "{data}{said}");
    }
    assert!(read("nodes\tthroughput_mbps\n1\t4\t30\n2\t4\t10\n3\t8\t15\n").contains("taken to be its number"));
}

#[test]
fn a_row_that_starts_with_a_hash_is_read_or_reported() {
    assert!(read("latency_ms,nodes,throughput_mbps\n#N/A,4,30\n#DIV/0!,4,10\n1,8,15\n").contains("with 2 null cells"));
    read("run,nodes,throughput_mbps\n#1,4,30\n#2,4,10\nrun,nodes,throughput_mbps\n#3,8,15\n");
    read("run,nodes,throughput_mbps\n1,4,30\n\"#2\",4,10\n3,8,15\n");
    for data in [
        "run,nodes,throughput_mbps\n1,4,30\n#2,4,99\n3,4,10\n4,8,15\n",
        "throughput_mbps,nodes\n30,4\n#N/D,4\n10,4\n15,8\n",
        "nodes,throughput_mbps\n4,30\n# 4,99\n4,10\n8,15\n",
    ] {
        assert!(read(data).contains("skipped 1 line with the cells of a row (line 3)"));
    }
    assert!(read("4,99\nnodes,throughput_mbps\n4,30\n4,10\n8,15\n").contains("cells of a row (line 1)"));
    assert!(read("run,nodes,throughput_mbps\n1,4,30\n2,4,10\nMean,8,15\n").contains("a total or a mean"));
}

#[test]
fn skipped_lines_are_counted_and_comments_are_not_parsed() {
    let said =
        read("Lab \"B\nnodes,throughput_mbps\n4,30\n# again,\"loose plug\n\n# Nodes,throughput_mbps\n4,10\n8,15\n");
    assert!(said.contains("skipped 1 title line, 1 comment, 1 repeated header, 1 empty line."), "{said}");
    read("nodes,throughput_mbps,note\n4,30,\"two\nlines, \"\"quoted\"\"\"\n4,10,a 5\" disc\n8,15,\n");
    read("nodes,throughput_mbps,note\n4,30,\"desks 3,4\nand 5,6,7\"\n4,10,b\n8,15,c\n");
    read("nodes,throughput_mbps\n# varied: rho, nodes, cw_min, throughput_mbps\n4,30\n4,10\n8,15\n");
    read("note,nodes,throughput_mbps\n\"two\nlines\",4,30\nb,4,10\nc,8,15\n");
}

#[test]
fn what_would_lose_or_swap_values_is_refused_with_its_line() {
    for (rows, words) in [
        ("4,30,1\n8,15,\"hall\n", "line 3 opens a quote that is never closed"),
        ("4,30,\"hall\n4,10,a\n8,15,b\n", "line 2 opens a quote that is not closed there"),
        ("4,30,\"hall\n4,10,a\n8,15,disc of 5\"\n", "swallow the row in line 3"),
        ("4,30,a\n# throughput_mbps,nodes,note\n8,4,b\n", "line 3 is a second header"),
        ("4,30,a\nnodes,uplink_mbps,note\n8,4,b\n", "line 3 is a second header"),
        ("4,30,a\nnodes,uplink_mbps,throughput_mbps,note\n8,4,5,b\n", "line 3 is a second header"),
        ("4,30,a\n# throughput_mbps nodes rho\n8,4,b\n", "line 3 is a second header"),
        ("4,30,a\n# nodes,snr,rate\n8,4,b\n", "line 3 is a second header"),
        ("4,30,a\n4,-Inf,a\n", "line 3: `throughput_mbps` is `-Inf`, which is infinite"),
        ("4,30%,a\n", "neither a probability nor in percent"),
    ] {
        with_data(&format!("nodes,throughput_mbps,note\n{rows}")).run("plan s.yaml").exits(2).says(words);
    }
    with_data("throughput_mbps\n1,200\n").run("plan s.yaml --set nodes=4").exits(2).says("line 2 has 2 cells");
}

#[test]
fn failed_cells_are_null_and_percentages_are_shares() {
    let sandbox = with_data("nodes,drop_probability,utilization_pct\n4,0.7%,60 %\n4,-nan,#VALUE!\n8,0.25,70\n");
    sandbox.ok(RUN).says("a calculation failed in 2 cells (line 3");
    assert_eq!(sandbox.column("results/s", "drop_probability"), json!([0.007, 0.25]));
    assert_eq!(sandbox.column("results/s", "utilization_pct"), json!([60, 70]));
}

#[test]
fn a_value_that_its_metric_cannot_have_is_reported() {
    with_data("nodes,throughput_mbps,drop_probability,latency_ms\n4,3e7,0.1,1\n8,15,7,-1\n")
        .ok(RUN)
        .says("`throughput_mbps` is 30000000, far above the data rate")
        .says("`drop_probability` is 7, and cannot be above 1; 12% is 0.12 (line 3)")
        .says("`latency_ms` is -1, and cannot be negative");
}

#[test]
fn a_rounded_rate_and_a_decomposed_accent_match() {
    let sandbox =
        with_data("case,data_rate_mbps,throughput_mbps\nE\u{301}te\u{301},72.2,30\nÉté,57.8,25\nÉté,65.1,1\n");
    let points = "set: {phy: 802.11n, guard_ns: 400}, cases: {Été: {}}, sweep: {mcs: [5, 6, 7]}";
    sandbox.write("s.yaml", SPEC.replace("sweep: {nodes: [4, 8]}", points));
    sandbox.ok(RUN).says("no point matches 1 row (line 4)");
    assert_eq!(sandbox.column("results/s", "mcs"), json!([5, 7]));
}

#[test]
fn rows_of_different_things_are_not_pooled_in_silence() {
    with_data("backend,nodes,throughput_mbps\nx,4,30\ny,4,10\n").run(RUN).exits(2).says("line 3: its `backend` is `y`");
    let sandbox = with_data("backend,nodes,throughput_mbps\nlab,4,30\nanalytic,4,10\n");
    sandbox.ok(RUN).says("left out 1 row of another `backend`");
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([30]));

    let two = "backends: {lab: {data: m.csv}}\nexperiments: {a: {backends: lab}, b: {backends: lab, set: {SETTING}}}";
    sandbox.write("m.csv", "throughput_mbps\n30\n");
    sandbox.write("s.yaml", two.replace("SETTING", "duplex: half"));
    sandbox.ok(RUN).says("the same rows count for `a` and for `b`, which differ in `duplex`");
    sandbox.write("s.yaml", two.replace("SETTING", "duration_s: 1"));
    sandbox.ok(RUN).never_says("warning");
}

#[test]
fn backends_that_share_a_file_warn_only_of_rows_that_none_takes() {
    let spec = "backends: {lab: {data: m.csv}, field: {data: ./m.csv}}
experiments: {a: {backends: lab, set: {nodes: 4}}, b: {backends: field, set: {nodes: 8}}}";
    let sandbox = Sandbox::with(spec);
    let named = "backend,nodes,throughput_mbps\nlab,4,30\nField,8,10\n";
    let unnamed = "nodes,throughput_mbps\n4,30\n8,10\n";
    for data in [named, unnamed] {
        sandbox.write("m.csv", data);
        sandbox.ok(RUN).never_says("warning");
        assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([30, 10]));
    }

    for (data, stray_row, warning) in [
        (named, "feild,8,12\n", "left out 1 row of another `backend` (line 4)"),
        (named, "lab,8,12\n", "no point matches 1 row (line 4)"),
        (unnamed, "16,12\n", "no point matches 1 row (line 4)"),
    ] {
        sandbox.write("m.csv", format!("{data}{stray_row}"));
        sandbox.ok(RUN).says(warning);
    }

    sandbox.write("m.csv", named.replace("Field", "lab"));
    sandbox.ok(RUN).says("no row names `field`, so it takes 1 row of another `backend` (line 3)");

    sandbox.write("s.yaml", spec.replace("./m.csv", "copy.csv"));
    sandbox.write("m.csv", named);
    sandbox.write("copy.csv", named);
    sandbox.ok(RUN).says("m.csv: left out 1 row of another `backend` (line 3)");
}

#[test]
fn a_swept_parameter_of_a_formula_needs_its_column_or_a_word() {
    let spec = "parameters: {height_m: {default: 1}}
metrics: {product: {formula: throughput_mbps * height_m}}
backends: {lab: {data: m.csv}}
experiments: {a: {backends: lab, sweep: {height_m: [2, 3]}}}";
    let sandbox = Sandbox::with(spec);
    for data in ["Height (cm),throughput_mbps\n200,30\n300,10\n", "z,throughput_mbps\n2,30\n3,10\n"] {
        sandbox.write("m.csv", data);
        sandbox.run(RUN).exits(2).says("rename it to `height_m`");
    }
    sandbox.write("m.csv", "room,throughput_mbps\na,30\nb,10\n");
    sandbox.ok(RUN).says("every row counts for each of its values");
    assert_eq!(sandbox.column("results/s", "product"), json!([40, 60]));
    sandbox.write("s.yaml", spec.replace("m.csv", "m.csv, models: [nodes]"));
    sandbox.ok(RUN).never_says("every row counts");
    sandbox.write("s.yaml", spec.replace("m.csv", "m.csv, models: [height_m]"));
    sandbox.run(RUN).exits(2).says("differ in `height_m`");
}

#[test]
fn rows_count_against_the_limit_on_runs() {
    let sandbox = with_data("nodes,throughput_mbps\n4,30\n4,10\n8,15\n");
    sandbox.ok("plan s.yaml --max-runs 3");
    sandbox.run("plan s.yaml --max-runs 2").exits(2).says("m.csv: it has more rows than the 2 runs").says("--max-runs");
    sandbox.write("s.yaml", SPEC.replace("backends: lab", "backends: [lab, analytic]"));
    sandbox.run("plan s.yaml --max-runs 4").exits(2).says("more rows than the 2 runs");
}

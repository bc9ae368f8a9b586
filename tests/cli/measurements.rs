//! The rows of a data file are independent samples, in no order.

use crate::sandbox::Sandbox;

const SPEC: &str = "backends: {lab: {data: m.csv}}
experiments: {a: {backends: lab, cases: {HD: {duplex: half}, FD: {duplex: full}}, sweep: {cw_min: [8, 16, 32]}}}
figures:
  gain: {x: cw_min, y: throughput_mbps, relative_to: HD}
  best: {x: case, y: cw_min, best: {over: cw_min, highest: throughput_mbps}}
claims: {gain: {kind: gain, metric: throughput_mbps, case: FD, against: HD, at_least: 0}}
";

fn rows(case: &str, window: u32, values: &[f64]) -> String {
    values.iter().map(|value| format!("{case},{window},{value}\n")).collect()
}

fn run(sandbox: &Sandbox, rows: &str, out: &str) -> String {
    sandbox.write("m.csv", format!("case,cw_min,throughput_mbps\n{rows}"));
    sandbox.ok(&format!("run s.yaml --out {out}")).err
}

#[test]
fn nothing_that_compares_depends_on_the_order_of_rows() {
    let sandbox = Sandbox::with(SPEC);
    let fixed = rows("HD", 16, &[8.1, 10.1, 12.1]) + &rows("HD", 32, &[7.1, 9.1, 11.1]);
    for (values, out) in [([18.2, 20.2, 22.2], "rising"), ([22.2, 18.2, 20.2], "mixed")] {
        let said = run(&sandbox, &(rows("FD", 16, &values) + &fixed), out);
        assert!(said.contains("within noise in 1 of 2 choices (16 or 32 at HD)"), "{said}");
    }
    for file in ["figures/gain.csv", "tables/claims.csv"] {
        assert_eq!(sandbox.read(&format!("rising/{file}")), sandbox.read(&format!("mixed/{file}")));
    }
    sandbox.ok("diff --exact rising mixed").prints("Cause: none").prints("3 identical");

    // Each mean has s = 2 and t = 4.3027 for two degrees of freedom, and their ratio is 2.
    let expected = 100.0 * 4.3027 * 2.0 / 3.0_f64.sqrt() * 5.0_f64.sqrt() / 10.1;
    let half_width: f64 = sandbox.read("mixed/figures/gain.csv").trim().rsplit(',').next().unwrap().parse().unwrap();
    assert!((half_width - expected).abs() < 0.01, "{half_width}");
}

#[test]
fn rows_that_were_added_count_in_a_diff() {
    let sandbox = Sandbox::with(SPEC.split("figures:").next().unwrap());
    let around = |level: f64, count: u32| -> String {
        rows("HD", 16, &(0..count).map(|row| level + f64::from(row % 7) / 8.0).collect::<Vec<_>>())
    };
    run(&sandbox, &around(40.0, 14), "old");
    run(&sandbox, &(around(40.0, 14) + &around(20.0, 42)), "fallen");
    run(&sandbox, &around(40.0, 56), "more");
    let found = sandbox.run("diff old fallen --format json").exits(1).json();
    let change = &found["points"][0]["metrics"][0];
    assert_eq!(change["method"], "welch_t_test");
    assert!((change["new"].as_f64().unwrap() - 25.375).abs() < 1e-9, "{change}");
    sandbox.ok("diff old more").prints("1 within noise").prints("the data of `lab`");
}

//! `kind: bars`.

use crate::sandbox::Sandbox;
use crate::svg::{measured, polygons, texts, ticks};

const ROWS: &str = "A,2,16,10 A,2,16,12 A,5,16,30 A,5,16,30 B,2,16,20 B,2,16,20 B,20,16,40 B,20,16,40";

/// The left, right, top and bottom of each shape of that colour.
fn boxes(svg: &str, colour: &str) -> Vec<[f64; 4]> {
    polygons(svg, colour).iter().map(|corners| [corners[0][0], corners[1][0], corners[0][1], corners[2][1]]).collect()
}

#[test]
fn bars_rise_from_zero_to_their_values_and_stand_side_by_side() {
    let sandbox =
        measured(ROWS, "figures: {f: {kind: bars, x: nodes, y: throughput_mbps, legend: none, colors: {B: '#999'}}}");
    sandbox.ok("run s.yaml");
    let svg = sandbox.read("results/s/figures/f.svg");
    let [(0.0, floor), .., (high, at)] = ticks(&svg, 1)[..] else { panic!("the axis does not start at 0") };
    let (first, second) = (boxes(&svg, "#D55E00"), boxes(&svg, "#999999"));
    for (bars, values) in [(&first, [11.0, 30.0]), (&second, [20.0, 40.0])] {
        assert_eq!(bars.len(), 2);
        for (&[_, _, top, bottom], value) in bars.iter().zip(values) {
            assert!(
                (bottom - floor).abs() <= 3.0 && (top - floor - (at - floor) * value / high).abs() <= 3.0,
                "{value}"
            );
        }
    }
    assert_eq!(first[0][1], second[0][0], "the two bars at 2 nodes touch");
    // Student's t for two runs is 12.706, and their standard error is 1.
    assert!(sandbox.read("results/s/figures/f.csv").contains("\"A, m\",2,11,12.706"));
    assert!(texts(&svg).contains(&"30".to_owned()));
}

#[test]
fn a_loss_hangs_below_zero() {
    let sandbox =
        measured(ROWS, "figures: {f: {kind: bars, x: case, y: throughput_mbps, relative_to: B, where: {nodes: 2}}}");
    sandbox.ok("run s.yaml");
    let svg = sandbox.read("results/s/figures/f.svg");
    assert!(texts(&svg).contains(&"−45".to_owned()), "{:?}", texts(&svg));
    let [[_, _, end, zero]] = boxes(&svg, "#D55E00")[..] else { panic!("not one bar") };
    assert!(end > zero);
}

#[test]
fn experiments_on_different_backends_make_one_row_of_bars() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic}, b: {backends: analytic-cascade}}
figures: {f: {kind: bars, from: [a, b], x: experiment, y: throughput_mbps, colors: {b: navy}}}",
    );
    sandbox.ok("run s.yaml").never_says("warning");
    let svg = sandbox.read("results/s/figures/f.svg");
    assert_eq!([boxes(&svg, "#0072B2").len(), boxes(&svg, "#000080").len()], [1, 1]);
}

#[test]
fn the_legend_names_every_backend_of_a_row() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: [analytic, analytic-cascade]
    sweep: {nodes: [2, 5]}
    cases: {HD: {duplex: half}, FD: }
    exclude:
      - {case: HD, nodes: 2, backend: analytic}
      - {case: HD, nodes: 5, backend: analytic-cascade}
      - {case: FD, backend: analytic-cascade}
figures:
  rows: {kind: bars, x: nodes, y: throughput_mbps, labels: {analytic: P, analytic-cascade: C}}
  below: {kind: bars, x: backend, y: throughput_mbps, where: {nodes: 2}}",
    );
    sandbox.ok("run s.yaml");
    for (figure, entries) in [("rows", ["HD, P or C", "FD, P"]), ("below", ["HD", "FD"])] {
        let found = texts(&sandbox.read(&format!("results/s/figures/{figure}.svg")));
        assert!(entries.iter().all(|entry| found.contains(&(*entry).to_owned())), "{found:?}");
    }
}

#[test]
fn bars_that_would_mislead_are_refused_or_warned_of() {
    let figure = |keys: &str| measured(ROWS, &format!("figures: {{f: {{kind: bars, y: throughput_mbps, {keys}}}}}"));
    figure("x: nodes, y_scale: log").run("plan s.yaml").exits(2).says("start from zero");
    figure("x: nodes, x_range: [1, 2]").run("plan s.yaml").exits(2).says("no `x_range`");
    figure("x: latency_ms").run("plan s.yaml").exits(2).says("along a metric");
    figure("x: case").run("plan s.yaml").exits(2).says("differ in `nodes`");
    figure("x: nodes, y_range: [5, auto]").ok("run s.yaml").says("leaves out zero");
}

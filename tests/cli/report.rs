//! Figures, tables and the page.

use crate::sandbox::{SMALL, Sandbox};
use crate::svg::{height_in_pixels, measured, texts};

const GRID: &str = "\
defaults: {runs: 2, duration_s: 0.05}
experiments:
  grid:
    backends: [analytic, simulation]
    sweep: {nodes: {from: 2, to: 21}, cw_min: {from: 8, to: 64, times: 2}}
    cases: {HD: {duplex: half}, FD: }
";

#[test]
fn each_kind_of_plot_has_its_labels() {
    let figures: [(&str, &[&str]); 8] = [
        (
            "x: nodes, y: latency_ms, where: {cw_min: 8}",
            &["Latency (ms)", "Number of nodes", "20", "HD", "simulation (95% CI)"],
        ),
        ("x: cw_min, y: tau_sta, x_scale: log, y_scale: log, series: nodes, where: {case: HD}", &["32", "21 nodes"]),
        ("x: collision_probability, y: throughput_mbps, where: {cw_min: 8}", &["Collision probability"]),
        ("x: case, y: throughput_mbps, where: {cw_min: 8, nodes: 5}", &["Case", "FD"]),
        ("x: nodes, y: gamma, where: {cw_min: 8, nodes: 5, case: FD}", &["5", "1.00", "Aggregation factor γ"]),
        ("x: nodes, y: phi, where: {cw_min: 8, case: HD}", &["0.0"]),
        (
            "x: nodes, y: throughput_mbps, relative_to: HD, series: cw_min, y_label: Gain",
            &["Gain", "Minimum contention window:", "64"],
        ),
        (
            "kind: heatmap, x: nodes, y: cw_min, value: latency_ms, where: {case: FD, backend: analytic}",
            &["Latency (ms)", "64"],
        ),
    ];
    let section: String =
        figures.iter().enumerate().map(|(index, (figure, _))| format!("  f{index}: {{{figure}}}\n")).collect();
    let sandbox = Sandbox::with(format!("{GRID}figures:\n{section}"));
    sandbox.ok("run s.yaml").never_says("warning: figure");
    for (index, (_, labels)) in figures.iter().enumerate() {
        let found = texts(&sandbox.read(&format!("results/s/figures/f{index}.svg")));
        assert!(labels.iter().all(|label| found.iter().any(|text| text == label)), "f{index}: {found:?}");
        assert!(std::fs::read(sandbox.path(&format!("results/s/figures/f{index}.pdf"))).unwrap().starts_with(b"%PDF"));
    }
}

#[test]
fn what_cannot_be_drawn_is_said() {
    let sandbox = Sandbox::with(format!(
        "{GRID}figures:
  zero: {{x: nodes, y: collision_probability, y_scale: log, where: {{cw_min: 8, backend: analytic}}}}
  some: {{x: nodes, y: jain_fairness, where: {{cw_min: 8}}, y_label: 公平}}
  none: {{x: nodes, y: offered_mbps, where: {{cw_min: 8}}}}"
    ));
    let ran = sandbox.ok("run s.yaml").says("`zero`: 1 value not drawn").says("`some`: 40 values not drawn: null");
    ran.says("font lacks `公`").says("figure `none` is left out").says("2 figures");
    sandbox.write("s.yaml", format!("{GRID}figures: {{f: {{x: cw_min, y: phi, series: nodes}}}}"));
    sandbox.run("run s.yaml").exits(2).says("40 series");
}

#[test]
fn a_spec_without_figures_gets_a_plot_per_experiment() {
    let sandbox = Sandbox::with(format!(
        "{GRID}  ../alone:\n  zipped: {{sweep: {{zip: {{nodes: [2, 2, 3], cw_min: [8, 16, 8]}}}}}}"
    ));
    sandbox.ok("run s.yaml").says("3 figures").never_says("warning: figure");
    assert!(texts(&sandbox.read("results/s/figures/grid.svg")).contains(&"FD, 64".to_owned()));
    assert!(sandbox.path("results/s/figures/experiment2.png").exists());
}

#[test]
fn a_case_keeps_its_colour_from_figure_to_figure() {
    let figure = |cases| format!("{{x: nodes, y: phi, where: {{cw_min: 8, case: {cases}}}}}");
    let sandbox = Sandbox::with(format!(
        "{GRID}figures: {{both: {}, hd: {}, fd: {}}}",
        figure("[HD, FD]"),
        figure("HD"),
        figure("FD")
    ));
    sandbox.ok("run s.yaml");
    let colours = |name| {
        ["#D55E00", "#0072B2"].map(|colour| sandbox.read(&format!("results/s/figures/{name}.svg")).contains(colour))
    };
    assert_eq!([colours("both"), colours("hd"), colours("fd")], [[true, true], [true, false], [false, true]]);
}

#[test]
fn names_and_labels_stay_text() {
    let name = r#"=1+<script>|*"&_{x}$\input%"#;
    let sandbox = Sandbox::with(format!(
        "description: '{name}'
experiments: {{a: {{backends: analytic, cases: {{'{name}': , other: {{duplex: half}}}}}}}}
figures: {{f: {{x: nodes, y: phi, x_label: '{name}', caption: '{name}'}}}}
tables: {{t: {{columns: [{{value: phi, label: '@x'}}], caption: '{name}'}}}}
claims: {{'{name}': {{cannot_check: '{name}'}}}}"
    ));
    sandbox.ok("run s.yaml");
    assert_eq!(texts(&sandbox.read("results/s/figures/f.svg")).iter().filter(|text| *text == name).count(), 2);
    let page = sandbox.read("results/s/report.html");
    assert!(!page.contains("<script") && page.contains("&lt;script&gt;") && !page.contains("http"));
    assert!(sandbox.read("results/s/tables/t.csv").starts_with("Case,'@x\n\"'=1+<script>|*\"\"&"));
    assert!(sandbox.read("results/s/tables/t.md").contains(r#"| =1+&lt;script&gt;\|\*"&amp;\_{x}\$\\input% |"#));
    assert!(
        sandbox
            .read("results/s/tables/t.tex")
            .contains(r#"=1+$<$script$>$$|${*}"\&\_\{x\}\$\textbackslash{}input\% &"#)
    );
    sandbox.ok("show results/s --format csv").prints("\"'=1+");
}

#[test]
fn report_takes_edited_figures_and_computes_nothing() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-cache");
    let runs = std::fs::read(sandbox.path("results/s/runs.parquet")).unwrap();
    sandbox.write("s.yaml", format!("{}figures: {{edited: {{x: nodes, y: tau_ap}}}}", SMALL.replace("9]", "10]")));
    sandbox.ok("report results/s --spec s.yaml").says("defines `a` otherwise than it was run");
    sandbox.ok("report results/s");
    assert!(sandbox.path("results/s/figures/edited.png").exists() && !sandbox.path("results/s/figures/a.png").exists());
    assert!(runs == std::fs::read(sandbox.path("results/s/runs.parquet")).unwrap());
    for (faulty, words) in [("figurs: {}", "did you mean `figures`?"), ("", "is empty"), ("[1]", "pairs")] {
        sandbox.write("s.yaml", faulty);
        sandbox.run("report results/s --spec s.yaml").exits(2).says(words);
        sandbox.run("check results/s --spec s.yaml").exits(2).says(words);
    }
    sandbox.write("s.yaml", "figures: {f: {x: nodes, y: tau}}");
    sandbox.run("report results/s --spec s.yaml").exits(2).says("s.yaml:1:28");
}

#[test]
fn half_duplex_stations_do_not_aggregate() {
    let sandbox = Sandbox::with(
        "experiments:
  a:
    backends: simulation-detailed
    set: {nodes: 5, rho: 0.25, aggregation: multi, runs: 2, duration_s: 0.2}
    sweep: {full_duplex_stations: [0, 1, 4]}
tables: {t: {columns: [{expected: gamma, digits: 2}, {expected: phi, digits: 2}, {expected: rho_new, digits: 4}]}}
figures:
  none: {kind: network, where: {full_duplex_stations: 0}}
  one: {kind: network, where: {full_duplex_stations: 1}}
  all: {kind: network, where: {full_duplex_stations: 4}}
",
    );
    sandbox.ok("run s.yaml").says("In table `t`, `expected` is a mean over full- and half-duplex stations");
    // A full-duplex station sends four frames of 0.25, and any other sends one.
    let table = sandbox.read("results/s/tables/t.csv");
    assert!(table.ends_with("0,1.00,0.00,0.2500\n1,1.75,0.25,0.4375\n4,4.00,1.00,1.0000\n"), "{table}");
    // Each aggregate has two lines between its added frames, and the key has one outline for them all.
    let lines = ["none", "one", "all"]
        .map(|name| sandbox.read(&format!("results/s/figures/{name}.svg")).matches("<polyline").count());
    assert_eq!([lines[1] - lines[0], lines[2] - lines[0]], [1 + 2, 1 + 4 * 2]);
    assert!(sandbox.read("results/s/figures/one.svg").contains("for 1 of 4 stations"));
}

#[test]
fn neither_a_legend_nor_a_stack_of_panels_grows_without_limit() {
    let references: Vec<String> = (1..=300).map(|n| format!("{{label: lab {n}, points: [[3, {n}]]}}")).collect();
    let figures = format!(
        "figures:
  many: {{x: nodes, y: throughput_mbps, reference: [{}]}}
  tall: {{x: nodes, y: throughput_mbps, width_in: 2, height_in: 9}}
  stack: {{kind: panels, of: [tall, tall, tall, tall], columns: 1, width_in: 2}}",
        references.join(", ")
    );
    let sandbox = measured("A,2,16,10 A,5,16,30 B,2,16,20", &figures);
    sandbox.ok("run s.yaml").says("no room for the last 252 names");
    let found = texts(&sandbox.read("results/s/figures/many.svg"));
    assert_eq!(found.iter().filter(|text| text.starts_with("lab ")).count(), 48);
    assert_eq!(height_in_pixels(&sandbox, "tall"), 9 * 600);
    assert!((5900..=6000).contains(&height_in_pixels(&sandbox, "stack")));
}

#[test]
fn a_cut_is_mapped_over_parameters_that_only_name_the_steps_of_a_zip() {
    // Multi-frame aggregation delivers 1 + ⌊1/ρ⌋ frames in the time of 1 + 1, so at ρ = 0.3 it halves the latency.
    let spec = "parameters: {uplink_pct: {default: 30}}
experiments:
  a:
    backends: analytic
    sweep: {nodes: [2, 5], zip: {uplink_pct: [30, 90], rho: [0.3, 0.9]}}
    cases: {plain: {aggregation: none}, multi: {aggregation: multi}}
figures:
  f: {kind: heatmap, x: nodes, y: uplink_pct, value: latency_ms, relative_to: plain, cut: true}";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml").never_says("has no effect");
    let csv = sandbox.read("results/s/figures/f.csv");
    assert_eq!(csv.lines().count(), 5);
    for row in csv.lines().skip(1) {
        let cut: f64 = row.split(',').nth(2).unwrap().parse().unwrap();
        let expected = if row.contains("= 30") { 50.0 } else { 0.0 };
        assert!((cut - expected).abs() < 1e-6, "{row}");
    }
    assert!(texts(&sandbox.read("results/s/figures/f.svg")).join(" ").contains("cut from plain (%)"));
    Sandbox::with(spec.replace("relative_to: plain, ", "")).run("plan s.yaml").exits(2).says("a cut needs a case");
    let unzipped = spec.replace("zip: {uplink_pct: [30, 90], rho: [0.3, 0.9]}", "uplink_pct: [30, 90]");
    Sandbox::with(unzipped).ok("plan s.yaml").says("`uplink_pct` has no effect");
}

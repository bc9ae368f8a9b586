//! A figure's height, colours, legend and ranges, and the files from which it can be drawn again.

use crate::sandbox::Sandbox;
use crate::svg::{attribute, measured, texts};
use serde_json::{Value as Json, json};

const ROWS: &str = "A,2,16,10 A,5,16,20 A,20,16,30 B,2,16,12 B,5,16,14 B,20,16,16";
const PLOT: &str = "x: nodes, y: throughput_mbps";

fn plot(sandbox: &Sandbox, figure: &str) -> Json {
    serde_json::from_str::<Json>(&sandbox.read(&format!("results/s/figures/{figure}.json"))).unwrap()["plots"][0]
        .clone()
}

#[test]
fn a_figure_is_as_tall_as_it_is_told() {
    let sandbox = Sandbox::with(
        "style: {height_in: 1.9}
experiments: {a: {backends: simulation-detailed, keep: trace, sweep: {nodes: [3, 4]}, cases: {A: , B: {cw_min: 32}},
  set: {phy: 802.11a, duplex: half, layout: ring, runs: 1, warmup_s: 0, duration_s: 0.02}}}
figures:
  lines: {x: nodes, y: throughput_mbps}
  heat: {kind: heatmap, x: nodes, y: case, value: throughput_mbps}
  map: {kind: map, where: {nodes: 4}}
  air: {kind: timeline, where: {nodes: 4, case: A}}
  both: {kind: panels, of: [lines, heat]}",
    );
    sandbox.ok("run s.yaml").never_says("warning: figure");
    for figure in ["lines", "heat", "map", "air", "both"] {
        let svg = sandbox.read(&format!("results/s/figures/{figure}.svg")).replacen("in\"", "\"", 2);
        assert!((attribute(&svg, "height") - 1.9).abs() < 0.005, "{figure}: {}", attribute(&svg, "height"));
    }
    measured(ROWS, &format!("figures: {{f: {{{PLOT}, height_in: 1}}}}")).ok("run s.yaml").says("inches of height");
}

#[test]
fn a_figures_colours_count_before_the_specs() {
    let sandbox = measured(
        ROWS,
        &format!("style: {{colors: {{A: red, B: '#00f'}}}}\nfigures: {{f: {{{PLOT}, colors: {{B: '#123456'}}}}}}"),
    );
    sandbox.ok("run s.yaml");
    let series = &plot(&sandbox, "f")["series"];
    assert_eq!([&series[0]["color"], &series[1]["color"]], ["#ff0000", "#123456"]);
    assert!(sandbox.read("results/s/figures/f.svg").contains("#123456"));
    for (colors, words) in
        [("{C: red}", "unknown name `C`"), ("{A: reddish}", "not an opaque colour"), ("[red]", "for each name")]
    {
        measured(ROWS, &format!("figures: {{f: {{{PLOT}, colors: {colors}}}}}"))
            .run("plan s.yaml")
            .exits(2)
            .says(words);
    }
    measured(ROWS, "style:\n  colors:\n    A: #999999").run("plan s.yaml").exits(2).says("in quotes");
}

#[test]
fn a_legend_goes_to_the_corner_that_it_is_given() {
    let place = |corner: &str| {
        let sandbox = measured(ROWS, &format!("figures: {{f: {{{PLOT}, legend: {corner}}}}}"));
        sandbox.ok("run s.yaml");
        let svg = sandbox.read("results/s/figures/f.svg");
        let entry = svg.split("<text").find(|text| text.contains(">\nA\n<")).unwrap().to_owned();
        [attribute(&entry, "x") < 1750.0, attribute(&entry, "y") < 1000.0]
    };
    assert_eq!(place("upper_left"), [true, true]);
    assert_eq!(place("lower_right"), [false, false]);
}

#[test]
fn an_end_that_is_auto_follows_the_values() {
    let sandbox = measured(ROWS, &format!("figures: {{f: {{{PLOT}, y_range: [0, auto], x_range: [auto, 10]}}}}"));
    sandbox.ok("run s.yaml");
    // The margins are 3% of the x values from 2 to 10, and 5% of the y values from 0 to 30.
    assert_eq!(
        [&plot(&sandbox, "f")["x"]["range"], &plot(&sandbox, "f")["y"]["range"]],
        [&json!([1.76, 10.0]), &json!([0.0, 31.5])]
    );
    sandbox.write("stored.yaml", sandbox.read("results/s/spec.yaml"));
    sandbox.ok("run stored.yaml --out again");
    assert_eq!(sandbox.read("again/figures/f.svg"), sandbox.read("results/s/figures/f.svg"));
}

#[test]
fn a_long_name_stands_once_in_a_legend_and_in_full_in_the_csv() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic-cascade, sweep: {nodes: [4, 8], payload_bytes: [500, 1500]}}}
figures: {f: {x: nodes, y: throughput_mbps, series: payload_bytes}}",
    );
    sandbox.ok("run s.yaml");
    let found = texts(&sandbox.read("results/s/figures/f.svg"));
    assert!(found.ends_with(&["Maximum MPDU payload:", "500 bytes", "1500 bytes"].map(str::to_owned)), "{found:?}");
    assert!(sandbox.read("results/s/figures/f.csv").contains("Maximum MPDU payload = 500 bytes, analytic-cascade"));
}

#[test]
fn a_fraction_is_set_in_every_format_and_a_pdf_keeps_its_text() {
    let label = r"'$\frac{1}{\rho + n_0}$'";
    let sandbox = measured(
        ROWS,
        &format!(
            "figures: {{f: {{{PLOT}, x_label: {label}, font: serif}}}}\ntables: {{t: {{columns: [{{value: throughput_mbps, label: {label}}}]}}}}"
        ),
    );
    sandbox.ok("run s.yaml").never_says("as it is written");
    assert!(sandbox.read("results/s/tables/t.tex").contains(r"$\frac{1}{\rho{} + n_{0}}$"));
    assert!(sandbox.read("results/s/report.html").contains("class=\"fraction\"><span>1</span>"));
    assert!(sandbox.read("results/s/figures/f.svg").contains("overline"));
    let pdf = std::fs::read(sandbox.path("results/s/figures/f.pdf")).unwrap();
    assert_eq!(String::from_utf8_lossy(&pdf).matches("/FontFile2").count(), 2, "upright and italic");
    let nested = r"figures: {f: {x: nodes, y: throughput_mbps, x_label: '$\frac{1}{\frac{a}{b}}$'}}";
    measured(ROWS, nested).ok("run s.yaml").says("beyond the maths that we set");
}

#[test]
fn a_timeline_shows_padding_and_has_a_csv() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: simulation-detailed, keep: trace,
  set: {phy: 802.11a, nodes: 2, rho: 0.2, runs: 1, duration_s: 0.02}}}
figures: {air: {kind: timeline, x_range: [1000, auto]}}",
    );
    sandbox.ok("run s.yaml");
    assert!(texts(&sandbox.read("results/s/figures/air.svg")).contains(&"Padding".to_owned()));
    let csv = sandbox.read("results/s/figures/air.csv");
    assert!(csv.starts_with("node,to,frame,frames,start_us,end_us,padding_us,outcome\n"));
    let rows: Vec<Vec<&str>> = csv.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert!(rows.len() >= 20);
    // The station's frames are the short ones.
    for row in rows {
        assert_eq!(row[6] != "0", row[0] == "1" && row[2] != "ack", "{row:?}");
    }
    sandbox.ok("report results/s");
    assert_eq!(sandbox.read("results/s/figures/air.csv"), csv);
}

#[test]
fn a_heat_maps_numbers_stop_where_their_intervals_begin() {
    // The intervals are 12.7 times half the difference of the two rows: 0.013, 2.5 and 254.
    let rows = "A,2,16,81.233 A,2,16,81.235 A,5,16,20.16 A,5,16,20.56 A,20,16,13.4 A,20,16,53.4";
    let sandbox = measured(rows, "figures: {f: {kind: heatmap, x: nodes, y: cw_min, value: throughput_mbps}}");
    sandbox.ok("run s.yaml");
    let found = texts(&sandbox.read("results/s/figures/f.svg"));
    assert!(found.windows(3).any(|cells| cells == ["81.2", "20", "33"]), "{found:?}");
}

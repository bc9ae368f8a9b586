//! What takes a figure or table into a paper: `best`, ranges, panels, maths and intervals.

use crate::sandbox::{Sandbox, assert_same};
use crate::svg::{attribute, markers, measured, ticks};

const RIVALS: &str = "A,2,16,10 A,2,16,10.2 A,2,32,8 A,2,32,8.2 A,5,16,6 A,5,16,7 A,5,32,7.5 A,5,32,6.5 \
                      B,2,16,4 B,2,16,4.1 B,2,32,5 B,2,32,5.1";
const CURVE: &str = "A,2,16,3 A,5,16,40 A,20,16,700";

#[test]
fn each_marker_is_where_the_axes_say_its_value_is() {
    let sandbox = measured(
        CURVE,
        "figures:
  linear: {x: nodes, y: throughput_mbps}
  log: {x: nodes, y: throughput_mbps, x_scale: log, y_scale: log}
  set: {x: nodes, y: throughput_mbps, y_scale: log, x_range: [0, 50], y_range: [1, 1000], width_in: 7}",
    );
    sandbox.ok("run s.yaml");
    let [linear, log]: [fn(f64) -> f64; 2] = [|value| value, f64::ln];
    for (figure, scales) in [("linear", [linear, linear]), ("log", [log, log]), ("set", [linear, log])] {
        let svg = sandbox.read(&format!("results/s/figures/{figure}.svg"));
        assert_eq!(markers(&svg).len(), 3);
        for (marker, values) in markers(&svg).into_iter().zip([[2.0, 3.0], [5.0, 40.0], [20.0, 700.0]]) {
            for (axis, scale) in scales.into_iter().enumerate() {
                let [(low, from), .., (high, to)] = ticks(&svg, axis)[..] else { panic!("{figure} has no ticks") };
                let wanted = from + (to - from) * (scale(values[axis]) - scale(low)) / (scale(high) - scale(low));
                // A unit is a thousandth of an inch.
                assert!((marker[axis] - wanted).abs() <= 3.0, "{figure}: {values:?} at {marker:?}, not {wanted}");
            }
        }
    }
    assert_eq!(sandbox.read("results/s/figures/log.csv"), "series,x,y,y_ci95\nm,2,3,\nm,5,40,\nm,20,700,\n");
}

#[test]
fn a_range_clips_a_line_where_it_leaves() {
    let sandbox = measured(CURVE, "figures: {f: {x: nodes, y: throughput_mbps, x_range: [0, 20], y_range: [0, 260]}}");
    sandbox.ok("run s.yaml");
    let svg = sandbox.read("results/s/figures/f.svg");
    assert_eq!(markers(&svg).len(), 2);
    let line = svg.lines().find(|line| line.starts_with("<polyline") && line.contains("#D55E00")).unwrap();
    let (x, y) = line.split('"').nth_back(1).unwrap().trim().rsplit(' ').next().unwrap().split_once(',').unwrap();
    // From (5, 40) to (20, 700), it reaches 260 at 10 nodes.
    let ten = ticks(&svg, 0).into_iter().find(|tick| tick.0 == 10.0).unwrap().1;
    assert!((x.parse::<f64>().unwrap() - ten).abs() <= 2.0 && y == "70", "{line}");
}

#[test]
fn best_chooses_at_each_point_and_says_when_it_is_close() {
    let sandbox = measured(
        RIVALS,
        "x-best: &best {over: cw_min, highest: throughput_mbps}
figures:
  window: {x: nodes, y: cw_min, best: *best}
  worst: {x: nodes, y: throughput_mbps, best: {over: cw_min, lowest: throughput_mbps}, where: {nodes: 2}}
tables: {t: {best: *best, columns: [{value: cw_min, where: {case: A}}, {value: cw_min, where: {case: B}}]}}
claims:
  Window: {metric: cw_min, best: *best, case: A, where: {nodes: 5}, expect: 32, tolerance: 0}
  Each at its own best: {kind: gain, metric: throughput_mbps, best: *best, case: A, against: B, expect: 100, tolerance: 1.0e-9}",
    );
    let close = "the next best cw_min is within noise in 1 of 3 choices (32 or 16 at A, nodes=5)";
    sandbox.ok("run s.yaml").says(&format!("In figure `window`, {close}")).never_says("In figure `worst`");
    assert!(sandbox.read("results/s/figures/window.csv").ends_with("\"A, m\",2,16,\n\"A, m\",5,32,\n\"B, m\",2,32,\n"));
    assert!(sandbox.read("results/s/figures/worst.csv").contains("\"A, m\",2,8.1,"));
    let table = sandbox.read("results/s/tables/t.csv");
    assert!(table.ends_with(", B\"\n2,16,32\n5,32,\n"), "{table}");
    assert!(sandbox.read("results/s/report.html").contains(close));
    sandbox.ok("check results/s").prints("2 hold").prints("within noise");
}

#[test]
fn maths_is_set_and_all_else_stays_text() {
    let sandbox = measured(
        CURVE,
        r"figures: {f: {x: nodes, y: throughput_mbps, y_label: '$P_{drop}$ <', x_label: 'costs $5 to $10', caption: '$\rho^2$ $\input{x}$ <b>'}}
tables: {t: {columns: [{value: throughput_mbps, label: '$\tau_\mathrm{AP}$'}], caption: '$\input{x}$, $a_1_2$, $5 to $10'}}",
    );
    sandbox.ok("run s.yaml").says(r"`$\input{x}$` is shown as it is written").never_says("`$5");
    let svg = sandbox.read("results/s/figures/f.svg");
    assert!(svg.contains(r#"font-size="0.720em" font-style="italic">drop</tspan>"#) && svg.contains(" &lt;</tspan>"));
    assert!(svg.contains("costs $5 to $10"));
    assert!(sandbox.read("results/s/report.html").contains(r"<i>ρ</i><sup>2</sup> $\input{x}$ &lt;b&gt;"));
    let latex = sandbox.read("results/s/tables/t.tex");
    assert!(latex.contains(r"\caption{\$\textbackslash{}input\{x\}\$, $a_{12}$, \$5 to \$10}"), "{latex}");
    assert!(latex.contains(r"$\tau{}_{\mathrm{AP}}$"), "{latex}");
}

#[test]
fn a_table_rounds_to_its_interval_and_sets_powers_of_ten() {
    let sandbox = measured(
        "A,2,16,10.123 A,2,16,10.223 A,5,16,2.5e-12 A,20,16,5000 A,20,16,5100",
        "tables: {t: {columns: [{value: throughput_mbps, interval: true}]}, setup: {kind: parameters}}",
    );
    sandbox.ok("run s.yaml");
    // Half of each gap, times Student's 12.706.
    assert!(sandbox.read("results/s/tables/t.csv").ends_with("2,10.17 ± 0.64\n5,2.5e-12\n20,5050 ± 640\n"));
    assert!(sandbox.read("results/s/tables/t.tex").contains(r"$2.5\times10^{-12}$"));
    assert!(sandbox.read("results/s/tables/setup.csv").ends_with("Retry limit,6\n"));
}

#[test]
fn panels_share_a_legend_and_a_style_is_set_once() {
    let sandbox = measured(
        RIVALS,
        "style: {font: serif}
figures:
  both: {kind: panels, of: [narrow, wide]}
  narrow: {x: nodes, y: throughput_mbps, where: {cw_min: 16}, labels: &names {A: Alpha}, legend: none}
  wide: {x: nodes, y: throughput_mbps, where: {cw_min: 32}, labels: *names, legend: inside, font: sans, width_in: 5}",
    );
    sandbox.ok("run s.yaml").never_says("warning");
    let [both, narrow, wide] =
        ["both", "narrow", "wide"].map(|name| sandbox.read(&format!("results/s/figures/{name}.svg")));
    assert_eq!([&both, &narrow, &wide].map(|svg| svg.matches("Alpha").count()), [1, 0, 1]);
    assert!(both.contains("(a)") && both.contains("(b)") && both.starts_with("<svg width=\"7in\""));
    assert!(narrow.contains("Serif") && !narrow.contains("Sans") && !wide.contains("Serif"));
    assert!(wide.starts_with("<svg width=\"5in\""));
    assert!(sandbox.read("results/s/figures/both.csv").contains("\"(b) Alpha, m\",2,8.1,"));
    assert!(sandbox.read("results/s/report.html").contains("href=\"figures/both.csv\""));
}

#[test]
fn a_figure_that_cannot_be_set_is_refused() {
    for (figure, words) in [
        ("{kind: panels, of: [f]}", "unknown figure `f`"),
        ("{x: nodes, y: throughput_mbps, y_range: [2, 1]}", "lower end first"),
        ("{x: nodes, y: throughput_mbps, y_scale: log, y_range: [0, 1]}", "above 0"),
        ("{x: nodes, y: throughput_mbps, width_in: 89}", "1.7 to 20"),
        ("{x: nodes, y: rho, best: {over: rho, highest: throughput_mbps}}", "`rho` is not swept"),
    ] {
        measured(CURVE, &format!("figures: {{f: {figure}}}")).run("plan s.yaml").exits(2).says(words);
    }
}

#[test]
fn a_line_under_another_stays_visible() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: [analytic, analytic-bianchi], sweep: {nodes: [2, 5, 9]},
  cases: {A: , Same: {cw_min: 16}, Other: {duplex: half}}}}
figures:
  one: {x: nodes, y: throughput_mbps, where: {backend: analytic, case: [A, Same]}}
  two: {x: nodes, y: throughput_mbps, where: {case: [A, Same]}}
  apart: {x: nodes, y: throughput_mbps, where: {case: [A, Other]}}",
    );
    sandbox.ok("run s.yaml");
    let widths = |figure: &str, colour: &str| -> Vec<f64> {
        let svg = sandbox.read(&format!("results/s/figures/{figure}.svg"));
        let lines = svg.lines().filter(|line| line.starts_with("<polyline") && line.contains(colour));
        lines.map(|line| attribute(line, "stroke-width")).collect()
    };
    let widest = |figure, colour| widths(figure, colour).into_iter().fold(0.0, f64::max);
    let [lower, upper] = ["#D55E00", "#0072B2"];
    assert!(widths("one", upper).len() > 10 + widths("one", lower).len(), "the upper line is in dashes");
    // With two models, dashes tell those apart.
    assert!(widest("two", lower) > 2.0 * widest("two", upper));
    assert_eq!(widest("apart", lower), widest("one", upper));
}

#[test]
fn a_figure_in_several_fonts_has_the_same_bytes_every_time() {
    // The serif lacks the snowman, so this takes three faces.
    let sandbox =
        measured(CURVE, "figures: {f: {x: nodes, y: throughput_mbps, x_label: '$n$ ☃', font: serif, width_in: 2}}");
    sandbox.ok("run s.yaml");
    let first = sandbox.snapshot("results/s");
    for _ in 0..5 {
        sandbox.ok("report results/s");
        assert_same(&first, &sandbox.snapshot("results/s"));
    }
}

#[test]
fn a_legend_that_hides_a_value_is_warned_of() {
    let in_every_corner = "A,2,16,1 A,5,16,1.1 A,20,16,1.1 B,2,16,9 B,5,16,8.9 B,20,16,8.9";
    for (range, is_hidden) in [("[0, 10]", true), ("[0, 30]", false)] {
        let figure = format!(
            "figures: {{f: {{x: nodes, y: throughput_mbps, legend: inside, x_range: [1, 22], y_range: {range}}}}}"
        );
        assert_eq!(measured(in_every_corner, &figure).ok("run s.yaml").err.contains("its legend hides"), is_hidden);
    }
}

#[test]
fn a_value_keeps_its_colour_across_panels() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic-cascade, sweep: {nodes: [4, 8, 16], cw_min: [16, 32]}}}
x-plot: &plot {x: cw_min, y: throughput_mbps, series: nodes}
figures:
  high: {<<: *plot, where: {nodes: [8, 16]}}
  low: {<<: *plot, where: {nodes: [4, 8]}}
  one: {<<: *plot, where: {nodes: 8}}
  whole: *plot
  apart: {kind: panels, of: [high, low, one]}
",
    );
    sandbox.ok("run s.yaml");
    let whole = colours_of_curves(&sandbox.read("results/s/figures/whole.svg"));
    let svg = sandbox.read("results/s/figures/apart.svg");
    let panels: Vec<_> = svg.split("<g transform=\"translate").skip(1).map(colours_of_curves).collect();
    assert_eq!(panels, [&whole[1..], &whole[..2], &whole[1..2]]);
}

/// In the order that they are drawn.
fn colours_of_curves(svg: &str) -> Vec<String> {
    let mut colours = Vec::new();
    for line in svg.lines().filter(|line| line.starts_with("<polyline") && line.contains("stroke-width=\"11\"")) {
        let colour = line.split("stroke=\"").nth(1).unwrap()[..7].to_owned();
        if !colours.contains(&colour) {
            colours.push(colour);
        }
    }
    colours
}

#[test]
fn maths_is_set_or_else_reported() {
    let spec = r"experiments: {a: {backends: analytic-cascade, sweep: {nodes: [4, 8]}}}
figures: {f: {x: nodes, y: throughput_mbps, x_label: '$\bar{n} \le W_{\min}$', caption: costs $5 to $10}}
tables: {t: {columns: [{value: throughput_mbps, label: '$\hat\rho \ne W_{\max}$'}]}}
";
    let sandbox = Sandbox::with(spec);
    sandbox.ok("run s.yaml").never_says("warning");
    let svg = sandbox.read("results/s/figures/f.svg");
    assert!(svg.contains("n\u{304}") && svg.contains('≤') && svg.contains(">min<") && !svg.contains('\\'), "{svg}");
    assert!(sandbox.read("results/s/tables/t.tex").contains(r"$\hat{\rho{}} \neq{} W_{\mathrm{max}}$"));
    sandbox.write("s.yaml", spec.replace(r"\le", r"\preceq").replace(r"\hat\rho", "a^{b^c}"));
    sandbox.ok("run s.yaml").says(r"`\preceq` is not among the commands").says("beyond the maths that we set");
}

//! Whoever gets the results gets their caveats, in few words.

mod corrections;
mod kinds;

use crate::sandbox::{Ran, SMALL, Sandbox, assert_same};
use serde_json::{Value as Json, json};

const THREE_WARNINGS: &str = "experiments:
  a:
    backends: [simulation, simulation-detailed]
    set: {nodes: 20, rho: 0.3, runs: 4, duration_s: 1}
  b:
    backends: simulation-detailed
    set: {phy: 802.11a, layout: disc, nodes: 2, runs: 4, duration_s: 0.5}
tables: {t: {from: a, columns: throughput_mbps}, u: {from: b, columns: throughput_mbps}}";
const FINDINGS: [&str; 3] =
    ["head start over the bystanders", "cancels all of its own signal", "simulators are over 5% apart"];

/// Of a command with `--messages json`.
fn caveats(ran: &Ran) -> Vec<Json> {
    let messages = ran.err.lines().map(|line| serde_json::from_str::<Json>(line).expect(line));
    messages.filter(|message| message["caveat"].is_string()).collect()
}

/// The line of the page that names a figure or table.
fn caption(sandbox: &Sandbox, name: &str) -> String {
    let page = sandbox.read("results/s/report.html");
    page.lines().find(|line| line.contains(&format!("<b>{name}.</b>"))).unwrap().to_owned()
}

#[test]
fn a_warning_is_told_once_by_every_command_and_stored() {
    let sandbox = Sandbox::with(THREE_WARNINGS);
    let ran = sandbox.ok("run s.yaml --strict").err;
    let stored = sandbox.snapshot("results/s");
    let told = ["report results/s", "show results/s", "show results/s --format csv"].map(|line| sandbox.ok(line).err);
    for text in told.iter().chain([&ran, &sandbox.read("results/s/report.html")]) {
        assert_eq!(FINDINGS.map(|finding| text.matches(finding).count()), [1; 3], "{text}");
    }
    assert_same(&stored, &sandbox.snapshot("results/s"));

    let in_file: Vec<Json> = serde_json::from_str(&sandbox.read("results/s/caveats.json")).unwrap();
    for list in [in_file, caveats(&sandbox.ok("check results/s --messages json"))] {
        let places: Json = list.iter().map(|caveat| json!([caveat["caveat"], caveat["points"]])).collect();
        assert_eq!(places, json!([["simulator_gap", [0, 1]], ["head_start", [1]], ["perfect_cancellation", [2]]]));
    }

    let [t, u] = ["t", "u"].map(|table| caption(&sandbox, table));
    assert!(t.contains("head_start") && t.contains("simulator_gap") && !t.contains("cancellation"), "{t}");
    assert!(u.contains("perfect_cancellation") && !u.contains("head_start"), "{u}");
    sandbox.ok("show results/s --where experiment=b").says(FINDINGS[1]).never_says(FINDINGS[0]);
}

#[test]
fn an_experiment_accepts_a_warning_for_itself_and_the_page_keeps_the_reason() {
    let spec = |accept: &str| {
        format!(
            "defaults: {{nodes: 3, runs: 2, duration_s: 0.2}}
experiments:
  a: {{backends: simulation-detailed, accept: {{head_start: As in the standard.}}}}
  b: {{backends: simulation-detailed, accept: [{accept}]}}"
        )
    };
    let sandbox = Sandbox::with(spec(""));
    sandbox.ok("run s.yaml").says("in `b`, the two nodes").says("[head_start]").never_says("`a`");
    sandbox.write("s.yaml", spec("head_start"));
    for command in ["plan s.yaml", "report results/s --spec s.yaml", "show results/s"] {
        sandbox.ok(command).never_says("warning");
    }
    assert!(sandbox.read("results/s/report.html").contains("As in the standard."));
}

#[test]
fn what_holds_for_many_experiments_or_figures_is_said_once() {
    let experiments: Vec<String> =
        (1..=9).map(|number| format!("e{number}: {{backends: simulation-detailed}}")).collect();
    let sandbox = Sandbox::with(format!("experiments: {{{}}}", experiments.join(", ")));
    let said = sandbox.ok("plan s.yaml").says("The same holds for `e2`, `e3`, `e4` and 5 more").err;
    assert_eq!(said.matches("warning").count(), 1);
    assert_eq!(caveats(&sandbox.ok("plan s.yaml --messages json"))[0]["about"].as_array().unwrap().len(), 9);

    let figure = "{x: nodes, y: throughput_mbps, best: {over: cw_min, highest: throughput_mbps}}";
    let experiment = "{backends: analytic-cascade, sweep: {nodes: [40, 50], cw_min: [16, 32]}}";
    sandbox.write("s.yaml", format!("experiments: {{a: {experiment}}}\nfigures: {{f: {figure}, g: {figure}}}"));
    let said = sandbox.ok("run s.yaml").says("The same holds for figure `g`").err;
    assert_eq!(said.matches("at an end of its sweep").count(), 1);
    assert!(["f", "g"].iter().all(|name| caption(&sandbox, name).contains("at an end of its sweep")));
}

#[test]
fn doubts_about_what_the_spec_does_not_use_are_counted() {
    let spec = "experiments: {a: {set: {nodes: 11, downlink_fps: 20, uplink_fps: 0.2, measure_delay: true, runs: 4}}}";
    let sandbox = Sandbox::with(format!("{spec}\ntables: {{t: {{columns: throughput_mbps}}}}"));
    let in_full = "and a 99th percentile needs 500";
    sandbox.ok("run s.yaml").says("1 doubt about values that no figure").says("(few_frames)").never_says(in_full);
    sandbox.ok("show results/s").says(in_full);
    sandbox.run("run s.yaml --strict").exits(1).says(in_full);
    sandbox.ok("run s.yaml --messages json").says(in_full);
}

#[test]
fn a_doubt_names_the_metrics_in_use_and_counts_the_others() {
    let spec = "experiments: {a: {set: {phy: fhss, duplex: half, nodes: 100, warmup_s: 0, duration_s: 2}}}";
    let sandbox = Sandbox::with(format!("{spec}\nclaims: {{c: {{metric: tau_ap, at_least: 0}}}}"));
    sandbox.ok("run s.yaml").says("about throughput_mbps, tau_ap and ").never_says("jain_fairness");
    let doubt = &caveats(&sandbox.ok("run s.yaml --messages json"))[0];
    assert!(doubt["kind"] == "doubt" && doubt["text"].as_str().unwrap().contains("jain_fairness"), "{doubt}");
}

#[test]
fn an_edited_spec_gets_the_warnings_of_its_figures() {
    let cells = "[{ap: [0, 0], stations: [[5, 0]]}, {ap: [900, 0], stations: [[905, 0], [900, 5]]}]";
    let spec = format!(
        "defaults: {{phy: 802.11a, duplex: half, energy_threshold_dbm: -82, runs: 2, duration_s: 0.1}}
experiments: {{a: {{backends: simulation-detailed, set: {{layout: {{cells: {cells}}}}}, sweep: {{cw_min: [8, 16]}}, keep: stations}}}}"
    );
    let sandbox = Sandbox::with(&spec);
    sandbox.ok("run s.yaml --no-report").never_says("warning");
    let claim = "{metric: uplink_mbps, where: {nodes: 3, station: 1}, best: {over: cw_min, highest: jain_fairness}, at_least: 0}";
    sandbox.write("s.yaml", format!("{spec}\nclaims: {{c: {claim}}}"));
    for command in ["check", "report"] {
        sandbox.ok(&format!("{command} results/s --spec s.yaml")).says("uses `nodes`").says("at the network's best");
    }
}

#[test]
fn what_was_odd_in_a_data_file_is_told_without_that_file() {
    let sandbox =
        Sandbox::with("backends: {lab: {data: lab.csv}}\nexperiments: {a: {backends: lab, sweep: {nodes: [2, 3]}}}");
    sandbox.write("lab.csv", "nodes,throughput_mbps\n2,100\n3,90\n4,80\n");
    let warning = "lab.csv: no point matches 1 row";
    assert_eq!(sandbox.ok("run s.yaml").err.matches(warning).count(), 1);
    std::fs::remove_file(sandbox.path("lab.csv")).unwrap();
    sandbox.ok("show results/s").says(warning);
    assert!(caption(&sandbox, "a").contains("data_file"));
}

#[test]
fn each_value_of_a_list_in_the_wrong_unit_is_named_and_a_long_range_is_folded() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("plan s.yaml --set 'phy_header_us=[0.02, 0.044]'").says("write `20`").says("write `44`");
    let range = "plan s.yaml --set 'phy_header_us={from: 0.01, to: 0.04, step: 0.001}'";
    assert_eq!(sandbox.ok(range).says("and 26 more").err.matches("milliseconds").count(), 5);
    assert_eq!(caveats(&sandbox.ok(&format!("{range} --messages json"))).len(), 31);
}

#[test]
fn panels_do_not_repeat_what_a_member_lacks() {
    // Two full-duplex nodes never collide, and a log axis has no 0.
    let figures =
        "f: {x: nodes, y: collision_probability, y_scale: log}, g: {x: nodes, y: phi}, p: {kind: panels, of: [f, g]}";
    let sandbox = Sandbox::with(format!("{SMALL}figures: {{{figures}}}"));
    assert_eq!(sandbox.ok("run s.yaml").err.matches("not drawn").count(), 1);
    assert_eq!(["f", "g", "p"].map(|name| caption(&sandbox, name).matches("not drawn").count()), [1, 0, 1]);
}

//! `preset`: what it sets, where it gives way, and how it is shown and stored.

use crate::sandbox::Sandbox;
use serde_json::{Value as Json, json};

const BRIEF: &str = "defaults: {runs: 1, warmup_s: 0, duration_s: 0.02}\n";
const OFFICE: &str = "experiments:
  office:
    preset: wifi6
    set: {cells: 4, cancellation_db: 110}
    cases: {HD: {duplex: half}, FD: {duplex: full}}
";

/// Runs one experiment with the preset, which must plan with no warning.
#[track_caller]
fn run_with(keys: &str, flags: &str) -> Sandbox {
    let sandbox = Sandbox::with(format!("preset: wifi6\n{BRIEF}experiments: {{a: {{{keys}}}}}"));
    sandbox.ok(&format!("plan s.yaml {flags}")).never_says("warning");
    sandbox.ok(&format!("run s.yaml --no-report {flags}"));
    sandbox
}

/// Each point's value, as a spec would spell it.
#[track_caller]
fn values(sandbox: &Sandbox, param: &str) -> Vec<String> {
    let spell = |row: &Json| row[param].as_str().map_or_else(|| row[param].to_string(), str::to_owned);
    sandbox.rows("results/s").iter().map(spell).collect()
}

#[test]
fn wifi6_never_changes() {
    let written_out = OFFICE.replace("preset: wifi6", "backends: simulation-detailed")
        + "defaults: {phy: 802.11ax, layout: disc, mcs: adaptive, link_margin_db: 1, ampdu_frames: 64, \
           access: rts_cts, cw_min: 64, rho: 1, energy_threshold_dbm: -62, bystander_wait: difs, reply_when: pays, \
           warmup_s: 5, duration_s: 10}";
    let [preset, written_out] = [OFFICE, &written_out].map(|spec| {
        let sandbox = Sandbox::with(spec);
        sandbox.ok("plan s.yaml").never_says("warning").prints("2 points, 32 runs");
        sandbox.ok("run s.yaml --no-report --set runs=1");
        sandbox.rows("results/s")
    });
    assert_eq!(preset, written_out);
}

#[test]
fn it_comes_before_every_other_setting_and_leaves_the_cancellation_open() {
    let sandbox = Sandbox::with(format!(
        "preset: wifi6\n{}experiments:
          a: {{}}
          b: {{set: {{cw_min: 8}}}}
          c: {{preset: none, set: {{cw_min: 4}}}}",
        BRIEF.replace("runs: 1", "runs: 1, cw_min: 32")
    ));
    sandbox.ok("run s.yaml --no-report").says("cancels all of its own signal");
    assert_eq!(values(&sandbox, "cw_min"), ["32", "8", "4"]);
    assert_eq!(values(&sandbox, "backend"), ["simulation-detailed", "simulation-detailed", "simulation"]);
    assert_eq!(values(&sandbox, "layout"), ["disc", "disc", "none"]);
}

#[test]
fn a_point_with_another_rate_always_replies() {
    let sandbox = run_with(
        "set: {cancellation_db: 110}, cases: {a: {}, b: {mcs: 5}, c: {mcs: best}, d: {data_rate_mbps: ideal}, \
         e: {mcs: {per_station: [0], rest: adaptive}}, f: {data_rate_mbps: adaptive}}",
        "",
    );
    assert_eq!(values(&sandbox, "reply_when"), ["pays", "always", "always", "always", "always", "pays"]);
    let sandbox = run_with("set: {cancellation_db: 110}", "--set 'mcs=[adaptive, 3]'");
    assert_eq!(values(&sandbox, "reply_when"), ["pays", "always"]);
}

#[test]
fn each_phy_keeps_what_it_can() {
    let sandbox = run_with("set: {duplex: half}, sweep: {phy: [802.11n, 802.11g, 802.11a, 802.11b]}", "");
    assert_eq!(values(&sandbox, "ampdu_frames"), ["64", "1", "1", "1"]);
    assert_eq!(values(&sandbox, "layout"), ["disc", "disc", "disc", "none"]);
    assert_eq!(values(&sandbox, "reply_when"), ["pays", "pays", "pays", "always"]);
}

#[test]
fn without_a_layout_the_settings_of_space_give_way() {
    let sandbox = run_with(
        "set: {duplex: half}, cases: {a: {layout: none}, b: {layout: {cells: [{ap: [0, 0], stations: [[5, 0]]}]}}}",
        "",
    );
    assert_eq!(values(&sandbox, "reply_when"), ["always", "pays"]);
    assert_eq!(values(&sandbox, "ampdu_frames"), ["64", "64"]);
}

#[test]
fn a_feature_that_it_cannot_go_with_displaces_it_at_every_point() {
    let sandbox = run_with("sweep: {hidden_probability: [0, 0.2]}", "");
    assert_eq!(values(&sandbox, "layout"), ["none", "none"]);
    let sandbox = run_with("set: {cancellation_db: 110, rho: 0.3}, sweep: {aggregation: [none, multi]}", "");
    assert_eq!(values(&sandbox, "ampdu_frames"), ["1", "1"]);
}

#[test]
fn each_node_gets_its_own_window_or_its_categorys_or_the_presets() {
    let sandbox = run_with(
        "set: {duplex: half}, cases: {a: {access_category: voice}, b: {access_category: {ap: video}}, \
         c: {cw_max: 32}, d: {cw_min: {ap: 8}}, e: {cw_after_success: cw / 2}}",
        "",
    );
    let shown = sandbox.ok("show results/s --columns case,cw_min --format csv").out;
    assert_eq!(shown, "case,cw_min\na,4\nb,\"{ap: 8, rest: 64}\"\nc,32\nd,\"{ap: 8, rest: 64}\"\ne,64\n");
}

#[test]
fn other_backends_take_what_they_model_and_are_never_compared_with_another_network() {
    let sandbox = run_with("backends: [analytic, simulation], sweep: {duplex: [half, full]}", "");
    assert_eq!(values(&sandbox, "cw_min"), ["64"; 4]);
    assert_eq!(values(&sandbox, "access"), ["basic"; 4]);
    assert_eq!(values(&run_with("backends: simulation, set: {duplex: half}", ""), "access"), ["rts_cts"]);

    Sandbox::with("experiments: {a: {preset: wifi6, backends: [simulation, simulation-detailed]}}")
        .run("plan s.yaml")
        .exits(2)
        .says("the preset sets `access: rts_cts`");
}

#[test]
fn plan_params_and_the_report_show_what_it_set() {
    let sandbox = Sandbox::with(BRIEF.to_owned() + &OFFICE.replace("duplex: half", "duplex: half, mcs: 3"));
    let plan = sandbox.ok("plan s.yaml").prints("  cw_min: 64\n").prints("  mcs: adaptive (at 1 of 2 points)\n");
    assert!(!plan.out.contains("duration_s"), "{}", plan.out);
    sandbox.ok("params --format markdown").prints("| energy_threshold_dbm | -62 |");
    sandbox.ok("run s.yaml");
    assert!(sandbox.read("results/s/report.html").contains("3, adaptive (preset wifi6)"));
    let schema = sandbox.ok("schema").json();
    assert_eq!(schema["properties"]["preset"]["allOf"][0]["enum"], json!(["none", "wifi6"]));
}

#[test]
fn a_kept_experiment_keeps_the_preset_that_it_was_run_with() {
    let spec = format!("{BRIEF}experiments: {{a: {{}}, b: {{}}}}\n");
    let with_preset = format!("preset: wifi6\n{spec}");
    for (before, after, layouts) in [(&spec, &with_preset, ["disc", "none"]), (&with_preset, &spec, ["none", "disc"])] {
        let sandbox = Sandbox::with(before);
        sandbox.ok("run s.yaml --no-report");
        sandbox.write("s.yaml", after);
        sandbox.ok("run s.yaml --no-report --only a");
        assert_eq!(values(&sandbox, "layout"), layouts);
        sandbox.write("stored.yaml", sandbox.read("results/s/spec.yaml"));
        sandbox.ok("run stored.yaml --no-report --no-cache --out again");
        sandbox.ok("diff --exact results/s again");
    }
}

#[test]
fn each_slip_is_told_what_to_write() {
    for (spec, hint) in [
        ("experiments: {a: {preset: wifi-6}}", "did you mean `wifi6`?"),
        ("experiments: {a: {preset: 802.11ax}}", "write `preset: wifi6`"),
        ("experiments: {a: {set: {preset: wifi6}}}", "`preset` goes at the top of the spec"),
        ("parameters: {layout: {default: 1}}\nexperiments: {a: {preset: wifi6}}", "which the spec's own hides"),
        ("experiments: {a: {set: {layout: disc}}}", "add `backends: simulation-detailed` to the experiment, or"),
        ("experiments: {a: {set: {cells: 4}}}", "and set `layout: disc`, or add `preset: wifi6`"),
    ] {
        Sandbox::with(spec).run("plan s.yaml").exits(2).says(hint);
    }
}

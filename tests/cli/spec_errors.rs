//! Faults in a spec, and its limits.

use crate::sandbox::{Ran, Sandbox};

/// Runs a spec that must be refused before anything is computed or written.
#[track_caller]
fn refusal(spec: &str, flags: &str) -> Ran {
    let sandbox = Sandbox::with(spec);
    let ran = sandbox.run(&format!("run s.yaml {flags}")).exits(2);
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 1, "{spec}");
    ran
}

/// `marked` has a `§` where the error must point.
#[track_caller]
fn assert_located(marked: &str, words: &str) {
    let before = marked.split('§').next().unwrap();
    let (line, column) = (before.matches('\n').count() + 1, before.rsplit('\n').next().unwrap().chars().count() + 1);
    let spec = marked.replace('§', "");
    let source_line = spec.lines().nth(line - 1).unwrap().trim();
    refusal(&spec, "").says(&format!("s.yaml:{line}:{column}\n")).says(source_line).says(words).says("help: ");
}

#[test]
fn a_fault_in_an_experiment_is_located() {
    for (body, words) in [
        ("§swep: {nodes: 2}", "did you mean `sweep`?"),
        ("§nodes: 2", "goes under"),
        ("set: {§nodse: 2}", "did you mean `nodes`?"),
        ("set: {rho: {§choise: [0.5]}}", "did you mean `choice`?"),
        ("sweep: {nodes: {from: 2, to: 4, §stpe: 1}}", "did you mean `step`?"),
        ("cases: {é: {duplex: §ful}}", "did you mean `full`?"),
        ("backends: [§simulaton]", "did you mean `simulation`?"),
        ("precision: {§relativ: 0.1}", "did you mean `relative`?"),
        ("cases: {HD: }\n    exclude: {case: §hd}", "did you mean `HD`?"),
        ("set: {nodes: 2, §nodes: 3}", "duplicate key"),
        ("set:\n§\tnodes: 2", "tab"),
        ("set:\n      rho: §0,3", "write `0.3`"),
        ("set: {rho: §0,3}", "write `0.3`"),
        ("sweep: {data_rate_mbps: §[5,5, 11]}", "write `5.5`"),
        ("sweep: {data_rate_mbps: §[6.5, 19,5]}", "write `19.5`"),
        ("sweep: {payload_bytes: §[64, 1,500]}", "write `1500`"),
        ("sweep: {nodes: {from: 2, to: 4, step: §0}}", "zero"),
        ("sweep: {cw_min: {from: 2, to: 4, times: §1}}", "never reaches"),
        ("sweep: {zip: {nodes: [2, 3], §rho: [0.5]}}", "differ in length"),
        ("sweep: {nodes: [2, §2.0]}", "twice"),
        ("sweep: {nodes: [2]}\n    cases: {c: {nodes: §3}}", "both swept and set"),
        ("set: {cw_min: 64, cw_max: §32}", "below `cw_min`"),
        ("set: {rho: §.nan}", "not a finite number"),
        ("set: {slot_us: §NaN}", "not a finite number"),
        ("set: {nodes: §2009}", "from 2 to 2008"),
        ("set: {nodes: §2.5}", "whole number"),
        ("set: {rho: §0}", "out of range"),
        ("set: {duration_s: §1e9}", "to 100000"),
        ("set: {nodes: §[2, 3]}", "under `sweep`"),
        ("set: {rho: §{per_station: [0.5]}}", "`nodes: 2`"),
        ("set: {duplex: half, aggregation: §dual}", "use `duplex: full`"),
        ("set: {access: §rts_cts}", "`duplex: half` or `access: basic`"),
        ("backends: analytic\n    set: {uplink_fps: §5}", "[simulation]"),
        ("backends: analytic-refined\n    set: {frame_error_rate: §0.1}", "does not model"),
        ("backends: analytic-bianchi\n    set: {measure_delay: §true}", "does not model"),
        ("set: {nodes: 200, uplink_fps: 1e6, queue_frames: §1e6}", "memory"),
        ("set: {uplink_fps: §1e6, payload_bytes: 1e7, data_rate_mbps: 0.1}", "use `saturated`"),
        ("precision: §{relative: 0.1, max_runs: 4}", "below `runs`"),
        ("set: {layout: {cells: [{ap: [0, 0], §stations: []}]}}", "is empty, and a cell needs at least one station"),
        ("set: {layout: {cells: [{ap: [0, 0], §stations: }]}}", "is empty, and a cell needs at least one station"),
        ("set: {layout: {cells: [§{ap: [0, 0]}]}}", "is missing, and a cell needs at least one station"),
        ("set: {layout: {§cells: []}}", "`cells` is empty"),
        ("set: {rho: {§per_station: []}}", "`per_station` is empty"),
    ] {
        assert_located(&format!("# é\nexperiments:\n  a:\n    {body}\n"), words);
    }
}

#[test]
fn a_fault_in_a_figure_table_or_claim_is_located() {
    for (section, words) in [
        ("§```", "Markdown fence"),
        ("figures: {f: {x: nodes, y: phi, labels: {§simulaton: s}}}", "did you mean `simulation`?"),
        ("§figuers: {}", "did you mean `figures`?"),
        ("figures: {f: {from: §gird, x: nodes, y: phi}}", "did you mean `grid`?"),
        ("figures: {f: {x: nodes, y: §throughput}}", "did you mean `throughput_mbps`?"),
        ("figures: {f: §{x: nodes}}", "`y` is missing"),
        ("figures: {f: {x: nodes, §y: []}}", "`y` is empty"),
        ("figures: {§f: {x: nodes, y: phi}}", "differ in `slot_us`"),
        ("figures: {§f: {x: phi, y: gamma}}", "ambiguous"),
        ("figures: {f: {x: nodes, y: phi, where: {slot_us: §7}}}", "have 9, 20"),
        ("figures: {§f: {x: symbol_us, y: phi, series: [nodes, slot_us], x_scale: log}}", "log axis"),
        ("figures: {f: {kind: network, §x: nodes}}", "no effect"),
        ("figures: {§../../f: {kind: backoff_chain}}", "file name"),
        ("figures: {f: {kind: backoff_chain}, §F: {kind: backoff_chain}}", "only in case"),
        ("tables: {§/tmp/t: {kind: aggregation}}", "file name"),
        ("tables: {§t: {rows: nodes, columns: phi}}", "differ in `slot_us`"),
        ("name: §../up", "file name"),
        ("claims: {c: {metric: phi, where: {nodes: §4}, at_least: 0}}", "selects no rows"),
        ("claims: {c: §{metric: phi, expect: 1}}", "`tolerance` is missing"),
        ("claims: {§c: {kind: gain, metric: phi, against: HD, at_least: 0}}", "no case `HD`"),
    ] {
        assert_located(
            &format!("experiments:\n  grid:\n    sweep: {{nodes: [2, 3], slot_us: [9, 20]}}\n{section}\n"),
            words,
        );
    }
}

#[test]
fn a_fault_in_a_flag_is_named() {
    let spec = "experiments: {first: }";
    refusal(spec, "--set nodse=3").says("--set").says("did you mean `nodes`?");
    refusal(spec, "--set nodes").says("KEY=VALUE");
    refusal(spec, "--set seed=-1").says("whole number");
    refusal(spec, "--only frist").says("did you mean `first`?");
    refusal(spec, "--shard 0/2").says("from 1 to N");
    refusal(spec, "-j 0").says("--jobs");
    Sandbox::new().run("run absent.yaml").exits(2).says("absent.yaml");
}

#[test]
fn ns3s_way_to_write_a_window_gets_a_warning() {
    Sandbox::with("experiments: {a: {set: {cw_min: 15}}}").ok("plan s.yaml").says("probably ns-3's way to write 16");
}

#[test]
fn each_limit_is_stated() {
    refusal(&"# padding\n".repeat(110_000), "").says("1 MiB");
    refusal(&format!("a: {}", "[".repeat(500_000)), "").says("nesting");
    refusal(&format!("a:\n{}x", "- ".repeat(100_000)), "").says("nesting");
    refusal("a: &a [*a]", "").says("nesting");
    let aliases: String =
        (1..12).map(|level| format!("x-{level}: &l{level} [{}]\n", format!("*l{}, ", level - 1).repeat(9))).collect();
    refusal(&format!("x-0: &l0 x\n{aliases}"), "").says("aliases expand");
    refusal(&format!("x-0: &long {}\nx-1: [{}]", "x".repeat(100_000), "*long, ".repeat(50_000)), "")
        .says("aliases expand");
    refusal("experiments: {a: {sweep: {rho: {from: 0.1, to: 1, step: 1e-15}}}}", "").says("values in ranges");
    let wide = "{from: 2, to: 2000}";
    refusal(
        &format!("experiments: {{a: {{sweep: {{nodes: {wide}, slot_us: {wide}, sifs_us: {wide}, difs_us: {wide}}}}}}}"),
        "",
    )
    .says("--max-runs");
    refusal("experiments: {a: {set: {runs: 1000000, duration_s: 100000}}}", "").says("--max-simulated-s");

    let many = "experiments: {a: {set: {runs: 10000001}}}";
    refusal(many, "").says("limit of 10000000");
    Sandbox::with(many).ok("plan s.yaml --max-runs 20000000").prints("10000001 runs");
}

#[test]
fn a_parameter_that_can_have_no_effect_gets_a_warning() {
    for set in ["queue_frames: 5", "duplex: half, self_interference_error_rate: 0.1"] {
        Sandbox::with(format!("experiments: {{a: {{set: {{{set}}}}}}}")).ok("plan s.yaml").says("has no effect");
    }
}

//! The small commands, and how all of them treat a terminal.

use crate::sandbox::{Ran, SMALL, Sandbox, project, snapshot};
use serde_json::{Value as Json, json};

#[test]
fn init_never_overwrites() {
    let sandbox = Sandbox::new();
    sandbox.write("study.yaml", "mine");
    sandbox.run("init").exits(2).says("exists already");
    assert_eq!(sandbox.read("study.yaml"), "mine");
    sandbox.ok("init - --template paper").prints("name: paper");
}

#[test]
fn show_filters_and_formats() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report --set rho=0.3");
    let point = "show results/s --where backend=analytic --where nodes=2";
    sandbox.ok(point).prints("181.46");
    sandbox.ok(&format!("{point} --format markdown")).prints("| 181.46 |");
    sandbox
        .ok(&format!("{point} --format csv --columns nodes,throughput_mbps"))
        .prints("nodes,throughput_mbps\n2,181.4560");
    assert_eq!(
        sandbox.column("results/s --where 'nodes={from: 3, to: 9}' --where backend=simulation", "nodes"),
        json!([5, 9])
    );
    sandbox.run("show results/s --where nodes=3").exits(2).says("have 2, 5, 9");
    sandbox.run("show results/s --columns latency").exits(2).says("did you mean `latency_ms`?");
    sandbox.run("show absent").exits(2).says("no results folder absent");
}

#[test]
fn every_shipped_spec_validates_against_the_schema() {
    let mut compiler = boon::Compiler::new();
    let mut schemas = boon::Schemas::new();
    compiler.add_resource("urn:spec", Sandbox::new().ok("schema").json()).unwrap();
    let schema = compiler.compile("urn:spec", &mut schemas).unwrap();
    let validate = |yaml: &[u8]| {
        let mut value: serde_yaml::Value = serde_yaml::from_slice(yaml).unwrap();
        // One pass leaves the merges of what was merged.
        while serde_yaml::to_string(&value).unwrap().contains("<<") {
            value.apply_merge().unwrap();
        }
        let value: Json = serde_json::to_value(value).unwrap();
        schemas.validate(&value, schema).map_err(|error| format!("{error:#}"))
    };
    let mut specs = snapshot(&project("experiments"));
    specs.retain(|path, _| path.extension().is_some_and(|extension| extension == "yaml"));
    assert_eq!(specs.len(), 17);
    specs.iter().for_each(|(path, yaml)| assert_eq!(validate(yaml), Ok(()), "{}", path.display()));
    for wrong in ["{set: {nodse: 2}}", "{set: {nodes: 1}}", "{sweep: {duplex: [both]}}", "{swep: {}}"] {
        assert!(validate(format!("experiments: {{a: {wrong}}}").as_bytes()).is_err(), "{wrong}");
    }
}

#[test]
fn every_command_has_help_with_an_example_and_is_completed() {
    let sandbox = Sandbox::new();
    let script = sandbox.ok("completions bash").out;
    for command in
        ["init", "plan", "run", "report", "show", "check", "diff", "params", "schema", "completions", "cache"]
    {
        sandbox.ok(&format!("{command} --help")).prints("Example");
        assert!(script.contains(command));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::with(SMALL);
    for command in ["run s.yaml --no-report", "params", "schema", "completions zsh", "show results/s", "plan s.yaml"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = sandbox.command(command).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{command}");
    }
}

#[test]
fn colour_and_progress_are_for_terminals_only() {
    let sandbox = Sandbox::with("experiments: {a: {set: {cw_min: 15, duration_s: 0.1}}}");
    let with = |variables: &[(&str, &str)]| {
        Ran::from(sandbox.command("run s.yaml --no-report").envs(variables.iter().copied()).output().unwrap())
    };
    assert!(with(&[]).out.is_empty() && !with(&[]).err.contains(['\u{1b}', '\r']));
    assert!(with(&[("CLICOLOR_FORCE", "1")]).err.contains('\u{1b}'));
    assert!(!with(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]).err.contains('\u{1b}'));
}

#[test]
fn tables_for_people_have_sensible_digits_and_their_keys() {
    let sandbox = Sandbox::with(
        "experiments: {a: {backends: analytic, set: {phy: 802.11n, guard_ns: 400, rho: 0.123456789}, sweep: {mcs: [6, 7]}}}
tables: {t: {columns: [data_rate_mbps, rho]}}",
    );
    sandbox.ok("run s.yaml");
    // 260 bits in a symbol of 3.6 µs.
    assert!(sandbox.read("results/s/tables/t.csv").ends_with("7,72.222,0.123456789\n"));
    let words = |flags: &str| {
        let out = sandbox.ok(&format!("show results/s {flags}")).out;
        out.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(words("--columns gamma"), "mcs gamma 6 1.0000 7 1.0000");
    assert_eq!(words("--columns data_rate_mbps"), "data_rate_mbps 65 72.222");
    assert_eq!(words("--columns gamma --where mcs=7"), "gamma 1.0000");
    assert_eq!(words("--columns gamma --format csv"), "gamma 1 1");
    assert!(words("--columns data_rate_mbps --format csv").contains("72.2222222222"));
}

#[test]
fn params_says_in_which_version_each_name_came() {
    let reference = Sandbox::new().ok("params --format markdown").out;
    let since = |name: &str| {
        let row = reference.lines().find(|row| row.starts_with(&format!("| {name} |"))).unwrap();
        row.trim_end_matches(" |").rsplit("| ").next().unwrap().to_owned()
    };
    assert_eq!(["nodes", "guard_ns", "warmup_used_s"].map(since), ["0.1.0"; 3]);
    assert_eq!(["cw_after_success", "reply_during_timeout", "frames_per_ampdu"].map(since), ["0.1.0 (late)"; 3]);
    assert_eq!(since("ap_after_failure"), "0.2.0");
}

//! What `--only` keeps of the experiments that rest on a user's own parameters, programs and files.

use crate::sandbox::Sandbox;
use serde_json::json;

const SPEC: &str = "backends: {mine: {command: [sh, m.sh, '2']}, lab: {data: m.csv}}
experiments: {a: {backends: analytic}, b: {backends: [mine, lab]}}
";
const SCRIPT: &str = r#"while read -r line; do echo "{\"throughput_mbps\": $1}"; done"#;
const ONLY_A: &str = "run s.yaml --allow-commands --no-report --only a";

fn after_a_full_run(spec: &str) -> Sandbox {
    let sandbox = Sandbox::with(spec);
    sandbox.write("m.sh", SCRIPT);
    sandbox.write("m.csv", "throughput_mbps\n3\n4\n");
    sandbox.ok("run s.yaml --allow-commands --no-report");
    sandbox
}

#[track_caller]
fn assert_stored_spec_reruns(sandbox: &Sandbox) {
    sandbox.write("stored.yaml", sandbox.read("results/s/spec.yaml"));
    sandbox.ok("run stored.yaml --allow-commands --no-report --no-cache --out again");
    sandbox.ok("diff --exact results/s again");
}

#[test]
fn an_edited_program_or_file_behind_a_kept_experiment_is_reported() {
    let sandbox = after_a_full_run(SPEC);
    sandbox.write("m.csv", "throughput_mbps\n4\n3\n");
    sandbox.ok(ONLY_A).never_says("warning");
    sandbox.write("m.csv", "throughput_mbps\n4\n5\n");
    sandbox.ok(ONLY_A).says("`b` on `lab`, though m.csv gives other rows now").never_says("`mine`");
    sandbox.write("m.sh", format!("{SCRIPT}\n"));
    sandbox.shell("rm m.csv").exits(0);
    sandbox.ok(ONLY_A).says("`b` on `mine`, though its command or files have changed").says("cannot be read now");
}

#[test]
fn a_kept_experiment_keeps_the_default_that_it_was_run_with() {
    let spec = "parameters: {volts: {default: 2}}
metrics: {squared: {formula: volts * volts}}
experiments: {a: {backends: analytic}, b: {backends: analytic}, c: {backends: analytic, sweep: {volts: [5, 6]}}}
";
    let sandbox = after_a_full_run(spec);
    sandbox.write("s.yaml", spec.replace("default: 2", "default: 3"));
    sandbox.ok(ONLY_A).says("kept the stored results of `b`").never_says("`c`");
    assert_eq!(sandbox.column("results/s", "squared"), json!([9, 4, 25, 36]));
    assert_stored_spec_reruns(&sandbox);
}

#[test]
fn a_kept_experiment_keeps_the_command_that_it_was_run_with() {
    let sandbox = after_a_full_run(SPEC);
    let edited = SPEC.replace("'2'", "'7'");
    sandbox.write("s.yaml", &edited);
    sandbox.ok(ONLY_A).says("kept the stored results of `b`");
    assert_stored_spec_reruns(&sandbox);
    sandbox.write("s.yaml", edited.replace("backends: analytic", "backends: mine"));
    sandbox.run(ONLY_A).exits(2).says("`b` come from another `mine`");
}

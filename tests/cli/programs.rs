//! Backends that are a user's program. These are shell scripts, so that the tests need no Python.

use crate::sandbox::{Sandbox, assert_same, wait_until};
use serde_json::json;

const SPEC: &str = "parameters: {alpha: {default: 0.5}}
metrics: {echo: {}}
backends: {mine: {command: [sh, model.sh], sampled: true}}
experiments: {a: {backends: mine, set: {runs: 50}, sweep: {nodes: [2, 5, 9]}}}
";

/// Gives `nodes` as the throughput and `seed` as `echo`. `FAULT` runs at 5 nodes.
const MODEL: &str = r#"echo started >> starts
while read -r line; do
  nodes=${line#*'"nodes":'}; nodes=${nodes%%,*}
  seed=${line#*'"seed":'}
  if [ "$nodes" = 5 ]; then echo 'my last words' >&2; FAULT; fi
  echo "{\"throughput_mbps\": $nodes, \"echo\": $seed"
done
"#;
const RUN: &str = "run s.yaml --allow-commands";

pub fn with_fault(fault: &str) -> Sandbox {
    let sandbox = Sandbox::with(SPEC);
    sandbox.write("model.sh", MODEL.replace("FAULT", fault));
    sandbox
}

fn is_running(sandbox: &Sandbox, pid: &str) -> bool {
    sandbox.shell(&format!("grep -qv ') Z' /proc/{pid}/stat && echo yes")).out.contains("yes")
}

#[test]
fn a_program_gets_many_runs_and_its_results_stand_alone() {
    let sandbox = with_fault(":");
    sandbox.ok(&format!("{RUN} -j 2")).says("Computed 150 runs").never_says("warning");
    assert_eq!(sandbox.read("starts").lines().count(), 2);
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([2, 5, 9]));
    assert!(sandbox.rows("results/s")[0]["echo_ci95"].as_f64().unwrap() > 1e6, "each run has its own seed");
    sandbox.ok(&format!("{RUN} -j 1 --no-cache --out alone"));
    assert_same(&sandbox.snapshot("alone"), &sandbox.snapshot("results/s"));

    sandbox.shell("rm model.sh starts s.yaml").exits(0);
    for command in ["report alone", "show alone --where backend=mine", "diff alone results/s"] {
        sandbox.ok(command);
    }
    assert!(!sandbox.path("starts").exists());
}

#[test]
fn nothing_starts_without_leave() {
    let sandbox = with_fault(":");
    for command in ["run s.yaml", "run s.yaml --shard 1/2", "run s.yaml --executor slurm"] {
        sandbox.run(command).exits(2).says("mine: sh model.sh").says("--allow-commands");
    }
    sandbox.ok("plan s.yaml").prints("150 runs");
    assert!(!sandbox.path("starts").exists());
    assert!(ibfd_pipeline::evaluate(SPEC).unwrap_err().to_string().contains("sh model.sh"));
}

#[test]
fn a_setting_that_it_does_not_model_is_refused() {
    let sandbox = with_fault(":");
    let plan = |models: &str, setting: &str| {
        sandbox.write("s.yaml", SPEC.replace("sampled: true", &format!("sampled: true, models: [nodes, {models}]")));
        sandbox.run(&format!("plan s.yaml --set {setting}"))
    };
    for (setting, named) in [
        ("frame_error_rate=0.9", "frame_error_rate: 0.9"),
        ("phy=802.11a", "phy: 802.11a"),
        ("mcs=3", "mcs: 3"),
        ("alpha=1", "alpha: 1"),
        ("duration_s=1", "duration_s: 1"),
    ] {
        plan("rho", setting).exits(2).says(&format!("backend `mine` does not model `{named}`"));
        plan(setting.split('=').next().unwrap(), setting).exits(0);
    }
    plan("data_rate_mbps", "data_rate_mbps=100").exits(0);
    plan("data_rate_mbps", "frame_error_rate=0").exits(0);
    plan("cw_mn", "runs=2").exits(2).says("`cw_min`");
}

#[test]
fn both_examples_refuse_what_their_scripts_would_ignore() {
    for template in ["own-model", "ns3"] {
        let sandbox = Sandbox::new();
        sandbox.ok(&format!("init --template {template}"));
        sandbox.ok(&format!("plan {template}.yaml"));
        sandbox.run(&format!("plan {template}.yaml --set frame_error_rate=0.9")).exits(2).says("to its `models`");
    }
}

#[test]
fn an_edit_to_what_it_depends_on_is_computed_again() {
    let sandbox = with_fault(":");
    sandbox.write("s.yaml", SPEC.replace("sampled: true", "inputs: lib"));
    sandbox.write("lib/table", "1");
    sandbox.ok(RUN).says("Computed 3 runs");
    sandbox.ok(RUN).says("Computed 0");
    sandbox.ok(&format!("{RUN} --set alpha=1")).says("Computed 3");
    for edited in ["model.sh", "lib/table"] {
        sandbox.ok(&format!("{RUN} --out before"));
        sandbox.write(edited, sandbox.read(edited) + "\n");
        sandbox.ok(RUN).says("Computed 3");
        sandbox.ok("diff before results/s").prints("Cause: the command or files of `mine`");
    }
    sandbox.shell("mkdir elsewhere && mv s.yaml model.sh lib elsewhere").exits(0);
    sandbox.ok("run elsewhere/s.yaml --allow-commands --no-cache");
    assert!(sandbox.path("elsewhere/starts").exists());
}

#[test]
fn each_fault_is_named_with_its_point_and_the_old_results_stay() {
    for (fault, words, cached) in [
        ("exit 3", "failed (exit status: 3)", 50),
        ("kill -SEGV $$", "SIGSEGV", 50),
        ("echo hello", "not a JSON object: hello", 50),
        (r#"echo '{"echo": NaN}'"#, "JSON has no NaN", 50),
        (r#"echo '{"echo": "1"}'"#, "not a number or null", 50),
        (r#"echo '{"thruput_mbps": 1}'"#, "`throughput_mbps`", 50),
        ("yes | tr -d '\\n'", "over 1 MiB", 50),
        ("sleep 600", "`timeout_s` of 3", 50),
        ("exit 0", "too few lines: 50 for 150", 0),
    ] {
        let sandbox = with_fault(fault);
        sandbox.write("old.yaml", "{name: s, experiments: {a: {backends: analytic}}}");
        sandbox.ok("run old.yaml --no-report");
        let old = sandbox.snapshot("results/s");
        sandbox.write("s.yaml", SPEC.replace("sampled:", "timeout_s: 3, sampled:"));
        sandbox.run(&format!("{RUN} -j 1")).exits(2).says(words).says("a, mine, nodes=5, run 0").says("my last words");
        assert_same(&old, &sandbox.snapshot("results/s"));
        sandbox.ok("plan s.yaml").prints(&format!("({cached} cached)"));
    }
}

#[test]
fn lines_that_may_belong_to_other_runs_are_not_cached() {
    for (fault, words) in [
        ("continue", "too few lines"),
        ("echo {}", "more lines"),
        ("yes {}", "more lines"),
        ("echo >> model.sh", "changed while it ran"),
    ] {
        let sandbox = with_fault(fault);
        let model = sandbox.read("model.sh");
        sandbox.run(RUN).exits(2).says(words);
        sandbox.write("model.sh", model);
        sandbox.ok("plan s.yaml").prints("(0 cached)");
    }
    let sandbox = with_fault("yes ''");
    sandbox.run(RUN).exits(2).says("not a JSON object");
    sandbox.write("s.yaml", SPEC.replace("[sh,", "[./absent,"));
    sandbox.run(RUN).exits(2).says("could not be started");
}

#[test]
#[cfg(target_os = "linux")]
fn an_interruption_leaves_no_process_and_keeps_what_was_finished() {
    for signal in ["INT", "TERM"] {
        let sandbox = with_fault("sleep 600 & sleep 0.5; echo $$ $! > next; mv next pids; wait");
        let mut child = sandbox.command(&format!("{RUN} -j 1")).spawn().unwrap();
        wait_until(|| sandbox.path("pids").exists());
        let pids = sandbox.read("pids");
        assert!(pids.split_whitespace().all(|pid| is_running(&sandbox, pid)));
        sandbox.shell(&format!("kill -{signal} {}", child.id())).exits(0);
        assert_eq!(child.wait().unwrap().code(), Some(2));
        wait_until(|| !pids.split_whitespace().any(|pid| is_running(&sandbox, pid)));
        sandbox.ok("plan s.yaml").prints("(50 cached)");
    }
}

#[test]
#[ignore = "needs Python"]
fn the_python_example_agrees_with_the_built_in_model() {
    let sandbox = Sandbox::new();
    sandbox.ok("init --template own-model");
    sandbox.ok("run own-model.yaml --allow-commands --strict").says("1 hold, 0 fail").never_says("warning");
}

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

/// Its answers also repeat `nodes` and `seed`, which tell its runs apart.
fn echoing(fault: &str) -> Sandbox {
    let sandbox = with_fault(fault);
    sandbox.write(
        "model.sh",
        sandbox.read("model.sh").replace(r#"$seed""#, r#"${seed%?}, \"nodes\": $nodes.0, \"seed\": $seed""#),
    );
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
fn without_models_a_setting_of_a_later_release_gets_a_warning() {
    const WARNING: &str = "backend `mine` has no `models`, and its program may ignore";
    let sandbox = with_fault(":");
    for setting in ["layout=disc", "ampdu_frames=8", "access_category=voice", "cw_after_success=cw/2"] {
        let (name, _) = setting.split_once('=').unwrap();
        sandbox.ok(&format!("plan s.yaml --set {setting}")).says(&format!("{WARNING} `{name}`"));
    }
    let ran = sandbox.ok(&format!("{RUN} --set layout=disc --set ampdu_frames=8")).says("`layout`, `ampdu_frames`");
    assert_eq!(ran.err.matches(WARNING).count(), 1);

    for setting in ["layout=none", "cw_min=32", "alpha=1"] {
        sandbox.ok(&format!("plan s.yaml --set {setting}")).never_says(WARNING);
    }
    sandbox.write("s.yaml", SPEC.replace("sampled: true", "sampled: true, models: [nodes, layout]"));
    sandbox.ok("plan s.yaml --set layout=disc").never_says(WARNING);
    sandbox.write("s.yaml", SPEC.replace("alpha", "radius_m"));
    sandbox.ok("plan s.yaml --set radius_m=3").never_says(WARNING);
    let excluded = "cases: {flat: {}, spread: {layout: disc}}, exclude: [{case: spread}]";
    sandbox.write("s.yaml", SPEC.replace("set: {runs: 50}", excluded));
    sandbox.ok("plan s.yaml").never_says(WARNING);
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
fn an_edit_to_a_file_that_it_mentions_is_not_missed() {
    let sandbox = with_fault(":");
    sandbox.write(
        "model.sh",
        ". ./lib/helper.sh\nwhile read -r line; do echo \"{\\\"throughput_mbps\\\": $((k * m))}\"; echo ran >> log.txt; done",
    );
    sandbox.write("log.txt", "");
    sandbox.write("table.txt", "1\n");
    for k in [2, 3] {
        sandbox.write("lib/helper.sh", format!("k={k}; read -r m < table.txt"));
        sandbox.ok(RUN).says("Computed 150").never_says("warning");
        assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([k, k, k]));
    }
    sandbox.ok(RUN).says("Computed 0").never_says("warning");
    sandbox.write("table.txt", "5\n");
    sandbox.ok(RUN).says("table.txt, which the program of `mine` mentions, has changed");
    sandbox.write("s.yaml", SPEC.replace("sampled:", "inputs: table.txt, sampled:"));
    sandbox.ok(RUN).never_says("warning");
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([15, 15, 15]));
}

#[test]
fn what_python_would_import_is_in_the_key() {
    let sandbox = with_fault(":");
    sandbox.write("s.yaml", SPEC.replace("model.sh]", "model.sh, model.py]"));
    sandbox.write("model.py", "import json, helper\nfrom radio.loss import free_space\nplot = 1\n");
    sandbox.write("helper.py", "import deeper");
    let files = [("deeper.py", "150"), ("radio/loss.py", "150"), ("plot.py", "0")];
    sandbox.ok(&format!("{RUN} --no-report"));
    for (file, computed) in files {
        sandbox.write(file, "K = 2");
        sandbox.ok(&format!("{RUN} --no-report")).says(&format!("Computed {computed} runs"));
    }
}

#[test]
fn a_value_that_its_metric_cannot_have_is_reported() {
    let sandbox = with_fault(":");
    sandbox.write("model.sh", sandbox.read("model.sh").replace(r#"\"echo\": $seed"#, r#"\"drop_probability\": 12}"#));
    sandbox.ok(RUN).says("`drop_probability` is 12, and cannot be above 1");
}

#[test]
fn each_fault_is_named_with_its_point_and_the_old_results_stay() {
    for (fault, words) in [
        ("exit 3", "failed (exit status: 3)"),
        ("kill -SEGV $$", "SIGSEGV"),
        ("echo hello", "not a JSON object: hello"),
        (r#"echo '{"echo": NaN}'"#, "JSON has no NaN"),
        (r#"echo '{"echo": "1"}'"#, "not a number or null"),
        (r#"echo '{"thruput_mbps": 1}'"#, "`throughput_mbps`"),
        ("yes | tr -d '\\n'", "over 1 MiB"),
        ("sleep 600", "`timeout_s` of 3"),
        ("exit 0", "too few lines: 50 for 150"),
        (r#"echo "{'echo': np.float64(1.0)}""#, "json.dumps"),
        ("echo {", "without indentation"),
        ("echo 1.5", "its metric's name"),
    ] {
        let sandbox = echoing(fault);
        sandbox.write("old.yaml", "{name: s, experiments: {a: {backends: analytic}}}");
        sandbox.ok("run old.yaml --no-report");
        let old = sandbox.snapshot("results/s");
        sandbox.write("s.yaml", SPEC.replace("sampled:", "timeout_s: 3, sampled:"));
        sandbox.run(&format!("{RUN} -j 1")).exits(2).says(words).says("a, mine, nodes=5, run 0").says("my last words");
        assert_same(&old, &sandbox.snapshot("results/s"));
        sandbox.ok("plan s.yaml").prints("(50 cached)");
    }
}

#[test]
fn lines_that_may_belong_to_other_runs_are_not_cached() {
    for (fault, words) in [
        ("continue", "too few lines"),
        ("exit 3", "Not cached: its last"),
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
fn a_stray_last_line_is_quoted() {
    let sandbox = with_fault(":");
    sandbox.write("model.sh", sandbox.read("model.sh") + "echo all done\n");
    sandbox.run(RUN).exits(2).says("that it was given: all done").says("standard error");
}

#[test]
fn an_echo_finds_a_missing_line_at_once() {
    let sandbox = echoing("[ -e skipped ] || { : > skipped; continue; }");
    sandbox.run(&format!("{RUN} -j 1")).exits(2).says("answered with `seed`").says("nodes=5, run 0");
    sandbox.ok(RUN).says("50 came from the cache");
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([2, 5, 9]));

    // `nodes` alone is checked, but does not say which run of its point a line is.
    let sandbox = with_fault("exit 3");
    sandbox.write("model.sh", sandbox.read("model.sh").replace(r#"\"echo\""#, r#"\"nodes\": $nodes, \"echo\""#));
    sandbox.run(&format!("{RUN} -j 1")).exits(2).says("exit status: 3");
    sandbox.ok("plan s.yaml").prints("(0 cached)");
}

#[test]
fn all_that_a_program_is_given_is_in_its_key() {
    let sandbox = with_fault(":");
    sandbox.write("model.sh", sandbox.read("model.sh").replace(r#"'"nodes":'"#, r#"'"runs":'"#));
    for runs in [4, 7, 4] {
        sandbox.ok(&format!("{RUN} --no-report --set runs={runs}"));
        assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([runs, runs, runs]));
    }
}

#[test]
fn a_program_may_read_all_its_input_first() {
    let sandbox = with_fault(":");
    sandbox.write("model.sh", format!("cat > input.$$; exec < input.$$\n{}", sandbox.read("model.sh")));
    sandbox.ok(RUN).says("Computed 150 runs");
    assert_eq!(sandbox.column("results/s", "throughput_mbps"), json!([2, 5, 9]));
}

const HANG: &str = "sleep 600 & sleep 1.5; echo $$ $! > next; mv next pids; wait";

/// Sends `signal` once the program hangs, and waits until none of its processes is left. Returns our exit status.
fn interrupt(sandbox: &Sandbox, signal: &str) -> Option<i32> {
    let mut child = sandbox.command(&format!("{RUN} -j 1")).spawn().unwrap();
    wait_until(|| sandbox.path("pids").exists());
    let pids = sandbox.read("pids");
    assert!(pids.split_whitespace().all(|pid| is_running(sandbox, pid)));
    sandbox.shell(&format!("kill -{signal} {}", child.id())).exits(0);
    let status = child.wait().unwrap().code();
    wait_until(|| !pids.split_whitespace().any(|pid| is_running(sandbox, pid)));
    status
}

#[test]
#[cfg(target_os = "linux")]
fn an_interruption_leaves_no_process_and_keeps_what_was_finished() {
    for (signal, status) in [("INT", Some(2)), ("TERM", Some(2)), ("KILL", None)] {
        let sandbox = echoing(HANG);
        assert_eq!(interrupt(&sandbox, signal), status);
        sandbox.ok("plan s.yaml").prints("(50 cached)");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_hang_up_is_an_interruption_unless_it_is_ignored() {
    let sandbox = echoing("[ -e sent ] || { : > sent; kill -HUP $PPID; sleep 1; }");
    sandbox.shell(&format!("env --default-signal=HUP $0 {RUN} -j 1")).exits(2).says("interrupted");
    sandbox.shell(&format!("rm sent; nohup $0 {RUN} -j 1")).exits(0);
}

#[test]
#[cfg(target_os = "linux")]
fn an_interruption_stores_no_answer_that_a_missing_line_has_shifted() {
    let sandbox = with_fault(&format!("[ -e pids ] || {{ {HANG}; }}"));
    let skipping = "  [ $nodes = 2 ] && [ ! -e skipped ] && { : > skipped; continue; }\n  seed=";
    sandbox.write("model.sh", sandbox.read("model.sh").replace("  seed=", skipping));
    interrupt(&sandbox, "INT");
    sandbox.ok(RUN).says("Computed 150 runs");
}

#[test]
#[cfg(target_os = "linux")]
fn a_slow_program_without_an_echo_loses_only_its_last_process() {
    let sandbox = with_fault(HANG);
    // It is slow to start, so its first process gets 16 runs.
    sandbox.write("model.sh", format!("[ -e starts ] || sleep 3\n{}", sandbox.read("model.sh")));
    interrupt(&sandbox, "KILL");
    sandbox.ok("plan s.yaml").prints("(16 cached)");
}

#[test]
#[ignore = "needs Python"]
fn the_python_example_agrees_with_the_built_in_model() {
    let sandbox = Sandbox::new();
    sandbox.ok("init --template own-model");
    sandbox.ok("run own-model.yaml --allow-commands --strict").says("1 hold, 0 fail").never_says("warning");
}

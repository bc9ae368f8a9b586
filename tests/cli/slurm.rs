//! `--executor slurm`. The ignored tests need a real Slurm: `.ci/with-slurm` starts one.

use crate::sandbox::{BINARY, Ran, SMALL, Sandbox, assert_same, project, wait_until};
use std::process::Child;

/// Two tasks of several seconds each.
const LONG: &str =
    "experiments: {a: {set: {nodes: 200, duration_s: 400}, sweep: {cw_min: [16, 32]}, precision: {relative: 0.0004}}}";
const ON_SLURM: &str = "run s.yaml --executor slurm --tasks 2";

fn queue(sandbox: &Sandbox, states: &str) -> Vec<String> {
    let listing = sandbox.shell(&format!("squeue --noheader --array --states={states} --format='%i %Z'")).exits(0).out;
    let root = sandbox.path("").canonicalize().unwrap();
    let ours = listing.lines().filter(|line| line.contains(root.to_str().unwrap()));
    ours.map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

/// Submits an array whose tasks wait to be released.
fn submit_held(sandbox: &Sandbox, arguments: &str) -> (Child, Vec<String>) {
    let child = sandbox.command(&format!("{arguments} --sbatch-arg=--hold")).spawn().unwrap();
    wait_until(|| !queue(sandbox, "PD").is_empty());
    (child, queue(sandbox, "PD"))
}

/// Starts a command whose standard error goes to the file `said`.
fn start(sandbox: &Sandbox, arguments: &str) -> Child {
    sandbox.command(arguments).stderr(std::fs::File::create(sandbox.path("said")).unwrap()).spawn().unwrap()
}

#[track_caller]
fn await_words(sandbox: &Sandbox, words: &str) {
    wait_until(|| sandbox.read("said").contains(words));
}

fn press_ctrl_c(sandbox: &Sandbox, mut child: Child) -> String {
    sandbox.shell(&format!("kill -INT {}", child.id())).exits(0);
    assert_eq!(child.wait().unwrap().code(), Some(2), "{}", sandbox.read("said"));
    sandbox.read("said")
}

fn stop_controller(sandbox: &Sandbox) {
    let pid = "$(cat \"$(dirname \"$SLURM_CONF\")/slurmctld.pid\")";
    sandbox
        .shell(&format!("pid={pid}; kill $pid; while ps -o stat= -p $pid | grep -qv Z; do sleep 0.1; done"))
        .exits(0);
}

fn start_controller(sandbox: &Sandbox, flags: &str) {
    sandbox.shell(&format!("slurmctld {flags} >/dev/null 2>&1")).exits(0);
    wait_until(|| sandbox.shell("sinfo --noheader --partition=all --format=%T").out == "idle\n");
}

fn release(sandbox: &Sandbox, tasks: &[String]) {
    sandbox.shell(&format!("scontrol release {}", tasks.join(","))).exits(0);
}

fn ended(child: Child) -> Ran {
    child.wait_with_output().unwrap().into()
}

fn assert_same_as_local(sandbox: &Sandbox, results: &str) {
    sandbox.ok("run s.yaml --no-cache --out local");
    assert_same(&sandbox.snapshot("local"), &sandbox.snapshot(results));
}

#[test]
fn a_missing_slurm_and_wrong_flags_get_clear_errors() {
    let sandbox = Sandbox::with(SMALL);
    Ran::from(sandbox.command(ON_SLURM).env("PATH", "").output().unwrap()).exits(2).says("needs sbatch");
    sandbox.run("run s.yaml --executor slurm --sbatch-arg --array=1-2").exits(2).says("`--array`");
    sandbox.run("run s.yaml --executor slurm --no-cache").exits(2).says("through the cache");
    sandbox.run("run s.yaml --tasks 2").exits(2).says("need `--executor slurm`");
}

#[test]
fn a_task_refuses_another_models_order() {
    let sandbox = Sandbox::new();
    sandbox.write("order.json", r#"{"model_fingerprint": "0123456789abcdef"}"#);
    sandbox.run("slurm-task order.json 0").exits(2).says("submitted with 0123456789abcdef");
}

#[test]
#[ignore = "needs Slurm"]
fn the_paper_has_the_same_bytes_after_a_task_was_cancelled() {
    let sandbox = Sandbox::with(std::fs::read(project("experiments/paper.yaml")).unwrap());
    let arguments = "run s.yaml --executor slurm --tasks 3";
    let (child, tasks) = submit_held(&sandbox, arguments);
    sandbox.shell(&format!("scancel {}", tasks[1])).exits(0);
    release(&sandbox, &[tasks[0].clone(), tasks[2].clone()]);
    ended(child).exits(2).says("1 of 3 Slurm tasks").says(&format!("task {}: CANCELLED", tasks[1]));
    sandbox.ok(arguments).says("Submitted").says("Computed 0 runs");
    assert_same_as_local(&sandbox, "results/paper");
    assert!(!sandbox.ok(arguments).err.contains("Submitted"));
}

#[test]
#[ignore = "needs Slurm"]
fn precision_has_the_same_bytes_after_a_running_task_was_killed() {
    let sandbox = Sandbox::with(LONG);
    let child = sandbox.command(ON_SLURM).spawn().unwrap();
    wait_until(|| {
        sandbox.snapshot(".ibfd-cache").keys().any(|path| path.extension().is_some_and(|extension| extension == "runs"))
    });
    let victim = queue(&sandbox, "R").remove(0);
    sandbox.shell(&format!("scancel --batch --signal=KILL {victim}")).exits(0);
    ended(child).exits(2).says("1 of 2 Slurm tasks").says(&format!("{victim}.log"));
    sandbox.ok(ON_SLURM).says("with 1 task.").says("Computed 0 runs");
    assert_same_as_local(&sandbox, "results/s");
}

#[test]
#[ignore = "needs Slurm"]
fn a_lost_login_is_picked_up_and_tasks_run_the_submitted_spec() {
    let sandbox = Sandbox::with(SMALL);
    let (mut lost, tasks) = submit_held(&sandbox, ON_SLURM);
    lost.kill().unwrap();
    lost.wait().unwrap();
    let mut again = start(&sandbox, ON_SLURM);
    await_words(&sandbox, "Picking up");
    sandbox.write("s.yaml", "edited meanwhile");
    release(&sandbox, &tasks);
    assert!(again.wait().unwrap().success(), "{}", sandbox.read("said"));
    assert_eq!(queue(&sandbox, "all").len(), 2);
    sandbox.write("s.yaml", SMALL);
    assert_same_as_local(&sandbox, "results/s");
}

#[test]
#[ignore = "needs Slurm"]
fn ctrl_c_cancels_the_array() {
    let sandbox = Sandbox::with(SMALL);
    let (child, _) = submit_held(&sandbox, ON_SLURM);
    sandbox.shell(&format!("kill -INT {}", child.id())).exits(0);
    ended(child).exits(2).says("cancelled Slurm job");
    assert!(queue(&sandbox, "PD,R").is_empty());
}

#[test]
#[ignore = "needs Slurm"]
fn odd_paths_the_array_limit_and_the_allotted_cores_are_honoured() {
    let sandbox = Sandbox::with(SMALL);
    let odd = r#"it's a "$(odd)" 100%j path"#;
    std::fs::create_dir(sandbox.path(odd)).unwrap();
    let binary = sandbox.path(odd).join("ibfd pipeline");
    std::fs::hard_link(BINARY, &binary).or_else(|_| std::fs::copy(BINARY, &binary).map(drop)).unwrap();
    let mut command = sandbox.program(binary.to_str().unwrap());
    command.args([
        "run",
        "s.yaml",
        "--executor",
        "slurm",
        "--tasks",
        "5000",
        "--sbatch-arg",
        "--cpus-per-task=2",
        "--cache-dir",
        odd,
    ]);
    // The test cluster's arrays end at four tasks.
    Ran::from(command.output().unwrap()).exits(0).says("with 4 tasks");
    let logs: Vec<_> = sandbox
        .snapshot(odd)
        .into_iter()
        .filter(|(path, _)| path.extension().is_some_and(|extension| extension == "log"))
        .collect();
    assert!(logs.len() == 4 && logs.iter().all(|(_, log)| String::from_utf8_lossy(log).contains("uses 2 threads")));
    assert_same_as_local(&sandbox, "results/s");
}

#[test]
#[ignore = "needs Slurm"]
fn a_refused_submission_gives_slurms_reason() {
    Sandbox::with(SMALL)
        .run(&format!("{ON_SLURM} --sbatch-arg=--partition=absent"))
        .exits(2)
        .says("refused")
        .says("partition");
}

#[test]
fn whatever_would_hide_the_job_is_refused_by_name() {
    let sandbox = Sandbox::with(SMALL);
    for (argument, meant) in [
        ("--cluster=other", "--clusters"),
        ("--job=x", "--job-name"),
        ("--out=x", "--output"),
        ("--quiet", "--quiet"),
        ("-HQ", "--quiet"),
        ("-vJx", "--job-name"),
        ("--test-only", "--test-only"),
    ] {
        sandbox.run(&format!("{ON_SLURM} --sbatch-arg={argument}")).exits(2).says(&format!("means `{meant}`"));
    }
    let without_slurm = |arguments: &str, variables: &[(&str, &str)]| {
        Ran::from(sandbox.command(arguments).env("PATH", "").envs(variables.iter().copied()).output().unwrap()).exits(2)
    };
    without_slurm(ON_SLURM, &[("SBATCH_CLUSTERS", "other")]).says("SBATCH_CLUSTERS is not allowed");
    for harmless in ["--wait-all-nodes=1", "-pJobs", "--qos=a", "--time=5"] {
        without_slurm(&format!("{ON_SLURM} --sbatch-arg={harmless}"), &[]).says("needs sbatch");
    }
}

#[test]
#[ignore = "needs Slurm"]
fn a_job_that_cannot_start_says_why_and_so_does_one_with_other_arguments() {
    let sandbox = Sandbox::with(SMALL);
    let asking = |minutes| format!("{ON_SLURM} --sbatch-arg=--partition=short --sbatch-arg=--time={minutes}");
    let mut stuck = start(&sandbox, &asking(120));
    await_words(&sandbox, "is waiting: PartitionTimeLimit. It asks for more");
    stuck.kill().unwrap();
    stuck.wait().unwrap();
    let again = start(&sandbox, &asking(10));
    await_words(&sandbox, "--time=120`, and this command has `");
    press_ctrl_c(&sandbox, again);
    sandbox.ok(&asking(10)).says("Submitted");
}

#[test]
#[ignore = "needs Slurm"]
fn tasks_that_are_only_cleaning_up_are_neither_picked_up_nor_waited_for() {
    let sandbox = Sandbox::with(LONG);
    let arguments = format!("{ON_SLURM} --sbatch-arg=--partition=slow-epilog");
    let child = start(&sandbox, &arguments);
    wait_until(|| !queue(&sandbox, "R").is_empty());
    press_ctrl_c(&sandbox, child);
    assert!(!queue(&sandbox, "CG").is_empty());
    sandbox.ok(&format!("{arguments} --no-report")).says("Submitted").never_says("Picking up");
    assert!(!queue(&sandbox, "CG").is_empty());
    wait_until(|| queue(&sandbox, "CG").is_empty());
}

#[test]
#[ignore = "needs Slurm"]
fn a_full_queue_is_told_and_ctrl_c_ends_the_wait_for_it() {
    let sandbox = Sandbox::with(SMALL);
    stop_controller(&sandbox);
    sandbox.shell("(cat \"$SLURM_CONF\"; echo MaxJobCount=4) > small.conf").exits(0);
    start_controller(&sandbox, "-c -f \"$PWD/small.conf\"");
    sandbox.shell("for _ in 1 2 3; do sbatch --hold --wrap true; done").exits(0);
    let child = start(&sandbox, ON_SLURM);
    await_words(&sandbox, "retrying");
    let said = press_ctrl_c(&sandbox, child);
    stop_controller(&sandbox);
    start_controller(&sandbox, "-c");
    assert!(said.contains("no job is left"), "{said}");
}

#[test]
#[ignore = "needs Slurm"]
fn a_restart_of_the_controller_is_outlasted() {
    let sandbox = Sandbox::with(SMALL);
    let mut child = start(&sandbox, &format!("{ON_SLURM} --sbatch-arg=--hold"));
    await_words(&sandbox, "is waiting: JobHeldUser");
    stop_controller(&sandbox);
    await_words(&sandbox, "Trying again");
    start_controller(&sandbox, "");
    release(&sandbox, &queue(&sandbox, "PD"));
    assert!(child.wait().unwrap().success(), "{}", sandbox.read("said"));
    assert_same_as_local(&sandbox, "results/s");
}

#[test]
#[ignore = "needs Slurm"]
fn what_is_kept_has_the_same_bytes() {
    let sandbox = Sandbox::with(crate::keep::KEEPING);
    sandbox.ok(ON_SLURM);
    assert!(sandbox.path("results/s/trace.parquet").exists());
    assert_same_as_local(&sandbox, "results/s");
}

#[test]
#[ignore = "needs Slurm"]
fn a_program_gives_the_same_bytes() {
    let sandbox = crate::programs::with_fault(":");
    sandbox.ok(&format!("{ON_SLURM} --allow-commands")).says("Submitted").says("Computed 0 runs");
    sandbox.ok("run s.yaml --allow-commands --no-cache --out local");
    assert_same(&sandbox.snapshot("local"), &sandbox.snapshot("results/s"));
}

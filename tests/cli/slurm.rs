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
    let mut again =
        sandbox.command(ON_SLURM).stderr(std::fs::File::create(sandbox.path("said")).unwrap()).spawn().unwrap();
    wait_until(|| sandbox.read("said").contains("Picking up"));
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

//! Reuse, resumption and shards.

use crate::fingerprint::{fingerprint, model_source};
use crate::sandbox::{Ran, SMALL, Sandbox, assert_same, project, wait_until};
use std::path::PathBuf;

fn segments(sandbox: &Sandbox) -> Vec<(PathBuf, Vec<u8>)> {
    let files = sandbox.snapshot(".ibfd-cache").into_iter();
    files
        .filter(|(path, bytes)| path.extension().is_some_and(|extension| extension == "runs") && !bytes.is_empty())
        .collect()
}

#[test]
fn only_what_is_new_is_computed() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report").says("Computed 15 runs; 0 came");
    assert_eq!(segments(&sandbox).len(), 1);
    sandbox.write("s.yaml", format!("{}figures: {{f: {{x: nodes, y: phi}}}}", SMALL.replace("  a:", "  renamed:")));
    sandbox.ok("run s.yaml --no-report").says("Computed 0 runs; 15 came");
    sandbox.ok("run s.yaml --no-report --set 'nodes=[2, 3, 5, 9]'").says("Computed 5 runs; 15 came");
    sandbox.ok("run s.yaml --no-report --set runs=6").says("Computed 6 runs; 15 came");
    for change in ["seed=2", "warmup_s=0.1", "sifs_us=16.000001", "rho='{choice: [0.5]}'"] {
        sandbox.ok(&format!("run s.yaml --no-report --set {change}")).says("; 0 came");
    }
}

#[test]
fn another_models_runs_are_not_used() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report");
    sandbox.shell("mv .ibfd-cache/model-* .ibfd-cache/model-0123456789abcdef").exits(0);
    sandbox.ok("run s.yaml --no-report").says("Computed 15 runs");
    sandbox.ok("cache").prints("0123456789abcdef  stale").prints("current");
    sandbox.ok("cache clear --stale").says("1 model");
    sandbox.ok("run s.yaml --no-report").says("Computed 0 runs");
}

#[test]
fn clearing_leaves_other_files_alone() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.write("mine/model-notes/keep.txt", "mine");
    sandbox.ok("run s.yaml --no-report --cache-dir mine");
    assert!(!sandbox.path("mine/.gitignore").exists() && !sandbox.path(".ibfd-cache").exists());
    sandbox.ok("cache clear --cache-dir mine");
    assert_eq!(sandbox.snapshot("mine").into_keys().collect::<Vec<_>>(), [PathBuf::from("model-notes/keep.txt")]);
}

#[test]
fn a_damaged_entry_is_recomputed() {
    let sandbox = Sandbox::with(SMALL.replace("[analytic, simulation]", "simulation"));
    sandbox.ok("run s.yaml --no-report");
    let expected = sandbox.snapshot("results/s");
    let (path, mut bytes) = segments(&sandbox).remove(0);
    bytes[100] ^= 1;
    bytes.pop();
    sandbox.write(PathBuf::from(".ibfd-cache").join(path), bytes);
    sandbox.ok("run s.yaml --no-report").says("Computed 8 runs; 4 came");
    assert_same(&expected, &sandbox.snapshot("results/s"));
}

#[test]
fn a_cache_that_cannot_be_written_is_only_a_warning() {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report --cache-dir s.yaml").says("cannot write to the cache");
    sandbox.run("run s.yaml --shard 1/2 --cache-dir s.yaml").exits(2).says("cannot write to the cache");
}

#[test]
fn a_killed_run_resumes_to_the_same_bytes() {
    let sandbox = Sandbox::with("experiments: {a: {set: {nodes: 200, runs: 60, duration_s: 100}}}");
    sandbox.ok("run s.yaml --no-cache --out whole");
    let mut child = sandbox.command("run s.yaml -j 1").spawn().unwrap();
    wait_until(|| !segments(&sandbox).is_empty());
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().code(), None, "it ended before the kill");
    assert!(!sandbox.path("results/s").exists());
    let resumed = sandbox.ok("run s.yaml");
    assert!(!resumed.err.contains("; 0 came"), "{}", resumed.err);
    assert_same(&sandbox.snapshot("whole"), &sandbox.snapshot("results/s"));
}

#[test]
fn runs_at_once_corrupt_nothing() {
    let sandbox = Sandbox::with(SMALL);
    let children: Vec<_> =
        (0..6).map(|seed| sandbox.command(&format!("run s.yaml --set seed={}", seed % 3)).spawn().unwrap()).collect();
    children.into_iter().for_each(|child| drop(Ran::from(child.wait_with_output().unwrap()).exits(0)));
    sandbox.ok("run results/s/spec.yaml --no-cache --out alone");
    assert_same(&sandbox.snapshot("alone"), &sandbox.snapshot("results/s"));
    sandbox.ok("run results/s/spec.yaml").says("Computed 0 runs");
    assert_same(&sandbox.snapshot("alone"), &sandbox.snapshot("results/s"));
}

#[test]
fn shards_fill_the_cache_and_a_plain_run_gathers() {
    let sandbox = Sandbox::with(format!("{SMALL}  b: {{sweep: {{nodes: [5, 6]}}, precision: {{relative: 0.005}}}}"));
    sandbox.ok("run s.yaml --no-cache --out whole");
    for shard in [3, 1, 2] {
        assert!(!sandbox.ok(&format!("run s.yaml --shard {shard}/3")).err.contains("Computed 0"));
    }
    assert!(!sandbox.path("results").exists());
    sandbox.ok("run s.yaml").says("Computed 0 runs");
    assert_same(&sandbox.snapshot("whole"), &sandbox.snapshot("results/s"));
    sandbox.ok("run s.yaml --shard 999/1000").says("Computed 0 runs");
}

#[test]
fn the_fingerprint_covers_every_crate_that_the_model_uses() {
    let (source, lock) = (model_source(&project("")).unwrap(), include_str!("../../Cargo.lock"));
    let current = fingerprint(&source, lock);
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml --no-report");
    sandbox.ok("cache").prints(&current);

    let after_upgrading = |name: &str| {
        let entry = format!("name = \"{name}\"\nversion = \"");
        assert!(lock.contains(&entry), "{name}");
        fingerprint(&source, &lock.replace(&entry, &format!("{entry}9")))
    };
    for name in ["hdrhistogram", "libm", "rand", "rand_core", "fearless_simd"] {
        assert_ne!(after_upgrading(name), current, "{name}");
    }
    assert_eq!(after_upgrading("plotters"), current);
}

#[test]
fn a_comment_is_no_part_of_the_fingerprint() {
    let of = |source: &str| fingerprint(source, include_str!("../../Cargo.lock"));
    let model = model_source(&project("")).unwrap();
    assert!(model.contains("\n/// "));
    assert_eq!(of(&model.replace("\n/// ", "\n/// It's \"new.\n/// ")), of(&model));

    let plain = of("fn f<'a>(x: &'a str) -> char { '\"' }\n");
    assert_eq!(of("//! See libm::exp.\nfn f<'a>(x: &'a str) /* a /* b */ \" */ -> char {\n '\"' // it's\n}\n"), plain);
    // What looks like a comment or a gap within a literal is code.
    for code in [r#""a // X""#, r#""\" /* X */""#, r##"r#"" // X"#"##, r#"r"\"; "// X""#, r#"'"'; "// X""#, "'\\''; X"]
    {
        assert_ne!(of(code), of(&code.replace('X', "Y")), "{code}");
    }
    assert_ne!(of("\"a b\""), of("\"a  b\""));
}

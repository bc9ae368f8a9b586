//! Results that have been through git.

use crate::sandbox::{SMALL, Sandbox, assert_same};

const COMMIT: &str = "git add . && git -c user.name=test -c user.email=test@example.org commit -qm results";

fn committed(setup: &str) -> Sandbox {
    let sandbox = Sandbox::with(SMALL);
    sandbox.ok("run s.yaml");
    sandbox.shell(&format!("git init -q && {setup} && {COMMIT}")).exits(0);
    sandbox
}

#[test]
fn a_revision_is_read_through_its_filters() {
    let filter = "git config filter.zip.clean 'gzip -n' && git config filter.zip.smudge gunzip";
    let sandbox = committed(&format!("{filter} && echo 'results/** filter=zip' > .gitattributes"));
    sandbox.ok("diff HEAD:results/s results/s --exact");
    sandbox.shell("cd results && \"$0\" diff HEAD:./s HEAD:results/s/ --exact").exits(0);
}

#[test]
#[ignore = "needs git-lfs"]
fn git_lfs_works_and_a_pointer_is_named() {
    let sandbox = committed("git lfs install --local && git lfs track '*.parquet'");
    sandbox.ok("diff HEAD:results/s results/s --exact");
    sandbox.shell("rm -r .git/lfs/objects").exits(0);
    sandbox.run("show HEAD:results/s").exits(2).says("runs.parquet is a Git LFS pointer");
}

#[test]
fn what_git_leaves_in_place_of_a_file_is_named() {
    let sandbox = committed("echo 'runs.parquet' > .gitignore");
    sandbox.run("show HEAD:results/s").exits(2).says("does a .gitignore leave it out?");
    sandbox.write("results/s/runs.parquet", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n");
    sandbox.run("show results/s").exits(2).says("runs.parquet is a Git LFS pointer");
    sandbox.write("results/s/manifest.json", "{\n<<<<<<< HEAD\n");
    sandbox.run("show results/s").exits(2).says("merge conflict");
}

#[test]
fn a_path_inside_a_submodule_is_explained() {
    let sandbox = committed(&format!("(cd results && git init -q && {COMMIT})"));
    let ran = sandbox.run("show HEAD:results/s").exits(2).says("in the submodule results");
    let advised = ran.err.split('`').nth(1).unwrap();
    sandbox.shell(&format!("cd results && \"$0\" diff {advised} s --exact")).exits(0);
}

#[test]
fn line_ends_never_matter() {
    let sandbox = committed("true");
    sandbox.shell("git clone -q -c core.autocrlf=true . windows").exits(0);
    assert!(sandbox.read("windows/results/s/spec.yaml").contains("\r\n"));
    sandbox.ok("report windows/results/s").never_says("warning");
    assert_same(&sandbox.snapshot("results/s"), &sandbox.snapshot("windows/results/s"));

    // A manifest from format 1's first release may hold the checksum of the Windows text.
    let windows_text = sandbox.read("results/s/spec.yaml").replace('\n', "\r\n");
    crate::stored::record_checksum(&sandbox, "results/s", "spec.yaml", windows_text.as_bytes());
    sandbox.ok("show results/s");
}

#[test]
fn ignored_files_that_outlive_a_revert_are_no_obstacle() {
    let sandbox = committed("echo '*.png' > .gitignore");
    sandbox.write("s.yaml", format!("{SMALL}figures: {{added: {{x: nodes, y: phi}}}}"));
    sandbox.ok("run s.yaml");
    let expected = sandbox.snapshot("results/s");
    for revert in ["git checkout -q results && git clean -fdq results", "git rm -rfq results && git clean -fdq results"]
    {
        sandbox.shell(revert).exits(0);
        assert!(sandbox.path("results/s/figures/added.png").exists());
        sandbox.ok("run s.yaml").never_says("warning");
        assert_same(&expected, &sandbox.snapshot("results/s"));
    }
    sandbox.write("finder/.DS_Store", "litter");
    sandbox.ok("run s.yaml --out finder");
    assert_eq!(sandbox.read("finder/.DS_Store"), "litter");
}

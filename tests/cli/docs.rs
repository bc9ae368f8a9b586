//! The manual stays true.

use crate::sandbox::{Sandbox, project, snapshot};

fn pages() -> Vec<(std::path::PathBuf, String)> {
    let docs = snapshot(&project("docs"))
        .into_iter()
        .map(|(path, bytes)| (project("docs").join(path), String::from_utf8(bytes).unwrap()));
    docs.chain([(project("README.md"), include_str!("../../README.md").to_owned())]).collect()
}

/// A YAML block without `experiments` continues the page's last spec.
#[test]
fn every_example_spec_runs_and_its_claims_hold() {
    let mut examples = 0;
    for (path, page) in pages() {
        let (sandbox, mut spec) = (Sandbox::new(), String::new());
        for block in page.split("```yaml\n").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            spec = if block.contains("experiments:") { block.to_owned() } else { spec + block };
            sandbox.write("s.yaml", &spec);
            let ran = sandbox.ok(&format!("run s.yaml --out out{examples}"));
            assert!(!ran.err.contains("warning"), "{}: {}", path.display(), ran.err);
            sandbox.ok(&format!("check out{examples}"));
            examples += 1;
        }
    }
    assert!(examples >= 8, "{examples}");
}

#[test]
fn the_parameter_reference_is_the_codes() {
    let generated = Sandbox::new().ok("params --format markdown").out;
    assert!(
        include_str!("../../docs/parameters.md").ends_with(&generated),
        "update docs/parameters.md from `params --format markdown`"
    );
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, page) in pages() {
        for target in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|target| !target.contains("://"))
        {
            assert!(path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}

//! The manual stays true.

use crate::sandbox::{Sandbox, project, snapshot};

fn pages() -> Vec<(std::path::PathBuf, String)> {
    let docs = snapshot(&project("docs"))
        .into_iter()
        .filter(|(path, _)| path.extension().is_some_and(|extension| extension == "md"))
        .map(|(path, bytes)| (project("docs").join(path), String::from_utf8(bytes).unwrap()));
    let at_the_root = ["README.md", "CONTRIBUTING.md"].map(project);
    docs.chain(at_the_root.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))).collect()
}

/// A YAML block without `experiments` continues the page's last spec.
#[test]
fn every_example_spec_runs_and_its_claims_hold() {
    let mut examples = 0;
    for (path, page) in pages() {
        let (sandbox, mut spec) = (Sandbox::new(), "");
        for block in page.split("```yaml\n").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            if block.contains("experiments:") {
                spec = block;
                sandbox.write("s.yaml", block);
            } else {
                sandbox.write("s.yaml", format!("{spec}{block}"));
            }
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

/// As GitHub makes them from headings.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter(|line| line.starts_with('#')).map(|line| line.trim_start_matches(['#', ' ']));
    let is_dropped = |character: char| !character.is_alphanumeric() && !" -_".contains(character);
    headings.map(|heading| heading.to_lowercase().replace(is_dropped, "").replace(' ', "-")).collect()
}

#[test]
fn every_link_leads_to_a_file_and_its_heading() {
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            if !anchor.is_empty() {
                let headings = anchors(&std::fs::read_to_string(target).unwrap());
                assert!(headings.iter().any(|heading| heading == anchor), "{}: {link}", path.display());
            }
        }
    }
}

#[test]
fn each_recipe_edits_lines_that_the_source_has() {
    let blocks = include_str!("../../CONTRIBUTING.md").split("```diff").skip(1);
    let mut edits = 0;
    for patch in blocks.flat_map(|rest| rest.split("```").next().unwrap().split("\n--- ").skip(1)) {
        let (file, hunks) = patch.split_once('\n').unwrap();
        let source = std::fs::read_to_string(project(file)).unwrap();
        for hunk in hunks.split("@@\n") {
            let [before, after] = ['-', '+'].map(|side| {
                hunk.lines().filter_map(|line| line.strip_prefix([' ', side])).collect::<Vec<_>>().join("\n")
            });
            // A reader may have followed the recipe.
            assert!(source.matches(&before).count() == 1 || source.contains(&after), "{file}: {before}");
            edits += 1;
        }
    }
    assert!(edits > 10, "{edits}");
}

//! Reading specs and their values.

use super::{Document, Spec, parse_value};
use crate::plan::{Limits, Plan, Points};
use crate::testing::{any_value, config};
use crate::wlan::{Keyword, Param};
use proptest::prelude::*;

const SPECS: [&str; 6] = [
    include_str!("../../experiments/reality.yaml"),
    include_str!("../../experiments/study.yaml"),
    include_str!("../../experiments/validation.yaml"),
    include_str!("../../experiments/load.yaml"),
    include_str!("../../experiments/backoff-rules.yaml"),
    include_str!("../../experiments/cells.yaml"),
];

/// Reads, plans and validates, as `plan` does.
fn load(text: &str) -> Result<Spec, String> {
    let document = Document::from_text("spec.yaml", text.to_owned()).map_err(|error| error.to_string())?;
    let spec = Spec::read(document).map_err(|error| error.to_string())?;
    let plan = Plan::new(&spec, &[], Limits { runs: 20_000, ..Limits::DEFAULT })
        .map_err(|problem| spec.error(&problem).to_string())?;
    let faults = crate::report::unworkable(Points::planned(&spec, &plan.points));
    faults.first().map_or(Ok(()), |(_, problem)| Err(spec.error(problem).to_string()))?;
    Ok(spec)
}

fn axis(sweep: &str) -> Vec<f64> {
    let spec = load(&format!("experiments: {{a: {{sweep: {{{sweep}}}}}}}")).unwrap();
    spec.experiments[0].axes[0].steps.iter().map(|step| step[0].value.number().unwrap()).collect()
}

#[test]
fn ranges_are_exact() {
    assert_eq!(axis("rho: {from: 0.1, to: 0.9, step: 0.1}"), [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]);
    assert_eq!(axis("rho: {from: 0.9, to: 0.55, step: -1e-1}"), [0.9, 0.8, 0.7, 0.6]);
    assert_eq!(axis("nodes: {from: 5, to: 3}"), [5.0, 4.0, 3.0]);
    assert_eq!(axis("nodes: [2, {from: 5, to: 15, step: 5}]"), [2.0, 5.0, 10.0, 15.0]);
    assert_eq!(axis("cw_min: {from: 16, to: 1024, times: 2}"), [16.0, 32.0, 64.0, 128.0, 256.0, 512.0, 1024.0]);
    assert_eq!(axis("cw_min: {from: 64, to: 16, times: 0.5}"), axis("cw_min: {from: 64, to: 16, times: 2}"));
    assert_eq!(axis("frame_error_rate: {from: 1e-4, to: 0.1, times: 10}"), [1e-4, 1e-3, 1e-2, 1e-1]);
}

fn fragments() -> impl Strategy<Value = String> {
    let syntax = [
        "",
        "\n",
        "\t",
        " ",
        ": ",
        "- ",
        ",",
        "[",
        "]",
        "{",
        "}",
        "[]",
        "{}",
        "~",
        "&a ",
        "*a",
        "<<: ",
        "!x ",
        "\"",
        "'",
        "#",
        "---\n",
        "? ",
        "|",
        "0",
        "-1",
        "1e400",
        "1e-400",
        "1e28",
        ".nan",
        "0,5",
        "99999999999999999999999",
        "é",
        "\u{0}",
        "zip",
        "{from: 2, to: 1e9}",
        "{from: 1, to: 2, times: 1.0000000000000002}",
        "case",
        "heatmap",
        "bars",
        "auto",
        "log",
        "unlimited",
        "[[1]]",
        "{choice: []}",
    ];
    prop_oneof![4 => prop::sample::select(syntax.to_vec()), 1 => prop::sample::select(Param::WORDS)]
        .prop_map(str::to_owned)
}

/// A long spec is drawn less often, so that each gets about the same time.
fn specs() -> impl Strategy<Value = &'static str> {
    prop::strategy::Union::new_weighted(SPECS.map(|spec| ((1_000_000 / spec.len()) as u32, Just(spec))).into())
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn a_mangled_spec_is_read_or_refused_and_never_panics(
        spec in specs(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), any::<bool>(), fragments()), 1..4),
    ) {
        let is_word = |character: char| character.is_alphanumeric() || "._".contains(character);
        let uncommented: Vec<char> = spec.lines().flat_map(|line| line.split('#').next().unwrap().chars().chain(['\n'])).collect();
        let mut tokens: Vec<String> = uncommented.chunk_by(|a, b| is_word(*a) == is_word(*b)).map(String::from_iter).collect();
        for (place, keeps, fragment) in edits {
            let token = place.get_mut(&mut tokens);
            *token = if keeps { format!("{fragment}{token}") } else { fragment };
        }
        match load(&tokens.concat()) {
            // What is stored must open again, and mean the same.
            Ok(spec) => {
                let stored = spec.document.to_yaml();
                prop_assert_eq!(load(&stored).map(|again| again.document.to_yaml()), Ok(stored));
            }
            Err(message) => prop_assert!(message.starts_with("error: ") && message.contains("help: "), "{message}"),
        }
    }

    #[test]
    fn noise_is_refused(text in prop::collection::vec(prop_oneof![fragments(), any::<char>().prop_map(String::from)], 0..30)) {
        prop_assert!(load(&text.concat()).is_err());
    }

    #[test]
    fn a_value_reads_back_as_it_is_shown(
        (param, value) in prop::sample::select(Param::ALL).prop_flat_map(|param| (Just(param), any_value(param))),
    ) {
        prop_assert_eq!(parse_value(param, &value.to_string()).unwrap(), value);
    }
}

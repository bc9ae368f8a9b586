//! On random small specs, tables, figures and claims agree with plain loops, whatever other experiments there are.
//!
//! `SELECTION_SEEDS=100..2000` tries other specs than the usual few.

mod loops;
mod questions;
mod study;

use crate::sandbox::Sandbox;
use loops::Rows;
use questions::Question;
use serde_json::Value as Json;
use study::{Dice, Experiment};

const USUAL_SEEDS: &str = "0..8";
const DEFAULTS: &str = "defaults: {phy: 802.11a, runs: 2, duration_s: 0.03, warmup_s: 0}\nexperiments:\n";
/// Most random queries do not fit the experiments.
const TRIES: usize = 400;

type Draw = fn(&Rows, &mut Dice) -> Option<Question>;
/// Each section of a spec, with how to draw its entries and how many.
const SECTIONS: [(&str, Draw, usize); 3] =
    [("tables", questions::table, 12), ("figures", questions::figure, 2), ("claims", questions::claim, 30)];

#[test]
fn queries_agree_with_plain_loops_and_ignore_other_experiments() {
    let seeds = std::env::var("SELECTION_SEEDS").unwrap_or(USUAL_SEEDS.to_owned());
    let (first, end) = seeds.split_once("..").unwrap();
    let asked: usize = (first.parse().unwrap()..end.parse().unwrap()).map(try_a_spec).sum();
    println!("{asked} queries");
    assert!(asked > 0);
}

/// Returns the number of queries.
fn try_a_spec(seed: u64) -> usize {
    let dice = &mut Dice::new(seed);
    let experiments: Vec<_> =
        ["a", "b", "c"][..1 + dice.below(3)].iter().map(|name| Experiment::random(name, dice)).collect();
    let own: String = experiments.iter().map(|experiment| experiment.yaml.as_str()).collect();
    let sandbox = Sandbox::with(format!("{DEFAULTS}{own}"));
    sandbox.ok("run s.yaml --no-report");
    let rows = Rows::read(&sandbox, &experiments);

    let (mut asked, mut queries) = (Vec::new(), String::new());
    for (section, draw, count) in SECTIONS {
        queries += &format!("{section}:\n");
        for (number, question) in (0..TRIES).filter_map(|_| draw(&rows, dice)).take(count).enumerate() {
            queries += &format!("  q{number}: {{{}}}\n", question.yaml);
            asked.push((section, number, question));
        }
    }
    let other = Experiment::random("other", dice).yaml;
    let mut outputs = Vec::new();
    for experiments in [own.clone(), other + &own] {
        sandbox.write("s.yaml", format!("{DEFAULTS}{experiments}{queries}"));
        let ran = sandbox.run("run s.yaml");
        assert_eq!(ran.status, Some(0), "seed {seed}:\n{experiments}{}", ran.err);
        let claims = sandbox.run("check results/s --format json").json();
        let mut texts: Vec<String> =
            ran.err.lines().filter(|line| line.starts_with("In ")).map(str::to_owned).collect();
        for (section, number, Question { yaml, answer }) in &asked {
            let (text, shown) = match *section {
                "claims" => (claims[number].to_string(), vec![verdict(&claims[number])]),
                _ => numbers_in(&sandbox, section, *number),
            };
            assert!(agree(&shown, answer), "seed {seed}:\n{experiments}{section}: {yaml}\n{text}\nnot {answer:?}");
            texts.push(text);
        }
        outputs.push(texts);
    }
    assert_eq!(outputs[0], outputs[1], "seed {seed}");
    asked.len()
}

fn verdict(claim: &Json) -> Vec<f64> {
    vec![claim["measured"].as_f64().unwrap_or(f64::NAN), f64::from(claim["verdict"] == "holds")]
}

/// The CSV of a table or figure, and those of its columns that a `Question` answers.
fn numbers_in(sandbox: &Sandbox, section: &str, number: usize) -> (String, Vec<Vec<f64>>) {
    let text = std::fs::read_to_string(sandbox.path(&format!("results/s/{section}/q{number}.csv"))).unwrap_or_default();
    let mut rows = Vec::new();
    for record in csv::Reader::from_reader(text.as_bytes()).records() {
        let cells: Vec<f64> = record.unwrap().iter().map(|cell| cell.parse().unwrap_or(f64::NAN)).collect();
        let columns = if section == "tables" { cells.len() - study::PARAMS.len() - 1..cells.len() } else { 1..3 };
        rows.push(cells[columns].to_vec());
    }
    (text, rows)
}

/// Whether they have the same rows, in any order.
fn agree(shown: &[Vec<f64>], expected: &[Vec<f64>]) -> bool {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-9 * b.abs().max(1.0);
    let mut left = shown.to_vec();
    for row in expected {
        let Some(found) = left.iter().position(|other| other.iter().zip(row).all(is_near)) else { return false };
        left.swap_remove(found);
    }
    left.is_empty()
}

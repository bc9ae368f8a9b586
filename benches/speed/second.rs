//! The detailed simulator beside one that was written for a single job, on the networks of validation.yaml.

use super::{Bench, PROJECT, children_cpu};
use anyhow::{Context, Result, ensure};
use serde_yaml::{Mapping, Value};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// The two sides take turns, so that a change in the machine's load meets both.
const TURNS: usize = 21;
const ADAPTIVE: &str = "{mcs: adaptive, link_margin_db: 1, reply_when: pays}";
const THEIR_ADAPTIVE: &str = "ra=5 quant=0.5 margin=14 mode=1";

pub fn print(bench: &Bench, program: &Path) -> Result<()> {
    let mut spec: Value = serde_yaml::from_str(&fs::read_to_string(format!("{PROJECT}/experiments/validation.yaml"))?)?;
    spec.apply_merge()?;
    let experiment = &spec["experiments"]["second"];
    let settings_of = |case: &str| -> Result<Mapping> {
        let mut settings = experiment["set"].as_mapping().context("the experiment has no `set`")?.clone();
        settings.extend(experiment["cases"][case].as_mapping().context("the case is missing")?.clone());
        Ok(settings)
    };
    println!("\n| Network | Our CPU time | Times as fast | Least to most |\n| --- | ---: | ---: | ---: |");
    for case in ["c1_rts_hd", "c1_rts_110", "c4_rts_hd", "c4_rts_110", "c4_bas_110"] {
        compare(bench, program, &format!("`{case}`"), &settings_of(case)?, "")?;
    }
    let mut settings = settings_of("c4_rts_110")?;
    settings.extend(serde_yaml::from_str::<Mapping>(ADAPTIVE)?);
    compare(bench, program, "Four cells with `adaptive` and `pays`", &settings, THEIR_ADAPTIVE)?;
    settings.insert("fading_m".into(), 1.into());
    compare(bench, program, "The same with Rayleigh fading", &settings, &format!("{THEIR_ADAPTIVE} k=0"))
}

fn compare(bench: &Bench, program: &Path, label: &str, settings: &Mapping, more_flags: &str) -> Result<()> {
    let folder = bench.folder.path();
    let set = serde_json::to_string(settings)?;
    fs::write(
        folder.join("second.yaml"),
        format!("experiments: {{a: {{backends: simulation-detailed, set: {set}}}}}"),
    )?;
    fs::write(folder.join("layout.txt"), their_layout(&settings["layout"])?)?;
    let mut turns = Vec::new();
    for _ in 0..TURNS {
        let mut ours = Command::new(&bench.binary);
        ours.args("run second.yaml -j 1 --no-report --no-cache".split(' ')).current_dir(folder);
        let mut theirs = Command::new(program);
        theirs.args(their_flags(settings)).args(more_flags.split_whitespace());
        theirs.stdin(File::open(folder.join("layout.txt"))?);
        let seconds = cpu_seconds(&mut ours)?;
        turns.push((cpu_seconds(&mut theirs)? / seconds, seconds));
    }
    turns.sort_by(|first, second| first.0.total_cmp(&second.0));
    let (ratio, seconds) = turns[TURNS / 2];
    println!("| {label} | {seconds:.2} s | {ratio:.2} | {:.2} to {:.2} |", turns[0].0, turns[TURNS - 1].0);
    Ok(())
}

fn cpu_seconds(command: &mut Command) -> Result<f64> {
    let before = children_cpu()?;
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(children_cpu()? - before)
}

fn their_flags(settings: &Mapping) -> Vec<String> {
    let mut flags = vec![
        format!("fd={}", u8::from(settings["duplex"] == "full")),
        format!("rts={}", u8::from(settings["access"] == "rts_cts")),
    ];
    for (flag, name) in [
        ("margin", "link_margin_db"),
        ("canc", "cancellation_db"),
        ("ed", "energy_threshold_dbm"),
        ("cw", "cw_min"),
        ("rho", "rho"),
        ("warm", "warmup_s"),
        ("dur", "duration_s"),
        ("runs", "runs"),
    ] {
        flags.extend(settings.get(name).and_then(Value::as_f64).map(|number| format!("{flag}={number}")));
    }
    flags
}

/// The number of cells, and for each its number of stations, its AP's x and y, and each station's.
fn their_layout(layout: &Value) -> Result<String> {
    let cells = layout["cells"].as_sequence().context("the layout has no cells")?;
    let mut numbers = vec![cells.len() as f64];
    for cell in cells {
        let stations = cell["stations"].as_sequence().context("a cell has no stations")?;
        numbers.push(stations.len() as f64);
        for position in [&cell["ap"]].into_iter().chain(stations) {
            numbers.extend([&position[0], &position[1]].into_iter().filter_map(Value::as_f64));
        }
    }
    Ok(numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(" "))
}

//! What each feature of the detailed simulator costs, as CPU time per delivered frame beside a reference.

use super::{Bench, PAYLOAD_BITS, children_cpu};
use anyhow::{Context, Result, ensure};
use std::path::Path;
use std::process::Command;

/// The two sides take turns, so that a change in the machine's load meets both.
const TURNS: usize = 15;
const DCF_AS_FORMULAS: &str = "cw_after_success: cw_min, cw_after_failure: 2 * cw, cw_after_drop: cw_min";

struct Side<'a> {
    binary: &'a Path,
    /// As in a spec's `set`.
    settings: String,
    runs: u32,
    seconds: f64,
}

impl Side<'_> {
    /// CPU µs of the whole process per delivered frame.
    fn cost(&self, folder: &Path) -> Result<f64> {
        let Self { settings, runs, seconds, .. } = self;
        let set = format!("{settings}, rho: 1, warmup_s: 0, runs: {runs}, duration_s: {seconds}");
        std::fs::write(
            folder.join("side.yaml"),
            format!("experiments: {{a: {{backends: simulation-detailed, set: {{{set}}}}}}}"),
        )?;
        std::fs::remove_dir_all(folder.join("results/side")).ok();
        let before = children_cpu()?;
        self.call("run side.yaml -j 1 --no-report --no-cache", folder)?;
        let cpu = children_cpu()? - before;
        let shown = self.call("show results/side --columns throughput_mbps", folder)?;
        let mbps: f64 = shown.split_whitespace().nth(1).context("`show` printed too little")?.parse()?;
        Ok(cpu * PAYLOAD_BITS / (mbps * f64::from(*runs) * seconds))
    }

    fn call(&self, arguments: &str, folder: &Path) -> Result<String> {
        let output = Command::new(self.binary).args(arguments.split(' ')).current_dir(folder).output()?;
        ensure!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8(output.stdout)?)
    }
}

fn compare(bench: &Bench, label: &str, ours: &Side, reference: &Side) -> Result<()> {
    let mut turns = Vec::new();
    for _ in 0..TURNS {
        turns.push((ours.cost(bench.folder.path())?, reference.cost(bench.folder.path())?));
    }
    turns.sort_by(|first, second| (first.0 / first.1).total_cmp(&(second.0 / second.1)));
    let ratio = |turn: usize| turns[turn].0 / turns[turn].1;
    let (median, quarter) = (TURNS / 2, TURNS / 4);
    let spread = format!("{:.2} to {:.2}", ratio(quarter), ratio(TURNS - 1 - quarter));
    println!("| {label} | {:.2} | {:.2}× | {spread} |", turns[median].0, ratio(median));
    Ok(())
}

pub fn print(bench: &Bench, release: Option<&Path>) -> Result<()> {
    let side = |settings: String, runs, seconds| Side { binary: &bench.binary, settings, runs, seconds };
    let cell = |duplex: &str, nodes: u32, seconds| {
        side(format!("phy: 802.11a, duplex: {duplex}, nodes: {nodes}"), 16, seconds)
    };
    let grid = |cells: u32, runs, seconds| {
        side(format!("phy: 802.11a, duplex: half, nodes: 5, layout: disc, cells: {cells}"), runs, seconds)
    };
    let ax = |frames: u32| {
        side(format!("phy: 802.11ax, mcs: 11, duplex: half, nodes: 20, ampdu_frames: {frames}"), 16, 10.0)
    };

    println!(
        "\n| Case, against its reference | µs per frame | Median ratio | Middle half |\n| --- | ---: | ---: | ---: |"
    );
    if let Some(binary) = release {
        for duplex in ["half", "full"] {
            for (nodes, seconds) in [(20, 12.0), (200, 4.0)] {
                let ours = cell(duplex, nodes, seconds);
                let label = format!("{nodes} nodes in {duplex} duplex, against the release");
                compare(bench, &label, &ours, &Side { binary, ..cell(duplex, nodes, seconds) })?;
            }
        }
        let cells = grid(9, 16, 1.0);
        compare(bench, "9 cells of 5 nodes, against the release", &cells, &Side { binary, ..grid(9, 16, 1.0) })?;
    }
    let plain = cell("half", 20, 12.0);
    let formulas = side(format!("{}, {DCF_AS_FORMULAS}", plain.settings), plain.runs, plain.seconds);
    compare(bench, "DCF as formulas, against the built-in rule", &formulas, &plain)?;
    compare(bench, "A subframe of 802.11ax, against a lone frame", &ax(64), &ax(1))?;
    compare(bench, "9 cells of 5 nodes, against one of 20 with equal powers", &grid(9, 16, 1.0), &plain)?;
    let office = |rate: &str| {
        let network = "phy: 802.11ax, layout: disc, cells: 4, nodes: 20, ampdu_frames: 64, cw_min: 64, access: rts_cts";
        side(format!("{network}, energy_threshold_dbm: -62, cancellation_db: 110, {rate}"), 8, 1.5)
    };
    let adaptive = office("mcs: adaptive, link_margin_db: 1");
    compare(bench, "`adaptive` in 4 cells, against `best`", &adaptive, &office("mcs: best, link_margin_db: 18"))?;
    compare(bench, "400 cells, against 100", &grid(400, 1, 0.25), &grid(100, 4, 0.25))
}

//! The peak memory of a layout that is written out, beside that of a `disc` with as many nodes.

use super::Bench;
use anyhow::Result;

const CELLS: u32 = 50;
const STATIONS_PER_CELL: u32 = 11;
const COMMANDS: [&str; 5] = [
    "run space.yaml -j 2",
    "report results/space -j 2",
    "show results/space",
    "show results/space --stations --format csv",
    "diff results/space results/space",
];

/// Rings on the grid of a `disc`, with all the digits that a script would write.
fn written_out() -> String {
    let side = (CELLS - 1).isqrt() + 1;
    let cell = |cell: u32| {
        let [x, y] = [cell % side, cell / side].map(|step| 60.0 * f64::from(step));
        let station = |place: u32| {
            let (sine, cosine) = (std::f64::consts::TAU * f64::from(place) / f64::from(STATIONS_PER_CELL)).sin_cos();
            format!("[{}, {}]", x + 7.0 * cosine, y + 7.0 * sine)
        };
        format!(
            "{{ap: [{x}, {y}], stations: [{}]}}",
            (0..STATIONS_PER_CELL).map(station).collect::<Vec<_>>().join(", ")
        )
    };
    format!("layout: {{cells: [{}]}}", (0..CELLS).map(cell).collect::<Vec<_>>().join(", "))
}

/// In MB, for each of the `COMMANDS`.
fn peaks(bench: &Bench, layout: &str) -> Result<Vec<f64>> {
    let spec = format!(
        "defaults: {{phy: 802.11a, duplex: half, runs: 1, duration_s: 0.0001, warmup_s: 0, {layout}}}
experiments: {{a: {{backends: simulation-detailed, keep: stations, sweep: {{payload_bytes: {{from: 100, to: 199}}}}}}}}"
    );
    std::fs::write(bench.folder.path().join("space.yaml"), spec)?;
    COMMANDS.iter().map(|command| Ok(bench.time_and_peak(command)?.1)).collect()
}

pub fn print(bench: &Bench) -> Result<()> {
    let disc = peaks(bench, &format!("layout: disc, cells: {CELLS}, nodes: {}", STATIONS_PER_CELL + 1))?;
    let written = peaks(bench, &written_out())?;
    println!("\n| Peak memory, 100 points of {} stations | `disc` | Written out |", CELLS * STATIONS_PER_CELL);
    println!("| --- | ---: | ---: |");
    for ((command, disc), written) in COMMANDS.iter().zip(disc).zip(written) {
        println!("| `{command}` | {disc:.0} MB | {written:.0} MB |");
    }
    Ok(())
}

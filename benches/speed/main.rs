//! Times the real binary and prints the tables of docs/performance.md.
//!
//! `cargo bench`, or `cargo bench -- --ns3 --baseline PROGRAM`.

mod layouts;
mod networks;
mod second;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
const REPEATS: usize = 3;
const KERNEL_SPEC: &str = "experiments: {bench: {set: {rho: 0.3, runs: 64, warmup_s: 0}}}";
const DETAILED_SPEC: &str = "experiments: {bench: {backends: simulation-detailed, set: {runs: 64, warmup_s: 0}}}";
const DATA_SPEC: &str =
    "{backends: {lab: {data: lab.csv}}, experiments: {bench: {backends: lab, sweep: {nodes: {from: 2, to: 11}}}}}";
const RUNS: f64 = 64.0;
/// In ns-3's scenario.
const PAYLOAD_BITS: f64 = 1500.0 * 8.0;

#[derive(Parser)]
struct Options {
    /// Also compile and time ns3.cc; needs g++, libns3-dev, libgsl-dev and libsqlite3-dev
    #[arg(long)]
    ns3: bool,
    /// Also time this outside simulator; docs/performance.md gives its arguments
    #[arg(long, value_name = "PROGRAM")]
    baseline: Option<PathBuf>,
    /// Time only the simulator in space, beside this outside one; docs/performance.md gives its arguments
    #[arg(long, value_name = "PROGRAM")]
    second: Option<PathBuf>,
    /// Time only a large data file, beside as many simulated runs
    #[arg(long)]
    data: bool,
    /// Time only what the detailed simulator's features cost
    #[arg(long)]
    networks: bool,
    /// Measure only the memory of a layout that is written out, beside a disc
    #[arg(long)]
    layouts: bool,
    /// Also time this earlier release of ours, side by side
    #[arg(long, value_name = "PROGRAM")]
    release: Option<PathBuf>,
    /// Time this build, and not the one that cargo has just made
    #[arg(long, value_name = "PROGRAM", default_value = env!("CARGO_BIN_EXE_ibfd-pipeline"))]
    binary: PathBuf,
    /// Run the binary once, and print its peak memory in MB
    #[arg(long, hide = true, value_name = "ARGUMENTS")]
    peak_of: Option<String>,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

/// The best of several repeats, in seconds.
struct Timing {
    wall: f64,
    cpu: f64,
    stdout: String,
}

struct Bench {
    folder: tempfile::TempDir,
    binary: PathBuf,
}

fn children_cpu() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

fn output_field(timing: &Timing, index: usize) -> Result<f64> {
    Ok(timing.stdout.split_whitespace().nth(index).context("the program printed too little")?.parse()?)
}

impl Bench {
    /// Every repeat starts with a cold cache.
    fn time(&self, command: &mut Command) -> Result<Timing> {
        let mut best = Timing { wall: f64::INFINITY, cpu: f64::INFINITY, stdout: String::new() };
        for _ in 0..REPEATS {
            std::fs::remove_dir_all(self.folder.path().join(".ibfd-cache")).ok();
            let (start, cpu_before) = (Instant::now(), children_cpu()?);
            let output =
                command.current_dir(self.folder.path()).output().with_context(|| format!("cannot run {command:?}"))?;
            ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
            best.wall = best.wall.min(start.elapsed().as_secs_f64());
            best.cpu = best.cpu.min(children_cpu()? - cpu_before);
            best.stdout = String::from_utf8(output.stdout)?;
        }
        Ok(best)
    }

    fn ours(&self, engine: &str, flags: &str, settings: &str) -> Result<Timing> {
        let settings = settings.split_whitespace().flat_map(|setting| ["--set", setting]);
        self.time(
            Command::new(&self.binary)
                .env("IBFD_ENGINE", engine)
                .args(["run", "bench.yaml"])
                .args(flags.split_whitespace())
                .args(settings),
        )
    }

    /// CPU seconds of the whole process per simulated second.
    fn cost(&self, engine: &str, settings: &str, seconds: f64) -> Result<f64> {
        Ok(self.ours(engine, "-j 1 --no-report --no-cache", &format!("{settings} duration_s={seconds}"))?.cpu
            / (RUNS * seconds))
    }

    fn kernels(&self, baseline: Option<&Path>) -> Result<()> {
        println!(
            "| Duplex | Nodes | auto | portable | wheel | plain | C loop | auto over C loop, runs of 1000 s, 100 s, 10 s |"
        );
        println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: | --- |");
        for (duplex, is_full) in [("full", 1), ("half", 0)] {
            for nodes in [5, 20, 50, 500] {
                let settings = format!("duplex={duplex} nodes={nodes}");
                let auto = self.cost("auto", &settings, 1000.0)?;
                print!("| {duplex} | {nodes} | {:.1} |", auto * 1e6);
                for (engine, seconds) in [("portable", 200.0), ("wheel", 100.0), ("plain", 20.0)] {
                    print!(" {:.0} |", self.cost(engine, &settings, seconds)? * 1e6);
                }
                let Some(program) = baseline else {
                    println!(" | |");
                    continue;
                };
                let arguments = format!("{is_full} {nodes} 0.3 1 16 1024 6 144.034 273.197 5000000");
                let timing = self.time(Command::new(program).args(arguments.split(' ')))?;
                let theirs = timing.cpu / output_field(&timing, 2)?;
                let costs = [auto, self.cost("auto", &settings, 100.0)?, self.cost("auto", &settings, 10.0)?];
                println!(" {:.0} | {} |", theirs * 1e6, costs.map(|ours| format!("{:.1}×", theirs / ours)).join(", "));
            }
        }
        Ok(())
    }

    /// CPU µs per delivered frame, in ns-3's scenario.
    fn cost_per_frame(&self, spec: &str, settings: &str, seconds: f64) -> Result<(f64, f64)> {
        std::fs::write(self.folder.path().join("bench.yaml"), spec)?;
        let cost =
            self.cost("auto", &format!("phy=802.11a mac_header_bytes=30 duplex=half rho=1 {settings}"), seconds)?;
        let shown =
            self.time(Command::new(&self.binary).args(["show", "results/bench", "--columns", "throughput_mbps"]))?;
        std::fs::write(self.folder.path().join("bench.yaml"), KERNEL_SPEC)?;
        let mbps = output_field(&shown, 1)?;
        Ok((mbps, cost * 1e6 / (mbps * 1e6 / PAYLOAD_BITS)))
    }

    /// The general engine, at 1000 frames a second each way.
    fn loaded(&self) -> Result<()> {
        println!("\n| Nodes | With load and delay, µs per simulated second |\n| ---: | ---: |");
        for nodes in [20, 500, 2000] {
            let rate = 1000.0 / f64::from(nodes - 1);
            let settings = format!("nodes={nodes} uplink_fps={rate} downlink_fps={rate} measure_delay=true");
            println!("| {nodes} | {:.0} |", self.cost("auto", &settings, 30.0)? * 1e6);
        }
        Ok(())
    }

    fn cascade(&self) -> Result<()> {
        const POINTS: f64 = 2000.0;
        println!("\n| analytic-cascade | µs per point |\n| --- | ---: |");
        let spec = "experiments: {bench: {backends: analytic-cascade, sweep: {nodes: {from: 9, to: 2008}}}}";
        std::fs::write(self.folder.path().join("bench.yaml"), spec)?;
        for settings in ["duplex=half", "duplex=full", "retry_limit=255", "cw_min=2 cw_max=2 retry_limit=255"] {
            let timing = self.ours("auto", "-j 1 --no-report --no-cache", settings)?;
            println!("| `{settings}` | {:.0} |", timing.cpu * 1e6 / POINTS);
        }
        Ok(std::fs::write(self.folder.path().join("bench.yaml"), KERNEL_SPEC)?)
    }

    fn pipeline(&self) -> Result<()> {
        println!("\n| Task | Result |\n| --- | --- |");
        for spec in
            ["paper", "crowded", "hidden-nodes", "upgrade", "load", "self-interference", "aggregation-delay", "study"]
        {
            let timing = self.time(Command::new(&self.binary).args([
                "run",
                "-j",
                "2",
                &format!("{PROJECT}/experiments/{spec}.yaml"),
            ]))?;
            println!("| `{spec}.yaml` with its report | {:.2} s |", timing.wall);
        }
        for (label, settings) in [
            ("one point, 4096 runs of 100 s", "nodes=20 runs=4096"),
            ("five points, 1024 runs of 100 s", "nodes=[2,5,10,15,20] runs=1024"),
        ] {
            let wall =
                |flags| self.ours("auto", flags, &format!("{settings} duration_s=100")).map(|timing| timing.wall);
            println!("| `-j 2` over `-j 1`: {label} | {:.2}× |", wall("-j 1 --no-report")? / wall("-j 2 --no-report")?);
        }
        println!(
            "| Start-up and writing, with nothing to simulate | {:.0} ms of CPU |",
            self.cost("auto", "", 1e-6)? * RUNS * 1e-3
        );
        Ok(())
    }

    /// A million rows of measurements, beside a million short simulated runs.
    fn many_runs(&self) -> Result<()> {
        println!("\n| A million | Time | Over the time of 100,000 | Peak memory |\n| --- | ---: | ---: | ---: |");
        let mut simulated = Vec::new();
        let mut measured = Vec::new();
        for count in [100_000, 1_000_000] {
            let spec = format!("experiments: {{bench: {{set: {{runs: {count}, duration_s: 0.01, warmup_s: 0}}}}}}");
            simulated.push(self.time_and_memory(&spec)?);
            self.write_measurements(count)?;
            measured.push(self.time_and_memory(DATA_SPEC)?);
        }
        for (label, costs) in [("Simulated runs of 10 ms", simulated), ("Rows of a CSV file", measured)] {
            let ((few, _), (many, megabytes)) = (costs[0], costs[1]);
            println!("| {label} | {many:.1} s | {:.1}× | {megabytes:.0} MB |", many / few);
        }
        Ok(())
    }

    /// Two keys, four metrics and a note, in about 75 bytes a row.
    fn write_measurements(&self, rows: u32) -> Result<()> {
        let mut file = std::io::BufWriter::new(std::fs::File::create(self.folder.path().join("lab.csv"))?);
        writeln!(file, "run,nodes,duplex,throughput_mbps,uplink_mbps,latency_ms,collision_probability,note")?;
        for row in 0..rows {
            let (nodes, share) = (2 + row % 10, f64::from(row % 9973) / 9973.0);
            let values = [100.0 + share, 30.0 + share, 1.0 + share, share].map(|value| format!("{value:.8}"));
            writeln!(file, "{row},{nodes},full,{},second floor", values.join(","))?;
        }
        Ok(file.flush()?)
    }

    fn time_and_memory(&self, spec: &str) -> Result<(f64, f64)> {
        std::fs::write(self.folder.path().join("many.yaml"), spec)?;
        self.time_and_peak("run many.yaml -j 2")
    }

    /// Wall seconds and MB. A process knows only its largest child so far, so a copy of this one starts the command.
    fn time_and_peak(&self, arguments: &str) -> Result<(f64, f64)> {
        let timing = self.time(
            Command::new(std::env::current_exe()?).args(["--peak-of", arguments, "--binary"]).arg(&self.binary),
        )?;
        Ok((timing.wall, output_field(&timing, 0)?))
    }

    fn against_ns3(&self) -> Result<()> {
        let driver = self.folder.path().join("ns3");
        let libraries =
            ["core", "network", "mobility", "propagation", "wifi"].map(|library| format!("-lns3-{library}"));
        let compiled = Command::new("g++")
            .args(["-O2", "-std=c++17", &format!("{PROJECT}/benches/ns3.cc"), "-o"])
            .arg(&driver)
            .args(libraries)
            .status();
        ensure!(compiled.context("cannot run g++")?.success(), "ns3.cc did not compile");

        println!("\n| Nodes | Simulator | Mb/s | µs per frame |\n| ---: | --- | ---: | ---: |");
        for nodes in [5, 20] {
            let theirs = self.time(Command::new(&driver).args([&nodes.to_string(), "10"]))?;
            let settings = format!("retry_limit=unlimited nodes={nodes}");
            let rows = [
                ("ns-3", (output_field(&theirs, 1)?, 1e6 * theirs.cpu / output_field(&theirs, 0)?)),
                ("simulation-detailed", self.cost_per_frame(DETAILED_SPEC, &settings, 10.0)?),
                ("simulation", self.cost_per_frame(KERNEL_SPEC, &format!("{settings} collision_wait=difs"), 1000.0)?),
            ];
            for (name, (mbps, microseconds)) in rows {
                println!("| {nodes} | {name} | {mbps:.2} | {microseconds:.4} |");
            }
        }
        Ok(())
    }
}

fn print_peak_memory(binary: &Path, arguments: &str) -> Result<()> {
    let status = Command::new(binary).args(arguments.split(' ')).stdout(Stdio::null()).status()?;
    ensure!(status.success(), "`{arguments}` failed");
    // Linux counts in KiB.
    println!("{}", getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss() as f64 * 1024.0 / 1e6);
    Ok(())
}

fn main() -> Result<()> {
    let options = Options::parse();
    if let Some(arguments) = &options.peak_of {
        return print_peak_memory(&options.binary, arguments);
    }
    if !options.bench {
        return Ok(());
    }
    let bench = Bench { folder: tempfile::tempdir()?, binary: std::path::absolute(&options.binary)? };
    let release = options.release.map(std::path::absolute).transpose()?;
    if options.networks {
        return networks::print(&bench, release.as_deref());
    }
    if let Some(program) = &options.second {
        return second::print(&bench, &std::path::absolute(program)?);
    }
    if options.layouts {
        return layouts::print(&bench);
    }
    if options.data {
        return bench.many_runs();
    }
    std::fs::write(bench.folder.path().join("bench.yaml"), KERNEL_SPEC)?;
    println!("CPU µs per simulated second:\n");
    bench.kernels(options.baseline.map(std::path::absolute).transpose()?.as_deref())?;
    bench.loaded()?;
    networks::print(&bench, release.as_deref())?;
    bench.cascade()?;
    bench.pipeline()?;
    bench.many_runs()?;
    layouts::print(&bench)?;
    if options.ns3 { bench.against_ns3() } else { Ok(()) }
}

//! A long value, such as a layout that is written out, is not held once for each row.

use crate::keep::words;
use crate::sandbox::Sandbox;
use crate::stored::frame;
use serde_json::Value as Json;

/// Its 600 stations take 25 kB.
fn layout(offset_m: f64) -> String {
    let cell = |cell: u32| {
        let x = 1000.0 * f64::from(cell) + offset_m;
        let stations: Vec<String> =
            (1..=10).map(|place| format!("[{}, {}]", x + 1.0 / 3.0, f64::from(place) / 7.0)).collect();
        format!("{{ap: [{x}, 0], stations: [{}]}}", stations.join(", "))
    };
    format!("{{cells: [{}]}}", (0..60).map(cell).collect::<Vec<_>>().join(", "))
}

fn study(sweep: &str) -> Sandbox {
    Sandbox::with(format!(
        "defaults: {{phy: 802.11a, duplex: half, runs: 1, duration_s: 0.0001, warmup_s: 0}}
experiments: {{a: {{backends: simulation-detailed, keep: stations, sweep: {{{sweep}}}}}}}"
    ))
}

/// A copy for each row would be 1.4 GB.
#[test]
#[cfg(target_os = "linux")]
fn every_command_fits_in_two_gigabytes() {
    let sandbox = study(&format!("layout: [{}], payload_bytes: {{from: 100, to: 199}}", layout(0.0)));
    let commands = [
        "run s.yaml -j 2",
        "report results/s -j 2",
        "diff results/s results/s",
        "show results/s --stations --format csv",
    ];
    for command in commands {
        sandbox
            .shell(&format!(
                "ulimit -v 2000000 && RAYON_NUM_THREADS=2 POLARS_MAX_THREADS=2 \"$0\" {command} > /dev/null"
            ))
            .exits(0);
    }
}

#[test]
fn each_row_still_has_the_whole_text() {
    let layouts = [layout(0.0), layout(5.0)];
    let sandbox = study(&format!("layout: [{}]", layouts.join(", ")));
    sandbox.ok("run s.yaml --no-report");
    let by_station: Vec<&str> = layouts.iter().flat_map(|layout| [layout.as_str(); 600]).collect();
    assert!(words(&frame(&sandbox, "results/s/runs.parquet"), "layout") == layouts);
    assert!(words(&frame(&sandbox, "results/s/stations.parquet"), "layout") == by_station);

    // These are printed in several batches.
    let show = "results/s --where 'station={from: 1, to: 100}' --columns layout,station";
    let rows = sandbox.rows(show);
    assert!(rows.iter().map(|row| &row["layout"]).eq(layouts.iter().flat_map(|layout| [layout.as_str(); 100])));
    assert_eq!(rows[199]["station"], Json::from(100));
    for (format, heading_lines) in [("csv", 1), ("markdown", 2), ("table", 1)] {
        let text = sandbox.ok(&format!("show {show} --format {format}")).out;
        let stations =
            text.lines().skip(heading_lines).map(|line| line.trim_end_matches(" |").rsplit([' ', ',']).next());
        assert!(
            stations.map(|station| station.unwrap().parse::<u32>().unwrap()).eq((1..=100).chain(1..=100)),
            "{format}"
        );
        assert!(format != "table" || text.lines().all(|line| Some(line.len()) == text.find('\n')));
    }
}

#[test]
fn a_table_of_many_stations_points_to_a_layout_s_first_row() {
    let sandbox = study(&format!("layout: [{}, {}]", layout(0.0), layout(5.0)));
    let table = "tables: {t: {where: {station: {from: 1, to: 600}}, columns: [cells]}}";
    sandbox.write("s.yaml", format!("{}\n{table}", sandbox.read("s.yaml")));
    sandbox.ok("run s.yaml");
    let csv = sandbox.read("results/s/tables/t.csv");
    let lines: Vec<&str> = csv.lines().collect();
    assert!([1, 2, 601].iter().all(|&row| lines[row].len() > 5000));
    assert_eq!([lines[600], lines[1200]], ["as in row 1,600,60", "as in row 601,600,60"]);
}

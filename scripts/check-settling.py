"""Sweeps load from 10% to 150% of capacity, and holds delays, doubts and `warmup_s: auto` against very long runs.

Usage: check-settling.py BINARY DIR (needs pandas and pyarrow; takes about 20 minutes on two cores)
Results that DIR already has are kept.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import pandas as pd

Settings = dict[str, Any]

LOADS_PCT = [10, 40, 60, 75, 85, 90, 95, 100, 105, 120, 150]
NODES_AND_QUEUES = [(3, 10), (3, 100), (11, 10), (11, 100), (11, 1000), (41, 10), (41, 100)]
# Duplex, and whether the AP has a load too.
MIXES = [("half", True), ("full", True), ("half", False)]
LENGTHS: dict[str, Settings] = {
    "long": {"runs": 2, "warmup_s": 600, "duration_s": 900},
    "default": {},
    "auto": {"warmup_s": "auto"},
}
DELAYS = [f"{way}_{wait}_delay_mean_ms" for way in ("uplink", "downlink") for wait in ("access", "total")]


def run(binary: str, folder: Path, cases: dict[str, Settings], defaults: Settings) -> pd.DataFrame:
    if not folder.exists():
        spec = folder.with_suffix(".yaml")
        spec.write_text(json.dumps({"defaults": {"rho": 1, **defaults}, "experiments": {"e": {"cases": cases}}}))
        subprocess.run([binary, "run", spec, "--no-report", "--no-cache", "--out", folder], check=True)
    return pd.read_parquet(folder / "summary.parquet").set_index("case")


def loaded_cases(binary: str, folder: Path) -> dict[str, Settings]:
    """Capacity is the frame rate of the same network when saturated."""
    networks: dict[str, Settings] = {
        f"{duplex} {'both' if both else 'up'} n{nodes} q{queue}": {
            "duplex": duplex,
            "nodes": nodes,
            "queue_frames": queue,
            "downlink_fps": "saturated" if both else 0,
        }
        for duplex, both in MIXES
        for nodes, queue in NODES_AND_QUEUES
    }
    saturated = run(binary, folder / "capacity", networks, {"runs": 4})
    cases: dict[str, Settings] = {}
    for name, network in networks.items():
        directions = 2 if network["downlink_fps"] else 1
        capacity = 1e3 * network["nodes"] / saturated.loc[name, "latency_ms"] / (network["nodes"] - 1) / directions
        for load in LOADS_PCT:
            rate = round(capacity * load / 100, 2)
            cases[f"{name} {load}"] = {**network, "uplink_fps": rate, "downlink_fps": rate * (directions - 1)}
    return cases


def worst_error_pct(results: pd.DataFrame, long: pd.DataFrame) -> pd.Series:
    return 100 * (results[DELAYS] / long[DELAYS] - 1).abs().max(axis=1)


def main() -> None:
    binary, folder = sys.argv[1], Path(sys.argv[2])
    folder.mkdir(exist_ok=True)
    cases = loaded_cases(binary, folder)
    long, default, auto = (
        run(binary, folder / name, cases, {"measure_delay": True, **length}) for name, length in LENGTHS.items()
    )
    is_light = long.index.map(lambda name: int(name.split()[-1]) < 80)
    for name, results in (("default", default), ("auto", auto)):
        error = worst_error_pct(results, long)
        doubted = results["doubts"].fillna("").str.contains("unsettled|warmup_cap|cut_short")
        print(f"{name}: {len(error)} points, {(error > 15).sum()} over 15% off, {(error > 20).sum()} over 20%")
        print(f"  doubted: {doubted.sum()}, and {doubted[is_light].sum()} of {sum(is_light)} below 80% load")
        print(f"  worst: {error.max():.1f}%; with no doubt: {error[~doubted].max():.1f}% ({error[~doubted].idxmax()})")


if __name__ == "__main__":
    main()

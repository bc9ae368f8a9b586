from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import ibfd_pipeline as ibfd

KEYS = ["experiment", "case", "backend", "nodes", "duplex", "rho", "cw_min"]


def test_the_summary_has_the_keys_that_vary_and_the_metrics_that_are_present(study: ibfd.Results) -> None:
    summary, full = study.summary, study.table("summary", full=True)
    assert list(summary)[: len(KEYS) + 3] == [*KEYS, "runs", "throughput_mbps", "throughput_mbps_ci95"]
    assert {"slot_us", "offered_mbps"} <= set(full) - set(summary)
    pd.testing.assert_frame_equal(full, pd.read_parquet(study.folder / "summary.parquet"))
    pd.testing.assert_frame_equal(summary, full[list(summary)])


@pytest.mark.parametrize(
    ("name", "own"),
    [
        ("runs", ["run", "throughput_mbps"]),
        ("stations", ["point", "station", "uplink_mbps_ci95"]),
        ("station_runs", ["point", "run", "station", "uplink_mbps"]),
        ("delays", ["direction", "kind", "delay_ms", "frames"]),
        ("trace", ["node", "frame", "start_us", "padding_us", "outcome"]),
    ],
)
def test_the_other_tables_have_the_summarys_keys(study: ibfd.Results, name: Any, own: list[str]) -> None:
    table = getattr(study, name)
    assert list(table)[: len(KEYS)] == KEYS
    assert set(own) <= set(table)
    assert table.notna().any().all()
    pd.testing.assert_frame_equal(table, study.table(name, full=True)[list(table)])


def test_the_stations_of_a_run_add_up_to_that_run(study: ibfd.Results) -> None:
    rows = study.station_runs
    assert rows["run"].tolist() == [0, 0, 0, 1, 1, 1, 2, 2, 2]
    assert rows["station"].tolist() == [1, 2, 3] * 3
    runs = study.runs[study.runs["experiment"] == "close_up"]
    assert np.allclose(rows.groupby("run")["throughput_mbps"].sum(), runs["throughput_mbps"])
    assert np.allclose(rows.groupby("station")["throughput_mbps"].mean(), study.stations["throughput_mbps"])


@pytest.mark.filterwarnings("ignore::ibfd_pipeline.PipelineWarning", "ignore::ibfd_pipeline.DoubtWarning")
def test_results_with_only_the_means_of_stations_say_so(project: Path) -> None:
    results = ibfd.load(project / "tests/data/feature-runs")
    with pytest.raises(ibfd.PipelineError, match="only each station's mean"):
        results.table("station_runs")


def test_a_null_that_stands_for_a_word_is_spelt_out() -> None:
    # Each stored `rho` is null, so that column alone does not vary.
    sweep = {"retry_limit": [4, "unlimited"], "rho": [{"choice": [0.1, 0.9]}, {"per_station": [0.2, 0.4]}]}
    experiment = {"set": {"nodes": 3, "runs": 2, "duration_s": 0.5}, "sweep": sweep, "keep": "stations"}
    results = ibfd.run({"experiments": {"e": experiment}}, no_report=True)
    summary = results.summary
    assert list(summary)[:3] == ["rho", "retry_limit", "runs"]
    assert summary["retry_limit"].tolist() == [4, 4, "unlimited", "unlimited"]
    assert summary["rho"].tolist() == ["{choice: [0.1, 0.9]}", "{per_station: [0.2, 0.4]}"] * 2

    keys = ["retry_limit", "rho"]
    assert np.allclose(results.runs.groupby(keys, sort=False)["uplink_mbps"].mean(), summary["uplink_mbps"])
    assert np.allclose(results.stations.groupby(keys, sort=False)["uplink_mbps"].sum(), summary["uplink_mbps"])


def test_a_specs_own_parameters_and_metrics_follow_the_same_rule(spec: dict[str, Any]) -> None:
    spec["parameters"] = {"watts": {"default": 1}, "radios": {"default": 1}}
    spec["metrics"] = {"power": {"formula": "watts * radios"}}
    summary = ibfd.run(spec, set={"radios": [1, 2]}, no_report=True).summary
    assert set(summary["radios"]) == {1, 2}
    assert "watts" not in summary
    assert summary["power"].tolist() == summary["radios"].tolist()


def test_a_lone_point_has_its_metrics() -> None:
    results = ibfd.run({"experiments": {"e": {"backends": "analytic-cascade"}}}, no_report=True)
    assert list(results.summary)[:2] == ["runs", "throughput_mbps"]
    assert results.runs["throughput_mbps"].tolist() == results.summary["throughput_mbps"].tolist()
    assert results.summary["doubts"].isna().all()


def test_a_table_that_was_not_kept_says_how_to_get_it(spec: dict[str, Any]) -> None:
    results = ibfd.run(spec, no_report=True)
    with pytest.raises(ibfd.PipelineError, match="`keep: trace`"):
        results.table("trace")
    with pytest.raises(ibfd.PipelineError, match="`keep: stations`"):
        results.table("station_runs")
    with pytest.raises(ValueError, match="choose from summary, runs"):
        results.table("sumary")  # type: ignore[arg-type]


def test_a_column_that_the_user_adds_stays(spec: dict[str, Any]) -> None:
    results = ibfd.run(spec, no_report=True)
    results.summary["mine"] = 1
    assert "mine" in results.summary
    assert "mine" not in results.table("summary")

import json
import shutil
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import ibfd_pipeline as ibfd
from ibfd_pipeline._snapshot import Snapshot


@pytest.fixture
def copy(study: ibfd.Results) -> Path:
    return Path(shutil.copytree(study.folder, "copy"))


def test_results_of_the_first_release_open(project: Path) -> None:
    with pytest.warns(ibfd.DoubtWarning), pytest.warns(ibfd.PipelineWarning, match="DIFS stays at 34"):
        results = ibfd.load(project / "tests/data/format-1")
    loaded = results.summary.query("experiment == 'loaded'")
    assert loaded["downlink_fps"].tolist() == [50, "saturated"]
    assert set(results.runs["retry_limit"]) == {6, "unlimited"}
    assert set(results.runs["rho"]) == {"{choice: [0.2, 0.6]}", "{per_station: [0.3, 1]}"}
    assert results.claims["verdict"].tolist() == ["holds"]
    assert not results.figures


def test_a_damaged_file_is_refused(copy: Path) -> None:
    (copy / "runs.parquet").write_bytes((copy / "runs.parquet").read_bytes()[:-1])
    with pytest.raises(ibfd.PipelineError, match="^copy/runs.parquet is damaged"):
        ibfd.load(copy)


def test_a_newer_format_is_refused(copy: Path) -> None:
    manifest = json.loads((copy / "manifest.json").read_text())
    (copy / "manifest.json").write_text(json.dumps(manifest | {"format_version": 99}))
    with pytest.raises(ibfd.PipelineError, match="format version 99.*upgrade"):
        ibfd.load(copy)


def test_a_missing_folder_is_refused() -> None:
    with pytest.raises(ibfd.PipelineError, match="there is no results folder nowhere"):
        ibfd.load("nowhere")


def test_line_ends_that_git_changed_do_no_harm(copy: Path, study: ibfd.Results) -> None:
    for name in ("spec.yaml", "manifest.json", "figures/lines.csv"):
        (copy / name).write_bytes((copy / name).read_bytes().replace(b"\n", b"\r\n"))
    pd.testing.assert_frame_equal(ibfd.load(copy).figures["lines"].data, study.figures["lines"].data)


def test_an_edited_figure_is_refused_alone(copy: Path) -> None:
    (copy / "figures/lines.csv").write_text("series,x,y,y_ci95\nmine,1,2,\n")
    results = ibfd.load(copy)
    assert len(results.figures["bars"].data) == 5
    with pytest.raises(ibfd.PipelineError, match="lines.csv is missing or was edited"):
        results.figures["lines"].plot()


def test_results_stay_whole_when_a_later_run_replaces_their_folder(spec: dict[str, Any]) -> None:
    spec["figures"] = {"f": {"x": "nodes", "y": "throughput_mbps", "series": "retry_limit"}}
    spec["claims"] = {"Best": {"metric": "throughput_mbps", "at_least": 0, "where": {"nodes": 2, "case": "IBFD"}}}
    old = ibfd.run(spec, set={"retry_limit": [4, "unlimited"]})
    stored = sorted(pd.read_parquet(old.folder / "summary.parquet")["throughput_mbps"])
    new = ibfd.run(spec, set={"rho": 0.1}, no_report=True)
    assert new.folder == old.folder

    assert set(old.summary["retry_limit"]) == {4, "unlimited"}
    assert sorted(old.runs["throughput_mbps"]) == sorted(old.figures["f"].data["y"]) == stored
    assert old.claims["measured"][0] == max(stored) > new.claims["measured"][0]


def test_files_of_two_runs_are_never_taken_together(copy: Path, spec: dict[str, Any]) -> None:
    # As when a run replaces the folder after the command has verified it.
    shutil.copy(ibfd.run(spec, no_report=True).folder / "summary.parquet", copy)
    with pytest.raises(ibfd.PipelineError, match="changed while it was being read"):
        Snapshot(copy)

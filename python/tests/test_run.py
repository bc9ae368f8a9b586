import inspect
import re
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import ibfd_pipeline as ibfd
from ibfd_pipeline._binary import find_binary
from ibfd_pipeline._run import _Flags


def test_a_dict_gives_the_same_files_as_its_yaml(spec: dict[str, Any]) -> None:
    Path("-study.yaml").write_text(
        "experiments:\n size:\n  backends: analytic-cascade\n  sweep: {nodes: [2, 5]}\n"
        "  cases: {HD: {duplex: half}, IBFD: {duplex: full}}\nname: mine\n"
    )
    from_file = ibfd.run("-study.yaml", out="-file", no_report=True)
    from_dict = ibfd.run(spec | {"name": "mine"}, no_report=True)
    assert from_dict.folder == Path.cwd() / "results/mine"
    assert (from_dict.folder / "manifest.json").read_text() == (from_file.folder / "manifest.json").read_text()


def test_every_flag_of_the_command_is_a_keyword() -> None:
    usage = subprocess.check_output([find_binary(), "run", "--help"], text=True)
    flags = {flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w, )?--([\w-]+)", usage, re.MULTILINE)}
    keywords = set(inspect.signature(ibfd.run).parameters) - {"spec"}
    assert keywords - {"quiet"} == flags - {"help", "messages"}
    assert keywords - {"shard"} == set(_Flags.__annotations__)


def test_set_applies_to_the_experiments_in_only(spec: dict[str, Any]) -> None:
    spec["experiments"]["other"] = {"backends": "analytic-cascade", "set": {"nodes": 7}}
    ibfd.run(spec, no_report=True)
    summary = ibfd.run(spec, only="size", set={"nodes": range(3, 5)}, no_report=True).summary
    assert summary.groupby("experiment")["nodes"].agg(set).to_dict() == {"size": {3, 4}, "other": {7}}


def test_set_takes_a_value_that_no_command_line_holds() -> None:
    # Written out, these are about 190 kB, and Linux allows an argument 128 KiB.
    rates = np.linspace(30, 600, 10_000)
    Path("study.yaml").write_text("experiments: {e: {backends: analytic-cascade}}")
    for source in ("study.yaml", {"experiments": {"e": {"backends": "analytic-cascade"}}}):
        results = ibfd.run(source, set={"nodes": 2, "data_rate_mbps": rates}, no_report=True)
        assert results.summary["data_rate_mbps"].tolist() == rates.tolist()


def test_indentation_takes_no_dict_over_the_size_limit() -> None:
    # With a line for each number, these 200,000 would take more than the 1 MiB that a spec may have.
    spec = {"x-unused": [[[0] * 200_000]], "experiments": {"e": {"backends": "analytic-cascade"}}}
    assert len(ibfd.run(spec, no_report=True).summary) == 1


def test_an_empty_only_does_not_run_everything(spec: dict[str, Any]) -> None:
    with pytest.raises(ValueError, match="names no experiment"):
        ibfd.run(spec, only=[])


def test_shards_fill_the_cache_for_a_plain_run(spec: dict[str, Any], capsys: pytest.CaptureFixture[str]) -> None:
    assert [ibfd.run(spec, shard=(part, 2), cache_dir="parts") for part in (1, 2)] == [None, None]
    assert not Path("results").exists()
    ibfd.run(spec, cache_dir=Path("parts"), no_report=True)
    assert "Computed 0 runs; 4 came from the cache" in capsys.readouterr().err


def test_no_cache_and_quiet_leave_no_trace(spec: dict[str, Any], capfd: pytest.CaptureFixture[str]) -> None:
    ibfd.run(spec, no_cache=True, no_report=True, quiet=True, jobs=1, max_runs=1e8)
    assert [path.name for path in Path.cwd().iterdir()] == ["results"]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"max_runs": 1}, "--max-runs"),
        ({"sbatch_arg": "--time=30"}, "need `--executor slurm`"),
        ({"executor": "slurm", "no_cache": True, "tasks": 2}, "through the cache"),
        ({"jobs": 0}, "^invalid value '0' for '--jobs"),
        ({"set": {"nodez": 3}}, "^unknown parameter `nodez`"),
    ],
)
def test_the_command_judges_the_flags(spec: dict[str, Any], flags: dict[str, Any], message: str) -> None:
    with pytest.raises(ibfd.PipelineError, match=message):
        ibfd.run(spec, **flags)


def test_an_error_in_a_dict_quotes_its_line(spec: dict[str, Any]) -> None:
    with pytest.raises(ibfd.PipelineError, match=r'(?s)"cw_mim": 16\n.*cw_min'):
        ibfd.run(spec | {"defaults": {"cw_mim": 16}})


def test_a_dict_takes_a_path_from_the_working_folder() -> None:
    measured = pd.DataFrame({"nodes": [2, 5], "throughput_mbps": [101.5, 88.25]})
    measured.to_csv("mätning.csv", index=False)
    experiment = {"backends": "lab", "sweep": {"nodes": measured["nodes"]}}
    spec = {"backends": {"lab": {"data": Path("mätning.csv")}}, "experiments": {"e": experiment}}
    pd.testing.assert_frame_equal(ibfd.run(spec, no_report=True).summary[list(measured)], measured)


def test_report_restyles_without_changing_a_value(spec: dict[str, Any]) -> None:
    results = ibfd.run(spec, no_report=True)
    # A notebook's cell is run again with the same `results`.
    for name in ("first", "second"):
        restyled = ibfd.report(results, {"figures": {name: {"x": "nodes", "y": "latency_ms"}}})
        assert list(restyled.figures) == [name]
    assert sorted(restyled.figures["second"].data["y"]) == sorted(results.summary["latency_ms"])


def test_report_refuses_results_whose_folder_was_replaced(spec: dict[str, Any]) -> None:
    old = ibfd.run(spec, no_report=True)
    ibfd.run(spec, set={"rho": 0.1}, no_report=True)
    with pytest.raises(ibfd.PipelineError, match="no longer holds these results"):
        ibfd.report(old)

"""The tests run against the installed package and its binary; `.ci/check-wheel` sets that up."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from matplotlib import pyplot as plt

import ibfd_pipeline as ibfd

plt.switch_backend("agg")


@pytest.fixture(autouse=True)
def empty_working_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    monkeypatch.chdir(tmp_path)
    yield
    plt.close("all")


@pytest.fixture
def spec() -> dict[str, Any]:
    """Four points with no noise, no warning and no doubt."""
    cases = {"HD": {"duplex": "half"}, "IBFD": {"duplex": "full"}}
    return {"experiments": {"size": {"backends": "analytic-cascade", "sweep": {"nodes": [2, 5]}, "cases": cases}}}


@pytest.fixture
def doubtful_spec() -> dict[str, Any]:
    return {"experiments": {"crowd": {"backends": "analytic", "set": {"nodes": 1000}}}}


@pytest.fixture(scope="session")
def study(tmp_path_factory: pytest.TempPathFactory) -> ibfd.Results:
    """Every kind of table and figure. Tests must not change its folder."""
    folder = tmp_path_factory.mktemp("study")
    return ibfd.run(Path(__file__).with_name("study.yaml"), out=folder, no_cache=True)


@pytest.fixture(scope="session")
def project() -> Path:
    return Path(__file__).parents[2]

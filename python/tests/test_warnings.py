import inspect
import warnings
from typing import Any

import pytest

import ibfd_pipeline as ibfd


def test_a_warning_points_at_the_callers_line_each_time(spec: dict[str, Any]) -> None:
    with warnings.catch_warnings(record=True) as caught:
        # Python's own rule, which shows a line's warning only once.
        warnings.simplefilter("default")
        for _ in range(2):
            line = inspect.stack(0)[0].lineno + 1
            ibfd.run(spec, set={"sifs_us": 0.016}, no_report=True, quiet=True)
    assert [(it.category, it.filename, it.lineno) for it in caught] == [(ibfd.PipelineWarning, __file__, line)] * 2
    assert "sifs_us" in str(caught[0].message)


def test_run_and_load_give_the_same_doubts(doubtful_spec: dict[str, Any]) -> None:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        warnings.simplefilter("ignore", ibfd.PipelineWarning)
        results = ibfd.run(doubtful_spec, no_report=True)
        from_run = [str(it.message) for it in caught]
        assert "model_error" in ibfd.load(results.folder).summary["doubts"][0]
    assert "model_error" in from_run[0]
    assert [str(it.message) for it in caught] == from_run * 2
    assert {(it.category, it.filename) for it in caught} == {(ibfd.DoubtWarning, __file__)}


def test_strict_raises_the_doubts_and_still_writes(doubtful_spec: dict[str, Any]) -> None:
    with pytest.raises(ibfd.PipelineError, match="(?s)results in mine .*model_error"):
        ibfd.run(doubtful_spec, out="mine", strict=True, no_report=True)
    with pytest.warns(ibfd.DoubtWarning):
        assert len(ibfd.load("mine").summary) == 1


@pytest.mark.filterwarnings("error::ibfd_pipeline.DoubtWarning")
def test_a_doubt_that_is_made_an_error_comes_after_the_report(doubtful_spec: dict[str, Any]) -> None:
    with pytest.raises(ibfd.DoubtWarning):
        ibfd.run(doubtful_spec, out="mine")
    with pytest.warns(ibfd.DoubtWarning):
        assert (ibfd.load("mine").folder / "report.html").exists()


def test_load_repeats_the_warnings_of_the_run(spec: dict[str, Any]) -> None:
    with pytest.warns(ibfd.PipelineWarning, match="sifs_us"):
        folder = ibfd.run(spec, set={"sifs_us": 0.016}, no_report=True).folder
    with pytest.warns(ibfd.PipelineWarning, match="sifs_us") as caught:
        caveats = ibfd.load(folder).caveats
    assert len(caught) == 1
    assert caveats[["caveat", "is_doubt", "points"]].to_numpy().tolist() == [["spelling", False, [0, 1, 2, 3]]]

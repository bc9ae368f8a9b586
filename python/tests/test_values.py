"""Python values reach the command as they were meant, or are refused by name."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
import pytest

import ibfd_pipeline as ibfd


def summary_of(**experiment: object) -> pd.DataFrame:
    spec = {"experiments": {"e": {"backends": "analytic-cascade", **experiment}}}
    return ibfd.run(spec, no_report=True).table("summary", full=True)


@pytest.mark.parametrize(
    ("key", "given", "stored"),
    [
        ("nodes", np.arange(2, 5), [2, 3, 4]),
        ("nodes", range(8, 2, -3), [8, 5]),
        ("nodes", (np.int8(2), np.array(3), np.float64(4)), [2, 3, 4]),
        ("nodes", (2**power for power in (1, 2)), [2, 4]),
        ("rho", np.array([0.1, 0.3], dtype=np.float32), [0.1, 0.3]),
        ("rho", [1 / 3, 1e-5, "1e-3", Fraction(1, 4), Decimal("0.7")], [1 / 3, 1e-5, 0.001, 0.25, 0.7]),
        ("duplex", np.array(["half", "full"]), ["half", "full"]),
        ("busy_tone", np.False_, [False]),
    ],
)
def test_numbers_and_sequences_arrive(key: str, given: object, stored: list[object]) -> None:
    assert summary_of(sweep={key: given})[key].tolist() == stored


def test_names_stay_the_text_that_they_are() -> None:
    names = ["no", "1e-3", "1.10", "null", "~", "nan", "ρ = ½", "全二重", "📡", 'a: "b" # \\c', "*d"]
    assert summary_of(cases={name: {} for name in names})["case"].tolist() == names


def test_a_line_break_that_yaml_would_fold_reaches_the_command() -> None:
    with pytest.raises(ibfd.PipelineError, match="a name cannot .* have line breaks"):
        summary_of(cases={"a\x85b": {}})


def test_a_number_can_be_a_name() -> None:
    assert summary_of(cases={np.int64(16): {}, 0.5: {}})["case"].tolist() == ["16", "0.5"]


def test_set_takes_words_maps_and_a_seed_beyond_floats(spec: dict[str, Any]) -> None:
    settings = {"retry_limit": "unlimited", "rho": {"choice": np.array([0.25, 0.5])}, "seed": np.uint64(2**63 + 1)}
    results = ibfd.run(spec, set=settings, no_report=True)
    stored = results.table("summary", full=True)
    assert stored["retry_limit"].isna().all()
    assert set(stored["rho_distribution"]) == {"{choice: [0.25, 0.5]}"}
    assert f"seed: {2**63 + 1}\n" in (results.folder / "spec.yaml").read_text()


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        (np.array([0.5, np.nan]), ValueError, r"\[1\] is nan"),
        (float("inf"), ValueError, " is inf"),
        ({0.1, 0.2}, TypeError, " is a set"),
        (b"0.5", TypeError, " is of type bytes"),
        (1j, TypeError, " is of type complex"),
        (pd.DataFrame({0.1: [0.5]}), TypeError, " is of type DataFrame"),
        ({1: 0, "1": 0}, ValueError, " has two keys"),
        ({(1, 2): 0}, TypeError, " has the key"),
        ("\udcff", ValueError, " .* not valid Unicode"),
    ],
)
def test_what_a_spec_cannot_hold_is_named(value: object, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=r"spec\['experiments'\]\['e'\]\['sweep'\]\['rho'\]" + message):
        summary_of(sweep={"rho": value})

"""Whatever has become of standard output and standard error, a run gives its results."""

import io
import subprocess
import sys
from types import SimpleNamespace
from typing import Any

import pytest

import ibfd_pipeline as ibfd


def test_a_stream_that_can_only_write_gets_the_status(spec: dict[str, Any], monkeypatch: pytest.MonkeyPatch) -> None:
    log: list[str] = []
    monkeypatch.setattr(sys, "stderr", SimpleNamespace(write=log.append))
    ibfd.run(spec, no_report=True)
    assert "Computed 4 runs" in "".join(log)


def test_a_stream_gets_an_escape_for_what_it_cannot_encode(
    spec: dict[str, Any], monkeypatch: pytest.MonkeyPatch
) -> None:
    log = io.BytesIO()
    monkeypatch.setattr(sys, "stderr", io.TextIOWrapper(log, encoding="ascii"))
    ibfd.run(spec, out="mätning", no_report=True)
    assert rb"m\xe4tning" in log.getvalue()


@pytest.mark.parametrize(
    "setup",
    [
        "sys.stdout = sys.stderr = None",
        "sys.stdout.close(); sys.stderr.close()",
        "sys.stdout = sys.stderr = io.BytesIO()",
        "sys.stdout = sys.stderr = open('/dev/full', 'w')",
        "os.closerange(0, 3)",
    ],
)
def test_a_stream_that_takes_nothing_costs_no_run(setup: str, doubtful_spec: dict[str, Any]) -> None:
    call = f"nodes = ibfd.run({doubtful_spec}, no_report=True).table('summary', full=True)['nodes'].item()"
    script = f"import io, os, sys, ibfd_pipeline as ibfd; {setup}; {call}; os._exit(0 if nodes == 1000 else 1)"
    assert subprocess.call([sys.executable, "-c", script]) == 0

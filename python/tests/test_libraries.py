"""Libraries that were built for different releases of NumPy."""

import subprocess
import sys
from importlib.metadata import requires
from pathlib import Path

import pytest
from packaging.requirements import Requirement


# By their release notes, these are the last releases that do not work with NumPy 2, and NumPy's own last before it.
@pytest.mark.parametrize(
    ("library", "release"), [("numpy", "1.26.4"), ("pandas", "2.2.1"), ("pyarrow", "15.0.2"), ("matplotlib", "3.8.3")]
)
def test_pip_keeps_no_release_that_needs_numpy_1(library: str, release: str) -> None:
    allowed = {it.name: it.specifier for it in map(Requirement, requires("ibfd-pipeline") or [])}
    assert release not in allowed[library]


@pytest.mark.parametrize(
    ("library", "failure"),
    [
        ("pyarrow", "ImportError('pyarrow requires NumPy 2.0 or newer')"),
        ("pandas", "ValueError('numpy.dtype size changed')"),
    ],
)
def test_a_library_that_fails_to_import_gets_the_command_that_mends_it(library: str, failure: str) -> None:
    Path(f"{library}.py").write_text(f"raise {failure}")
    python = subprocess.run([sys.executable, "-c", "import ibfd_pipeline"], capture_output=True, text=True, check=False)
    assert f"ImportError: {library} cannot be imported" in python.stderr
    assert python.stderr.endswith(" -m pip install --upgrade numpy pandas pyarrow\n")

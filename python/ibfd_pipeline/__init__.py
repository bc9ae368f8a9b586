"""Experiments on 802.11 with in-band full duplex, from a script or a notebook.

    import ibfd_pipeline as ibfd

    results = ibfd.run("study.yaml", set={"nodes": range(2, 21)})
    results.summary
    results.figures["throughput"]

The `ibfd-pipeline` command does the work. This module starts it and reads its files; docs/python.md is its manual.
"""

from importlib.metadata import version as _version

# This comes first, since the others import the libraries that it checks.
from . import _libraries  # noqa: F401
from ._check import Check, check
from ._diff import Diff, diff
from ._figure import Figure
from ._problems import DoubtWarning, PipelineError, PipelineWarning
from ._results import Results, load
from ._run import report, run

__version__ = _version("ibfd-pipeline")
__all__ = [
    "Check",
    "Diff",
    "DoubtWarning",
    "Figure",
    "PipelineError",
    "PipelineWarning",
    "Results",
    "check",
    "diff",
    "load",
    "report",
    "run",
]

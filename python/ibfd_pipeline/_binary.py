"""Finds the command that was installed with this module."""

import sysconfig
from collections.abc import Iterator
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from ._problems import PipelineError

NAME = "ibfd-pipeline"


@cache
def find_binary() -> Path:
    """The PATH is not searched: it may lack this environment, or lead to another release."""
    for path in _candidates():
        if path.is_file():
            return path.resolve()
    raise PipelineError(f"the `{NAME}` command that belongs to this module is missing; install the package again")


def _candidates() -> Iterator[Path]:
    site = Path(__file__).parent.parent
    # `pip install --target` puts it here, and records another place.
    yield site / "bin" / NAME
    for distribution in distributions(name=NAME, path=[str(site)]):
        for file in distribution.files or []:
            if file.name == NAME:
                yield Path(file.locate())
    # In an editable install, the module lies apart from its record.
    yield Path(sysconfig.get_path("scripts")) / NAME

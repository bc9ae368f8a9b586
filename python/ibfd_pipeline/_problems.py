"""The exception and the warnings that carry the command's messages."""

import inspect
import warnings
from contextlib import suppress

from ._console import STREAM_ERRORS


class PipelineError(Exception):
    """The command refused or failed, or the results lack what was asked for."""

    # Tracebacks then show the name that users import.
    __module__ = "ibfd_pipeline"


class PipelineWarning(UserWarning):
    """Something is valid, but probably not meant, or a right number could be misread."""


# No kind of `PipelineWarning`, so that silencing those never hides a doubt.
class DoubtWarning(UserWarning):
    """A number was computed rightly, and may still mislead. docs/trust.md lists the kinds."""


def warn(text: str, category: type[Warning]) -> None:
    """Warns at the line that called this package, each time that the line is run."""
    frame = inspect.currentframe()
    while frame and frame.f_back and frame.f_globals.get("__name__", "").startswith("ibfd_pipeline."):
        frame = frame.f_back
    if frame is None:
        warnings.warn(text, category, stacklevel=2)
        return
    # `warnings.warn` would note the line in a registry, and be silent when a cell or a loop comes to it again.
    module = frame.f_globals.get("__name__", "<unknown>")
    with suppress(*STREAM_ERRORS):
        warnings.warn_explicit(text, category, frame.f_code.co_filename, frame.f_lineno, module, registry=None)

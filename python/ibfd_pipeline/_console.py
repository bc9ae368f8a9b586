"""Shows the command's status and progress, in a terminal or in a notebook."""

import sys
import time
from contextlib import suppress

BAR_WIDTH = 30
# A run that is over sooner shows no bar.
PATIENCE_S = 0.3
# A stream may be None, closed, full, binary, or a stand-in with few methods. None of that should cost a run.
STREAM_ERRORS = (AttributeError, OSError, TypeError, ValueError)


class Console:
    def __init__(self, quiet: bool) -> None:
        in_notebook = _is_in_notebook()
        # A notebook paints standard error red.
        self._stream = sys.stdout if in_notebook else sys.stderr
        self._quiet = quiet
        self._has_bar = not quiet and (in_notebook or self._is_terminal())
        self._start = time.monotonic()
        self._bar = ""

    def status(self, text: str) -> None:
        if not self._quiet:
            self.clear()
            self._write(text + "\n")

    def progress(self, percent: int) -> None:
        seconds = time.monotonic() - self._start
        done = BAR_WIDTH * percent // 100
        bar = f"[{'#' * done:.<{BAR_WIDTH}}] {percent:3}% {seconds:.0f} s"
        if self._has_bar and seconds >= PATIENCE_S and bar != self._bar:
            self._bar = bar
            self._write("\r" + bar)

    def clear(self) -> None:
        if self._bar:
            self._write("\r" + " " * len(self._bar) + "\r")
            self._bar = ""

    def _write(self, text: str) -> None:
        with suppress(*STREAM_ERRORS):
            try:
                self._stream.write(text)
            except UnicodeEncodeError:
                self._stream.write(text.encode("ascii", "backslashreplace").decode())
            self._stream.flush()

    def _is_terminal(self) -> bool:
        with suppress(*STREAM_ERRORS):
            return self._stream.isatty()
        return False


def _is_in_notebook() -> bool:
    # Importing IPython would be slow, and a notebook has done so already.
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")

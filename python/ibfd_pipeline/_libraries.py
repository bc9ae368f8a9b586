"""Says what to run when the installed libraries do not work together."""

import shlex
import sys
from importlib import import_module

REQUIRED = ("numpy", "pandas", "pyarrow")


def require(*libraries: str) -> None:
    for library in libraries:
        try:
            import_module(library)
        # One that was built for another NumPy fails in any of these ways.
        except (ImportError, AttributeError, ValueError) as error:
            names = dict.fromkeys([*REQUIRED, *libraries])
            command = shlex.join([sys.executable, "-m", "pip", "install", "--upgrade", *names])
            raise ImportError(
                f"{library} cannot be imported ({error}). To get releases that work together, run\n  {command}"
            ) from error


require(*REQUIRED)

"""Turns a function's arguments into the command's."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from ._values import to_json

PathLike: TypeAlias = str | os.PathLike[str]
Spec: TypeAlias = PathLike | Mapping[str, Any]

STDIN = "-"
LARGEST_SPEC_BYTES = 1 << 20


class SpecSource(NamedTuple):
    """Where the command finds a spec."""

    path: str | None
    stdin: str = ""


def spec_source(spec: Spec | None) -> SpecSource:
    if isinstance(spec, Mapping):
        # An error quotes its line, so each key gets its own, unless the command would refuse a spec of that size.
        text = to_json(spec, "spec", indent=1)
        return SpecSource(STDIN, text if len(text.encode()) <= LARGEST_SPEC_BYTES else to_json(spec, "spec"))
    return SpecSource(None if spec is None else path_text(spec))


def path_text(path: PathLike) -> str:
    text = os.path.expanduser(path)
    return f"./{text}" if text == STDIN else text


def assignments(settings: Mapping[str, object] | None) -> list[str]:
    if not isinstance(settings, Mapping | None):
        raise TypeError(f"`set` takes a dict, such as {{'nodes': 20}}, and not {settings!r}")
    return [f"{key}={to_json(value, f'set[{key!r}]')}" for key, value in (settings or {}).items()]


def arguments(*paths: str | None, **flags: object) -> list[str]:
    """`no_cache=True` is `--no-cache`, and a list repeats its flag. No value is taken for a flag, whatever it starts with."""
    words = []
    for name, value in flags.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, bool):
            words += [flag] if value else []
        elif isinstance(value, os.PathLike):
            words.append(f"{flag}={path_text(value)}")
        elif isinstance(value, Iterable) and not isinstance(value, str):
            words += [f"{flag}={_word(item)}" for item in value]
        elif value is not None:
            words.append(f"{flag}={_word(value)}")
    return [*words, "--", *(path for path in paths if path is not None)]


def _word(value: object) -> str:
    # A limit such as `max_runs=1e8` is a float in Python, and a count to the command.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)

"""Writes Python values as JSON that the command's YAML reader takes as they were meant."""

import json
import math
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from enum import Enum
from numbers import Integral, Real
from typing import TypeAlias

import numpy as np

Plain: TypeAlias = "bool | int | float | str | list[Plain] | dict[str, Plain] | None"

# JSON allows these within quotes, but YAML refuses them or takes them for line ends.
UNSAFE_IN_YAML = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")
SURROGATE = re.compile("[\ud800-\udfff]")


def to_json(value: object, place: str, indent: int | None = None) -> str:
    """`place` names the value in errors, as in `spec['defaults']`."""
    # Escaped, a character such as an emoji would be a surrogate pair, which YAML refuses.
    text = json.dumps(_plain(value, place), ensure_ascii=False, indent=indent)
    return UNSAFE_IN_YAML.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def _plain(value: object, place: str) -> Plain:
    if value is None:
        return None
    if isinstance(value, Enum):
        return _plain(value.value, place)
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str | os.PathLike):
        return _text(os.fsdecode(value), place)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real | Decimal):
        # A float32 that prints as 0.3 is meant as that, and not as 0.30000001192092896.
        return _finite(float(str(value) if isinstance(value, np.floating) else value), place)
    if isinstance(value, Mapping):
        return _map(value, place)
    return _list(value, place)


def _text(text: str, place: str) -> str:
    if SURROGATE.search(text):
        raise ValueError(f"{place} is {text!r}, which is not valid Unicode")
    return text


def _finite(number: float, place: str) -> float:
    if not math.isfinite(number):
        raise ValueError(f"{place} is {number}; a spec takes finite numbers, and words such as 'unlimited' or 'auto'")
    return number


def _map(entries: Mapping[object, object], place: str) -> dict[str, Plain]:
    plain: dict[str, Plain] = {}
    for key, value in entries.items():
        name = _plain(key, f"a key of {place}")
        if isinstance(name, list | dict):
            raise TypeError(f"{place} has the key {key!r}; a key must be text or a number")
        name = name if isinstance(name, str) else json.dumps(name)
        if name in plain:
            raise ValueError(f"{place} has two keys that are both written {name!r}")
        plain[name] = _plain(value, f"{place}[{name!r}]")
    return plain


def _list(items: object, place: str) -> Plain:
    if isinstance(items, np.ndarray) and items.ndim == 0:
        return _plain(items[()], place)
    if isinstance(items, set | frozenset):
        raise TypeError(f"{place} is a set, whose order can change from run to run; use sorted() on it")
    # Iterating over a data frame would give the names of its columns.
    if not isinstance(items, Iterable) or isinstance(items, bytes | bytearray) or hasattr(items, "columns"):
        raise TypeError(f"{place} is of type {type(items).__name__}; a spec takes numbers, text, lists and dicts")
    return [_plain(item, f"{place}[{index}]") for index, item in enumerate(items)]

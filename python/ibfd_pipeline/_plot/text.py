"""Turns a label into matplotlib's dialect, in which every second dollar would start maths."""

import re

from matplotlib.mathtext import MathTextParser

# As for the command, maths has no space just inside its dollars, and no digit just after them.
MATHS = re.compile(r"\$([^\s$](?:[^$]*[^\s$])?)\$(?!\d)")
SHORT_RELATION = re.compile(r"\\(le|ge|ne)(?![A-Za-z])")
UPRIGHT = re.compile(r"\\(?:text|mathrm)\{([^}]*)\}")
BARE_FRACTION = re.compile(r"\\frac\s*(\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\S)\s*(\\[A-Za-z]+|[^\s{]|(?=\{))")


def mathtext(label: str) -> str:
    # A legend leaves out a label that starts with an underscore.
    if label.startswith("_"):
        label = "\N{ZERO WIDTH SPACE}" + label
    # Text and maths take turns among the pieces.
    pieces = MATHS.split(label)
    return "".join(_maths(piece) if index % 2 else _plain(piece) for index, piece in enumerate(pieces))


def _plain(text: str) -> str:
    return text.replace("$", r"\$")


def _maths(source: str) -> str:
    maths = SHORT_RELATION.sub(r"\\\1q", source).replace("%", r"\%")
    maths = UPRIGHT.sub(lambda word: r"\mathrm{" + word[1].replace(" ", r"\ ") + "}", maths)
    maths = BARE_FRACTION.sub(lambda parts: r"\frac" + _braced(parts[1]) + _braced(parts[2]), maths)
    try:
        MathTextParser("path").parse(f"${maths}$")
    except ValueError:
        # Otherwise the error would come much later, when the figure is saved.
        return _plain(f"${source}$")
    return f"${maths}$"


def _braced(part: str) -> str:
    """matplotlib wants braces around the parts of a fraction, and TeX does not."""
    return part if not part or part.startswith("{") else f"{{{part}}}"

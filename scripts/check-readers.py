"""Checks that pandas, DuckDB and polars read a results folder as docs/results.md says.

Usage: check-readers.py (in the project's folder; needs pandas, pyarrow, duckdb and polars)
"""

import math
import re
from pathlib import Path
from typing import Any

# The paper's model at 20 full-duplex nodes and ρ = 0.3, from an independent solver.
EXPECTED_MBPS = 129.291963


def main() -> None:
    page = Path("docs/results.md").read_text(encoding="utf-8")
    examples: list[str] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    if len(examples) != 3:
        raise SystemExit(f"expected three examples, found {len(examples)}")
    for example in examples:
        names: dict[str, Any] = {}
        exec(example, names)  # noqa: S102 - the examples are what is under test
        values: list[float] = list(names["rows"]["throughput_mbps"])
        if not any(math.isclose(value, EXPECTED_MBPS, rel_tol=1e-8) for value in values):
            raise SystemExit(f"no {EXPECTED_MBPS} in the rows of:\n{example}")
        print(f"ok: {example.splitlines()[0]} ({len(values)} rows)")


if __name__ == "__main__":
    main()

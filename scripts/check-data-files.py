"""Checks that a data backend reads the tables that pandas, pyarrow, DuckDB, polars and numpy write.

Each table has one numeric type in the columns that are used, beside unused columns of many other types.

Usage: check-data-files.py BINARY (needs those five packages)
"""

import datetime
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa  # type: ignore[import-untyped]
import pyarrow.parquet as pq  # type: ignore[import-untyped]

SPEC = """
backends: {lab: {data: table}}
experiments: {e: {backends: lab, set: {rho: 0.1}, sweep: {nodes: [4, 8]}}}
"""
NODES = [4, 4, 8]
WHOLE = [30, 10, 15]
# Every float and decimal type holds these exactly.
FRACTIONAL = [30.5, 10.25, 15.75]
MOMENT = datetime.datetime(2020, 1, 2, 3, 4, 5, tzinfo=datetime.UTC)
WIDTHS = [8, 16, 32, 64]

# Each writer yields once the file is there, with what to call it and the throughputs in it.
Tables = Iterator[tuple[str, list[Any]]]


def by_pandas(path: Path) -> Tables:
    unused = {"when": [MOMENT] * 3, "took": [datetime.timedelta(1)] * 3, "more": [{"a": [1]}] * 3, "nothing": [None] * 3}
    whole = [f"{kind}{width}" for kind in ["int", "uint", "Int", "UInt"] for width in WIDTHS]
    for kind in [*whole, "float16", "float32", "float64", "Float32", "Float64", "category", "str"]:
        values: list[Any] = WHOLE if kind in whole else FRACTIONAL
        frame = pd.DataFrame({"nodes": NODES, "throughput_mbps": values}).astype(pd.api.types.pandas_dtype(kind))
        rho = pd.Series([0.1] * 3, dtype="float64" if kind in whole else kind)
        frame.assign(rho=rho).join(pd.DataFrame(unused)).to_parquet(path)
        yield kind, values
    frame = pd.DataFrame({"nodes": NODES, "throughput_mbps": FRACTIONAL})
    frame.set_index("nodes").to_parquet(path)
    yield "an index", FRACTIONAL
    pd.DataFrame({"throughput_mbps": [20, 15]}, index=pd.RangeIndex(4, 12, 4, name="nodes")).to_parquet(path)
    yield "a range index", WHOLE
    frame.to_csv(path)
    yield "CSV", FRACTIONAL


def by_pyarrow(path: Path) -> Tables:
    unused = {
        "day": pa.array([MOMENT.date()] * 3),
        "time": pa.array([MOMENT.time()] * 3),
        "map": pa.array([[("a", 1)]] * 3, pa.map_(pa.string(), pa.int8())),
        "pair": pa.array([[1, 2]] * 3, pa.list_(pa.int16(), 2)),
        "id": pa.array([bytes(16)] * 3, pa.uuid()),
        "json": pa.array(["{}"] * 3, pa.json_()),
        "bytes": pa.array([b"\xff"] * 3),
    }
    whole = [getattr(pa, f"{kind}{width}")() for kind in ["int", "uint"] for width in WIDTHS]
    decimals = [pa.decimal32(6, 2), pa.decimal64(15, 4), pa.decimal128(38, 20), pa.decimal256(70, 50)]
    for kind in [*whole, pa.float16(), pa.float32(), pa.float64(), *decimals]:
        values: list[Any] = WHOLE if kind in whole else FRACTIONAL
        used = {"nodes": NODES, "throughput_mbps": values}
        columns = {name: pa.array([str(cell) for cell in cells]).cast(kind) for name, cells in used.items()}
        for options in [
            {"compression": "gzip", "row_group_size": 2},
            {"compression": "brotli", "use_dictionary": False, "data_page_version": "2.0"},
            {"compression": "lz4", "store_decimal_as_integer": True, "use_deprecated_int96_timestamps": True},
        ]:
            pq.write_table(pa.table(columns | unused | {"when": pa.array([MOMENT] * 3)}), path, **options)
            yield f"{kind}, {options}", values


def by_duckdb(path: Path) -> Tables:
    unused = "now() AS at, INTERVAL 1 DAY AS took, uuid() AS id, {'a': [1]} AS more, MAP {1: 2} AS map, 1::VARIANT AS any"
    whole = [sign + kind for sign in ["", "U"] for kind in ["TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT"]]
    for kind in [*whole, "FLOAT", "DOUBLE", "DECIMAL(4, 2)", "DECIMAL(18, 3)", "DECIMAL(38, 10)"]:
        values: list[Any] = WHOLE if kind in whole else FRACTIONAL
        rows = ", ".join(f"({nodes}, {value})" for nodes, value in zip(NODES, values, strict=True))
        query = f"SELECT n::{kind} AS nodes, t::{kind} AS throughput_mbps, {unused} FROM (VALUES {rows}) AS rows(n, t)"
        for version in ["V1", "V2"]:
            duckdb.sql(f"COPY ({query}) TO '{path}' (FORMAT parquet, PARQUET_VERSION {version})")
            yield f"{kind}, {version}", values


def by_polars(path: Path) -> Tables:
    unused = {"when": [MOMENT] * 3, "more": [{"a": [1]}] * 3, "kind": pl.Series(["a"] * 3, dtype=pl.Categorical)}
    whole = [getattr(pl, f"{kind}{width}") for kind in ["Int", "UInt"] for width in [*WIDTHS, 128]]
    for kind in [*whole, pl.Float16, pl.Float32, pl.Float64, pl.Decimal(10, 2), pl.Decimal(38, 9)]:
        values: list[Any] = WHOLE if kind in whole else FRACTIONAL
        pl.DataFrame({"nodes": NODES, "throughput_mbps": values}).cast(kind).hstack(pl.DataFrame(unused)).write_parquet(path)
        yield str(kind), values


def by_numpy(path: Path) -> Tables:
    np.savetxt(path, np.column_stack([NODES, FRACTIONAL]), header="nodes throughput_mbps")
    yield "savetxt", FRACTIONAL


def means_read(binary: Path, folder: Path) -> list[Decimal] | str:
    """Or else the error."""
    for arguments in ["run s.yaml --no-report --no-cache", "show results/s --format json"]:
        done = subprocess.run([binary, *arguments.split()], cwd=folder, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            return done.stderr
    return [Decimal(row["throughput_mbps"]) for row in json.loads(done.stdout)]


def main() -> None:
    binary, failures = Path(sys.argv[1]).resolve(), 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "s.yaml").write_text(SPEC, encoding="utf-8")
        for writer in [by_pandas, by_pyarrow, by_duckdb, by_polars, by_numpy]:
            count = 0
            for kind, values in writer(folder / "table"):
                found = means_read(binary, folder)
                if found == [(Decimal(values[0]) + Decimal(values[1])) / 2, Decimal(values[2])]:
                    count += 1
                else:
                    print(f"FAILED: {writer.__name__}, {kind}: {found}")
                    failures += 1
            print(f"ok: {writer.__name__} ({count} tables)")
    if failures:
        raise SystemExit(f"{failures} tables were not read as they were written")


if __name__ == "__main__":
    main()

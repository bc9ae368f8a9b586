"""`run` and `report`, which write a results folder."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict, overload

from ._arguments import PathLike, Spec, arguments, assignments, spec_source
from ._problems import PipelineError
from ._process import Exit, Outcome, call
from ._results import Results, writable
from ._snapshot import Snapshot

if TYPE_CHECKING:
    from typing_extensions import Unpack

Executor = Literal["local", "slurm"]


class _Flags(TypedDict, total=False):
    """The keywords of `run` but `shard`, which decides what it returns."""

    set: Mapping[str, object] | None
    only: str | Iterable[str] | None
    out: PathLike | None
    jobs: int | None
    no_report: bool
    allow_commands: bool
    strict: bool
    cache_dir: PathLike | None
    no_cache: bool
    max_runs: float | None
    max_simulated_s: float | None
    executor: Executor
    tasks: int | None
    sbatch_arg: str | Iterable[str] | None
    quiet: bool


@overload
def run(spec: Spec, *, shard: None = None, **flags: Unpack[_Flags]) -> Results: ...
@overload
def run(spec: Spec, *, shard: tuple[int, int], **flags: Unpack[_Flags]) -> None: ...
def run(
    spec: Spec,
    *,
    set: Mapping[str, object] | None = None,
    only: str | Iterable[str] | None = None,
    out: PathLike | None = None,
    jobs: int | None = None,
    no_report: bool = False,
    allow_commands: bool = False,
    strict: bool = False,
    cache_dir: PathLike | None = None,
    no_cache: bool = False,
    max_runs: float | None = None,
    max_simulated_s: float | None = None,
    executor: Executor = "local",
    tasks: int | None = None,
    sbatch_arg: str | Iterable[str] | None = None,
    shard: tuple[int, int] | None = None,
    quiet: bool = False,
) -> Results | None:
    """Computes a spec, stores its results, and renders its report. After an interruption, the same call resumes.

    Args:
        spec: The path of a YAML spec, or a dict with the same keys. A dict's paths start at the working folder.
        set: Overrides parameters or the seed. A list, range or array makes an axis.
        only: Runs only these experiments, and keeps the stored results of the others.
        out: The results folder. By default it is results/<name>, and a dict with no `name` is called `stdin`.
        jobs: Threads to use. By default, all cores.
        no_report: Writes no figures, tables or report.html.
        allow_commands: Lets the spec's own backends start their programs.
        strict: Raises if there is a doubt that its experiment does not accept. The results are still written.
        cache_dir: Where finished runs are kept. By default, .ibfd-cache.
        no_cache: Neither reads nor writes the cache.
        max_runs: Refuses a spec that asks for more runs.
        max_simulated_s: Refuses a spec that asks for more simulated time, over all runs.
        executor: Where the runs are computed.
        tasks: Tasks in the Slurm array.
        sbatch_arg: More arguments for sbatch, such as ["--time=30"].
        shard: With (3, 8), only puts part 3 of 8 into the cache, and returns None. A plain run gathers the parts.
        quiet: Shows no progress or status. Warnings and doubts still come.

    Raises:
        PipelineError: With the command's message.
    """
    source = spec_source(spec)
    words = arguments(
        source.path,
        set=assignments(set),
        only=_some(only),
        out=None if out is None else Path(out),
        jobs=jobs,
        no_report=bool(no_report),
        allow_commands=bool(allow_commands),
        strict=bool(strict),
        cache_dir=None if cache_dir is None else Path(cache_dir),
        no_cache=bool(no_cache),
        max_runs=max_runs,
        max_simulated_s=max_simulated_s,
        executor=executor,
        tasks=tasks,
        sbatch_arg=sbatch_arg,
        shard=None if shard is None else "/".join(map(str, shard)),
    )
    outcome = call("run", words, stdin=source.stdin, tell="warnings" if quiet else "all")
    outcome.raise_error()
    return _written(outcome) if shard is None else None


def report(
    results: Results | PathLike, spec: Spec | None = None, *, jobs: int | None = None, quiet: bool = False
) -> Results:
    """Renders figures, tables and report.html again from stored results, and returns the folder as it then is.

    The figures, tables, claims and style of `spec` take the place of all the stored ones. It needs no experiments.
    """
    source = spec_source(spec)
    words = arguments(writable(results), spec=source.path, jobs=jobs)
    outcome = call("report", words, stdin=source.stdin, tell="warnings" if quiet else "all")
    outcome.raise_error()
    return _written(outcome)


def _some(experiments: str | Iterable[str] | None) -> list[str]:
    if experiments is None:
        return []
    names = [experiments] if isinstance(experiments, str) else list(experiments)
    if not names:
        # With no flag, the command would run them all.
        raise ValueError("`only` names no experiment; leave it out to run them all")
    return names


def _written(outcome: Outcome) -> Results:
    if outcome.status == Exit.FLAGGED:
        heading = f"`strict` allows no doubts, and the results in {outcome.folder} have these:"
        raise PipelineError("\n".join([heading, *outcome.doubts]))
    if outcome.folder is None:
        raise PipelineError("the command wrote no results")
    results = Results(Snapshot(Path(outcome.folder)))
    outcome.warn_of_doubts()
    return results

"""`check`: the verdicts on a spec's claims."""

from dataclasses import dataclass

import pandas as pd

from ._arguments import PathLike, Spec, arguments, spec_source
from ._claims import claims_of
from ._process import Exit, call
from ._results import Results, readable


@dataclass(frozen=True, eq=False, repr=False)
class Check:
    """It is true if no claim fails, so `assert ibfd.check(results)` works."""

    passed: bool
    claims: pd.DataFrame
    """A row for each claim. Its `verdict` is holds, fails, known_to_fail or unchecked."""

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        if self.claims.empty:
            return "There are no claims."
        return self.claims[["claim", "claimed", "measured", "unit", "verdict"]].to_string(index=False)

    def _repr_html_(self) -> str:
        return self.claims.to_html(index=False)


def check(results: Results | PathLike, spec: Spec | None = None) -> Check:
    """Judges the claims on `results`, which may also be a folder or REV:PATH in git. Nothing is written.

    With `spec`, its claims are judged in place of the stored ones. One that cannot be judged raises `PipelineError`.
    """
    source = spec_source(spec)
    with readable(results) as folder:
        outcome = call("check", arguments(folder, spec=source.path, format="json"), stdin=source.stdin)
    outcome.raise_error()
    outcome.repeat_caveats()
    return Check(passed=outcome.status == Exit.FINE, claims=claims_of(outcome))

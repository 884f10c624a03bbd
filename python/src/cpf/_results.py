"""Results. Their attributes are the command line's JSON fields in snake case, whether or not they are declared here."""

from __future__ import annotations

import functools
import re
from typing import TYPE_CHECKING, Any, Sequence


@functools.lru_cache(maxsize=1000)
def _snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name)


def in_snake_case(value: Any) -> Any:
    if isinstance(value, dict):
        return {
            _snake_case(name): inner if name == "configuration" else in_snake_case(inner)
            for name, inner in value.items()
        }
    return [in_snake_case(inner) for inner in value] if isinstance(value, list) else value


class Result:
    """What a command found. It prints as the command line's summary, and ``vars`` lists all that it holds."""

    status: str
    warnings: list[str]
    summary: str

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self).update(fields)

    def __repr__(self) -> str:
        return self.summary

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            ...


class _Fit(Result):
    #: Every B found: arrays, or frames if the input was one.
    factors: Sequence[Any] = ()
    columns: int
    seconds: float

    @property
    def factor(self) -> Any:
        """B, or the first if there are several. None if A is not completely positive."""
        return self.factors[0] if self.factors else None


class Factorization(_Fit):
    """The status is "factored", "not-found" (B is then the best one seen) or "not-cp"."""

    message: str
    rank: int | None
    relative_error: float | None
    minimal: bool


class Approximation(_Fit):
    """The status is "approximated", or "not-found" if a tolerance was given and missed."""

    #: Each row's cluster, from 0, or -1 if its row of B is zero.
    labels: Any
    relative_error: float
    unknown_entries: int


class Placement(_Fit):
    """New rows of B, and their clusters."""

    labels: Any
    relative_error: float


class Nearest(_Fit):
    """B B' is `relative_error` away from A, and no completely positive matrix is nearer than `lower_bound`."""

    relative_error: float
    lower_bound: float


class Proof(Result):
    """The status is "proved-cp" or "not-cp" with a certificate, and "numerically-cp" or "undecided" without."""

    #: JSON text, as ``cpf certify -o`` writes it.
    certificate: str | None = None
    message: str


class Verification(Result):
    """The status is "valid" or "invalid". The result is true only if it is valid."""

    message: str

    def __bool__(self) -> bool:
        return self.status == "valid"

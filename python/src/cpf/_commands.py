"""The functions on matrices."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any, Mapping, TypeVar

import numpy as np

from ._matrices import aligned, as_rows, labels_of, payload, restore
from ._protocol import Payload
from ._requests import Progress, arguments, run
from ._results import Approximation, Factorization, Nearest, Placement, Proof, Result, Verification, in_snake_case

R = TypeVar("R", bound=Result)

# The files that these options write name the rows.
LABELLED_FILES = ("labels", "matrix", "output", "report")


def _run(kind: type[R], words: list[str], arrays: dict[str, Payload], like: Any, options: dict[str, Any]) -> R:
    """Rows of the result are labelled as those of `like`."""
    progress = options.pop("progress", None)
    if any(options.get(name) for name in LABELLED_FILES):
        arrays[f"{words[1]}.labels"] = labels_of(like)
    answer = run({"command": words[0], "arguments": [*words[1:], *arguments(options)]}, arrays, progress)
    fields = in_snake_case(answer["result"])
    for name, value in answer["arrays"].items():
        fields[name] = [restore(one, like) for one in value] if isinstance(value, list) else restore(value, like)
    return kind({**fields, "summary": "\n".join(answer["summary"])})


def _symmetric(A: Any, options: Mapping[str, Any], exact: bool = False) -> dict[str, Payload]:
    return {"A": payload(A if options.get("from_factor") else aligned(A, "columns", A, "A"), "A", exact)}


def _factor_of(B: Any, name: str) -> Any:
    if isinstance(B, Result) and (B := getattr(B, "factor", None)) is None:
        raise ValueError(f"{name} is a result that has no factor")
    return B


def _widths(columns: Any) -> Any:
    """Two ends, or widths without gaps, as LOW:HIGH."""
    if np.ndim(columns) != 1:
        return columns
    widths = list(columns)
    if not widths or ((len(widths) > 2 or isinstance(columns, range)) and np.any(np.diff(widths) != 1)):
        raise ValueError(f'columns must be one number, "auto", (low, high) or a range without gaps, not {columns!r}')
    return f"{widths[0]}:{widths[-1]}"


def factor(
    A: Any,
    columns: int | str | None = None,
    *,
    samples: int | None = None,
    tolerance: float | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
    solver: str | None = None,
    settings: Mapping[str, Any] | None = None,
    progress: Progress = None,
    **options: Any,
) -> Factorization:
    """Finds B >= 0 with A = B B'. A failed search and "not-cp" are statuses; bad input raises a ValueError.

    Parameters
    ----------
    A : array, sparse matrix or frame
        A symmetric matrix. With ``from_factor=True`` it is any real W, and stands for W W'.
    columns : int or "min", optional
        The width of B. By default the search starts at the rank, and widens when it is stuck.
    samples : int, default 1
        The number of different factors to find.
    tolerance : float, optional
        The bound on the relative and the scaled error: 1e-12, or more where single precision explains a defect.
    time_limit : float, default 60
        Seconds, after which the best factor so far is returned.
    seed : int, default 0
        One seed gives the same result on any number of threads, unless the time limit cuts the run.
    solver : str, default "auto"
    settings : dict, optional
        Configuration keys, such as ``{"line-search.sigma": 0.1}``, or an earlier result's ``configuration``.
    progress : bool or callable, optional
        By default a long run shows progress on a terminal or in a notebook. A callable is handed the text.
    **options
        Any other option of ``cpf factor``, such as ``threads=1`` or ``report="B.html"``.
    """
    options.update(columns=columns, samples=samples, tolerance=tolerance, time_limit=time_limit, seed=seed)
    options.update(solver=solver, settings=settings, progress=progress)
    return _run(Factorization, ["factor", "A"], _symmetric(A, options), A, options)


def approximate(
    A: Any,
    columns: int | str | tuple[int, int] | range | None = None,
    *,
    start: Any = None,
    normalize: bool = False,
    ignore_diagonal: bool = False,
    absent_unknown: bool = False,
    symmetrize: str | None = None,
    **options: Any,
) -> Approximation:
    """Finds the B >= 0 of a given width that brings B B' nearest to A, and its clusters: symmetric NMF.

    Parameters
    ----------
    A : array, sparse matrix or frame
        Similarities. An entry that is NaN or masked is unknown, and is left out of the fit.
    columns : int, (low, high), range or "auto"
        The width of B, or the widths to choose from by held-out pairs. By default that of `start`, or else "auto".
    start : array, frame or Result, optional
        An earlier B to go on from. Its columns keep their order.
    normalize : bool
        Approximate D^(-1/2) A D^(-1/2), where D holds the degrees.
    ignore_diagonal : bool
        Leave the diagonal out of the fit.
    absent_unknown : bool
        What a sparse A does not store is unknown rather than zero.
    symmetrize : "mean" or "max", optional
        Accept an asymmetric A, such as a directed neighbour graph.
    **options
        As for `factor`: tolerance, time_limit, seed, solver, settings, progress, or any of ``cpf approximate``.
    """
    arrays = _symmetric(A, options)
    if start is not None:
        options["start"] = "start"
        arrays["start"] = payload(aligned(_factor_of(start, "start"), "index", A, "start"), "start")
    elif columns is None and "config" not in options and "columns" not in (options.get("settings") or {}):
        columns = "auto"
    options.update(columns=_widths(columns), normalize=normalize, ignore_diagonal=ignore_diagonal)
    options.update(absent_unknown=absent_unknown, symmetrize=symmetrize)
    return _run(Approximation, ["approximate", "A"], arrays, A, options)


def place(rows: Any, B: Any, **options: Any) -> Placement:
    """Gives m new items their rows of B, by nonnegative least squares.

    Parameters
    ----------
    rows : array, sparse matrix or frame, m by n
        The similarities of the new items to the n rows of B. NaN is unknown. A vector is one item.
    B : array, frame or Result, n by K
        A factor from `approximate`.
    """
    rows, B = as_rows(rows), _factor_of(B, "B")
    arrays = {"rows": payload(aligned(rows, "columns", B, "rows"), "rows"), "B": payload(B, "B")}
    return _run(Placement, ["place", "rows", "B"], arrays, rows, options)


def nearest(A: Any, **options: Any) -> Nearest:
    """Finds the completely positive B B' nearest to any symmetric A, and a lower bound on the distance.

    The options are as for `factor`: time_limit, seed, settings, progress, or any of ``cpf nearest``.
    """
    return _run(Nearest, ["nearest", "A"], _symmetric(A, options), A, options)


def certify(A: Any, **options: Any) -> Proof:
    """Proves that A is, or is not, completely positive.

    The proof is about the entries exactly as given: integers up to 1e308, Fractions, Decimals and strings such as "1/3"
    or "0.1". A float means its binary value, so 0.1 is not 1/10. The options are as for `factor`: time_limit, seed,
    solver, settings, progress, or any of ``cpf certify``.
    """
    return _run(Proof, ["certify", "A"], _symmetric(A, options, exact=True), A, options)


def verify(A: Any, proof: Any, **options: Any) -> Verification:
    """Checks a certificate in exact arithmetic, or a factor in floating point.

    Parameters
    ----------
    A : array, sparse matrix or frame
    proof : str, dict, matrix, Result or path
        A certificate as JSON text or parsed, a factor B, or a result or file that holds either.
    **options
        For a factor, ``tolerance`` and ``from_factor`` as in `factor`.
    """
    if isinstance(proof, Result):
        proof = proof.certificate if isinstance(proof, Proof) else getattr(proof, "factor", None)
    if proof is None:
        raise ValueError("there is no certificate or factor to verify")
    if isinstance(proof, os.PathLike) or (isinstance(proof, str) and "{" not in proof):
        proof = Path(proof).read_bytes()
    elif isinstance(proof, (str, dict)):
        proof = (proof if isinstance(proof, str) else json.dumps(proof)).encode()
    is_text = isinstance(proof, bytes)
    arrays = _symmetric(A, options, exact=is_text)
    arrays["proof"] = proof if is_text else payload(aligned(proof, "index", A, "B"), "B")
    return _run(Verification, ["verify", "A", "proof"], arrays, A, options)

"""Turns the caller's matrices into what the engine reads, and its answers into the caller's kind of matrix."""

from __future__ import annotations

import io
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import warn
from ._protocol import Payload, Sparse


def is_frame(value: Any) -> bool:
    """Whoever has a frame has imported pandas, so we never need to."""
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def is_sparse(value: Any) -> bool:
    scipy = sys.modules.get("scipy.sparse")
    return scipy is not None and bool(scipy.issparse(value))


def aligned(matrix: Any, axis: str, like: Any, name: str) -> Any:
    """A frame whose labels along this axis are the row labels of `like` in another order, put in that order."""
    if not (is_frame(matrix) and is_frame(like)):
        return matrix
    if getattr(matrix, axis).equals(like.index):
        return matrix
    # As text, since read_csv gives numbers to the rows and their names to the columns.
    given, wanted = [str(label) for label in getattr(matrix, axis)], [str(label) for label in like.index]
    side, places = "rows" if axis == "index" else axis, {label: place for place, label in enumerate(given)}
    if given == wanted or len(given) != len(wanted):
        return matrix
    if len(places) == len(given) and places.keys() == set(wanted):
        warn(f"the {side} of {name} are in another order, and were matched by their labels")
        return matrix.take([places[label] for label in wanted], axis=axis)
    counted = [str(place) for place in range(len(given))]
    moved = next((label for found, label in zip(given, wanted) if found != label and label in places), None)
    if moved is not None and counted not in (given, wanted) and len(set(wanted)) == len(wanted):
        raise ValueError(f"the {side} of {name} have {moved!r} in another place, and the other labels do not pair up")
    return matrix


def labels_of(matrix: Any) -> bytes:
    """A frame's row labels, as the engine takes them. A count from 0 is none."""
    if not is_frame(matrix) or matrix.index.equals(sys.modules["pandas"].RangeIndex(len(matrix))):
        return b""
    return "".join(str(label).replace("\0", "") + "\0" for label in matrix.index).encode(errors="replace")


def as_rows(rows: Any) -> Any:
    """A vector or a Series is one row."""
    if isinstance(rows, getattr(sys.modules.get("pandas"), "Series", ())):
        return rows.to_frame().T
    if isinstance(rows, (list, tuple)):
        return [rows] if rows and np.ndim(rows[0]) == 0 else rows
    return rows.reshape(1, -1) if np.ndim(rows) == 1 else rows


def payload(matrix: Any, name: str, exact: bool = False) -> Payload:
    """Doubles travel as they are. Other numbers whose type matters go as a file, for cpf's own readers to judge."""
    if is_sparse(matrix):
        return _sparse(matrix, name, exact)
    array = _array(matrix, name, exact)
    if array.ndim != 2:
        raise ValueError(f"{name} has the shape {array.shape}, and a matrix has two dimensions")
    if exact and (array.dtype.kind in "OU" or array.dtype == np.longdouble != np.float64):
        return _fractions(array, name)
    _require_real(array.dtype, name, "biufO")
    if _type_matters(array.dtype, exact):
        file = io.BytesIO()
        np.save(file, array)
        return file.getvalue()
    try:
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as failure:
        raise ValueError(f"{name} has an entry that is no real number: {failure}") from None


def _require_real(dtype: np.dtype[Any], name: str, kinds: str) -> None:
    if dtype.kind not in kinds:
        raise ValueError(f"{name} must hold real numbers, not {'text' if dtype.kind in 'US' else dtype}")


def _type_matters(dtype: np.dtype[Any], exact: bool) -> bool:
    """Short floats have a rounding that widens the tolerance, and long integers may not fit in a double."""
    return dtype.itemsize < 8 if dtype.kind == "f" else exact and dtype.kind in "iu" and dtype.itemsize == 8


def _array(matrix: Any, name: str, exact: bool) -> NDArray[Any]:
    if is_frame(matrix):
        types = set(matrix.dtypes)
        if len(types) == 1 and isinstance(only := types.pop(), np.dtype) and only.kind != "O":
            return np.asarray(matrix)
        # Left to itself, pandas would round integers that stand beside a column of floats.
        return np.where(matrix.isna(), np.nan, matrix.astype(object))
    if isinstance(matrix, np.ma.MaskedArray) and np.ma.is_masked(matrix):  # type: ignore[no-untyped-call]
        return np.where(matrix.mask, np.nan, matrix.data)
    if isinstance(matrix, (list, tuple)) and len({len(row) for row in matrix if hasattr(row, "__len__")}) > 1:
        raise ValueError(f"the rows of {name} differ in length")
    return np.asarray(matrix, dtype=object if exact and isinstance(matrix, (list, tuple)) else None)


def _fraction(entry: Any) -> str:
    if isinstance(entry, (np.integer, np.bool_)):
        entry = int(entry)
    is_float = isinstance(entry, (float, np.floating, Decimal))
    ratio = Fraction(*entry.as_integer_ratio()) if is_float else Fraction(entry)
    return f"{ratio.numerator}/{ratio.denominator}"


def _fractions(array: NDArray[Any], name: str) -> Payload:
    if array.size == 0:
        return np.empty(array.shape)
    cells = np.empty(array.shape, object)
    for (i, j), entry in np.ndenumerate(array):
        try:
            cells[i, j] = _fraction(entry)
        except (TypeError, ValueError, ArithmeticError):
            raise ValueError(f"{name} has {entry!r} in row {i + 1}, column {j + 1}, which has no exact value") from None
    return ("[" + ",\n".join("[" + ", ".join(row) + "]" for row in cells) + "]").encode()


def _sparse(matrix: Any, name: str, exact: bool) -> Payload:
    _require_real(matrix.dtype, name, "biuf")
    if len(matrix.shape) != 2:
        raise ValueError(f"{name} has the shape {matrix.shape}, and a matrix has two dimensions")
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    # A file would lose the stored zeros, which are known entries where the absent ones are not.
    if _type_matters(rows.dtype, exact) and (exact or rows.data.all()):
        file = io.BytesIO()
        sys.modules["scipy.sparse"].save_npz(file, rows, compressed=False)
        return file.getvalue()
    return Sparse(rows.shape[1], rows.indptr, rows.indices[: rows.nnz], rows.data[: rows.nnz])


def restore(answer: Payload, like: Any) -> Any:
    """An answer with a row for each row of `like`: labelled if that is, and sparse only if that is."""
    if isinstance(answer, bytes):
        return answer.decode()
    if isinstance(answer, Sparse):
        shape = (len(answer.starts) - 1, answer.columns)
        if is_sparse(like):
            scipy = sys.modules["scipy.sparse"]
            kind = scipy.csr_array if type(like).__name__.endswith("_array") else scipy.csr_matrix
            return kind((answer.values, answer.indices, answer.starts), shape)
        dense = np.zeros(shape)
        dense[np.repeat(np.arange(shape[0]), np.diff(answer.starts)), answer.indices] = answer.values
        answer = dense
    if not is_frame(like):
        return answer
    pandas = sys.modules["pandas"]
    return (pandas.DataFrame if answer.ndim == 2 else pandas.Series)(answer, index=like.index)

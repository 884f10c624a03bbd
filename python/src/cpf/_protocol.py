"""The messages of ``cpf serve``: a line of JSON, then the arrays that it announces."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import IO, Any, Mapping, Union

import numpy as np
from numpy.typing import NDArray

VERSION = 1
DOUBLE = np.dtype("<f8")
INTEGER = np.dtype("<i4")


@dataclass
class Sparse:
    """Compressed rows, with rising indices in each."""

    columns: int
    starts: NDArray[Any]
    indices: NDArray[Any]
    values: NDArray[Any]


Payload = Union[NDArray[Any], Sparse, bytes]
Message = dict[str, Any]


def _bytes_of(array: NDArray[Any], dtype: np.dtype[Any]) -> memoryview:
    """No copy, if the array is laid out as the engine wants it."""
    return np.ascontiguousarray(array, dtype).reshape(-1).view(np.uint8).data


def encode(header: Message, arrays: Mapping[str, Payload]) -> list[memoryview]:
    described, buffers = [], []
    for name, array in arrays.items():
        part: Message
        if isinstance(array, bytes):
            part = {"type": "bytes", "entries": len(array)}
            buffers.append(memoryview(array))
        elif isinstance(array, Sparse):
            rows, entries = len(array.starts) - 1, len(array.values)
            part = {"type": "sparse", "rows": rows, "columns": array.columns, "entries": entries}
            buffers += [_bytes_of(array.starts, INTEGER), _bytes_of(array.indices, INTEGER)]
            buffers.append(_bytes_of(array.values, DOUBLE))
        else:
            part = {"type": "dense", "rows": array.shape[0], "columns": array.shape[1]}
            part["byColumns"] = array.flags.f_contiguous and not array.flags.c_contiguous
            buffers.append(_bytes_of(array.T if part["byColumns"] else array, DOUBLE))
        described.append({"name": name, **part})
    return [memoryview(json.dumps({**header, "arrays": described}).encode() + b"\n"), *buffers]


def _read(stream: IO[bytes], dtype: np.dtype[Any], *shape: int) -> NDArray[Any]:
    array = np.empty(shape, dtype)
    if stream.readinto(_bytes_of(array, dtype)) != array.nbytes:  # type: ignore[attr-defined]
        raise EOFError
    return array


def _read_part(stream: IO[bytes], part: Message) -> Payload:
    if part["type"] == "dense":
        return _read(stream, DOUBLE, part["rows"], part["columns"])
    if part["type"] == "sparse":
        starts = _read(stream, INTEGER, part["rows"] + 1)
        indices = _read(stream, INTEGER, part["entries"])
        return Sparse(part["columns"], starts, indices, _read(stream, DOUBLE, part["entries"]))
    if part["type"] == "integers":
        return _read(stream, INTEGER, part["entries"])
    return _read(stream, np.dtype(np.uint8), part["entries"]).tobytes()


def receive(stream: IO[bytes]) -> Message:
    """The next message, with its arrays by name under "arrays"."""
    line = stream.readline()
    if not line.endswith(b"\n"):
        raise EOFError
    try:
        message: Message = json.loads(line)
    except ValueError:
        # A JVM that crashes writes its report here.
        raise ValueError("it printed " + repr(line[:200].decode(errors="replace"))) from None
    arrays: Message = {}
    for part in message["arrays"]:
        if part.get("listed"):
            arrays.setdefault(part["name"], []).append(_read_part(stream, part))
        else:
            arrays[part["name"]] = _read_part(stream, part)
    message["arrays"] = arrays
    return message

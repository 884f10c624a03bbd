"""Runs SciPy's CG on functions that the process at the other end of the pipes evaluates.

A message is a letter followed by big-endian doubles. In: S (dimension, start), V (value, gradient), X (this run is
over). Out: E (point to evaluate), D (SciPy stopped by itself).
"""

import sys
import warnings

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

Vector = NDArray[np.float64]


class RunOver(Exception):
    """The referee ended the run."""


def read(count: int) -> Vector:
    return np.frombuffer(sys.stdin.buffer.read(8 * count), ">f8").astype(np.float64)


def write(message: bytes) -> None:
    sys.stdout.buffer.write(message)
    sys.stdout.buffer.flush()


def evaluate(point: Vector) -> tuple[float, Vector]:
    write(b"E" + point.astype(">f8").tobytes())
    if sys.stdin.buffer.read(1) != b"V":
        raise RunOver
    return float(read(1)[0]), read(point.size)


def main() -> None:
    warnings.simplefilter("ignore")
    while sys.stdin.buffer.read(1) == b"S":
        start = read(int(read(1)[0]))
        try:
            minimize(evaluate, start, jac=True, method="CG", options={"gtol": 0, "maxiter": 10**6})
        except RunOver:
            continue
        write(b"D")


if __name__ == "__main__":
    main()

"""Runs ./cpf as a user does, in a new process each time, and checks the factor that it wrote."""

import json
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = tempfile.TemporaryDirectory(prefix="cpf-benchmark-")
Matrix = NDArray[np.float64]


@dataclass
class Result:
    report: dict[str, Any]
    error: float
    wall: float
    peak_megabytes: float

    @property
    def seconds(self) -> float:
        return float(self.report["seconds"])


def scratch(name: str) -> Path:
    return Path(SCRATCH.name) / name


def timed(*command: object) -> tuple[str, float]:
    """Standard output and wall seconds."""
    began = time.perf_counter()
    output = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, text=True, check=False).stdout
    return output, time.perf_counter() - began


def generate(family: str, *flags: str, **parameters: object) -> Path:
    path = scratch("-".join([family, *flags, *map(str, parameters.values())]) + ".npy")
    options = [f"--{name}={value}" for name, value in parameters.items()]
    timed(ROOT / "cpf", "generate", family, *flags, *options, "-o", path)
    return path


def load(path: Path) -> Matrix:
    matrix: Matrix = np.load(path, mmap_mode="r") if path.suffix == ".npy" else np.loadtxt(path, delimiter=",")
    return matrix


def relative_error(given: Matrix, b: Matrix, is_root: bool) -> float:
    if (b < 0).any():
        return float("inf")
    if is_root:
        triangle = np.asarray(np.linalg.qr(np.hstack([given, b]), mode="r"))
        w, b = np.hsplit(triangle, [given.shape[1]])
        given = w @ w.T
    bands = [slice(top, top + 500) for top in range(0, len(b), 500)]
    residual = sum(float(np.sum((given[band] - b[band] @ b.T) ** 2)) for band in bands)
    return float(np.sqrt(residual / sum(float(np.sum(given[band] ** 2)) for band in bands)))


def factor(path: Path, *options: object) -> Result:
    output = scratch("b.npy")
    output.unlink(missing_ok=True)
    meter = ("/usr/bin/time", "--format=%M", "--output", scratch("kilobytes"))
    text, wall = timed(*meter, ROOT / "cpf", "factor", path, *options, "--json", "-o", output)
    peak = int(scratch("kilobytes").read_text().split()[-1]) / 1024
    error = relative_error(load(path), load(output), "--from-factor" in options) if output.exists() else float("inf")
    return Result(json.loads(text), error, wall, peak)


def typical(path: Path, *options: object, runs: int = 3) -> Result:
    """The run with the median solving time."""
    return sorted((factor(path, *options) for _ in range(runs)), key=lambda result: result.seconds)[runs // 2]


def geometric_mean(values: Iterable[float]) -> float:
    return float(np.exp(np.mean(np.log(list(values)))))

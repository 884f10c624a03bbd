"""Measures the Python and R packages, on the jars of ./cpf. It needs Linux, pip, R and an idle machine.

    python3 benchmarks/packages.py [SECTION...]
"""

import contextlib
import functools
import importlib
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np

from harness import ROOT, Matrix, generate, load, relative_error, scratch, timed


def install(*command: object) -> None:
    timed(ROOT / "cpf", "--version")
    builds = ROOT / "target/launcher"
    jars = builds / (builds / "current").read_text().strip() / "lib"
    subprocess.run(list(map(str, command)), env={**os.environ, "CPF_LIB": str(jars)}, check=True, capture_output=True)


@functools.cache
def package() -> Any:
    flags = ("--no-build-isolation", "--no-deps", "--no-index")
    install(sys.executable, "-m", "pip", "install", *flags, "--target", scratch("python"), ROOT / "python")
    sys.path.insert(0, str(scratch("python")))
    return importlib.import_module("cpf")


def seconds(work: Callable[[], object], runs: int) -> list[float]:
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return times


def fresh_seconds(path: Path, runs: int) -> list[float]:
    return seconds(lambda: timed(ROOT / "cpf", "factor", path, "-o", scratch("b.csv")), runs)


def warm_seconds(a: Matrix, columns: int) -> float:
    """The median of five whole calls, after three seconds of them. Each factor is checked."""
    results: list[Any] = []
    cpf, began = package(), time.perf_counter()
    while time.perf_counter() - began < 3:
        results.append(cpf.factor(a, columns, seed=len(results)))
    times = seconds(lambda: results.append(cpf.factor(a, columns, seed=len(results))), 5)
    worst = max(relative_error(a, result.factor, False) for result in results[-5:])
    return statistics.median(times) if worst < 1e-12 else float("inf")


def status(pid: int, field: str) -> str:
    """Empty if the process is gone."""
    with contextlib.suppress(OSError):
        return Path(f"/proc/{pid}/status").read_text().split(field + ":")[1].split()[0]
    return ""


def repeat(path: Path, *ends: int) -> None:
    """On a new engine, the median time of the calls up to each end, and the memory of both sides there."""
    cpf, a = package(), load(path)
    fresh = statistics.median(fresh_seconds(path, 11))
    cpf.shutdown()
    first, done = seconds(lambda: cpf.factor(a), 1)[0], 1
    print(f"{path.stem}: fresh ./cpf {1e3 * fresh:.0f} ms; first call {1e3 * first:.0f} ms")
    for end in ends:
        typical, done = statistics.median(seconds(lambda: cpf.factor(a), end - done)), end
        java, python = (int(status(pid, "VmRSS")) / 1024 for pid in (cpf._engine.engine().process.pid, os.getpid()))
        print(f"  to call {end}: {1e3 * typical:.2f} ms, 1/{fresh / typical:.0f} of fresh;", end=" ")
        print(f"Java {java:.0f} MB, Python {python:.0f} MB")


def calls() -> None:
    """Two matrices of order 5: B B' for a uniform B, and Duer and Still's, which needs a search."""
    b = np.random.default_rng(0).random((5, 8))
    np.savetxt(scratch("uniform.csv"), b @ b.T, delimiter=",")
    repeat(scratch("uniform.csv"), 20, 100, 300, 1000, 3000, 10_000)
    repeat(ROOT / "examples/duer-still.csv", 20, 100, 300, 1000, 2000)


def handover() -> None:
    """A dense matrix of order 5,000, in a call that the engine refuses once it holds the matrix."""
    cpf, a = package(), np.random.default_rng(0).random((5000, 5000))

    def send(matrix: Matrix) -> None:
        with contextlib.suppress(ValueError):
            cpf.factor(matrix, solver="no-such-solver")

    def save() -> None:
        np.save(scratch("saved.npy"), a)

    send(a[:2, :2])
    for name, work in [("numpy.save", save), ("by rows", lambda: send(a)), ("by columns", lambda: send(a.T))]:
        times = seconds(work, 7)
        print(f"{name}: median {statistics.median(times):.3f} s, first {times[0]:.3f} s")


def r_loop() -> None:
    """101 matrices of order 30 from a new R session, its engine's start included, against ten fresh commands."""
    scratch("r").mkdir(exist_ok=True)
    install("R", "CMD", "INSTALL", f"--library={scratch('r')}", ROOT / "r")
    script = f"""
        library(cpf, lib.loc = "{scratch('r')}")
        set.seed(1)
        matrices <- replicate(101, tcrossprod(abs(matrix(rnorm(30 * 60), 30))), simplify = FALSE)
        write.table(matrices[[1]], "{scratch('a.csv')}", sep = ",", row.names = FALSE, col.names = FALSE)
        took <- system.time(statuses <- sapply(matrices, function(A) cpf_factor(A)$status))[["elapsed"]]
        cat(sum(statuses == "factored"), "factored in", took, "s")
    """
    print(timed("Rscript", "-e", script)[0], f"; ten commands {sum(fresh_seconds(scratch('a.csv'), 10)):.2f} s", sep="")


def orphan() -> None:
    """How long the engine outlives a parent that is killed during a run."""
    package()
    script = f"""import cpf, numpy
a = numpy.loadtxt("{ROOT}/examples/not-cp-nie.csv", delimiter=",")
cpf.factor(a, solver="repm", progress=lambda text: print(cpf._engine.engine().process.pid, flush=True))"""
    with subprocess.Popen([sys.executable, "-c", script], cwd=scratch("python"), stdout=subprocess.PIPE) as parent:
        assert parent.stdout is not None
        pid = int(parent.stdout.readline())
        parent.kill()
    began = time.perf_counter()
    while status(pid, "State") not in ("", "Z"):
        time.sleep(0.01)
    print(f"{time.perf_counter() - began:.2f} s")


def full_rank() -> None:
    """The generated matrices of the comparison with RieSmooth, on a warm engine."""
    for family, order in [("folded-normal", n) for n in (100, 200, 400, 800)] + [("arrow", 150)]:
        a = np.load(generate(family, order=order, seed=1))
        print(family, order, f"{warm_seconds(a, order if family == 'arrow' else 3 * order // 2):.4f} s")


SECTIONS = {section.__name__.replace("_", "-"): section for section in (calls, handover, r_loop, orphan, full_rank)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= SECTIONS.keys():
        sys.exit(f"{__doc__}\nSections: {', '.join(SECTIONS)}")
    for name in sys.argv[1:] or SECTIONS:
        print("==", name, flush=True)
        SECTIONS[name]()

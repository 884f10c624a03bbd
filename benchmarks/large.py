"""Large input, the time limit and the stand-in kernels: python3 benchmarks/large.py SECTION... It needs SciPy."""

import json
import os
import signal
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
from scipy import sparse

from harness import ROOT, factor, generate, geometric_mean, load, scratch, timed, typical

RANDOM = np.random.default_rng()


def cpf(*words: object, java: str = "") -> tuple[dict[str, Any], float]:
    """The result and the seconds in all, with these options for the JVM."""
    options = f"CPF_JAVA_OPTS={os.environ.get('CPF_JAVA_OPTS', '')} {java}"
    text, wall = timed("env", options, ROOT / "cpf", *words, "--json")
    return json.loads(text), wall


def saved(name: str, matrix: Any) -> Path:
    np.save(scratch(name), (matrix + matrix.T) / 2)
    return scratch(name)


def folded_normal(order: int) -> Path:
    columns = np.abs(RANDOM.standard_normal((order, 2 * order)))
    return saved(f"folded-{order}.npy", columns @ columns.T)


def dense() -> None:
    """Order 2,000 against NumPy's eigh, and certify under a short limit and a small heap."""
    path = folded_normal(2000)
    a = np.array(load(path))
    began = time.perf_counter()
    values, vectors = np.linalg.eigh(a)
    eigh = time.perf_counter() - began
    run = typical(path)
    print(f"eigh {eigh:.2f} s; folded normal {run.seconds:.2f} s to {run.error:.0e}, {run.seconds / eigh:.2f} times")
    indefinite = saved("indefinite.npy", a - 1.002 * values[0] * np.outer(vectors[:, 0], vectors[:, 0]))
    reports = [cpf("factor", indefinite)[0] for _ in range(3)]
    seconds = statistics.median(report["seconds"] for report in reports)
    print(f"indefinite: {reports[0]['status']} in {seconds:.2f} s, {seconds / eigh:.2f} times")
    planted = RANDOM.random((2000, 500)) * (RANDOM.random((2000, 500)) < 0.3)
    run = factor(saved("holes.npy", planted @ planted.T), "--time-limit", 10)
    print(f"rank 500 with 70% zeros in B: {run.error:.3f} after {run.seconds:.1f} s")
    for heap in ("-Xmx4g", "-Xmx256m"):
        report, wall = cpf("certify", path, "--time-limit", 3, java=heap)
        print(f"certify {heap}: {wall:.1f} s in all, {report['status']}: {report['message']}")


def blocks(order: int, size: int, columns: int) -> Any:
    parts, count = RANDOM.random((order // size, size, columns)), order // size
    return sparse.bsr_matrix((parts @ parts.transpose(0, 2, 1), np.arange(count), np.arange(count + 1)))


def band(order: int, width: int, lift: float) -> Any:
    diagonals = [RANDOM.random(order - k) + (lift if k == 0 else 0) for k in range(width)]
    lower = sparse.diags(diagonals, [-k for k in range(width)])
    return lower @ lower.T


def structured() -> None:
    """Sparse matrices with shuffled rows, in a heap of 1 GB. The error is recomputed from the written factor."""
    cases = {
        "blocks of 5, rank 3": blocks(50_000, 5, 3),
        "blocks of 10, rank 10": blocks(50_000, 10, 10),
        "blocks of 50, rank 5": blocks(50_000, 50, 5),
        "tridiagonal": band(50_000, 2, 0.1),
        "band of 5 with 1.5 added to the diagonal of B": band(50_000, 5, 1.5),
        "band of 3": band(50_000, 3, 0.1),
        "band of 5, order 10,000": band(10_000, 5, 0.1),
        "band of 10, order 2,000": band(2000, 10, 0.1),
        "tridiagonal, ten times the rows": band(500_000, 2, 0.1),
    }
    for name, matrix in cases.items():
        places = RANDOM.permutation(matrix.shape[0])
        a = sparse.csr_matrix((matrix + matrix.T) / 2)[places][:, places]
        sparse.save_npz(scratch("a.npz"), a.sorted_indices(), compressed=False)
        report, wall = cpf("factor", scratch("a.npz"), "-o", scratch("b.npz"), "--time-limit", 20, java="-Xmx1g")
        b = sparse.load_npz(scratch("b.npz"))
        error = np.linalg.norm((a - b @ b.T).data) / np.linalg.norm(a.data) if b.min() >= 0 else np.inf
        print(f"{name}: {report['status']} to {error:.0e}, {report['seconds']:.1f} s ({wall:.1f} s in all)")


def stand_in() -> None:
    """Solving times in fresh processes, with the stand-in kernels and with the vector kernels from the start."""
    tall = generate("planted", "--root", order=20000, rank=20, sparsity=0.1, seed=1)
    small = generate("planted", order=200, rank=12, sparsity=0.1, seed=1)
    cases: dict[str, tuple[object, ...]] = {
        "folded normal 200": (folded_normal(200),),
        "folded normal 400": (folded_normal(400),),
        "planted 200 x 12": (small,),
        "planted 20,000 x 20": (tall, "--from-factor"),
    }
    ratios = []
    for name, words in cases.items():
        with_it, without = (
            statistics.median(cpf("factor", *words, java=java)[0]["seconds"] for _ in range(3))
            for java in ("", "-Dcpf.noStandIn=true")
        )
        ratios.append(with_it / without)
        print(f"{name}: {with_it:.2f} s with them, {without:.2f} s without")
    print(f"they save {1 - geometric_mean(ratios):.0%} in geometric mean")


def interrupted(words: tuple[object, ...], after: float) -> str:
    """The seconds from a SIGINT to the end of the process."""
    command = [str(word) for word in (ROOT / "cpf", *words)]
    with subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        # A job in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            process.wait(after)
            return "done before"
        except subprocess.TimeoutExpired:
            began = time.perf_counter()
            process.send_signal(signal.SIGINT)
            process.wait()
            return f"{time.perf_counter() - began:+.1f} s"


def limits() -> None:
    """The seconds past a limit of 2 s, with measuring, and for some cases those past a Ctrl-C, with writing too."""
    planted = RANDOM.random((5000, 3000)) * (RANDOM.random((5000, 3000)) < 0.3)
    full = saved("full.npy", planted @ planted.T + np.eye(5000))
    holey = planted[:, :300] @ planted[:, :300].T
    low = saved("low.npy", holey)
    masked = saved("masked.npy", np.where(RANDOM.random(holey.shape) < 0.1, np.nan, holey))
    wide, tall, long = scratch("wide.npy"), scratch("tall.npy"), scratch("long.npz")
    for path, rank in ((wide, 3000), (tall, 600)):
        np.save(path, planted[:, :rank] @ np.linalg.qr(RANDOM.standard_normal((rank, rank)))[0])
    sparse.save_npz(long, band(100_000, 4, 0.1).tocsr().sorted_indices(), compressed=False)
    np.save(scratch("given.npy"), planted[:, :600])
    solvers = ("auto", "epm", "repm", "rap-h", "rap-g", "cd", "anls", "smoothing-cg")
    signalled: list[tuple[object, ...]] = [
        ("factor", full),
        ("factor", long),
        ("approximate", full, "--columns=500"),
        ("nearest", low),
        ("place", full, scratch("given.npy")),
    ]
    others: list[tuple[object, ...]] = [
        *(("factor", tall, "--from-factor", f"--solver={solver}") for solver in solvers),
        ("factor", wide, "--from-factor"),
        ("factor", low, "--samples=3"),
        ("factor", low, "--columns=min"),
        *(("approximate", low, "--columns=300", f"--solver={solver}") for solver in ("cd", "anls")),
        ("approximate", masked, "--columns=200"),
        ("approximate", long, "--columns=100"),
        ("approximate", long, "--columns=auto"),
        ("nearest", long),
    ]
    for words in signalled + others:
        output = scratch("b.mat")
        output.unlink(missing_ok=True)
        report = cpf(*words, "--time-limit=2")[0]
        past = f"{report['seconds'] - 2:+.1f} s" if "seconds" in report else report["message"]
        if words in signalled:
            past += f"; Ctrl-C {interrupted((*words, '-o', output), 2.5)}, {'a' if output.exists() else 'no'} file"
        print(*(word.name if isinstance(word, Path) else word for word in words), ":", past, flush=True)
    print("verify: Ctrl-C", interrupted(("verify", full, scratch("given.npy")), 1))


SECTIONS: dict[str, Callable[[], None]] = {
    "dense": dense,
    "structured": structured,
    "limits": limits,
    "stand-in": stand_in,
}

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[1:]) <= SECTIONS.keys():
        sys.exit(f"{__doc__}\nSections: {', '.join(SECTIONS)}")
    timed(ROOT / "cpf", "--version")
    for section in sys.argv[1:]:
        print("==", section, flush=True)
        SECTIONS[section]()

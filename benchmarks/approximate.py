"""The figures of docs/approximate.md and docs/nearest.md. Name the parts to run, or none for all."""

import json
import os
import sys
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np
import scipy.sparse

from harness import ROOT, Matrix, scratch, timed

HIDDEN_PROBLEMS = [(300, 10, 0.3), (300, 10, 0.8), (1000, 20, 0.3), (1000, 20, 0.9), (2000, 50, 0.5)]


def run(*words: object) -> dict[str, Any]:
    """The JSON result of a fresh process, with its wall and processor seconds and its peak megabytes."""
    meter = ("/usr/bin/time", "--format=%U %S %M", "--output", scratch("usage"))
    text, wall = timed(*meter, "sh", "-c", '"$@" 2>/dev/null', "-", ROOT / "cpf", *words, "--json")
    user, system, kilobytes = map(float, scratch("usage").read_text().split()[-3:])
    return {**json.loads(text), "wall": wall, "cpu": user + system, "megabytes": kilobytes / 1024}


def saved(a: Matrix) -> Path:
    np.save(scratch("a.npy"), a)
    return scratch("a.npy")


def symmetric_noise(order: int, random: np.random.Generator) -> Matrix:
    upper = np.triu(random.normal(size=(order, order)))
    noise: Matrix = upper + np.triu(upper, 1).T
    return noise


def planted(order: int, columns: int, hidden: float, seed: int) -> tuple[Matrix, Matrix]:
    """B B' for Dirichlet rows: with noise and NaN for the hidden pairs, and as it is."""
    random = np.random.default_rng(seed)
    b = random.dirichlet([0.2] * columns, order)
    truth = b @ b.T
    a = truth + 0.3 * truth.std() * symmetric_noise(order, random)
    holes = np.triu(random.random((order, order)) < hidden, 1)
    a[holes | holes.T] = np.nan
    return a, truth


def hidden_error(a: Matrix, truth: Matrix, b: Matrix) -> float:
    holes = np.isnan(a)
    return float(np.linalg.norm((b @ b.T - truth)[holes]) / np.linalg.norm(truth[holes]))


def unknown() -> None:
    for order, columns, hidden in HIDDEN_PROBLEMS:
        a, truth = planted(order, columns, hidden, 7)
        result = run("approximate", saved(a), "--columns", columns, "-o", scratch("b.npy"))
        error = hidden_error(a, truth, np.load(scratch("b.npy")))
        print(f"{order}, {columns}, {hidden:.0%}: hidden error {error:.4f}, {result['wall']:.2f} s")


def choice() -> None:
    widths = [3 + trial % 10 for trial in range(20)]
    results = [run("approximate", saved(planted(200, width, 0.3, 100 + trial)[0]), "--columns", "auto")
               for trial, width in enumerate(widths)]
    right = sum(result["columns"] == width for result, width in zip(results, widths))
    print(f"{right} of 20 right; the slowest took {max(result['wall'] for result in results):.2f} s"
          f" and {max(result['cpu'] for result in results):.2f} s of processor time")


def tail_dependence(order: int, quantile: float, random: np.random.Generator) -> Matrix:
    """Estimated from the largest of 4,000 events, each a mix of sparse heavy-tailed causes."""
    causes = random.random((order, order // 3)) ** 4 * (random.random((order, order // 3)) < 0.4)
    causes = np.hstack([causes, 0.5 * np.eye(order)])
    events = random.random((4000, causes.shape[1])) ** -0.5 @ causes.T
    events = (1 - (events.argsort(0).argsort(0) + 1) / 4001) ** -0.5
    sizes = np.linalg.norm(events, axis=1)
    angles = (events / sizes[:, None])[sizes > np.quantile(sizes, quantile)]
    angles /= np.linalg.norm(angles, axis=0)
    a: Matrix = angles.T @ angles
    return a


def damaged() -> Iterator[tuple[str, Matrix]]:
    random = np.random.default_rng(7)
    a = tail_dependence(100, 0.98, random)
    yield "noise of 0.05", a + 0.05 * symmetric_noise(100, random)
    yield "two decimals", np.round(a, 2)
    for share in (0.1, 0.4, 0.9):
        yield f"lowest {share:.0%} set to 0", np.where(a < np.quantile(a, share), 0, a)
    for factors, samples in ((5, 200), (0, 60)):
        data = random.normal(size=(samples, factors)) @ random.normal(size=(factors, 100))
        data += random.normal(size=data.shape)
        yield f"correlations, {factors} factors, {samples} samples", np.corrcoef(data.T)


def nearest() -> None:
    for name, a in damaged():
        result = run("nearest", saved(a))
        print(f"{name}: error {result['relativeError']:.5f}, bound {result['lowerBound']:.5f},"
              f" {result['columns']} columns, {result['wall']:.2f} s, {result['cpu']:.2f} s of processor time")


def known_pairs(order: int, random: np.random.Generator) -> Path:
    """20 pairs for each node, of a noisy B B' with 5 columns."""
    b = random.dirichlet([0.2] * 5, order)
    rows, columns = random.integers(order, size=(2, 20 * order))
    places = np.unique(np.maximum(rows, columns) * order + np.minimum(rows, columns))
    rows, columns = places // order, places % order
    values = np.sum(b[rows] * b[columns], axis=1) + 0.02 * random.normal(size=len(rows))
    lower = scipy.sparse.csr_matrix((values, (rows, columns)), shape=(order, order))
    scipy.sparse.save_npz(scratch("a.npz"), (lower + scipy.sparse.tril(lower, -1).T).tocsr(), compressed=False)
    return scratch("a.npz")


def growth() -> None:
    random = np.random.default_rng(7)
    os.environ["CPF_JAVA_OPTS"] = "-Xmx1g"

    def show(name: str, result: dict[str, Any]) -> None:
        print(f"{name}: error {result['relativeError']:.4f}, {result['columns']} columns,"
              f" {result['iterations']} iterations, {result['seconds']:.2f} s,"
              f" {result['cpu']:.2f} s of processor time, {result['megabytes']:.0f} MB")

    for order in (10_000, 100_000):
        path = known_pairs(order, random)
        show(f"known pairs, {order}", run("approximate", path, "--absent-unknown", "--columns", 5))
    for order in (500, 5000):
        show(f"dense, {order}", run("approximate", saved(planted(order, 10, 0.3, 7)[0]), "--columns", 10))
    for order in (20, 200):
        a = tail_dependence(order, 0.98, random) + 0.05 * symmetric_noise(order, random)
        show(f"nearest, {order}", run("nearest", saved(a), "--gap", 0.01))
    del os.environ["CPF_JAVA_OPTS"]


PARTS: dict[str, Callable[[], None]] = {"unknown": unknown, "choice": choice, "nearest": nearest, "growth": growth}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()

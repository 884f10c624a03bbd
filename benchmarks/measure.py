"""Measures the figures of docs/performance.md and docs/auto.md. It needs NumPy, GNU time and an idle machine.

    python3 benchmarks/measure.py SECTION...
"""

import csv
import itertools
import random
import re
import statistics
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np

import iteration
from harness import ROOT, Result, factor, generate, geometric_mean, scratch, timed, typical

PROFILES = ("constant", "linear", "convex", "concave")
SEED = random.randrange(10**6)


def planted(order: int, rank: int, profile: str, sparsity: float, smallest: float = 0.1, seed: int = 0) -> Path:
    flags = ["--root"] if order > 1000 else []
    shape = {"order": order, "rank": rank, "profile": profile, "sparsity": sparsity, "smallest": smallest}
    return generate("planted", *flags, **shape, seed=SEED + seed)


def summary(results: list[Result], bound: float) -> str:
    seconds = [result.seconds for result in results]
    solved = sum(result.error < bound for result in results)
    return f"{solved}/{len(results)}, median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s"


def tables() -> None:
    """A random eighth of the 448 cells of the paper's Tables 2 and 3."""
    sparsities = [percent / 100 for percent in range(1, 41, 3)]
    cells = list(itertools.product(range(6, 21, 2), PROFILES[:2], sparsities, [0.1]))
    cells += itertools.product(range(8, 15, 2), PROFILES[2:], sparsities, [0.1, 0.01])
    chosen = random.Random(SEED).sample(cells, len(cells) // 8)
    results = [factor(planted(200, *cell), "--columns", cell[0], "--time-limit", 10) for cell in chosen]
    print(summary(results, 1e-13))


def published() -> None:
    """Each completely positive example at its published column count, with ten seeds."""
    with open(ROOT / "examples/index.tsv", encoding="utf-8") as index:
        for row in csv.DictReader(index, delimiter="\t"):
            if row["columns"]:
                path, options = ROOT / f"examples/{row['name']}.csv", ("--columns", row["columns"], "--time-limit", 10)
                print(row["name"], summary([factor(path, *options, "--seed", SEED + k) for k in range(10)], 1e-12))


def large() -> None:
    """The paper's 16 kinds of 20000 x 20 problem, by auto and by repm."""
    ours, ratios = [], []
    for profile, sparsity in itertools.product(PROFILES, (0, 0.1, 0.2, 0.3)):
        path, options = planted(20000, 20, profile, sparsity), ("--from-factor", "--columns", 20, "--time-limit", 20)
        auto = factor(path, *options)
        repm = factor(path, *options, "--solver", "repm", "--set", "penalty-weight=0.1")
        print(profile, sparsity, *(f"{run.seconds:.2f} s to {run.error:.0e}" for run in (auto, repm)))
        ours.append(auto)
        if max(auto.error, repm.error) < 1e-13:
            ratios.append(repm.seconds / auto.seconds)
    print(f"auto {summary(ours, 1e-13)}; {geometric_mean(ratios):.1f} times faster on the {len(ratios)} both solve")


def full_rank() -> None:
    """Folded normal matrices with 1.5 n columns and the arrow matrix, with and without the symmetric root."""
    for family, order in [("folded-normal", n) for n in (100, 200, 400, 800)] + [("arrow", 150)]:
        path, columns = generate(family, order=order, seed=SEED), order if family == "arrow" else 3 * order // 2
        runs = [typical(path, "--columns", columns, "--set", f"stages.symmetric-root={on}") for on in ("on", "off")]
        print(family, order, *(f"| {run.seconds:.3f} s ({run.wall:.2f} s in all) to {run.error:.0e}" for run in runs))


def stages() -> None:
    """Each stage on and off, on problems of the kind that it is for."""
    def hard(rank: int, profile: str, sparsity: float, smallest: float = 0.1) -> list[tuple[object, ...]]:
        return [(planted(200, rank, profile, sparsity, smallest, k), "--columns", rank) for k in range(3)]

    def seeded(path: Path, *options: object) -> list[tuple[object, ...]]:
        return [(path, *options, "--seed", SEED + k) for k in range(3)]

    np.save(scratch("blocks.npy"), np.kron(np.eye(6), np.loadtxt(ROOT / "examples/bsu-7.csv", delimiter=",")))
    cases: dict[str, list[tuple[object, ...]]] = {
        "blocks": seeded(scratch("blocks.npy")),
        "closed-form": seeded(generate("a3", k=30), "--columns", 900),
        "symmetric-root": seeded(generate("folded-normal", order=400), "--columns", 600),
        "cholesky": seeded(generate("kinship", order=600, founders=40, seed=SEED)),
        "descent": hard(12, "convex", 0.04, 0.01),
        "direct-fit": seeded(generate("jaccard", order=80, features=60, density=0.1, seed=SEED)),
        "column-generation": seeded(generate("burt", variables=8, levels=4, people=500, seed=SEED)),
        "narrowing": seeded(generate("sparse-features", order=100, features=150, density=0.2, seed=SEED)),
        "working-set": [(planted(200000, 20, "linear", 0.1, seed=k), "--from-factor") for k in range(3)],
        "peeling": hard(20, "constant", 0.25),
        "hopping": [
            (generate("sparse-features", order=20, features=30, density=0.15, seed=SEED + k), "--columns", 30)
            for k in range(3)
        ],
        "polish": [(planted(20000, 20, "linear", 0, seed=k), "--from-factor", "--columns", 20) for k in range(3)],
        "witness": seeded(ROOT / "examples/not-cp-positive.csv"),
    }
    for stage, runs in cases.items():
        for state in ("on", "off"):
            options = ("--time-limit", 3, "--set", f"stages.{stage}={state}")
            results = [factor(Path(str(run[0])), *run[1:], *options) for run in runs]
            endings = [(result.report["status"], result.report.get("columns")) for result in results]
            print(stage, state, summary(results, 1e-12), endings, flush=True)


def everyday() -> None:
    """The problems of the study `everyday`, each through a file and a fresh process."""
    preset = (ROOT / "cpf-lab/src/main/resources/dev/cpf/lab/study/everyday.yaml").read_text()
    results = []
    for family, rest in re.findall(r"\{family: ([\w-]+), (.*)\}", preset):
        grid = {name: values.strip("[]").split(", ") for name, values in re.findall(r"(\w+): (\[.*?\]|[^,]+)", rest)}
        for values in itertools.product(*grid.values()):
            run = factor(generate(family, **dict(zip(grid, values)), seed=SEED), "--time-limit", 10)
            print(family, *values, f"{run.seconds:.2f} s to {run.error:.0e}", run.report["columns"], flush=True)
            results += [] if family == "gaussian" else [run]
    print("without the Gaussian kernels:", summary(results, 1e-12))


def threads() -> None:
    """The same work on one thread and on two: the median of three pairs."""
    many = ("--solver", "epm", "--set", "attempts=1000")
    one = ("--from-factor", "--solver", "epm", "--set", "descent-iterations=6000", "--set=direction=steepest-descent")
    for name, path, options in [
        ("many attempts", planted(200, 16, "constant", 0.22), (*many, "--columns", 16)),
        ("one large problem", planted(20000, 20, "linear", 0), (*one, "--columns", 20)),
    ]:
        pairs = [[factor(path, *options, "--threads", count).seconds for count in (1, 2)] for _ in range(3)]
        alone, together = sorted(pairs, key=lambda pair: pair[0] / pair[1])[1]
        print(f"{name}: {alone:.2f} s and {together:.2f} s, {alone / together:.2f} times")


def growth() -> None:
    """Tall roots of rank 20, and a dense matrix of order 20,000 against the time to read its file."""
    for order in (200_000, 2_000_000):
        run = typical(planted(order, 20, "constant", 0.1), "--from-factor")
        print(order, f"{run.seconds:.2f} s ({run.wall:.2f} s in all), {run.peak_megabytes:.0f} MB, {run.error:.0e}")
    path = generate("planted", order=20000, rank=10, seed=SEED)
    run = typical(path)
    began = time.perf_counter()
    np.load(path)
    loaded = time.perf_counter() - began
    copied = timed("dd", f"if={path}", "of=/dev/null", "bs=1M", "status=none")[1]
    print(f"order 20000: {run.wall:.2f} s in all to {run.error:.0e}; numpy.load {loaded:.2f} s; dd {copied:.2f} s")


def start_up() -> None:
    """A 5 x 5 matrix against a Java program that does nothing."""
    scratch("Idle.java").write_text("class Idle { public static void main(String[] words) {} }")
    timed("javac", scratch("Idle.java"))
    idle, ours = [], []
    for _ in range(21):
        idle.append(timed(iteration.java(), "-cp", scratch(""), "Idle")[1])
        ours.append(timed(ROOT / "cpf", "factor", ROOT / "examples/duer-still.csv", "-o", scratch("b.csv"))[1])
    print(f"cpf {1e3 * statistics.median(ours):.0f} ms, idle {1e3 * statistics.median(idle):.0f} ms")


SECTIONS: dict[str, Callable[[], None]] = {"iteration": iteration.measure} | {
    section.__name__.replace("_", "-"): section
    for section in (tables, published, large, full_rank, everyday, stages, threads, growth, start_up)
}

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[1:]) <= SECTIONS.keys():
        sys.exit(f"{__doc__}\nSections: {', '.join(SECTIONS)}")
    timed(ROOT / "cpf", "--version")
    for name in sys.argv[1:]:
        print(f"== {name} (seed {SEED})", flush=True)
        SECTIONS[name]()

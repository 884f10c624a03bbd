"""One whole iteration under JMH, beside the time that OpenBLAS needs for its two large products alone."""

import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

from harness import ROOT, scratch, timed

PRODUCTS = """
import statistics, sys, timeit, numpy
order, rank = map(int, sys.argv[1].split("x"))
w, d = numpy.random.rand(order, rank), numpy.random.rand(rank, rank)
z, g = w @ d, d.copy()
repeats = 10**9 // (order * rank * rank)
def both():
    numpy.matmul(w, d, out=z)
    numpy.matmul(w.T, z, out=g)
print(1e6 * statistics.mean(timeit.repeat(both, number=repeats)) / repeats)
"""


def java() -> str:
    return str(Path(os.environ["JAVA_HOME"]) / "bin/java") if "JAVA_HOME" in os.environ else "java"


def blas_microseconds(size: str) -> float:
    unpinned = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    environment = unpinned | {"OPENBLAS_NUM_THREADS": "1"}
    return float(subprocess.check_output([sys.executable, "-c", PRODUCTS, size], env=environment))


def jmh(size: str, kernel: str = "VECTOR", threads: int = 1, flags: str = "") -> float:
    """Microseconds for one iteration."""
    build = ROOT / "cpf-it/target/benchmarks"
    path = f"{build / 'test-classes'}{os.pathsep}{(build / 'classpath.txt').read_text()}"
    jvm = f"--add-modules=jdk.incubator.vector @{ROOT / 'cpf-cli/src/main/dist/lib/jvm.options'} {flags}".strip()
    results = scratch("jmh.json")
    options = ("-p", f"size={size}", "-p", f"kernel={kernel}", "-p", f"threads={threads}")
    timed(java(), "-cp", path, "org.openjdk.jmh.Main", "-jvmArgs", jvm, "-rf", "json", "-rff", results, *options)
    return float(json.loads(results.read_text())[0]["primaryMetric"]["score"])


def measure() -> None:
    build = ["mvn", "-q", "-B", "-Dquick", "-Pbenchmarks", "-pl", "cpf-it", "-am", "test-compile"]
    subprocess.run(build, cwd=ROOT, check=True)
    for size in ("200x12", "20000x20"):
        # In turns, because a shared machine drifts by more than the difference.
        blas, vector = zip(*((blas_microseconds(size), jmh(size)) for _ in range(5)))
        ratio = statistics.median(ours / theirs for ours, theirs in zip(vector, blas))
        print(f"{size}: OpenBLAS {statistics.median(blas):.2f} us, vector {statistics.median(vector):.2f} us")
        print(f"{size}: the median pair's ratio is {ratio:.2f}")
        print(f"{size}: 128 bits {jmh(size, flags='-XX:MaxVectorSize=16'):.2f} us, scalar {jmh(size, 'SCALAR'):.2f} us")
    print(f"20000x20: vector on two threads {jmh('20000x20', threads=2):.2f} us")

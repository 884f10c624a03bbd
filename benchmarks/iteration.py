"""One whole iteration under JMH, beside the time that OpenBLAS needs for its two large products alone."""

import json
import os
import subprocess
import sys
from pathlib import Path

from harness import ROOT, scratch, timed

PRODUCTS = """
import sys, timeit, numpy
order, rank = map(int, sys.argv[1].split("x"))
w, d = numpy.random.rand(order, rank), numpy.random.rand(rank, rank)
z, g = w @ d, d.copy()
repeats = 10**9 // (order * rank * rank)
def both():
    numpy.matmul(w, d, out=z)
    numpy.matmul(w.T, z, out=g)
print(1e6 * min(timeit.repeat(both, number=repeats)) / repeats)
"""


def java() -> str:
    return str(Path(os.environ["JAVA_HOME"]) / "bin/java") if "JAVA_HOME" in os.environ else "java"


def blas_microseconds(size: str) -> float:
    unpinned = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    environment = unpinned | {"OPENBLAS_NUM_THREADS": "1"}
    return float(subprocess.check_output([sys.executable, "-c", PRODUCTS, size], env=environment))


def jmh(*options: str, flags: str = "") -> dict[tuple[str, str, str], float]:
    """Microseconds by size, kernel and threads."""
    build = ROOT / "cpf-it/target/benchmarks"
    path = f"{build / 'test-classes'}{os.pathsep}{(build / 'classpath.txt').read_text()}"
    jvm = f"--add-modules=jdk.incubator.vector @{ROOT / 'cpf-cli/src/main/dist/lib/jvm.options'} {flags}".strip()
    results = scratch("jmh.json")
    timed(java(), "-cp", path, "org.openjdk.jmh.Main", "-jvmArgs", jvm, "-rf", "json", "-rff", results, *options)
    return {
        (row["params"]["size"], row["params"]["kernel"], row["params"]["threads"]): row["primaryMetric"]["score"]
        for row in json.loads(results.read_text())
    }


def measure() -> None:
    build = ["mvn", "-q", "-B", "-Dquick", "-Pbenchmarks", "-pl", "cpf-it", "-am", "test-compile"]
    subprocess.run(build, cwd=ROOT, check=True)
    full = jmh()
    narrow = {flag: jmh("-p", "kernel=VECTOR", flags=flag) for flag in ("-XX:UseAVX=2", "-XX:MaxVectorSize=16")}
    for size in ("200x12", "20000x20"):
        vector, scalar, blas = full[size, "VECTOR", "1"], full[size, "SCALAR", "1"], blas_microseconds(size)
        print(f"{size}: vector {vector:.2f} us, scalar {scalar:.2f} us, OpenBLAS {blas:.2f} us")
        for flag, times in narrow.items():
            print(f"{size}: vector with {flag} {times[size, 'VECTOR', '1']:.2f} us")
    shared = jmh("-p", "kernel=VECTOR", "-p", "size=20000x20", "-p", "threads=2")
    print(f"20000x20: vector on two threads {shared['20000x20', 'VECTOR', '2']:.2f} us")

"""The tests run against the installed package, and read the checkout's examples and docs."""

import time
from pathlib import Path

import numpy as np
import pytest

import cpf

ROOT = Path(__file__).resolve().parents[2]

# A search that cannot succeed, by a solver that does not find that out.
ENDLESS = {"solver": "repm", "time_limit": 120, "threads": 1}


def example(name):
    return np.loadtxt(ROOT / f"examples/{name}.csv", delimiter=",")


def planted(order, groups, seed=0):
    """A similarity of soft groups, and each row's group."""
    random = np.random.default_rng(seed)
    truth = np.arange(order) % groups
    b = np.eye(groups)[truth] + 0.2 * random.random((order, groups))
    return b @ b.T, truth


def is_same_partition(one, other):
    return len(set(zip(one, other))) == len(set(one)) == len(set(other))


def engine_pid():
    return cpf._engine.engine().process.pid


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


def ends(pid):
    """The wait is long for a busy machine's sake. benchmarks/packages.py times it."""
    deadline = time.monotonic() + 60
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    return not is_running(pid)


@pytest.fixture
def fresh():
    """For a test that changes how the engine starts."""
    cpf.shutdown()
    yield
    cpf.shutdown()

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import ENDLESS, ROOT, ends, engine_pid, example

import cpf


def square_root(number):
    return cpf.factor([[number]]).factor[0, 0], engine_pid()


def test_threads_share_one_engine_and_get_their_own_answers(fresh):
    with ThreadPoolExecutor(8) as pool:
        roots, pids = zip(*pool.map(square_root, np.arange(1.0, 201) ** 2))
    np.testing.assert_allclose(roots, np.arange(1, 201))
    assert len(set(pids)) == 1


def test_forked_workers_start_their_own_and_leave_ours_alone():
    ours = engine_pid()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        roots, pids = zip(*pool.map(square_root, [1.0, 4.0, 9.0, 16.0]))
    np.testing.assert_allclose(roots, [1, 2, 3, 4])
    assert ours not in pids and all(map(ends, pids))
    assert square_root(25.0) == (5, ours)


@pytest.fixture
def ctrl_c():
    """A job in the background inherits an ignored SIGINT."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def test_ctrl_c_stops_the_run_and_keeps_the_engine(monkeypatch, ctrl_c):
    monkeypatch.setattr(cpf._engine, "PATIENCE_SECONDS", 60)
    pid, stopped = engine_pid(), []
    deliver = cpf._engine.Engine._deliver
    monkeypatch.setattr(cpf._engine.Engine, "_deliver", lambda *given: (stopped.append(given[1]), deliver(*given)))
    with pytest.raises(KeyboardInterrupt):
        cpf.factor(example("not-cp-nie"), progress=lambda text: os.kill(os.getpid(), signal.SIGINT), **ENDLESS)
    assert stopped[-1]["result"]["status"] == "not-found"
    assert os.getpgid(pid) != os.getpgid(0), "a terminal's Ctrl-C would reach the engine"
    assert square_root(4.0) == (2, pid)


def test_a_run_that_does_not_stop_goes_with_its_engine(monkeypatch):
    monkeypatch.setattr(cpf._engine, "PATIENCE_SECONDS", 0.1)
    pid = engine_pid()

    def freeze(text):
        os.kill(pid, signal.SIGSTOP)
        os.waitpid(pid, os.WUNTRACED)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cpf.factor(example("not-cp-nie"), progress=freeze, **ENDLESS)
    assert square_root(4.0)[0] == 2 and ends(pid)


def test_a_long_run_shows_progress(capsys):
    cpf.factor(example("not-cp-nie"), progress=True, **{**ENDLESS, "time_limit": 2.5})
    shown = capsys.readouterr().err
    assert " of 3 s: " in shown and shown.endswith(" \r")


def test_a_dead_engine_is_explained_and_replaced():
    pid = engine_pid()
    with pytest.raises(cpf.EngineError, match="killed by signal 9"):
        cpf.factor(example("not-cp-nie"), progress=lambda text: os.kill(pid, signal.SIGKILL), **ENDLESS)
    assert square_root(4.0)[0] == 2


def test_too_large_a_matrix_gets_advice_and_leaves_the_engine(fresh, monkeypatch):
    monkeypatch.setenv("CPF_JAVA_OPTS", "-Xmx32m")
    pid = engine_pid()
    for order in (3000, 1900):
        with pytest.raises(ValueError, match="CPF_JAVA_OPTS=-Xmx"):
            cpf.factor(np.eye(order))
    assert square_root(4.0) == (2, pid)


def test_a_bad_java_option_is_quoted(fresh, monkeypatch):
    monkeypatch.setenv("CPF_JAVA_OPTS", "-Xnonsense")
    with pytest.raises(cpf.EngineError, match="did not start.*-Xnonsense"):
        square_root(4.0)


@pytest.mark.parametrize("is_forked", [False, True])
def test_no_engine_outlives_a_killed_parent(is_forked):
    # A fork in C runs none of Python's hooks, so it keeps the engine's input open. It ends with our pipe.
    script = f"""
import cpf, ctypes, numpy, os
pid = cpf._engine.engine().process.pid
if {is_forked} and ctypes.PyDLL(None).fork() == 0:
    ctypes.PyDLL(None).getchar()
    os._exit(0)
a = numpy.loadtxt({str(ROOT / "examples/not-cp-nie.csv")!r}, delimiter=",")
cpf.factor(a, progress=lambda text: print(pid, flush=True), **{ENDLESS})
"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        pid = int(parent.stdout.readline())
        parent.kill()
        assert ends(pid)


def test_a_missing_or_old_java_is_named(fresh, tmp_path, monkeypatch):
    real = shutil.which("java")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(cpf.EngineError, match="Java 17 or newer, but JAVA_HOME is not set, and there is no java.*apt"):
        square_root(4.0)

    old = tmp_path / "bin/java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_292\"' >&2\n")
    old.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(cpf.EngineError, match="bin/java is Java 8"):
        square_root(4.0)

    # With nothing but java on the PATH, so without bash.
    (tmp_path / "java").symlink_to(real)
    assert square_root(4.0)[0] == 2


def test_only_numpy_is_needed():
    script = """
import sys
sys.modules.update(scipy=None, pandas=None, sklearn=None)
from cpf import *
import cpf
assert factor([[2, 1], [1, 2]]).status == "factored"
assert minimize(lambda x: (x @ x, 2 * x), [1, 2], jac=True).success
cpf.SymmetricNMF
"""
    run = subprocess.run([sys.executable, "-W", "error", "-c", script], capture_output=True, text=True)
    assert run.stderr.splitlines()[-1].startswith("ImportError: cpf.SymmetricNMF needs scikit-learn")

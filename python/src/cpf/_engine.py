"""The one Java process of this Python process."""

from __future__ import annotations

import atexit
import contextlib
import io
import itertools
import json
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from typing import Any, Callable, Mapping, Optional, cast

from . import _java, _protocol
from ._errors import EngineError, warn
from ._protocol import Message, Payload

# Hears a message that comes before the result. It returns the arrays of its answer, if the engine waits for one.
Listener = Callable[[Message], Optional[Mapping[str, Payload]]]

# A run stops within about a second of its cancellation, and then has its result to measure.
PATIENCE_SECONDS = 3


class Stop(Exception):
    """Raised by a listener to end the run and get its result."""


class Engine:
    """Threads of its own do the reading and writing, so that Ctrl-C, which goes to the caller, cuts no message."""

    def __init__(self, java: str) -> None:
        command = _java.command(java)
        self._log = tempfile.TemporaryFile()
        self._ids = itertools.count()
        self._inboxes: dict[int, queue.SimpleQueue[Message | None]] = {}
        self._outbox: queue.SimpleQueue[list[memoryview] | None] = queue.SimpleQueue()
        self._failure: str | None = None
        try:
            self.process = subprocess.Popen(
                command,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env=_java.environment(),
                # A terminal's Ctrl-C must not reach it.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as failure:
            self._log.close()
            raise EngineError(f"{java} does not run: {failure}") from failure
        self._requests = cast(io.FileIO, self.process.stdin)
        self._answers = io.BufferedReader(cast(io.FileIO, self.process.stdout))
        try:
            self.warnings: list[str] = self._greeting()["warnings"]
        except BaseException:
            self.process.kill()
            self.process.wait()
            self.disown()
            raise
        self._widen_pipes()
        for work in (self._write_all, self._read_all):
            threading.Thread(target=work, name="cpf" + work.__name__, daemon=True).start()

    def _greeting(self) -> Message:
        said = b""
        for line in self._answers:
            if line.startswith(b'{"type":"ready"'):
                greeting: Message = json.loads(line)
                if greeting["protocol"] != _protocol.VERSION:
                    raise EngineError(f"the jars in {_java.LIB} are of another version of cpf; install it again")
                return greeting
            said += line
        raise EngineError(f"cpf's engine did not start: {self._cause(said)}")

    def _widen_pipes(self) -> None:
        """A large matrix then crosses in a sixteenth as many turns."""
        if sys.platform == "linux":
            import fcntl

            for pipe in (self._requests, self._answers):
                with contextlib.suppress(OSError, AttributeError):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)

    def _cause(self, said: bytes = b"") -> str:
        """Why the process, whose output has ended, did so."""
        try:
            code = self.process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            code = self.process.wait()
        cause = f"Java exited with code {code}" if code >= 0 else f"Java was killed by signal {-code}"
        if code < 0 and -code == signal.SIGKILL:
            cause += ", as happens when the system runs out of memory"
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 2000))
        last_words = (said + self._log.read()).decode(errors="replace").strip()
        return f"{cause}. It said: {last_words}" if last_words else cause

    def _write_all(self) -> None:
        with contextlib.suppress(OSError), self._requests:
            while self._write(self._outbox.get()):
                pass

    def _write(self, buffers: list[memoryview] | None) -> bool:
        if buffers is not None and sum(map(len, buffers)) < io.DEFAULT_BUFFER_SIZE:
            buffers = [memoryview(b"".join(buffers))]
        for buffer in buffers or []:
            while buffer:
                buffer = buffer[self._requests.write(buffer):]
        return buffers is not None

    def _read_all(self) -> None:
        try:
            while True:
                self._deliver(_protocol.receive(self._answers))
        except EOFError:
            self._failure = self._failure or self._cause()
        except Exception as failure:
            self._failure = str(failure) or repr(failure)
            self.process.kill()
            self.process.wait()
        for inbox in self._inboxes.copy().values():
            inbox.put(None)
        self._outbox.put(None)
        self._answers.close()
        self._log.close()

    def _deliver(self, message: Message) -> None:
        if message["id"] is None:
            raise ValueError(message["result"]["message"])
        inbox = self._inboxes.get(message["id"])
        if inbox is not None:
            inbox.put(message)

    @property
    def is_alive(self) -> bool:
        return self._failure is None and self.process.poll() is None

    def call(self, request: Message, arrays: Mapping[str, Payload], listener: Listener) -> Message:
        """The result of a request. Whatever is raised meanwhile, Ctrl-C included, cancels the run."""
        number = next(self._ids)
        buffers = _protocol.encode({"protocol": _protocol.VERSION, "id": number, **request}, arrays)
        inbox = self._inboxes[number] = queue.SimpleQueue()
        try:
            if self._failure is None:
                self._outbox.put(buffers)
            else:
                inbox.put(None)
            while (message := inbox.get()) is not None and message["type"] != "result":
                try:
                    answer = listener(message)
                except Stop:
                    self._outbox.put(_protocol.encode({"cancel": number}, {}))
                else:
                    if answer is not None:
                        self._outbox.put(_protocol.encode({"answer": number}, answer))
        except BaseException:
            self._cancel(number)
            raise
        finally:
            del self._inboxes[number]
        if message is None:
            raise EngineError(f"cpf's engine stopped: {self._failure}. The next call starts another.")
        return message

    def _cancel(self, number: int) -> None:
        """A run that does not stop in time, or by a second Ctrl-C, goes with its engine unless others use that."""
        self._outbox.put(_protocol.encode({"cancel": number}, {}))
        deadline, has_ended = time.monotonic() + PATIENCE_SECONDS, False
        try:
            while not has_ended:
                message = self._inboxes[number].get(timeout=max(0, deadline - time.monotonic()))
                has_ended = message is None or message["type"] == "result"
        except queue.Empty:
            pass
        finally:
            if not has_ended and len(self._inboxes) == 1:
                self._failure = "it was ended, since a run did not stop when asked"
                self.process.kill()

    def close(self) -> None:
        self._failure = self._failure or "it was shut down"
        self._outbox.put(None)
        try:
            self.process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def disown(self) -> None:
        """Closes this process's ends. It takes no lock, since after a fork one may be held by a thread that is gone."""
        for file in (self._requests, self._answers.raw, cast(Any, self._log).raw):
            file.close()


def _start() -> Engine:
    findings: list[str] = []
    for java in _java.candidates(findings):
        try:
            return Engine(java)
        except EngineError:
            # Asking for the version costs a JVM, so it waits until something has gone wrong.
            defect = _java.defect(java)
            if defect is None:
                raise
            findings.append(defect)
    raise _java.missing(findings)


_lock = threading.Lock()
_current: Engine | None = None
# A parent's engines, kept so that their finalizers do not take its child for ours.
_inherited: list[Engine] = []


def engine() -> Engine:
    global _current
    with _lock:
        if _current is not None and _current.is_alive:
            return _current
        started = _current = _start()
    for warning in started.warnings:
        warn(warning)
    return started


def shutdown() -> None:
    """Ends the Java process and frees its memory. The next call starts another, under the environment of that time."""
    global _current
    with _lock:
        running, _current = _current, None
    if running is not None:
        running.close()


def _after_fork() -> None:
    global _current, _lock
    _lock = threading.Lock()
    if _current is not None:
        _inherited.append(_current)
        _current.disown()
        _current = None


atexit.register(shutdown)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)

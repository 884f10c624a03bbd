"""Turns keyword arguments into a command line, runs it, and raises its errors and warnings."""

from __future__ import annotations

import os
import sys
import time
from typing import Any, Callable, Iterator, Mapping, Union

import numpy as np

from ._engine import Listener, engine
from ._errors import EngineError, warn
from ._protocol import Message, Payload

Progress = Union[bool, Callable[[str], object], None]

# The engine keeps the working directory that it started in.
PATH_OPTIONS = {"config", "labels", "matrix", "metrics", "output", "plugin", "report", "trace"}
BAD_INPUT = 2


def _text(value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, (float, np.floating)) and float(value).is_integer() and abs(float(value)) < 2**53:
        return str(int(value))
    return "none" if value is None else str(value)


def _settings(settings: Mapping[str, Any], parent: str = "") -> Iterator[str]:
    """As in a configuration file, keys may be nested, and an inner name chooses the part."""
    for key, value in settings.items():
        name = str(key).replace("_", "-")
        path = parent if parent and name == "name" else name if parent in ("", "solver") else f"{parent}.{name}"
        if isinstance(value, Mapping):
            yield from _settings(value, path)
        elif path != "format":
            yield from ("--set", f"{path}={_text(value)}")


def arguments(options: Mapping[str, Any]) -> Iterator[str]:
    """``time_limit=5`` is ``--time-limit 5``, True is a flag, and a list repeats its option."""
    for name, given in options.items():
        if given is None:
            continue
        if name == "settings":
            if not isinstance(given, Mapping):
                raise ValueError(f"settings must be a dict of keys and values, not {given!r}")
            yield from _settings(given)
            continue
        option = "--" + name.replace("_", "-")
        for value in given if isinstance(given, list) else [given]:
            if isinstance(value, (bool, np.bool_)):
                yield from [option] if value else []
            else:
                yield from (option, os.path.abspath(value) if name in PATH_OPTIONS else _text(value))


class _ProgressLine:
    """Drawn on standard error once a run has taken a second, and erased when it ends."""

    def __init__(self) -> None:
        self._due = time.monotonic() + 1
        self._drawn = 0

    def draw(self, text: str) -> None:
        if time.monotonic() >= self._due:
            line = f"cpf: {text}"[:79]
            print("\r" + line.ljust(self._drawn), end="", file=sys.stderr, flush=True)
            self._drawn = max(self._drawn, len(line))

    def erase(self) -> None:
        if self._drawn:
            print("\r" + " " * self._drawn + "\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (hasattr(sys.stderr, "isatty") and sys.stderr.isatty())


def run(request: Message, arrays: Mapping[str, Payload], progress: Progress, other: Listener | None = None) -> Message:
    """The engine's answer, unless it is an error. `other` hears the messages that are not progress."""
    line = _ProgressLine()

    def hear(message: Message) -> Mapping[str, Payload] | None:
        if message["type"] != "progress":
            return other(message) if other else None
        if callable(progress):
            progress(message["text"])
        elif progress or (progress is None and _is_watched()):
            line.draw(message["text"])
        return None

    try:
        answer = engine().call(request, arrays, hear)
    finally:
        line.erase()
    result = answer["result"]
    for warning in result.get("warnings", []):
        warn(warning)
    if result["status"] == "error":
        raise (ValueError if answer["exit"] == BAD_INPUT else EngineError)(result["message"])
    return answer

"""What goes wrong, apart from bad input, which is a ValueError."""

import inspect
import warnings


class EngineError(RuntimeError):
    """Java could not be started, or the engine failed. The next call tries again."""


class CpfWarning(UserWarning):
    """Something to know about the input or the result."""


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, CpfWarning, stacklevel=level)

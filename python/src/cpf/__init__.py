"""Completely positive factorization: given a symmetric A, find B >= 0 with A = B B'.

The first call starts one Java process, which serves every later call and ends with this one.
"""

from typing import TYPE_CHECKING, Any

from ._commands import approximate, certify, factor, nearest, place, verify
from ._engine import shutdown
from ._errors import CpfWarning, EngineError
from ._minimize import minimize
from ._results import Approximation, Factorization, Nearest, Placement, Proof, Result, Verification

if TYPE_CHECKING:
    from ._estimator import SymmetricNMF as SymmetricNMF  # noqa: F401

__version__ = "0.1.0"

# SymmetricNMF is left out, so that a star import works without scikit-learn.
__all__ = [
    "Approximation",
    "CpfWarning",
    "EngineError",
    "Factorization",
    "Nearest",
    "Placement",
    "Proof",
    "Result",
    "Verification",
    "approximate",
    "certify",
    "factor",
    "minimize",
    "nearest",
    "place",
    "shutdown",
    "verify",
]


def __getattr__(name: str) -> Any:
    if name != "SymmetricNMF":
        raise AttributeError(f"module 'cpf' has no attribute {name!r}")
    try:
        import sklearn  # noqa: F401
    except ImportError as missing:
        raise ImportError("cpf.SymmetricNMF needs scikit-learn; cpf.approximate does the same without it") from missing
    from . import _estimator

    return _estimator.SymmetricNMF

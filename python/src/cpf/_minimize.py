"""cpf's descent loop on Python functions."""

from __future__ import annotations

import inspect
import types
from typing import Any, Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._engine import Stop
from ._errors import warn
from ._protocol import Message, Payload
from ._requests import PATH_OPTIONS, Progress, arguments, run
from ._results import in_snake_case

Vector = NDArray[np.float64]

# The numbers that SciPy's own gradient methods give. Any other failure is 2.
STATUS = {"converged": 0, "non-finite": 3, "cancelled": 99}
STATUS.update(dict.fromkeys(["iteration-limit", "evaluation-limit", "time-limit"], 1))
# It balances the error of a central difference against rounding.
RELATIVE_STEP = float(np.finfo(float).eps) ** (1 / 3)
# SciPy's default. Differences are seldom good enough for cpf's own 1e-8.
GTOL_OF_DIFFERENCES = 1e-5
# SciPy's methods have no time limit.
YEAR_SECONDS = 365 * 24 * 3600


def _optimize_result(**fields: Any) -> Any:
    try:
        from scipy.optimize import OptimizeResult
    except ImportError:
        return types.SimpleNamespace(**fields)
    return OptimizeResult(fields)


class _Function:
    """The caller's function and gradient, with their counts and the last point."""

    def __init__(self, fun: Callable[..., Any], jac: Any, args: tuple[Any, ...]) -> None:
        self._fun, self._jac, self._args = fun, jac, args
        self.has_gradient = jac is True or callable(jac)
        self.values = self.gradients = 0
        self.point: Vector = np.empty(0)
        self.gradient: Vector = np.empty(0)
        self.value = float("nan")

    def _call(self, x: Vector) -> Any:
        self.values += 1
        return self._fun(x.copy(), *self._args)

    @staticmethod
    def _scalar(value: Any) -> float:
        if np.size(value) != 1 or value is None:
            raise ValueError("the function must return one number, or with jac=True a number and the gradient")
        return float(np.asarray(value).item())

    def _difference(self, x: Vector, i: int) -> float:
        step, ahead, behind = RELATIVE_STEP * max(1.0, abs(x[i])), x.copy(), x.copy()
        ahead[i] += step
        behind[i] -= step
        return (self._scalar(self._call(ahead)) - self._scalar(self._call(behind))) / float(ahead[i] - behind[i])

    def move_to(self, x: Vector) -> None:
        if self._jac is True:
            value, gradient = self._call(x)
        elif self.has_gradient:
            value, gradient = self._call(x), self._jac(x.copy(), *self._args)
        else:
            value, gradient = self._call(x), [self._difference(x, i) for i in range(x.size)]
        self.gradients += 1
        self.point, self.value, self.gradient = x, self._scalar(value), np.array(gradient, float).ravel()
        if self.gradient.size != x.size:
            raise ValueError(f"the gradient has {self.gradient.size} entries, and the point has {x.size}")


def _tell(callback: Callable[..., Any], function: _Function) -> None:
    try:
        wants_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:
        wants_result = False
    try:
        if wants_result:
            callback(intermediate_result=_optimize_result(x=function.point.copy(), fun=function.value))
        else:
            callback(function.point.copy())
    except StopIteration:
        raise Stop from None


def minimize(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any = (),
    jac: Any = None,
    *,
    hess: Any = None,
    hessp: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    tol: float | None = None,
    gtol: float | None = None,
    maxiter: int | None = None,
    maxfun: int | None = None,
    disp: bool = False,
    progress: Progress = None,
    **settings: Any,
) -> Any:
    """Minimizes a smooth function without constraints. It is a `method` for ``scipy.optimize.minimize``.

    Parameters
    ----------
    fun, x0, args, jac, callback
        As in SciPy. Without `jac`, the gradient comes from central differences.
    gtol, tol : float, optional
        Stop when no entry of the gradient is larger. By default its Euclidean norm must reach 1e-8, or with
        differences its largest entry 1e-5.
    maxiter, maxfun : int, optional
        Limits on the iterations, and on the evaluations of value and gradient together.
    **settings
        Any configuration key, such as ``solver="lbfgs"``, ``direction="hager-zhang"`` or
        ``line_search="more-thuente"``, and the options ``config``, ``plugin``, ``trace`` and ``metrics``.

    Returns
    -------
    OptimizeResult
        With x, fun, jac, success, status, message, nit, nfev and njev. `outcome` is cpf's name for the status, and
        `configuration` holds every key.
    """
    if bounds is not None or constraints:
        raise ValueError("cpf.minimize takes no bounds or constraints")
    if hess is not None or hessp is not None:
        warn("cpf.minimize does not use the Hessian")
    start = np.atleast_1d(np.asarray(x0, float))
    if start.ndim != 1 or start.size == 0:
        raise ValueError(f"x0 must be a vector, not of the shape {start.shape}")
    function = _Function(fun, jac, args if isinstance(args, tuple) else (args,))
    options = {name: settings.pop(name) for name in [*PATH_OPTIONS, "threads"] if name in settings}
    settings.update(settings.pop("settings", None) or {})

    gtol = tol if gtol is None else gtol
    if gtol is None and not function.has_gradient and not any(key.startswith("stop") for key in settings):
        gtol = GTOL_OF_DIFFERENCES
    keys: dict[str, Any] = {} if "config" in options else {"time-limit": YEAR_SECONDS}
    if gtol is not None:
        keys.update({"stop.gradient-max-norm": gtol, "stop.gradient-norm": None})
    limits = {"stop.iterations": maxiter, "stop.evaluations": maxfun}
    keys.update({key: limit for key, limit in limits.items() if limit is not None})

    def hear(message: Message) -> Mapping[str, Payload]:
        if message["type"] == "evaluate":
            function.move_to(message["arrays"]["point"].ravel())
            return {"values": np.append(function.value, function.gradient)[None]}
        if callback is not None:
            _tell(callback, function)
        return {}

    words = ["x0", *arguments({**options, "settings": {**keys, **settings}})]
    request = {"command": "minimize", "arguments": words, "iterations": callback is not None}
    answer = run(request, {"x0": start[None]}, progress, hear)
    found, x = in_snake_case(answer["result"]), answer["arrays"]["point"].ravel()
    if not np.array_equal(x, function.point, equal_nan=True):
        function.move_to(x)
    if disp:
        print("\n".join(answer["summary"]))
    return _optimize_result(
        x=x,
        fun=function.value,
        jac=function.gradient,
        success=found["status"] == "converged",
        status=STATUS.get(found["status"], 2),
        message=f"{found['status']}: {found['reason']}",
        nit=found["iterations"],
        nfev=function.values,
        njev=function.gradients,
        outcome=found["status"],
        resets=found["resets"],
        configuration=found["configuration"],
    )

import numpy as np
import pytest
from scipy.optimize import OptimizeResult, minimize, rosen, rosen_der

import cpf

START = [-1.2, 1.0]


@pytest.mark.parametrize(
    "options, key, value",
    [
        ({"direction": "hager-zhang"}, "direction", "hager-zhang"),
        ({"solver": "lbfgs", "direction.memory": 3}, "direction.memory", 3),
        ({"line_search": "more-thuente"}, "line-search", "more-thuente"),
    ],
)
def test_any_parts_minimize_a_python_function(options, key, value):
    calls = []

    def shifted(x, shift):
        calls.append(x)
        return rosen(x - shift), rosen_der(x - shift)

    found = minimize(shifted, START, args=(2,), jac=True, method=cpf.minimize, options=options)
    assert isinstance(found, OptimizeResult) and (found.success, found.status) == (True, 0)
    assert found.configuration[key] == value and found.nfev == len(calls) > found.nit > 0
    np.testing.assert_allclose(found.x, [3, 3], atol=1e-6)
    np.testing.assert_array_equal(found.jac, rosen_der(found.x - 2))


def test_without_a_gradient_it_takes_differences():
    found = minimize(rosen, START, method=cpf.minimize)
    assert found.success and found.nfev == 5 * found.njev
    np.testing.assert_allclose(found.x, [1, 1], atol=1e-4)


def test_tolerances_and_limits():
    loose = minimize(rosen, START, jac=rosen_der, method=cpf.minimize, tol=0.01)
    assert loose.success and 1e-8 < np.abs(loose.jac).max() <= 0.01
    cut = minimize(rosen, START, jac=rosen_der, method=cpf.minimize, options={"maxiter": 3})
    assert (cut.success, cut.status, cut.nit, cut.outcome) == (False, 1, 3, "iteration-limit")


def test_a_callback_sees_every_iterate():
    points = []
    found = minimize(rosen, START, jac=rosen_der, method=cpf.minimize, callback=points.append)
    assert len(points) == found.nit and np.all(np.diff([rosen(x) for x in points]) <= 1e-12)
    np.testing.assert_array_equal(points[-1], found.x)


def test_a_callback_can_stop_the_run():
    def stop(intermediate_result):
        if intermediate_result.fun < 1:
            raise StopIteration

    found = cpf.minimize(rosen, START, jac=rosen_der, callback=stop)
    assert (found.status, found.success) == (99, False) and 1e-3 < found.fun < 1


def test_an_error_in_the_function_is_raised_as_it_is():
    def fails(x):
        return rosen(x) if x[0] < 0 else 1 / 0

    with pytest.raises(ZeroDivisionError):
        cpf.minimize(fails, START, jac=rosen_der)
    assert cpf.minimize(rosen, START, jac=rosen_der).success


def test_the_function_may_call_cpf():
    found = cpf.minimize(lambda x: (cpf.factor([[1 + x[0] ** 2]]).factor[0, 0] - 2) ** 2, [1.0])
    np.testing.assert_allclose(abs(found.x), np.sqrt(3), atol=1e-4)


def test_numerical_trouble_is_a_status():
    found = cpf.minimize(lambda x: (np.nan, x), START, jac=True)
    assert (found.success, found.status) == (False, 3)


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"bounds": [(0, 1)] * 2}, "no bounds"),
        ({"constraints": {"type": "eq", "fun": sum}}, "no bounds or constraints"),
        ({"jac": lambda x: [1.0]}, "gradient has 1 entries"),
        ({"options": {"direction": "hager-zang"}}, "hager-zhang"),
    ],
)
def test_bad_input_is_a_value_error(arguments, message):
    with pytest.raises(ValueError, match=message):
        minimize(rosen, START, method=cpf.minimize, **arguments)

import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from conftest import example, is_same_partition, planted
from scipy import optimize, sparse

import cpf

A = np.array([[5.0, 2, 1], [2, 10, 3], [1, 3, 2]])
NAMES = ["rain", "=wind", "größe"]


def assert_factors(b, a):
    b = b.toarray() if sparse.issparse(b) else np.asarray(b)
    assert b.min() >= 0
    np.testing.assert_allclose(b @ b.T, a, atol=1e-10)


@pytest.mark.parametrize(
    "given",
    [
        A,
        A.tolist(),
        A.astype(int),
        A.astype(np.uint8),
        A.astype(">f8"),
        A.astype(np.float32),
        A.astype(object),
        np.asfortranarray(A),
        np.kron(A, np.ones((2, 2)))[::2, ::2],
        np.ma.masked_array(A),
        sparse.csr_matrix(A),
        sparse.csc_array(A.astype(np.float32)),
        sparse.dok_matrix(A.astype(int)),
        pd.DataFrame(A).astype({0: int, 1: "Float64"}),
    ],
    ids=lambda given: f"{type(given).__name__}-{getattr(given, 'dtype', '')}",
)
def test_factor_takes_every_kind_of_matrix(given):
    result = cpf.factor(given, columns=4)
    assert (result.status, result.columns, result.factor.shape) == ("factored", 4, (3, 4))
    assert result.relative_error < 1e-12
    assert_factors(result.factor, A)


def test_a_sparse_matrix_with_repeated_and_unsorted_entries_is_summed_and_left_alone():
    given = sparse.csr_matrix(([1.0, 2, 2, 4, 1], [1, 0, 0, 1, 0], [0, 3, 5]))
    assert_factors(cpf.factor(given).factor, [[4, 1], [1, 4]])
    assert list(given.indices) == [1, 0, 0, 1, 0]


def test_a_large_sparse_factor_stays_sparse():
    a = sparse.kron(sparse.identity(10_000), [[2.0, 1], [1, 2]], format="csr")
    b = cpf.factor(a).factor
    assert sparse.issparse(b) and b.min() >= 0 and abs(b @ b.T - a).max() < 1e-12
    assert cpf.verify(a, b)


def test_a_matrix_larger_than_a_pipe_crosses_both_ways_in_order():
    root = np.random.default_rng(0).random((100_000, 2))
    b = cpf.factor(np.asfortranarray(root), from_factor=True).factor
    np.testing.assert_allclose(b @ b[:5].T, root @ root[:5].T, atol=1e-10)


def test_single_precision_brings_its_tolerance():
    b = np.random.default_rng(1).random((12, 3))
    with pytest.warns(cpf.CpfWarning) as caught:
        result = cpf.factor((b @ b.T).astype(np.float32))
    assert (result.status, result.rank) == ("factored", 3) and result.tolerance > 1e-12
    assert [str(warning.message) for warning in caught] == result.warnings
    assert caught[0].filename == __file__


def test_labels_travel_and_columns_are_matched_by_them():
    frame = pd.DataFrame(A, NAMES, NAMES)
    with pytest.warns(cpf.CpfWarning, match="columns of A are in another order"):
        result = cpf.factor(frame[NAMES[::-1]])
    assert list(result.factor.index) == NAMES
    assert_factors(result.factor, A)
    with pytest.warns(cpf.CpfWarning, match="rows of B are in another order"):
        assert cpf.verify(frame, result.factor.iloc[::-1])
    assert list(cpf.approximate(frame, 2).labels.index) == NAMES


def test_labels_reach_the_files(tmp_path):
    frame = pd.DataFrame(A, NAMES, NAMES)
    cpf.approximate(frame, 2, labels=tmp_path / "clusters.csv", report=tmp_path / "page.html")
    assert list(pd.read_csv(tmp_path / "clusters.csv").node) == ["rain", "'=wind", "größe"]
    assert "größe" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_labels_are_matched_as_text_or_refused():
    b = pd.DataFrame(np.eye(3), [7, 8, 9])
    with pytest.warns(cpf.CpfWarning, match="another order"):
        placed = cpf.place(pd.Series([1.0, 2, 3], ["9", "7", "8"], name="new"), b)
    np.testing.assert_allclose(placed.factor.loc["new"], [2, 3, 1])
    with pytest.raises(ValueError, match="'7' in another place"):
        cpf.place(pd.DataFrame([[1.0, 2, 3]], columns=[9, 7, 6]), b)
    assert_factors(cpf.factor(pd.DataFrame(A, [1, 2, 3])).factor, A)


def test_a_result_stands_for_its_factor_and_a_vector_for_a_row():
    a = planted(30, 3)[0]
    fit = cpf.approximate(a, 3)
    np.testing.assert_allclose(cpf.approximate(a, start=fit).factor, fit.factor, atol=1e-6)
    for row in (a[4], list(a[4])):
        np.testing.assert_allclose(cpf.place(row, fit).factor, fit.factor[4:5], atol=1e-6)
    with pytest.raises(ValueError, match="no factor"):
        cpf.place(A, cpf.factor(-A))
    with pytest.raises(ValueError, match="without gaps"):
        cpf.approximate(a, range(2, 7, 4))


def test_samples_differ_and_a_configuration_runs_again():
    result = cpf.factor(A, columns=4, samples=3, seed=np.int64(5), solver="repm", settings={"direction": "prp-plus"})
    assert len({b.tobytes() for b in result.factors}) == 3
    assert (result.seed, result.configuration["direction"]) == (5, "prp-plus")
    np.testing.assert_array_equal(cpf.factor(A, settings=result.configuration).factors, result.factors)


def test_nested_settings_and_nested_fields():
    settings = {"direction": {"name": "lbfgs", "memory": 5}}
    result = cpf.factor(A, solver="repm", settings=settings, second_order=True)
    assert result.configuration["direction.memory"] == 5
    assert "smallest_eigenvalue" in result.second_order


def test_a_no_is_a_status():
    refuted = cpf.factor([[1, 2], [2, 1]])
    assert (refuted.status, refuted.factor, list(refuted.factors)) == ("not-cp", None, [])
    assert repr(refuted).startswith("not-cp: ")
    missed = cpf.factor(example("not-cp-nie"), solver="epm", settings={"attempts": 1})
    assert missed.status == "not-found" and missed.factor.min() >= 0


def test_a_result_pickles():
    result = cpf.factor(A)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(result)).factor, result.factor)


def test_paths_follow_the_working_directory(tmp_path, monkeypatch):
    cpf.factor(A)
    monkeypatch.chdir(tmp_path)
    result = cpf.factor(A, output="größe.npy")
    np.testing.assert_array_equal(np.load("größe.npy"), result.factor)


@pytest.mark.parametrize(
    "given, options, message",
    [
        (np.ones((2, 3)), {}, "A: the matrix is 2 x 3"),
        (np.ones((0, 0)), {}, "no entries"),
        (np.ones(3), {}, "two dimensions"),
        (None, {}, "two dimensions"),
        ([[1, 2], [3]], {}, "differ in length"),
        (A + 1j, {}, "real numbers"),
        (sparse.csr_matrix(A + 1j), {}, "real numbers"),
        ([["a", "b"], ["b", "a"]], {}, "not text"),
        (pd.DataFrame({"name": ["a", "b"], "x": [1, 2]}), {}, "no real number"),
        (np.triu(A) + 1, {}, "symmetri"),
        (np.where(np.eye(3), np.nan, A), {}, "approximate"),
        (A * np.inf, {}, "Infinity"),
        (A, {"columns": -1}, "columns"),
        (A, {"colums": 2}, "--columns"),
        (A, {"solver": "rpm"}, "repm"),
        (A, {"settings": ["seed=1"]}, "dict"),
    ],
)
def test_bad_input_is_a_value_error(given, options, message):
    with pytest.raises(ValueError, match=message):
        cpf.factor(given, **options)


BIG = 2**53 + 1


@pytest.mark.parametrize(
    "singular",
    [
        [[Fraction(1, 9), Fraction(1, 3)], [Fraction(1, 3), 1]],
        [[Decimal("0.01"), Decimal("0.1")], ["0.1", 1.0]],
        np.array([["1/9", "1/3"], ["1/3", "1"]]),
        [[10**40, 10**20 * BIG], [10**20 * BIG, BIG * BIG]],
        np.array([[1, 2**30 + 1], [2**30 + 1, (2**30 + 1) ** 2]]),
        pd.DataFrame({0: [1.0, 2**30 + 1], 1: [2**30 + 1, (2**30 + 1) ** 2]}),
    ],
)
def test_certify_takes_its_numbers_exactly(singular):
    proof = cpf.certify(singular)
    assert proof.status == "proved-cp" and cpf.verify(singular, proof.certificate)
    cells = np.array(singular.astype(object) if isinstance(singular, pd.DataFrame) else singular, object)
    cells[1, 1] = Fraction(cells[1, 1]) - Fraction(1, 10**30)
    assert cpf.certify(cells).status == "not-cp"
    assert not cpf.verify(cells, proof)


def test_a_float_means_its_binary_value():
    assert Fraction(0.1) ** 2 > Fraction(0.01)
    assert cpf.certify([[0.01, 0.1], [0.1, 1]]).status == "not-cp"
    with pytest.raises(ValueError, match="row 1, column 2"):
        cpf.certify([[1, float("nan")], [0, 1]])


def test_verify_takes_every_kind_of_proof(tmp_path):
    a = example("not-cp-nie")
    proof = cpf.certify(a)
    file = tmp_path / "proof.json"
    file.write_text(proof.certificate)
    for form in (proof, proof.certificate, json.loads(proof.certificate), file, str(file)):
        checked = cpf.verify(a, form)
        assert (checked.status, checked.claim) == ("valid", "not-cp")
    assert cpf.verify(A, cpf.factor(A))
    assert cpf.verify(A, np.linalg.cholesky(A) * 1.001).status == "invalid"
    with pytest.raises(ValueError, match="no certificate"):
        cpf.verify(A, cpf.factor(-A))


@pytest.mark.parametrize("form", ["nan", "masked", "nullable", "absent"])
def test_unknown_entries_are_left_out(form):
    a, truth = planted(30, 3)
    hidden = np.triu(np.random.default_rng(2).random(a.shape) < 0.3, 1)
    hidden |= hidden.T
    given = {
        "nan": np.where(hidden, np.nan, a),
        "masked": np.ma.masked_array(a + 100 * hidden, hidden),
        "nullable": pd.DataFrame(np.where(hidden, np.nan, a)).astype("Float64"),
        "absent": sparse.coo_matrix(np.where(hidden, 0, a)),
    }[form]
    result = cpf.approximate(given, 3, absent_unknown=form == "absent")
    b = np.asarray(result.factor)
    assert result.unknown_entries == hidden.sum() and is_same_partition(result.labels, truth)
    np.testing.assert_allclose(b @ b.T, a, atol=1e-4)


@pytest.mark.parametrize("columns", [(2, 5), range(2, 6), [2, 3, 4, 5], np.arange(2, 6), "2:5"])
def test_a_range_of_columns(columns):
    result = cpf.approximate(planted(30, 3)[0], columns)
    assert result.columns == 3 and result.candidates[0]["columns"] == 2
    assert result.candidates[0]["held_out_error"] > result.candidates[1]["held_out_error"]


def test_a_start_keeps_its_column_order():
    a = planted(30, 3)[0]
    start = cpf.approximate(a, 3).factor[:, ::-1]
    np.testing.assert_allclose(cpf.approximate(a, start=start).factor, start, atol=1e-6)


def test_place_is_nonnegative_least_squares():
    random = np.random.default_rng(3)
    b, rows = random.random((8, 3)), random.normal(size=(4, 8))
    np.testing.assert_allclose(cpf.place(rows, b).factor, [optimize.nnls(b, row)[0] for row in rows], atol=1e-10)


def test_nearest_meets_a_formula():
    result = cpf.nearest([[1, -0.5], [-0.5, 1]])
    np.testing.assert_allclose(result.factor @ result.factor.T, np.eye(2), atol=1e-3)
    assert 0.99 * np.sqrt(0.2) <= result.lower_bound <= np.sqrt(0.2) + 1e-12 <= result.relative_error + 2e-12

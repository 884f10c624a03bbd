"""Symmetric NMF as a scikit-learn estimator. It is the only module that needs scikit-learn."""

from __future__ import annotations

import numbers
from typing import Any, Mapping

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import NDArray
from scipy import sparse
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_random_state, validation

from ._commands import approximate, place
from ._matrices import aligned
from ._results import Placement

Matrix = NDArray[np.float64]

# As in the engine's own choice of the width, a fifth is held out at a time.
FOLDS = 5
# Scoring makes this many entries dense at a time: 80 MB.
BAND_ENTRIES = 10**7


class SymmetricNMF(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Symmetric nonnegative matrix factorization of a precomputed similarity: X ~ B B' with B >= 0.

    X may be dense or sparse, and NaN marks an unknown entry. After fitting, `transform`, `predict` and `score` take the
    similarities of new items to the fitted ones, a row for each.

    Parameters
    ----------
    n_components : int, (low, high) or "auto", default=2
        The width of B, or the widths to choose from by held-out pairs.
    normalize : bool, default=False
        Divide each entry by the square roots of the degrees of its two items.
    ignore_diagonal : bool, default=False
        Leave the diagonal out of the fit.
    absent_unknown : bool, default=False
        What a sparse X does not store is unknown rather than zero.
    symmetrize : {"mean", "max"}, default=None
        Accept an asymmetric X, such as that of `kneighbors_graph`.
    solver : str, default=None
    time_limit : float, default=60
        Seconds for one fit.
    settings : dict, default=None
        Configuration keys, such as ``{"starts": 20}``.
    warm_start : bool, default=False
        Go on from the last fit, if it has the shape that is asked for.
    random_state : int, RandomState or None, default=None
    n_jobs : int, default=None
        Threads. None uses every processor; the result does not depend on it.

    Attributes
    ----------
    embedding_ : ndarray of shape (n_samples, n_components_)
        B.
    components_ : ndarray of shape (n_components_, n_samples)
        Its transpose.
    labels_ : ndarray of shape (n_samples,)
        The column of each row's largest entry, or -1 where the row is zero.
    n_components_ : int
    relative_error_ : float
        Over the known entries.
    n_iter_ : int
    result_ : Approximation
        All that `cpf.approximate` reports, such as the candidates for the width.
    """

    def __init__(
        self,
        n_components: int | str | tuple[int, int] = 2,
        *,
        normalize: bool = False,
        ignore_diagonal: bool = False,
        absent_unknown: bool = False,
        symmetrize: str | None = None,
        solver: str | None = None,
        time_limit: float = 60,
        settings: Mapping[str, Any] | None = None,
        warm_start: bool = False,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.n_components = n_components
        self.normalize = normalize
        self.ignore_diagonal = ignore_diagonal
        self.absent_unknown = absent_unknown
        self.symmetrize = symmetrize
        self.solver = solver
        self.time_limit = time_limit
        self.settings = settings
        self.warm_start = warm_start
        self.random_state = random_state
        self.n_jobs = n_jobs

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.allow_nan = tags.input_tags.sparse = True
        return tags

    def _more_tags(self) -> dict[str, bool]:
        """The same, for scikit-learn before 1.6."""
        return {"pairwise": True, "allow_nan": True}

    def _validated(self, X: Any, reset: bool) -> Any:
        checks = {"reset": reset, "accept_sparse": "csr", "dtype": [np.float64, np.float32]}
        if hasattr(validation, "validate_data"):
            return validation.validate_data(self, X, ensure_all_finite="allow-nan", **checks)
        return self._validate_data(X, force_all_finite="allow-nan", **checks)

    def _shared_options(self) -> dict[str, Any]:
        threads = None if self.n_jobs is None else effective_n_jobs(self.n_jobs)
        return {"absent_unknown": self.absent_unknown, "time_limit": self.time_limit, "threads": threads}

    def _row_scales(self, X: Any) -> Matrix:
        """One over the square root of each degree, which is estimated from the known entries of its row."""
        if sparse.issparse(X):
            rows, is_known = np.repeat(np.arange(X.shape[0]), np.diff(X.indptr)), ~np.isnan(X.data)
            sums = np.bincount(rows[is_known], np.abs(X.data[is_known]), X.shape[0])
            stored = np.diff(X.indptr) if self.absent_unknown else X.shape[1]
            known = stored - np.bincount(rows[~is_known], minlength=X.shape[0])
        else:
            sums, known = np.nansum(np.abs(X), axis=1, dtype=float), np.sum(~np.isnan(X), axis=1)
        scales: Matrix = np.sqrt(np.divide(known / X.shape[1], sums, out=np.zeros(len(sums)), where=sums > 0))
        return scales

    def _scaled(self, X: Any, column_scales: Matrix | None) -> Any:
        if column_scales is None:
            return X
        if not sparse.issparse(X):
            return (X * np.outer(self._row_scales(X), column_scales)).astype(X.dtype, copy=False)
        scaled = X.copy()
        scaled.data *= np.repeat(self._row_scales(X), np.diff(X.indptr)) * column_scales[X.indices]
        return scaled

    def _start(self, order: int) -> Matrix | None:
        last: Matrix | None = getattr(self, "embedding_", None)
        return last if self.warm_start and last is not None and last.shape == (order, self.n_components) else None

    def fit(self, X: Any, y: Any = None) -> SymmetricNMF:
        """Fits B to the square similarity matrix X. y is ignored."""
        X = self._validated(aligned(X, "columns", X, "X"), reset=True)
        if X.shape[0] != X.shape[1]:
            raise ValueError(
                f"X must be a square matrix of similarities, but has {X.shape[0]} sample(s) and {X.shape[1]}"
                " feature(s). For features, pass a kernel of them, as from sklearn.metrics.pairwise.rbf_kernel."
            )
        generator = check_random_state(self.random_state)
        seed = self.random_state if isinstance(self.random_state, numbers.Integral) else generator.randint(2**31 - 1)
        scales = self._row_scales(X) if self.normalize else None
        self.result_ = approximate(
            self._scaled(X, scales),
            self.n_components,
            start=self._start(X.shape[0]),
            ignore_diagonal=self.ignore_diagonal,
            symmetrize=self.symmetrize,
            solver=self.solver,
            settings=self.settings,
            seed=seed,
            **self._shared_options(),
        )
        self._column_scales = scales
        self.embedding_ = self.result_.factor
        self.components_ = self.embedding_.T
        self.labels_ = self.result_.labels
        self.n_components_ = self._n_features_out = self.result_.columns
        self.relative_error_ = self.result_.relative_error
        self.n_iter_ = self.result_.iterations
        return self

    def fit_transform(self, X: Any, y: Any = None) -> Matrix:
        """Fits, and returns B."""
        return np.array(self.fit(X).embedding_)

    def fit_predict(self, X: Any, y: Any = None) -> NDArray[np.int32]:
        """Fits, and returns the clusters."""
        return np.array(self.fit(X).labels_)

    def _new_rows(self, X: Any) -> Any:
        validation.check_is_fitted(self, "embedding_")
        return self._scaled(self._validated(X, reset=False), self._column_scales)

    def _place(self, X: Any) -> Placement:
        return place(self._new_rows(X), self.embedding_, **self._shared_options())

    def transform(self, X: Any) -> Matrix:
        """The new items' rows of B, by nonnegative least squares."""
        return np.asarray(self._place(X).factor)

    def predict(self, X: Any) -> NDArray[np.int32]:
        """The new items' clusters."""
        return np.asarray(self._place(X).labels)

    def inverse_transform(self, X: Any) -> Matrix:
        """The similarities to the fitted items that these rows of B stand for; normalized ones under `normalize`."""
        validation.check_is_fitted(self, "embedding_")
        return np.asarray(validation.check_array(X) @ self.components_)

    def _dense(self, rows: Any) -> Matrix:
        if not sparse.issparse(rows):
            return np.asarray(rows, float)
        dense, entries = np.full(rows.shape, np.nan if self.absent_unknown else 0.0), rows.tocoo(copy=True)
        entries.sum_duplicates()
        dense[entries.row, entries.col] = entries.data
        return dense

    def score(self, X: Any, y: Any = None) -> float:
        """The share of the new items' squared similarities that is predicted; 1 is best.

        Each similarity is predicted from others of its row, so that a wider B does not win by fitting noise.
        """
        X = self._new_rows(X)
        order, options = X.shape[1], {**self._shared_options(), "absent_unknown": False}
        folds, height = np.arange(order) % FOLDS, max(1, BAND_ENTRIES // order)
        missed = total = 0.0
        for top in range(0, X.shape[0], height):
            rows = self._dense(X[top:top + height])
            total += np.nansum(rows**2)
            for is_held in (folds == fold for fold in range(min(FOLDS, order))):
                given, predicted = rows[:, ~is_held], 0.0
                if not np.isnan(given).all():
                    predicted = place(given, self.embedding_[~is_held], **options).factor @ self.components_[:, is_held]
                missed += np.nansum((rows[:, is_held] - predicted) ** 2)
        return float(1 - missed / total) if total > 0 else 1.0

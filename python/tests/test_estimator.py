import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import is_same_partition, planted
from scipy import sparse
from sklearn.base import clone
from sklearn.datasets import make_blobs
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, KFold, cross_val_score
from sklearn.neighbors import KNeighborsTransformer
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

import cpf


@parametrize_with_checks([cpf.SymmetricNMF()])
def test_conventions(estimator, check):
    check(estimator)


def test_it_clusters_places_pickles_and_clones():
    a, truth = planted(40, 3)
    model = cpf.SymmetricNMF(n_components=3, random_state=0).fit(a[:30, :30])
    assert model.n_components_ == 3 and model.relative_error_ < 1e-6
    np.testing.assert_array_equal(model.embedding_, cpf.approximate(a[:30, :30], 3).factor)
    np.testing.assert_array_equal(clone(model).fit_predict(a[:30, :30]), model.labels_)

    model = pickle.loads(pickle.dumps(model))
    assert is_same_partition([*model.labels_, *model.predict(a[30:, :30])], truth)
    np.testing.assert_allclose(model.inverse_transform(model.transform(a[30:, :30])), a[30:, :30], atol=0.02)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix])
def test_normalizing_is_that_of_the_engine_and_applies_to_new_rows(form):
    a = planted(30, 3)[0]
    a[0, 5] = a[5, 0] = np.nan
    model = cpf.SymmetricNMF(3, normalize=True, random_state=0).fit(form(a))
    b = cpf.approximate(a, 3, normalize=True).factor
    np.testing.assert_allclose(model.embedding_ @ model.components_, b @ b.T, atol=1e-6)
    np.testing.assert_allclose(model.transform(form(a[:4])), model.embedding_[:4], atol=1e-5)


def test_a_warm_start_goes_on_unless_the_width_changed():
    a = planted(30, 3)[0]
    model = cpf.SymmetricNMF(3, warm_start=True).fit(a)
    first = model.embedding_ = model.embedding_[:, ::-1]
    np.testing.assert_allclose(model.fit_transform(a), first, atol=1e-6)
    assert model.set_params(n_components=2).fit(a).embedding_.shape == (30, 2)


def test_frames_keep_their_labels_on_request():
    names = list("abcdef")
    frame = pd.DataFrame(planted(6, 2)[0], names, names)
    out = cpf.SymmetricNMF().set_output(transform="pandas").fit_transform(frame)
    assert (list(out.index), list(out.columns)) == (names, ["symmetricnmf0", "symmetricnmf1"])


def test_pipelines():
    points, truth = make_blobs(60, centers=[[0, 0], [9, 0], [0, 9]], random_state=0)
    graph = KNeighborsTransformer(n_neighbors=15, mode="connectivity")
    labels = make_pipeline(graph, cpf.SymmetricNMF(3, symmetrize="max", random_state=0)).fit_predict(points)
    assert is_same_partition(labels, truth)

    a, truth = planted(45, 3)
    classifier = make_pipeline(cpf.SymmetricNMF(3, random_state=0), LogisticRegression())
    assert cross_val_score(classifier, a, truth, cv=3).min() == 1


def test_a_grid_search_finds_the_planted_width():
    a = planted(60, 3)[0]
    noise = np.random.default_rng(1).normal(0, 0.1, a.shape)
    search = GridSearchCV(cpf.SymmetricNMF(random_state=0), {"n_components": [2, 3, 8]}, cv=KFold(3), n_jobs=2)
    assert search.fit(a + noise + noise.T).best_params_ == {"n_components": 3}

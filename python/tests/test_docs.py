"""Runs the Python blocks of the docs, and checks what they claim."""

import re
from importlib import metadata

import numpy as np
from conftest import ROOT, is_same_partition

import cpf


def run_blocks(page):
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL):
        exec(block, names)
    return names


def test_the_readmes():
    names = run_blocks("README.md")
    np.testing.assert_allclose(names["B"] @ names["B"].T, names["A"])
    assert "cpf" in run_blocks("python/README.md")


def test_the_worked_examples():
    names = run_blocks("docs/python.md")
    assert names["fit"].columns == 3 and is_same_partition(names["fit"].labels, names["group"])
    factors = names["result"].factors
    assert len({b.tobytes() for b in factors}) == 100
    for b in factors:
        assert b.min() >= 0
        np.testing.assert_allclose(b @ b.T, names["tpdm"], atol=1e-10)
    assert np.ptp(names["risks"]) > 0 and names["found"].success


def test_the_version_is_the_projects():
    version = re.search("<version>(.*?)</version>", (ROOT / "pom.xml").read_text())[1]
    assert cpf.__version__ == metadata.version("cpf") == version

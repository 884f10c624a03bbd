"""Calls cpf from Python. It needs NumPy, and cpf on the PATH."""

import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np


def cpf_factor(a: np.ndarray, *options: str) -> tuple[np.ndarray, dict[str, Any]]:
    """Returns B >= 0 with A = B B' and the JSON result, or raises with the reason."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "A.npy"), Path(folder, "B.npy")
        np.save(source, a)
        run = subprocess.run(["cpf", "factor", source, "-o", target, "--json", *options], stdout=subprocess.PIPE)
        result = json.loads(run.stdout)
        if result["status"] != "factored":
            raise ValueError(f"{result['status']}: {result['message']}")
        return np.load(target), result

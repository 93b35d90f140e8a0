"""Makes a STEP file in a process of its own, which takes Open CASCADE's memory, and any crash of it, away with it."""

import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from catalogue.rings.model.shape import SHAPE, Shape

_PACKAGE_ROOT = Path(__file__).resolve().parents[3]
_MOST_SECONDS = 150  # within the worker's limit for a job


class ModelError(Exception):
    """Open CASCADE made no model of a shape."""


@cache
def can_make_models() -> bool:
    """Whether the `step` extra is installed. The library is not loaded to find out."""
    return find_spec("OCP") is not None


def step_file(shape: Shape) -> bytes:
    """In mm, with the ring's axis along z."""
    with TemporaryDirectory(prefix="slewpoint-model-") as folder:
        path = Path(folder) / "model.step"
        run = subprocess.run(
            [sys.executable, "-m", "catalogue.rings.model.solids", path],
            input=SHAPE.dump_json(shape),
            cwd=_PACKAGE_ROOT,
            capture_output=True,
            timeout=_MOST_SECONDS,
        )
        if run.returncode:
            last_words = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise ModelError(last_words or f"Open CASCADE ended with code {run.returncode}.")
        return path.read_bytes()

import os
import shutil
import tempfile
from importlib.util import find_spec
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

_ROOT = Path(__file__).parents[1]

# Set before `datasets` is imported; subprocesses inherit them.
_datasets_cache = tempfile.TemporaryDirectory(prefix="tha-hf-tests-", ignore_cleanup_errors=True)
os.environ["HF_DATASETS_CACHE"] = _datasets_cache.name
os.environ.setdefault("THA_HF_CACHE", str(_ROOT / ".pytest_cache" / "tables"))
os.environ["HF_DATASETS_DISABLE_PROGRESS_BARS"] = "1"
os.environ["TOKENIZERS_PARALLELISM"] = "false"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=300,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("compiles") and not find_spec("pynini"):
        pytest.skip("compiles a grammar, which needs pynini")
    if item.get_closest_marker("posix") and os.name != "posix":
        pytest.skip("needs a POSIX system")


@pytest.fixture
def package_copy(tmp_path):
    """A folder in which Python imports a copy of both packages, free to be edited."""
    for package in (_ROOT / "tha_hf", _ROOT / "grammars" / "tha_grammars"):
        shutil.copytree(package, tmp_path / package.name)
    return tmp_path


@pytest.fixture(params=["tn", "itn"])
def direction(request):
    from tests.support import DIRECTIONS

    return DIRECTIONS[request.param]

import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Set before `datasets` is imported; subprocesses inherit them.
_datasets_cache = tempfile.TemporaryDirectory(prefix="tha-hf-tests-")
os.environ["HF_DATASETS_CACHE"] = _datasets_cache.name
os.environ.setdefault("THA_HF_CACHE", str(Path(__file__).parents[1] / ".pytest_cache" / "tables"))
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


@pytest.fixture(params=["tn", "itn"])
def direction(request):
    from tests.support import DIRECTIONS

    return DIRECTIONS[request.param]

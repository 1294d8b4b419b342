import re

import pytest

from tests.support import ROOT, run_python

MAKE = "import sys; sys.modules[{module!r}] = None; import tha_hf; tha_hf.{call}; print('made')"


@pytest.mark.parametrize(
    ("module", "call", "package"),
    [
        ("pycrfsuite", "InverseNormalizer()", "python-crfsuite"),
        ("rapidfuzz", "Normalizer()", "rapidfuzz"),
        ("numpy", "Normalizer(latin='read')", "numpy"),
        ("markdown_it", "Normalizer(markup='remove')", "markdown-it-py"),
    ],
)
def test_a_missing_package_is_named_when_the_normalizer_is_made(module, call, package):
    finished = run_python("-c", MAKE.format(module=module, call=call), check=False)
    assert not finished.stdout and f"pip install {package}" in finished.stderr


@pytest.mark.parametrize("module", ["numpy", "markdown_it"])
def test_an_option_that_is_off_needs_nothing(module):
    call = "Normalizer().flags('**$5** Zyxelton [1]')"
    assert run_python("-c", MAKE.format(module=module, call=call)).stdout == "made\n"


def test_the_small_install_has_the_bounds_of_the_whole_one():
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    bounded = re.findall(r"(?m)^\S+>=.*", (ROOT / "requirements-serving.txt").read_text())
    assert bounded and [each for each in bounded if f'"{each}"' not in project] == []

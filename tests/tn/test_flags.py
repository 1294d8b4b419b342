import pytest

import tha_hf
from tests.support import ROOT

FLAGGED = tha_hf.TNTransform(flags=True)


def _rows(name):
    lines = (ROOT / "tests" / "tn" / name).read_text(encoding="utf-8").rstrip("\n").split("\n")
    return [line.split("\t")[1:] for line in lines if line.startswith("tn\t")]


@pytest.mark.parametrize(("text", "flag"), _rows("flags.tsv"))
def test_flag(text, flag):
    raised = FLAGGED({"text": text})["tn_flags"]
    assert flag in raised if flag else raised == []

import re

import pytest

import tha_hf
from tests.support import ROOT

_PAGE = (ROOT / "docs" / "transcripts.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "result", "flag"), re.findall(r"`([^`]*)` → `([^`]*)`(?: \(`(\w+)`\))?", _PAGE)
)
def test_the_page_on_transcripts_is_true(text, result, flag):
    row = tha_hf.ITNTransform(flags=True)({"text": text})
    assert (row["itn_text"], row["itn_flags"]) == (result, [flag] if flag else [])


@pytest.mark.parametrize(
    ("text", "compact", "prose"), re.findall(r"\| `(.*?)` \| `(.*?)` \| `(.*?)` \|", _PAGE)
)
def test_its_table_of_styles_is_true(text, compact, prose):
    assert tha_hf.inverse_normalize_text(text) == compact
    assert tha_hf.inverse_normalize_text(text, style="prose") == prose

import re

import pytest

from tests.support import DIRECTIONS, cases

CASES = cases("*tn-*.tsv")
_COMPARED_UNSPACED = (
    "tn-field",
    "tn-news",
    "tn-latin",
    "tn-reference",
    "tn-words",
    "tn-markup",
    "tn-genres",
)


@pytest.mark.parametrize(("table", "text", "expected", "options"), CASES.values(), ids=CASES)
def test_case(table, text, expected, options):
    result = DIRECTIONS[table.partition("-")[0]].function(text, **options)
    if expected.startswith("not:"):
        assert expected.removeprefix("not:") not in result
        assert not re.search("[0-9០-៩]", result)
    elif table in _COMPARED_UNSPACED:
        assert _unspaced(result) in map(_unspaced, expected.split(" || "))
    elif table in ("itn-talk", "itn-prose"):
        assert _closed_up(result) in map(_closed_up, expected.split(" || "))
    else:
        assert result in expected.split(" || ")


def _unspaced(text):
    return re.sub("[▁\u200b ]", "", text)


def _closed_up(text):
    return re.sub(r"\u200b|(?<!\d) | (?!\d)", "", text)

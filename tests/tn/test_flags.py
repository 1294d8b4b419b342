"""`flags.tsv` lists every flag of a text as its name, its rule and the words that it lies on."""

import json

import pytest

import tha_hf
from tests.support import ROOT
from tha_hf.engine.cache import load_tables
from tha_hf.tn import doubts

LINES = (ROOT / "tests" / "tn" / "flags.tsv").read_text(encoding="utf-8").splitlines()
ROWS = [[*line.split("\t"), "", ""][:3] for line in LINES[1:]]
RULES = {flag.split()[1] for _, flags, _ in ROWS if flags for flag in flags.split(" | ")}


@pytest.mark.parametrize(("text", "expected", "options"), ROWS)
def test_exactly_these_flags_are_raised(text, expected, options):
    options = json.loads(options or "{}")
    reference = options.pop("reference", None)
    raised = tha_hf.Normalizer(**options).flags(text, reference=reference)
    shown = (f"{each.name} {each.rule} {text[each.start : each.end]}" for each in raised)
    assert " | ".join(shown) == expected

    transform = tha_hf.TNTransform(flags=True, reference="heard", **options)
    column = transform({"text": text, "heard": reference})["tn_flags"]
    assert sorted(column) == sorted({each.name for each in raised})


def test_every_rule_that_doubts_has_a_row():
    doubts_of_grammar = [rule["doubt"] for rule in load_tables("tn-varied").header["rules"]]
    names = {name for _, name in filter(None, doubts_of_grammar)}
    assert names | {rule.__name__ for rule in doubts.RULES} <= RULES


def test_the_name_of_a_rule_leads_to_the_code():
    folders = (ROOT / "tha_hf", ROOT / "grammars" / "tha_grammars" / "tn")
    code = "".join(path.read_text("utf-8") for each in folders for path in each.rglob("*.py"))
    assert [name for name in RULES if f'"{name}"' not in code and f"def {name}(" not in code] == []

import ast

import pytest

from tests.support import ROOT, run_python
from tha_hf.engine.loading import load_engine
from tha_hf.itn.finding import TokenFinder
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour
from tha_hf.itn.runs import find_runs
from tha_hf.itn.vocabulary import CLASSES

_QUESTIONS = {"is_a", "as_a", "beyond", "touches", "leads_to", "linked_by", "words_in", "where"}
_PREFIXES = ("follows", "precedes", "begins_with", "ends_with")


def test_a_run_has_its_values_and_the_classes_of_its_neighbours():
    first, second = find_runs("\nប្រាក់\u200bខែ ដប់\u200bពីរឬក៏ហាប្រាំគីឡូ\n")
    assert (first.number.values, first.number.value, second.number.value) == ((10, 2), 12, 55)
    assert first.before.word == "ប្រាក់ខែ"
    assert first.follows("price_noun") and first.follows("period")
    assert second.linked_by("choice_link") is first
    assert second.after.touches("sold_by")


def test_a_word_is_known_only_where_it_is_not_the_start_of_another():
    assert Neighbour("\nគ្រឿង\n", 1, AFTER).is_a("classifier")
    assert not Neighbour("\nគ្រឿង\u200bញៀន\n", 1, AFTER).is_a("classifier")
    assert not Neighbour("\nខែត\u17cb\n", 1, AFTER).is_a("period")
    assert Neighbour("\nឆ្មា\n", 5, BEFORE).word == ""


def test_every_class_that_a_rule_asks_for_exists():
    """A mistyped name would only make its rule silent."""
    asked = {
        node.value
        for path in (ROOT / "tha_hf" / "itn").rglob("*.py")
        for call in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(call, ast.Call)
        for name in [getattr(call.func, "attr", getattr(call.func, "id", ""))]
        if name in _QUESTIONS or name.startswith(_PREFIXES)
        for given in [*call.args, *(keyword.value for keyword in call.keywords)]
        for node in getattr(given, "elts", [given])
        if isinstance(node, ast.Constant)
    }
    assert len(asked) > 40
    assert asked - set().union(*CLASSES.values()) == set()


@pytest.mark.parametrize("layout", ["ក {}បី ក", "ក បី{} ក", "ក បី {} ក", "ក ពីរ{}បី ក", "ម៉ោង{}បីយប់"])
def test_no_known_word_beside_a_lone_digit_is_wrongly_skipped(layout):
    rules = load_engine("itn").decoder.rules(frozenset())

    def tokens(word, may_skip):
        return TokenFinder(rules, True, may_skip).drafts([f"\n{layout.format(word)}\n"])[0].tokens

    assert [word for word in CLASSES if tokens(word, True) != tokens(word, False)] == []


@pytest.mark.compiles
def test_one_row_makes_a_word_the_cue_of_a_label(package_copy):
    def written():
        program = (
            "import sys, tha_hf; print(*map(tha_hf.inverse_normalize_text, sys.argv[1:]), sep='|')"
        )
        texts = ("ច្រកប្រាំ", "ទៅច្រក ប្រាំ", "ច្រកប្រាំមានដប់នាក់", "ច្រកមួយណា")
        environment = {"THA_HF_CACHE": str(package_copy / "cache")}
        return run_python("-c", program, *texts, cwd=package_copy, environment=environment).stdout

    assert written().strip() == "ច្រកប្រាំ|ទៅច្រក ប្រាំ|ច្រកប្រាំមាន10នាក់|ច្រកមួយណា"
    labels = package_copy / "tha_grammars" / "data" / "cues" / "labels.tsv"
    labels.write_bytes(labels.read_bytes() + "ច្រក\tlabel_lead\n".encode())
    assert written().strip() == "ច្រក5|ទៅច្រក 5|ច្រក5មាន10នាក់|ច្រកមួយណា"

import tha_hf
from benchmarks.diff import changes


def _changes(line, **options):
    rows = [tha_hf.TNTransform(**given)({"text": line}) for given in ({}, options)]
    old, new = ({name.removeprefix("tn_"): cell for name, cell in row.items()} for row in rows)
    return list(changes(line, old, new))


def test_only_the_changed_token_is_shown_with_its_kinds_and_shape():
    (change,) = _changes("មាន 5 នាក់ និង 1.500 គ្រឿង", dot_thousands=False)
    assert change[:2] == ("cardinal → decimal", "9.999")
    assert "និង ⟦1.500⟧ គ្រឿង" in change.example
    assert "- មួយពាន់▁ប្រាំរយ" in change.example


def test_a_token_that_is_gone_shows_as_plain():
    assert [each.kinds for each in _changes("ក្មេងៗ", repeat=False)] == ["repeat → plain"]


def test_changes_outside_tokens_are_shown():
    assert [each.kinds for each in _changes("«5»", punctuation="remove")] == ["text between tokens"]
    assert [each.kinds for each in _changes("ABC", flags=True)] == ["flags"]


def test_equal_results_show_nothing():
    assert _changes("តម្លៃ $5") == []

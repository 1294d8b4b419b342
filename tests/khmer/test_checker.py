import pytest
from hypothesis import given

from tests.support import ANY_TEXT
from tha_hf.khmer.checker import TYPO, VARIANT, find_spellings
from tha_hf.khmer.near_words import NearWords
from tha_hf.khmer.slips import LOOK_ALIKE, slip_cost


def found(line):
    return [(line[start:end], *rest) for start, end, *rest in find_spellings(line)]


@pytest.mark.parametrize(
    ("line", "finding"),
    [
        ("ទុកសំរាប់គាត់", ("សំរាប់", VARIANT, "សម្រាប់", True)),
        ("ទុក\u200bសំ\u200bរាប់\u200bគាត់", ("សំ\u200bរាប់", VARIANT, "សម្រាប់", True)),
        ("គាត់សំរេចថាទៅ", ("សំរេច", VARIANT, "សម្រេច", True)),
        ("នៅក្រសូងនេះ", ("ក្រសូង", TYPO, "ក្រសួង", False)),
        ("ជាបច្ចប្បន្ន", ("បច្ចប្បន្ន", TYPO, "បច្ចុប្បន្ន", True)),
        ("នៅកម្ពូជា", ("កម្ពូជា", TYPO, "កម្ពុជា", True)),
        ("មានស្នាមរយះ", ("រយះ", TYPO, "រយៈ", False)),
        ("គាត់ក៍ទៅ", ("ក៍", TYPO, "ក៏", True)),
        ("ស ម្លៀកបំពាក់", ("ម្លៀកបំពាក់", TYPO, "សម្លៀកបំពាក់", False)),
    ],
)
def test_findings(line, finding):
    assert found(line) == [finding]


@pytest.mark.parametrize(
    "line",
    [
        "លោក សុខ សំរេច",
        "លោក អាង ឧត្តម និងលោកស្រី",
        "ឃុំសំបូរ",
        "លោក អាបាស់ បានមកដល់",
        "គាត់ស្គាល់ម៉ារីណូវីច",
        "នៅអាមេរិចតាមអ៊ីនធើណិត",
        "ភ្នំពេញៈ អាជ្ញាធរ",
        "កងយោធាស.រ.អា.",
        "អានបន្តនៅក្នុ...",
        "អ្នកនិងខ្ញុំនឹងទៅពីរនាក់",
    ],
)
def test_names_abbreviations_and_words_that_sound_alike_are_left(line):
    assert found(line) == []


@given(ANY_TEXT)
def test_findings_are_in_order_and_apart(text):
    edges = [edge for each in find_spellings(text) for edge in (each.start, each.end)]
    assert edges == sorted(edges) and all(0 <= edge <= len(text) for edge in edges)


def test_a_likelier_slip_costs_less():
    slips = ["ទ្បើងលើ", "លើងលើ", "ឡើលើ", "ខើងលើ", "ខើខលើ"]
    costs = [slip_cost(typed, "ឡើងលើ") for typed in slips]
    assert costs == sorted(set(costs)) and costs[0] == LOOK_ALIKE and costs[-1] == float("inf")


def test_every_single_edit_finds_its_word():
    for word in ("abcd", "abcde", "abcdefgh"):
        near = NearWords({word: 1.0})
        for at in range(len(word)):
            head, letter, tail = word[:at], word[at], word[at + 1 :]
            swapped = head + tail[:1] + letter + tail[1:]
            edits = {head + tail, f"{head}x{tail}", f"{head}x{letter}{tail}", swapped} - {word}
            assert all(near.meant(typed)[0][1] == word for typed in edits)
        assert near.meant(word) == []

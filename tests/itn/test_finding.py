import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tha_hf
from tests.support import LINES, case_rows
from tha_grammars import lexicon
from tha_grammars.alphabet import fold
from tha_grammars.word_classes import words_of
from tha_hf.engine.loading import load_engine
from tha_hf.itn.finding import TokenFinder

WORD_SPACED = "គាត់ មាន មាន់ ពីរ រយ ហា សិប ក្បាល"
_CUED_PIECES = "ឆ្នាំ ខែ ស៊េរី តម្លៃ គ្រឿង គីឡូ រៀល ពី យ ប្រាបី ពីរពាន់ ម្ភៃ មួយ ប្រាំ ម៉ឺន : ពាន"
CUED_LINES = st.lists(st.sampled_from([*_CUED_PIECES.split(), " ", "\u200b"]), max_size=10).map(
    "".join
)


def _is_skipped_rightly(text):
    line, rules = (
        fold(f"\n{tha_hf.clean_text(text)}\n"),
        load_engine("itn").decoder.rules(frozenset()),
    )
    skipping, decoding = (
        TokenFinder(rules, True, skips).drafts([line])[0] for skips in (True, False)
    )
    return skipping.tokens == decoding.tokens


def test_no_line_of_the_tables_or_with_a_unit_is_wrongly_skipped():
    texts = [text for _, text, *_ in case_rows("itn-*.tsv")]
    texts += [f"ក បី{gap}{word}" for word in lexicon.unit_words() for gap in ("", " ")]
    hedges = ("", *words_of("hour_hedge"))
    texts += [f"ម៉ោង {first} {second} បីព្រឹក" for first in hedges for second in hedges]
    assert [text for text in texts if not _is_skipped_rightly(text)] == []


@settings(max_examples=500)
@given(LINES["itn"])
def test_no_generated_line_is_wrongly_skipped(text):
    assert _is_skipped_rightly(text)


@settings(max_examples=500)
@given(CUED_LINES)
def test_edits_of_the_draft_never_reach_the_text(text):
    normalizer = tha_hf.InverseNormalizer(clean=False)
    found = normalizer.analyze(text)
    rebuilt, done = "", 0
    for token in found.tokens:
        assert done <= token.start < token.end
        rebuilt, done = rebuilt + text[done : token.start] + token.output, token.end
    assert rebuilt + text[done:] == found.text
    raised = normalizer.flags(text) if text else []
    assert all(0 <= flag.start < flag.end <= len(text) for flag in raised)


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("ខែដប់ពីរពាន់ម្ភៃបី", ["ដប់", "ពីរពាន់ម្ភៃបី"]),
        ("មានដប់ពីនាក់ តម្លៃមួយម៉ឺនប្រាំរៀល។", ["ដប់ពី", "មួយម៉ឺនប្រាំរៀល"]),
        ("ប្រាបីរយ និងស៊េរីពីរពាន់ម្ភែមួយគ្រឿង", ["ប្រាបីរយ", "ពីរពាន់ម្ភែ"]),
    ],
)
def test_a_token_spans_its_words_as_they_were_typed(text, sources):
    assert [token.source for token in tha_hf.InverseNormalizer().analyze(text).tokens] == sources


@pytest.mark.parametrize("options", [{}, {"whitelist": {"B52": "ប៊ីហាសិបពីរ"}}, {"segmented": True}])
def test_lines_that_are_taken_together_come_out_as_they_do_alone(options):
    normalizer = tha_hf.InverseNormalizer(**options)
    texts = ["", "ក្មេង", "ប៊ីហាសិបពីរ", *(text for _, text, *_ in case_rows("itn-talk.tsv"))]
    assert normalizer.analysis_rows(texts) == list(map(normalizer.analysis_row, texts))


def test_word_spacing_is_decided_for_each_line_of_a_text():
    result = tha_hf.inverse_normalize_text(f"{WORD_SPACED}\nពីររយ ហាសិប")
    assert result == "គាត់ មាន មាន់ 250 ក្បាល\n200 50"


def test_the_users_words_are_found_in_word_spaced_lines_and_before_any_rule():
    words = {"B52": "ប៊ីហាសិបពីរ", "1001 Nights": "មួយពាន់មួយថ្ងៃ"}
    assert tha_hf.inverse_normalize_text("យន្តហោះ ប៊ី ហា សិប ពីរ", whitelist=words) == "យន្តហោះ B52"
    assert tha_hf.inverse_normalize_text("តម្លៃមួយពាន់មួយថ្ងៃ", whitelist=words) == "តម្លៃ1001 Nights"

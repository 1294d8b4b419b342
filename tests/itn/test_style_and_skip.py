import pickle
from itertools import product

import pytest

import tha_hf
from tests.support import case_rows
from tha_grammars import lexicon
from tha_grammars.wordlists import spellings
from tha_hf.cli import main
from tha_hf.engine.cache import load_tables
from tha_hf.normalizers.options import ITN_KINDS

PROSE = tha_hf.InverseNormalizer(style="prose")
TEXTS = [text for _, text, *_ in case_rows("itn-*.tsv")]


def test_prose_keeps_the_name_of_every_unit():
    words = lexicon.unit_words()
    assert [word for word in words if PROSE.inverse_normalize("ម្ភៃ" + word) != "20" + word] == []


@pytest.mark.parametrize("gap", ["", "\u200b", " "])
def test_no_month_lends_a_syllable_to_its_day_or_year(gap):
    for month in lexicon.months():
        for name in spellings(month.name):
            written = PROSE.inverse_normalize(gap.join(["ថ្ងៃទី", "ដប់", name, "ពីរពាន់ម្ភៃ"]))
            assert written.replace(" ", "") == f"ថ្ងៃទី10{name}2020"


def test_no_currency_lends_a_syllable_to_its_cents():
    for currency in lexicon.currencies():
        cent = currency.minor or "សេន"
        for name in currency.spoken_names:
            assert PROSE.inverse_normalize(f"ម្ភៃ{name}ប្រាំ{cent}") == f"20{name}5{cent}"


def test_an_amount_in_prose_is_read_aloud_as_the_same_amount():
    speaker, compact = tha_hf.Normalizer(), tha_hf.InverseNormalizer()
    for count, zeros in product((1, 6, 10, 25, 105, 330, 1234), range(1, 11)):
        amount = f"ជាង${count * 10**zeros}"
        prose = PROSE.inverse_normalize(speaker.normalize(amount))
        assert compact.inverse_normalize(speaker.normalize(prose)) == amount


def test_the_style_changes_only_what_the_tokens_write():
    def places(normalizer, text):
        tokens = normalizer.analyze(text).tokens
        return [(each.kind, each.start, each.end) for each in tokens if each.kind != "whitelist"]

    compact = tha_hf.InverseNormalizer()
    assert [text for text in TEXTS if places(PROSE, text) != places(compact, text)] == []


def test_a_skipped_token_stays_whole_and_raises_no_flag():
    text = "ម៉ោងដប់ប្រាំពីរនាទី ដប់ភាគម្ភៃ ដប់នាក់"
    normalizer = tha_hf.InverseNormalizer(skip=("fraction", "time"))
    assert normalizer.inverse_normalize(text) == "ម៉ោងដប់ប្រាំពីរនាទី ដប់ភាគម្ភៃ 10នាក់"
    assert normalizer.flags(text) == []
    assert tha_hf.InverseNormalizer().flags(text) != []


@pytest.mark.parametrize("kind", ["cardinal", "money"])
def test_a_number_of_which_only_a_part_is_skipped_stays_in_doubt(kind):
    flags = tha_hf.InverseNormalizer(skip=kind).flags("ពីររយ អឺ ហាសិបដុល្លារ")
    assert [flag.name for flag in flags] == ["ambiguous"]


@pytest.mark.parametrize("kind", ITN_KINDS)
def test_each_kind_can_be_skipped(kind):
    def kinds(**options):
        normalizer = tha_hf.InverseNormalizer(**options)
        return {token.kind for text in TEXTS for token in normalizer.analyze(text).tokens}

    assert kinds() - kinds(skip=[kind]) == {kind}


def test_the_kinds_are_those_of_the_grammar():
    classes = {each["name"] for each in load_tables("itn").header["classes"]}
    assert set(ITN_KINDS) == classes | {"repeat"}


def test_the_users_own_words_are_never_skipped():
    options = {"whitelist": {"KFC": "ខេអេហ្វស៊ី"}, "skip": "whitelist"}
    assert tha_hf.inverse_normalize_text("ខេអេហ្វស៊ី", **options) == "KFC"


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"style": "poem"}, ValueError, "'compact' or 'prose'"),
        ({"skip": ("time", "times")}, ValueError, "unknown kind 'times'.*fraction"),
        ({"skip": True}, TypeError, "names of kinds"),
        ({"skip": [1]}, TypeError, "names of kinds"),
    ],
)
def test_a_bad_value_fails_at_construction(options, error, message):
    with pytest.raises(error, match=message):
        tha_hf.ITNTransform(**options)


def test_the_order_of_the_kinds_does_not_change_the_fingerprint():
    one, other = (tha_hf.ITNTransform(skip=each) for each in (["time", "date"], {"date", "time"}))
    assert pickle.dumps(one) == pickle.dumps(other)


def test_both_are_flags_of_the_command(tmp_path):
    source, result = tmp_path / "in.txt", tmp_path / "out.txt"
    source.write_text("ម៉ោងប្រាំបី ដប់ដុល្លារ ពីរភាគបី\n", encoding="utf-8")
    flags = ["--style", "prose", "--skip", "fraction,time"]
    assert main(["itn", str(source), "-o", str(result), *flags]) == 0
    assert result.read_text(encoding="utf-8") == "ម៉ោងប្រាំបី 10ដុល្លារ ពីរភាគបី\n"

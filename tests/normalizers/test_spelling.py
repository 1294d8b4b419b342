import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import DIRECTIONS, LINES, ROOT, run_python
from tha_grammars.lexicon import quantity_words
from tha_grammars.wordlists import number_words
from tha_hf.engine.offsets import Traced
from tha_hf.khmer.variants import standard_spellings
from tha_hf.khmer.word_model import word_model

_MISSPELLED = ["សំរាប់", "ឲ្យ", "ម្តង", "ដូល្លារ", "ម៉ីន", "នគបាល", "ទ្បើង", "ក៍", "អ្វីមូយ", "ធ្វេី"]
TEXTS = st.lists(st.sampled_from(_MISSPELLED) | st.one_of(*LINES.values()), max_size=5).map("".join)
GAP_OPTIONS = st.fixed_dictionaries(
    {
        "punctuation": st.sampled_from(["keep", "remove"]),
        "zero_width": st.sampled_from(["keep", "remove", "space"]),
        "spacing": st.sampled_from(["keep", "remove", "words"]),
    }
)
each_normalizer = pytest.mark.parametrize("kind", [each.normalizer for each in DIRECTIONS.values()])


def rows(name):
    lines = (ROOT / "tests" / "cases" / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines[1:]]


def shown_flags(normalizer, text):
    return [(each.name, text[each.start : each.end]) for each in normalizer.flags(text)]


@pytest.mark.parametrize(("group", "a", "b", "same"), rows("spellings.tsv"))
def test_variants_become_one_and_other_words_stay_apart(direction, group, a, b, same):
    first, second = (direction.function(each, spelling="standard") for each in (a, b))
    assert (first == second) == (same == "1")


@pytest.mark.parametrize(("group", "a", "b", "same"), rows("spellings.tsv"))
def test_scoring_equates_the_same_variants(group, a, b, same):
    first, second = (tha_hf.scoring_form(f"គាត់{each}ហើយ") for each in (a, b))
    assert (first == second) == (same == "1")


def test_scoring_equates_every_variant_of_the_model():
    pairs = word_model().variants().items()
    forms = [
        {Traced(word).edited(standard_spellings(word)).text for word in pair} for pair in pairs
    ]
    assert [both for both in forms if len(both) > 1] == []


@pytest.mark.parametrize(("text", "meant"), rows("typos.tsv"))
def test_scoring_forgives_no_typo(text, meant):
    assert tha_hf.scoring_form(meant) not in tha_hf.scoring_form(text)


@pytest.mark.parametrize(("text", "meant"), rows("typos.tsv"))
def test_a_typo_is_flagged_with_its_word_or_else_mended(direction, text, meant):
    check, standard = (direction.normalizer(spelling=each) for each in ("check", "standard"))
    (flag,) = check.flags(text)
    assert flag.name == "misspelled" and meant in flag.suggestion
    assert check.analyze(text) == direction.normalizer().analyze(text)
    is_mended = meant in standard.analyze(text).text
    assert standard.flags(text) == ([] if is_mended else [flag])


def test_by_default_spelling_is_neither_changed_nor_flagged(direction):
    text = "សំរាប់ស្ថប័ន"
    assert direction.function(text) == text and direction.normalizer().flags(text) == []


def test_a_variant_is_no_typo(direction):
    assert direction.normalizer(spelling="check").flags("ទុកសំរាប់ឲ្យគាត់") == []


def test_a_change_is_a_token(direction):
    found = direction.normalizer(spelling="standard").analyze("ធ្វេីសំរាប់គាត់")
    assert found.text == "ធ្វើសម្រាប់គាត់"
    assert found.tokens == (tha_hf.Token("spelling", "សំរាប់", "សម្រាប់", 5, 11, 4, 11),)
    assert tha_hf.parse_tagged(found.tagged)[1] == ("spelling", (("value", "សម្រាប់"),))


def test_a_flag_after_a_change_has_its_place():
    text = "សំរាប់ $5 នៅក្រសូងនេះ"
    assert shown_flags(tha_hf.Normalizer(spelling="standard"), text) == [("misspelled", "ក្រសូង")]


@pytest.mark.parametrize(
    ("name", "text", "result"),
    [
        ("tn", "ឲ្យ5ឲ្យ", "ឱ្យប្រាំឱ្យ"),
        ("tn", "សំរាប់ៗ", "សម្រាប់▁សម្រាប់"),
        ("tn", "ធ្វើ\u200bឲ្យ\u200bបាន", "ធ្វើ\u200bឱ្យ\u200bបាន"),
        ("tn", '<a title="ឲ្យ">ឲ្យ</a>', '<a title="ឲ្យ">ឱ្យ</a>'),
        ("itn", "អោយម្ភៃដូល្លារ", "ឱ្យ$20"),
        ("itn", "ទំងន់ម្ភៃអោន", "ទម្ងន់20 oz"),
    ],
)
def test_the_rules_read_the_new_spelling(name, text, result):
    assert DIRECTIONS[name].function(text, spelling="standard") == result


def test_no_word_of_an_amount_is_lost_to_the_rules():
    plain, standard = tha_hf.InverseNormalizer(), tha_hf.InverseNormalizer(spelling="standard")
    for word in [*quantity_words(), *number_words().values()]:
        before, after = (
            [
                token.output
                for token in each.analyze(f"ម្ភៃ{word}").tokens
                if token.kind != "spelling"
            ]
            for each in (plain, standard)
        )
        assert before == after, word


def test_the_whitelist_overrides_and_accepts(direction):
    own = {"ស្ថប័ន": "ស្ថប័ន", "ឲ្យ": "ឲ្យ", "សំរាប់": "សំរាប់"}
    for spelling in ("check", "standard"):
        normalizer = direction.normalizer(spelling=spelling, whitelist=own)
        text = "ជាស្ថប័នជាតិ ធ្វើឲ្យបាន សំរាប់គេ"
        assert normalizer.analyze(text).text == text and normalizer.flags(text) == []
    assert normalizer.analyze("កំលាំង").text == "កម្លាំង"
    assert tha_hf.normalize_text("ឲ្យ", spelling="standard", whitelist={"ឲ្យ": "អោយ"}) == "អោយ"


def test_readings_words_and_references_have_the_new_spelling():
    normalizer = tha_hf.Normalizer(spelling="standard")
    assert normalizer.readings("សំរាប់ 7")[0] == "សម្រាប់ ប្រាំពីរ"
    assert normalizer.normalize("សំរាប់ 2-1", reference="សំរាប់ពីរដកមួយ") == "សម្រាប់ ពីរ▁ដក▁មួយ"
    assert normalizer.words("សំរាប់ 7")[0] == tha_hf.Word("សម្រាប់", 0, 6)


@each_normalizer
@given(TEXTS, GAP_OPTIONS)
def test_offsets_hold(kind, text, options):
    found = kind(spelling="standard", **options).analyze(text)
    done = output_done = 0
    for token in found.tokens:
        assert done <= token.start and output_done <= token.output_start
        done, output_done = token.end, token.output_end
        assert text[token.start : done] == token.source
        assert found.text[token.output_start : output_done] == token.output


@each_normalizer
@given(TEXTS)
def test_every_change_is_in_a_token(kind, text):
    found = kind(spelling="standard").analyze(text)
    pieces, done = [], 0
    for token in found.tokens:
        pieces += [tha_hf.clean_text(text[done : token.start]), token.output]
        done = token.end
    assert "".join([*pieces, tha_hf.clean_text(text[done:])]) == found.text


@each_normalizer
@given(TEXTS, GAP_OPTIONS)
def test_to_the_other_options_a_change_is_plain_text(kind, text, options):
    standard = kind(spelling="standard", **options)
    respelled = standard.prepare(text).text
    assert standard.analyze(text).text == kind(clean=False, **options).analyze(respelled).text


def test_the_option_is_checked_and_pickled(direction):
    with pytest.raises(ValueError, match="'keep' or 'check' or 'standard'"):
        direction.normalizer(spelling="fix")
    transform = pickle.loads(
        pickle.dumps(direction.transform_class(spelling="standard", flags=True))
    )
    row = transform({"text": "រឺក្រសូងនេះ"})
    assert row[f"{direction.name}_text"] == "ឬក្រសូងនេះ"
    assert row[f"{direction.name}_flags"] == ["misspelled"]


def test_the_command_line(direction):
    command = "-m", "tha_hf", direction.name, "--spelling", "standard"
    assert run_python(*command, input="សំរាប់គាត់\n").stdout == "សម្រាប់គាត់\n"


def test_ordinary_lines_do_not_load_the_model():
    program = (
        "import tha_hf; from tha_hf.khmer.word_model import word_model;"
        "text = 'ភ្នំពេញ៖ រយៈពេល 5 ថ្ងៃ ខែកុម្ភៈ ថា: នាក់់ ម្ភៃដុល្លារ';"
        "tha_hf.Normalizer().flags(text); print(word_model.cache_info().currsize);"
        "tha_hf.normalize_text('ភ្នំពេញៈ'); print(word_model.cache_info().currsize)"
    )
    assert run_python("-c", program).stdout.split() == ["0", "1"]

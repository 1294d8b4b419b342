import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import tha_hf
from tests.support import case_rows, run_python


def test_analysis_points_into_the_text_before_cleanup():
    found = tha_hf.Normalizer().analyze("ធ្វេី\u200b\u200b $5")
    assert found.text == "ធ្វើ\u200b ប្រាំ▁ដុល្លារ"
    assert found.tokens == (tha_hf.Token("money", "$5", "ប្រាំ▁ដុល្លារ", 8, 10, 6, 19),)
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.tokens[0].start = 0


def test_tagged_form_is_nemos():
    assert tha_hf.Normalizer().tag('"\\" $5') == (
        'tokens { name: "\\"\\\\\\" " } '
        'tokens { money { integer_part: "ប្រាំ" currency_maj: "ដុល្លារ" } }'
    )
    with pytest.raises(ValueError, match="character 0"):
        tha_hf.parse_tagged("tokens { name: oops }")


@pytest.mark.parametrize(
    "text", ["", "   ", "\n\r\n", "[a] {b}", "\\", '"', "\0", "👩‍👩‍👧", "ไทย 漢字", "\ud800"]
)
def test_any_string_passes_through(direction, text):
    assert direction.function(text) == text
    assert (
        direction.function(f"{text} {direction.text} {text}") == f"{text} {direction.result} {text}"
    )


@pytest.mark.parametrize("value", [None, 5, b"5", ["5"]])
def test_other_values_are_refused_by_type(direction, value):
    with pytest.raises(TypeError, match=f"must be a str, not {type(value).__name__}"):
        direction.function(value)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"claen": True}, TypeError, "unknown option 'claen'. Did you mean 'clean'"),
        ({"clean": "no"}, TypeError, "clean must be of type bool"),
        ({"punctuation": "drop"}, ValueError, "punctuation must be 'keep' or 'remove'"),
        ({"max_length": 0}, ValueError, "max_length must be at least 1"),
        ({"max_length": True}, TypeError, "max_length must be of type int"),
        ({"whitelist": ["a"]}, TypeError, "whitelist must be a mapping"),
    ],
)
def test_bad_options_fail_at_construction(direction, options, error, message):
    for construct in (direction.normalizer, direction.transform_class):
        with pytest.raises(error, match=message):
            construct(**options)


def test_a_long_text_is_refused_with_its_length_and_beginning(direction):
    assert direction.function("ក" * 10, max_length=10) == "ក" * 10
    with pytest.raises(ValueError, match=r"1000001 characters .* limit of 1000000.* begins 'abក"):
        direction.function("ab" + "ក" * 999_999)


def test_a_run_of_digits_is_never_cut():
    (token,) = tha_hf.Normalizer(separator=" ").analyze("12" * 2000).tokens
    assert token.output == " ".join(["មួយ ពីរ"] * 2000)


def test_the_mark_stays_when_repeat_is_off():
    assert tha_hf.normalize_text("ក្មេងៗ ២", repeat=False) == "ក្មេងៗ ពីរ"


def test_threads_share_one_normalizer(direction):
    texts = [text for _, text, *_ in case_rows(f"{direction.name}-*.tsv")]
    shared = direction.normalizer()
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(shared.analyze, texts * 4))
    assert found == [direction.normalizer().analyze(text) for text in texts] * 4


def test_a_used_normalizer_pickles_without_its_tables(direction):
    normalizer = direction.normalizer(zero_width="remove")
    expected = normalizer.analyze(direction.text)
    data = pickle.dumps(normalizer)
    assert len(data) < 1000
    assert pickle.loads(data).analyze(direction.text) == expected


def test_nothing_heavy_happens_before_first_use(tmp_path):
    program = (
        "import pickle, sys, tha_hf;"
        "pickle.loads(pickle.dumps([tha_hf.TNTransform(flags=True), tha_hf.InverseNormalizer()]));"
        "print(*{'pynini', 'khmercut', 'datasets', 'pyarrow'} & set(sys.modules))"
    )
    assert (
        run_python("-c", program, environment={"THA_HF_CACHE": str(tmp_path)}).stdout.strip() == ""
    )
    assert list(tmp_path.iterdir()) == []


def test_cached_tables_load_without_pynini_or_the_other_grammars(direction):
    direction.function(direction.text)
    program = (
        f"import sys, tha_hf; print(tha_hf.{direction.function.__name__}({direction.text!r}));"
        "print('pynini' in sys.modules, *tha_hf.engine.loading._engines)"
    )
    assert run_python("-c", program).stdout.splitlines() == [
        direction.result,
        f"False {direction.name}",
    ]

import pytest
from hypothesis import given

from tests.support import ANY_TEXT, run_python
from tha_hf.khmer.model_files import read_tables, unpacked
from tha_hf.khmer.word_model import LETTERS_FILE, STRAY_SYLLABLE, WORDS_FILE, word_model


def test_words_are_known_and_listed_typos_are_not():
    model = word_model()
    assert all(word in model for word in ("កម្ពុជា", "សំរាប់", "សេចក្ដី", "សេចក្តី", "ស្រៈ"))
    assert not any(word in model for word in ("ទ្បើង", "រយះ", "បច្ចប្បន្ន", "កម្ពុជាជា", "សេចក", ""))


def test_a_cost_rises_with_rarity():
    costs = [word_model().cost(word) for word in ("បាន", "សាលា", "ក្ងោក", "ម៉ារីណូវីច", "ឋ្ឍឿឍ្ឋៀ")]
    assert costs == sorted(set(costs))


def test_a_cut_gives_the_words_as_typed_and_their_cost():
    model = word_model()
    words, cost = model.cut("គាត់ប្ដឹងប៉ូលិស")
    assert words == ["គាត់", "ប្ដឹង", "ប៉ូលិស"]
    assert cost == pytest.approx(sum(map(model.cost, words)))
    assert model.cut("ឋ្ឍឿ") == (["ឋ្ឍឿ"], STRAY_SYLLABLE)


@given(ANY_TEXT)
def test_a_cut_loses_nothing(text):
    assert "".join(word_model().cut(text).words) == text


@pytest.mark.parametrize(
    ("word", "standard"),
    [
        ("សំរាប់", "សម្រាប់"),
        ("សម្លេង", "សំឡេង"),
        ("ជំរាបសួរ", "ជម្រាបសួរ"),
        ("ធ្វើអោយ", "ធ្វើឱ្យ"),
        ("សេចក្តី", "សេចក្ដី"),
        ("ប៉ុន្ដែ", "ប៉ុន្តែ"),
        ("សម្តែង", "សម្ដែង"),
        ("នឹង", "នឹង"),
        ("កំពង់", "កំពង់"),
        ("អោន", "អោន"),
        ("abc", "abc"),
    ],
)
def test_standard_spellings(word, standard):
    assert word_model().standard(word) == standard


def test_a_standard_spelling_is_a_word_and_its_own_standard():
    model = word_model()
    standards = {model.standard(word) for word in model.words(STRAY_SYLLABLE)}
    assert [word for word in standards if word not in model or model.standard(word) != word] == []


@pytest.mark.parametrize(("file", "read"), [(WORDS_FILE, read_tables), (LETTERS_FILE, unpacked)])
def test_a_damaged_model_is_named(tmp_path, file, read):
    damaged = tmp_path / file.name
    damaged.write_bytes(file.read_bytes()[:1000])
    with pytest.raises(RuntimeError, match=rf"{file.name}.*reinstall"):
        read(damaged)


def test_each_data_file_is_in_the_fingerprint(package_copy):
    program = "from tha_hf.tables.digests import output_digest; print(output_digest())"
    digests = [run_python("-c", program, cwd=package_copy).stdout]
    for path in (package_copy / "tha_hf" / "khmer" / "data").iterdir():
        path.write_bytes(path.read_bytes() + b"\n")
        digests.append(run_python("-c", program, cwd=package_copy).stdout)
    assert len(set(digests)) == len(digests) > 2

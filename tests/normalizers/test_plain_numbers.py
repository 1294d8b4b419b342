from random import Random

import pytest

from tha_grammars.lexicon import months
from tha_hf import normalize_text
from tha_hf.itn.vocabulary import CLASSES
from tha_hf.normalizers.plain_numbers import is_standard_number, may_be_reworded
from tha_hf.normalizers.scoring import as_said
from tha_hf.normalizers.standard_form import standard_forms, standard_text


def said(written):
    return as_said(normalize_text(str(written)))


def test_a_standard_number_is_what_normalization_says():
    random = Random(0)
    digits = ("".join(random.choices("000123456789", k=random.randint(1, 9))) for _ in range(1000))
    assert all(is_standard_number(said(int(each) or 1)) for each in digits)


@pytest.mark.parametrize(
    "other", ["ដប់ពាន់", "មួយម៉ឺនប្រាំ", "ហាប្រាំ", "ប្រាំពិល", "ពីរបី", "លានប្រាំរយ", "ដប់ប្រាំរយ"]
)
def test_other_wordings_are_not_standard(other):
    assert not is_standard_number(other)


@pytest.mark.parametrize("plain", ["មាន 1,250 នាក់", "ឆ្នាំ 2005", "ថ្ងៃទី 3 ខែមីនា ឆ្នាំ 2020"])
def test_plain_numbers_are_spared(plain):
    assert not may_be_reworded(said(plain))


def test_nothing_is_spared_that_itn_would_reword():
    random = Random(0)
    numbers = list(map(said, (1, 2, 7, 12, 30, 105, 150, 1975, 2018, 15000, 2500000)))
    lines = []
    for word in sorted(word for word in CLASSES if word.isprintable() and " " not in word):
        first, second = random.choices(numbers, k=2)
        date = said(f"ថ្ងៃទី{random.randint(1, 28)} ខែ{random.choice(months()).name} ឆ្នាំ2018")
        lines += [word + first, first + word, first + word + second, word + date, date + word]
    spared = [line for line in lines if not may_be_reworded(line)]
    read = [form.line.text for form in standard_forms(spared)]
    assert len(spared) > len(lines) / 2
    assert list(map(standard_text, spared)) == read

"""Written units → their names, for measures and for prices per unit."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import BASES, SEPARATOR
from tha_grammars.lexicon import currencies, units
from tha_grammars.tn import weights
from tha_grammars.tn.numbers import positive
from tha_grammars.tn.speech import Style
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_words, pairs, spellings


def is_khmer(form: str) -> bool:
    return form[0] in BASES


def letter_cases(form: str) -> set[str]:
    cases = {form, form.lower(), form.upper(), form.capitalize(), form[:-1] + form[-1].upper()}
    return cases if len(form) > 1 and "µ" not in form else {form}


@cache
def _written_forms() -> dict[str, str]:
    """Every written form of a unit. A changed letter case counts only if one unit has it."""
    exact = {form: unit.name for unit in units() for form in unit.forms}
    recased = defaultdict(set)
    for form, name in exact.items():
        for case in letter_cases(form):
            recased[case].add(name)
    dotted = {f"{form}.": name for form, name in exact.items() if is_khmer(form) and "." in form}
    spaced = {form.replace("°", "° "): name for form, name in exact.items() if form[:-1] == "°"}
    unambiguous = {case: min(names) for case, names in recased.items() if len(names) == 1}
    spaced["mm Hg"] = exact["mmHg"]
    for name in words_of("not_unit"):
        unambiguous.pop(name, None)
    return unambiguous | dotted | spaced | exact


def forms_of(name: str) -> list[str]:
    """The ways to write the unit of this name, and the name itself."""
    return [name, *(form for form, its_name in _written_forms().items() if its_name == name)]


def name_of(form: str) -> str:
    return _written_forms()[form]


def _worded(forms: dict[str, str], style: Style) -> Fst:
    others = dict(pairs("wordings"))
    alternatives = [
        (form, other) for form, name in forms.items() for other in others.get(name, "").split()
    ]
    return fst.either(
        fst.rewrite(forms.items()), style.also(weights.COMMON, fst.rewrite(alternatives))
    )


def unit(style: Style, wanted: Callable[[str], bool] = lambda _: True) -> Fst:
    """The wanted written forms; those of length may be squared or cubed."""
    forms = {form: name for form, name in _written_forms().items() if wanted(form)}
    return fst.either(_worded(forms, style), _powered(style, wanted))


def _powered(style: Style, wanted: Callable[[str], bool]) -> Fst:
    lengths = {each.name for each in units() if each.is_length}
    forms = _written_forms() | {"M": terms.METRE}
    length = fst.rewrite(
        (form, name) for form, name in forms.items() if name in lengths and wanted(form)
    )
    powers = dict.fromkeys(["2", "²", "^2"], terms.SQUARE) | dict.fromkeys(
        ["3", "³", "^3"], terms.CUBIC
    )
    return length + _worded(powers, style)


def spelled_unit() -> Fst:
    """A unit, currency or counted noun that is written out in Khmer already."""
    names = [each.name for each in units()] + words_of("counted")
    names += [each.name for each in currencies() if SEPARATOR not in each.name]
    return fst.rewrite((spelling, spelling) for name in names for spelling in spellings(name))


@cache
def per_unit(style: Style) -> Fst:
    """/kg, /ខែ and /100km: a slash before a unit or noun is "per"."""
    one = fst.drop(fst.any_of(["1", "1 ", number_words()[1], terms.PER])).ques + fst.insert(
        terms.PER
    )
    many = fst.insert(terms.WITHIN) + fst.any_of(["10", "100", "1000"]) @ positive(
        Style(varied=False), 4
    )
    slash = fst.drop(fst.text(" ").ques + fst.text("/") + fst.text(" ").ques)
    name = unit(style) | spelled_unit() | fst.rewrite((noun, noun) for noun in words_of("sold_by"))
    each = fst.insert(terms.WITHIN) + fst.rewrite(
        (short, short) for _, short in pairs("contractions")
    )
    return fst.either(slash + fst.field("per", (one | many + fst.drop(" ").ques) + name | each))

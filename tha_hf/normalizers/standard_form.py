"""From what a speaker said to the one wording that is scored, and the map between the two."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import KHMER_LETTERS, LINE_EDGE, MARKS, SEPARATOR, fold
from tha_grammars.lexicon import letters
from tha_hf.engine.offsets import Edit, Traced
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Draft
from tha_hf.itn.number import number
from tha_hf.itn.pieces import pattern_of
from tha_hf.khmer.model_files import data_rows
from tha_hf.khmer.words import Words, alternation
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.plain_numbers import is_standard_number, may_be_reworded
from tha_hf.normalizers.scoring import KHMER_RUN, with_minutes_apart
from tha_hf.normalizers.wordings import RULES, contracted_one
from tha_hf.tables.fields import Fields

# Reads what inverse normalization wrote.
RESPOKEN = Normalizer(dot_thousands=False, scores=False)
# What these kinds write would not be spoken in the same words again.
_UNSPOKEN_KINDS = frozenset(
    ["electronic", "license_plate", "arithmetic", "code", "serial", "whitelist", "repeat"]
)

_SCALED = re.compile(f"(?<![\\d-])(\\d+\\.\\d+) ([{KHMER_LETTERS}]+)")
# With its accented letters: the r of résumé is no initial.
_LATIN_WORD = re.compile("[{0}][{0}]*".format("a-zß-öø-\u024f\u0300-\u036f\u1e00-\u1eff"))
_NO_VOWEL = re.compile("[b-df-hj-np-tv-xz]{1,6}")
# What ITN's rules may add or take away without mending a slip.
_WHOLE_WORDS = (*numbers.VALUES, numbers.TENS_ENDING, terms.HALF)
_SOUND_WORD = re.compile(f"[^{KHMER_LETTERS}]|{alternation(_WHOLE_WORDS)}")
_MEANT = {form: word for word, *forms in data_rows("number_misspellings") for form in forms}
_MISSPELT = re.compile(f"{pattern_of(_MEANT)}(?![{MARKS}])")
_NUMBER_WORDS = Words([*numbers.VALUES, *_MEANT])


class Amount(NamedTuple):
    """A token that ITN finds. `read` is what was `said`, after ITN's rules have edited it."""

    span: tuple[int, int]
    kind: str
    fields: Fields
    written: str
    said: str
    read: str

    @property
    def has_slip(self) -> bool:
        said, read = self.said, self.read
        return read != said and _SOUND_WORD.sub("", read) != _SOUND_WORD.sub("", said)


class Form(NamedTuple):
    """The standard wording, and the amounts that ITN finds, with their spans of what was said."""

    line: Traced
    amounts: list[Amount]


class _AmountFinder(InverseNormalizer):
    def amounts(self, lines: list[str]) -> list[list[Amount]]:
        drafts, _ = self._all_found([LINE_EDGE + line + LINE_EDGE for line in lines])
        return list(map(_amounts, drafts, lines))


def _amounts(draft: Draft, said: str) -> list[Amount]:
    amounts = []
    for start, end, kind, fields, written, *_ in draft.tokens:
        span, read = (draft.origin(start) - 1, draft.origin(end) - 1), draft.line[start:end]
        amounts.append(Amount(span, kind, fields, written, said[slice(*span)], read))
    return amounts


_FINDER = _AmountFinder(segmented=False)


def standard_forms(said: list[str]) -> list[Form]:
    """A number with a slip stays as it was said. The lines take each step together."""
    lines = [_by_rules(Traced(each)) for each in said]
    found = _FINDER.amounts([line.text for line in lines])
    return [
        Form(_finished(line, its), [each._replace(span=line.raw_span(*each.span)) for each in its])
        for line, its in zip(lines, found, strict=True)
    ]


def standard_text(said: str) -> str:
    """The wording alone, for which the listed misspellings of number words are no slips."""
    line = _by_rules(Traced(said).edited(_misspellings(said)))
    amounts = _FINDER.amounts([line.text])[0] if may_be_reworded(line.text) else []
    return _finished(line, amounts).text


def _by_rules(line: Traced) -> Traced:
    for word, rule in RULES:
        if word in line.text and (edits := rule(line.text)):
            line = line.edited(edits)
    return line


def _finished(line: Traced, amounts: list[Amount]) -> Traced:
    if amounts:
        line = line.edited([(*each.span, _standard_amount(each, line.text)) for each in amounts])
    if SEPARATOR in line.text:
        line = line.edited((*mark.span(), "") for mark in re.finditer(SEPARATOR, line.text))
    if numbers.ONE in line.text:
        line = line.edited(contracted_one(line.text))
    if _LATIN_WORD.search(line.text):
        line = line.edited(_spelled_initials(line.text))
    return line


def _misspellings(said: str) -> Iterator[Edit]:
    """ដប់ប្រាមួយ is 16, as many people spell it. Alone, such letters may be another word."""
    for found in _MISSPELT.finditer(said):
        if _NUMBER_WORDS.ends(said, found.start()) or _NUMBER_WORDS.begins(said, found.end()):
            yield *found.span(), _MEANT[found[0]]


def _standard_amount(amount: Amount, line: str) -> str:
    """It is written and spoken again, so that ដប់ពាន់ becomes មួយម៉ឺន."""
    if amount.kind in _UNSPOKEN_KINDS or amount.has_slip:
        return amount.said
    wording = _respoken(amount.said, amount.written)
    # Right after another number, a date's token lacks its first word.
    lead = terms.DAY_OF_MONTH
    is_outside = line.endswith(lead, 0, amount.span[0]) and not amount.said.startswith(lead)
    return wording.removeprefix(lead) if is_outside else wording


def for_respeaking(written: str) -> str:
    """A comma that inverse normalization wrote is always a decimal point."""
    return written.strip().replace(",", ".")


@lru_cache(4096)
def _respoken(said: str, written: str) -> str:
    if terms.AGAINST in said:
        return said
    if is_standard_number(said):
        return said.replace(SEPARATOR, "")
    line = LINE_EDGE + _SCALED.sub(_multiplied_out, for_respeaking(written)) + LINE_EDGE
    spoken = Traced(line).edited((*each[:2], each.output) for each in RESPOKEN.rewrites(line)).text
    spoken = with_minutes_apart(fold(spoken[1:-1])).replace(" ", "").replace(SEPARATOR, "")
    if not said.startswith(terms.HOUR):
        spoken = spoken.removeprefix(terms.HOUR)
    return spoken if KHMER_RUN.fullmatch(spoken) else said


def _multiplied_out(amount: re.Match[str]) -> str:
    """2.5 លាន is 2500000: the scale word is multiplied in."""
    value = Fraction(amount[1]) * number(numbers.ONE, fold(amount[2])).value
    return amount[0] if not value or value % 1 else str(int(value))


def _spelled_initials(line: str) -> list[Edit]:
    spelled = ((word, _spelled(word[0])) for word in _LATIN_WORD.finditer(line))
    return [(*word.span(), names) for word, names in spelled if names != word[0]]


@lru_cache(4096)
def _spelled(word: str) -> str:
    """Letters that can only be initials become their names, as those of U.S.A. and MH370 do."""
    if _NO_VOWEL.fullmatch(word) or (len(word) > 2 and word.upper() in _initials()):
        names = {letter.capital.lower(): fold(letter.name) for letter in letters()}
        return "".join(map(names.__getitem__, word))
    return word


@cache
def _initials() -> frozenset[str]:
    from tha_hf.tn.latin.usual import DATA, list_rows

    return frozenset(word for _, (word, *_) in list_rows(DATA / "initials.tsv"))

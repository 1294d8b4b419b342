"""One form for references and hypotheses, so that an error rate counts only real errors."""

import re
from fractions import Fraction
from functools import cache, lru_cache

from tha_grammars import terms
from tha_grammars.alphabet import JOINERS, KHMER_LETTERS, LINE_EDGE, REPEAT_MARK, SEPARATOR, fold
from tha_grammars.lexicon import letters
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.segmenter import split_words
from tha_hf.khmer.variants import without_variants
from tha_hf.khmer.words import alternation
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.protection import restored
from tha_hf.normalizers.training_text import is_punctuation

# Parts two numbers that would be another number if they ran together: 20·5 is not 25.
BOUNDARY = "·"

_SPOKEN = Normalizer()
_WRITTEN = InverseNormalizer(segmented=False)
_RESPOKEN = Normalizer(dot_thousands=False, scores=False)
# What the other kinds write would not be spoken in the same words again.
_UNSPOKEN_KINDS = (
    "electronic",
    "license_plate",
    "arithmetic",
    "code",
    "serial",
    "whitelist",
    "repeat",
)
_LONGEST_NUMBER = 120
_UNSEEN = JOINERS + "\u200d"

_KHMER = f"[{KHMER_LETTERS}]"
_KHMER_RUN = re.compile(f"({_KHMER}+)")
_SCALED = re.compile(f"(?<![\\d-])(\\d+\\.\\d+) ({_KHMER}+)")
_SPACE_IN_KHMER = re.compile(f" (?<={_KHMER} ) *(?={_KHMER})")
_SPACE_BY_KHMER = re.compile(f" (?:(?<={_KHMER} )|(?={_KHMER}))")
_LATIN_WORD = re.compile("[a-z][a-z]*")
_NO_VOWEL = re.compile("[b-df-hj-np-tv-xz]{1,6}")
_NUMBER_RUN = re.compile(alternation(numbers.ALL) + "+")
# Anything that could be spacing or punctuation; `unicodedata` has the last word.
_NO_LETTERS = re.compile("[^{0}][^{0}]*".format(f"{KHMER_LETTERS}a-z{SEPARATOR}"))
# The one ▁ that tells a value: 2005៛ keeps it, as ពីរពាន់ប្រាំរៀល is 2500.
_NEEDLESS_SEPARATOR = re.compile(
    f"{SEPARATOR}(?!{alternation(numbers.DIGITS)}(?!{alternation(numbers.ALL)}))"
    f"|{SEPARATOR}" + "".join(f"(?<!{scale}{SEPARATOR})" for scale in numbers.spelt(1000, 10**6))
)


def scoring_form(text: str, *, words: bool = False) -> str:
    """The text as it is spoken, in one spelling, without case, punctuation or spacing.

    With `words`, a space stands between khmercut's words, for a word error rate.
    """
    from tha_hf.normalizers.wordings import RULES, contracted_one, with_minutes_apart

    line = _closed_up(with_minutes_apart(_spoken(text)), keep_latin_gaps=words)
    line = without_variants(line)
    for rule in RULES:
        line = rule(line)
    line = _with_standard_amounts(line).replace(SEPARATOR, "")
    line = _LATIN_WORD.sub(lambda word: _spelled(word[0]), contracted_one(line))
    if not words:
        return line
    return " ".join(
        word
        for index, part in enumerate(_KHMER_RUN.split(line))
        for word in (split_words(part) if index % 2 else part.split())
    )


def _spoken(text: str) -> str:
    """Normalized and folded, with a boundary mark between written numbers that only spaces part."""
    cleaned = _SPOKEN.prepare(text)
    line = LINE_EDGE + cleaned.text + LINE_EDGE
    if REPEAT_MARK in line:
        # What ៗ repeats must not depend on the spaces before it.
        line = _SPACE_IN_KHMER.sub("", line)
    pieces: list[str] = []
    done = 0
    for token in _SPOKEN.rewrites(line):
        gap = line[done : token.start]
        pieces += (BOUNDARY if done and gap.isspace() else "", gap, token.output)
        done = token.end
    spoken = "".join(pieces) + line[done:]
    return fold(restored([spoken], cleaned.hidden)[0] if cleaned.hidden else spoken).casefold()


def _closed_up(spoken: str, *, keep_latin_gaps: bool) -> str:
    """Without spacing and punctuation, but for what parts two numbers or two Latin words."""
    line = _SPACE_BY_KHMER.sub("", spoken) if keep_latin_gaps else spoken.replace(" ", "")
    line = line.strip()
    if SEPARATOR in line:
        line = _NEEDLESS_SEPARATOR.sub("", line)

    def closed(gap: re.Match[str]) -> str:
        said, has_punctuation = _without_silence(gap[0])
        start, end = gap.span()
        if not said.strip() and has_punctuation and _would_merge(line, start, end):
            return BOUNDARY
        if not keep_latin_gaps:
            return said.replace(" ", "")
        said = said.lstrip() if _KHMER_RUN.match(line[start - 1 : start]) else said
        return said.rstrip() if _KHMER_RUN.match(line, end) else said

    return clean_text(_NO_LETTERS.sub(closed, line))


@lru_cache(1024)
def _without_silence(characters: str) -> tuple[str, bool]:
    """What is said of them, with a plain space for any other, and whether punctuation was there."""
    kept = [" " if each.isspace() else each for each in characters if not is_punctuation(each)]
    return "".join(each for each in kept if each not in _UNSEEN), len(kept) < len(characters)


def _would_merge(line: str, start: int, end: int) -> bool:
    """Whether two numbers, run together across this gap, would read as one."""
    from tha_hf.itn.number import number

    if not (line.endswith(numbers.ALL, 0, start) and line.startswith(numbers.ALL, end)):
        return False
    *_, first = _NUMBER_RUN.findall(
        line[max(start - _LONGEST_NUMBER, 0) : start].replace(SEPARATOR, "")
    )
    second, *_ = _NUMBER_RUN.findall(line[end : end + _LONGEST_NUMBER].replace(SEPARATOR, ""))
    return bool(number(first, second).kind)


@cache
def _initials() -> frozenset[str]:
    from tha_hf.tn.latin.usual import DATA, list_rows

    return frozenset(word for _, (word, *_) in list_rows(DATA / "initials.tsv"))


@lru_cache(4096)
def _spelled(word: str) -> str:
    """Letters that can only be initials become their names, as those of U.S.A. and MH370 do."""
    if _NO_VOWEL.fullmatch(word) or (len(word) > 2 and word.upper() in _initials()):
        names = {letter.capital.lower(): fold(letter.name) for letter in letters()}
        return "".join(map(names.__getitem__, word))
    return word


def _with_standard_amounts(spoken: str) -> str:
    """Each amount is written and spoken again, so that ដប់ពាន់ becomes មួយម៉ឺន."""
    line = LINE_EDGE + spoken + LINE_EDGE
    pieces: list[str] = []
    done = 1
    for token in _WRITTEN.rewrites(line):
        if token.kind not in _UNSPOKEN_KINDS:
            said = line[token.start : token.end]
            pieces += (line[done : token.start], _respoken(said, token.output))
            done = token.end
    return "".join(pieces) + line[done:-1]


@lru_cache(8192)
def _respoken(said: str, written: str) -> str:
    from tha_hf.normalizers.wordings import with_minutes_apart

    if terms.AGAINST in said:
        return said
    # A comma that inverse normalization wrote is always a decimal point.
    line = LINE_EDGE + _SCALED.sub(_multiplied_out, written.strip().replace(",", ".")) + LINE_EDGE
    pieces, done = [], 1
    for token in _RESPOKEN.rewrites(line):
        pieces += [line[done : token.start], token.output]
        done = token.end
    spoken = with_minutes_apart(fold("".join(pieces) + line[done:-1]))
    spoken = spoken.replace(" ", "").replace(SEPARATOR, "")
    if not said.startswith(terms.HOUR):
        spoken = spoken.removeprefix(terms.HOUR)
    return spoken if _KHMER_RUN.fullmatch(spoken) else said


def _multiplied_out(amount: re.Match[str]) -> str:
    """2.5 លាន is 2500000: the scale word is multiplied in."""
    from tha_hf.itn.number import number

    value = Fraction(amount[1]) * number(numbers.ONE, fold(amount[2])).value
    return amount[0] if not value or value % 1 else str(int(value))

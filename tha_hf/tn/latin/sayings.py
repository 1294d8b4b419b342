"""The ways to say Latin words in Khmer, the default first.

They are made one at a time, so that normalizing pays for the default alone.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from tha_grammars.alphabet import SEPARATOR
from tha_hf.tn.latin.endings import inflected
from tha_hf.tn.latin.initials import is_spelled_out, is_word_or_initials, letter_names
from tha_hf.tn.latin.khmer_names import khmer_spellings
from tha_hf.tn.latin.model import NAT, shipped_model
from tha_hf.tn.latin.parts import known_words_in, parts
from tha_hf.tn.latin.script import khmer_spelling
from tha_hf.tn.latin.usual import usual_spellings

LETTERS = "letters"
WORD = "word"
# No word is longer. What is, such as a key or a hash, is spelled out and counts as a guess.
LONGEST_WORD = 40

# On the scale of the grammars' wordings, where the default costs 0.
_OTHER_SPELLING = 1
_OTHER_KIND = 2
_FRENCH_LETTERS = 3
_GUESS_PER_COST = 2 * NAT
_LONGEST_INITIALS = 6
_MOST_PARTS_VARIED = 12
_MOST_REMEMBERED = 2**15


class Part(NamedTuple):
    """What is said in one go: a usual phrase, a word or a part of one, or initials."""

    # In `plain` letters.
    written: str
    is_spelled_out: bool = False
    # It could as well be a word as initials.
    is_doubtful: bool = False
    is_khmer_name: bool = False


class Saying(NamedTuple):
    text: str
    kind: str
    cost: int = 0
    is_guess: bool = False


def word_parts(word: str, *, in_headline: bool = False) -> tuple[Part, ...]:
    if len(word) > LONGEST_WORD:
        return (Part(word, is_spelled_out=True),)
    return _short_word_parts(word, in_headline)


@lru_cache(_MOST_REMEMBERED)
def _short_word_parts(word: str, in_headline: bool) -> tuple[Part, ...]:
    return tuple(
        Part(
            each,
            is_spelled_out(each, in_headline=in_headline),
            is_word_or_initials(each, in_headline=in_headline),
        )
        for each in parts(word)
    )


def default_saying(row: Sequence[Part]) -> Saying:
    return _default(row[0]) if len(row) == 1 else _joined(list(map(_default, row)))


def other_sayings(row: Sequence[Part]) -> Iterator[Saying]:
    """Each differs from the default in one part."""
    defaults = list(map(_default, row))
    for at, part in enumerate(row[:_MOST_PARTS_VARIED]):
        for other in _others(part):
            yield _joined([*defaults[:at], other, *defaults[at + 1 :]])


def _joined(sayings: list[Saying]) -> Saying:
    return Saying(
        SEPARATOR.join(each.text for each in sayings),
        LETTERS if all(each.kind == LETTERS for each in sayings) else WORD,
        sum(each.cost for each in sayings),
        any(each.is_guess for each in sayings),
    )


def _default(part: Part) -> Saying:
    if len(part.written) > LONGEST_WORD:
        return Saying(letter_names(part.written), LETTERS, is_guess=True)
    return _short_default(part)


def _others(part: Part) -> tuple[Saying, ...]:
    return () if len(part.written) > LONGEST_WORD else _short_others(part)


@lru_cache(_MOST_REMEMBERED)
def _short_default(part: Part) -> Saying:
    saying = next(_sayings(part))
    return saying._replace(is_guess=True) if part.is_doubtful else saying


@lru_cache(_MOST_REMEMBERED // 8)
def _short_others(part: Part) -> tuple[Saying, ...]:
    return tuple(islice(_sayings(part), 1, None))


def _sayings(part: Part) -> Iterator[Saying]:
    written = part.written
    if part.is_spelled_out:
        yield Saying(letter_names(written), LETTERS)
        yield Saying(letter_names(written, french=True), LETTERS, _FRENCH_LETTERS)
        if len(written) > 1 and not is_spelled_out(written.capitalize()):
            yield from (each._replace(cost=each.cost + _OTHER_KIND) for each in _as_word(written))
        return
    if part.is_khmer_name:
        yield from (Saying(each, WORD) for each in khmer_spellings()[written])
        yield from (each._replace(cost=each.cost + _OTHER_KIND) for each in _as_word(written))
        return
    yield from _as_word(written)
    if written.isalpha() and len(written) <= (_LONGEST_INITIALS if written.isupper() else 3):
        yield Saying(letter_names(written), LETTERS, _OTHER_KIND)


def _as_word(written: str) -> Iterator[Saying]:
    """The usual spellings, then its stem or the known words in it, then the model's guesses."""
    cost = 0
    for spelling in usual_spellings().of(written):
        yield Saying(spelling, WORD, cost)
        cost = _OTHER_SPELLING
    word = written.lower()
    if " " in word:
        return
    is_guess = not shipped_model().knows(word)
    if not cost and (form := inflected(written)):
        stem = _short_default(Part(form.stem))
        yield Saying(stem.text + form.ending, WORD, is_guess=is_guess)
        cost = _OTHER_SPELLING
    if not cost and (inside := known_words_in(word)) not in ((), (word,)):
        said = (_short_default(Part(each)).text for each in inside)
        yield Saying("".join(said), WORD, is_guess=True)
        cost = _OTHER_SPELLING
    for guess in shipped_model().guesses(word):
        spelling = khmer_spelling(guess.sounds) or letter_names(written)
        yield Saying(spelling, WORD, cost + guess.cost // _GUESS_PER_COST, is_guess)
        cost = max(cost, _OTHER_SPELLING)

"""The words that stand before a ៗ."""

import re
from functools import cache

from tha_grammars.alphabet import (
    COENG,
    CONSONANTS,
    HIDDEN,
    KHMER_LETTERS,
    MARKS,
    SEPARATOR,
    ZERO_WIDTH,
    ZERO_WIDTH_SPACE,
    fold,
)
from tha_grammars.wordlists import pairs
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.segmenter import WINDOW, from_syllable, short_phrase_words
from tha_hf.khmer.words import alternation, doubled_words

MOST_WORDS = 4
_LONGEST_PHRASE = 60
_LONGEST_REPLY = 20
_REPLY = re.compile(rf"[^{KHMER_LETTERS}{ZERO_WIDTH}\d]([{KHMER_LETTERS}{ZERO_WIDTH}]+)\Z")
_CLOSERS = "»”’\"')]" + HIDDEN
# ខាងមុខៗ repeats the direction alone.
_SIDE = "ខាង"
_LATIN_WORD = re.compile(r"[A-Za-z]+$")
_INVISIBLE = str.maketrans("", "", ZERO_WIDTH)
# Shorter than these, the pieces beside a zero-width space are syllables: ពិ·សេស, លំបា·ក.
_SHORTEST_FIRST_WORD = 5
_SHORTEST_LAST_WORD = 3


@cache
def roles() -> dict[str, str]:
    return {fold(word): role for word, role in pairs("repetition")}


@cache
def _listed_ending() -> re.Pattern[str]:
    """Reads backwards: a word that is doubled, or an ending, which is no part of a syllable."""
    endings = [word for word, role in roles().items() if role != "opening" and role != "when"]
    backwards = sorted(
        {word[::-1] for word in (*doubled_words(), *endings) if word not in set(CONSONANTS)},
        key=lambda word: (-len(word), word),
    )
    return re.compile(f"(?:{'|'.join(backwards)})(?!{COENG})")


@cache
def _spaced_ending() -> re.Pattern[str]:
    endings = alternation(word for word, role in roles().items() if role == "ending")
    return re.compile(f" (?={endings}$)")


def _listed_word(phrase: str) -> str:
    """The listed word that ends the phrase, if any."""
    found = _listed_ending().match(fold(phrase)[::-1])
    return phrase[-found.end() :] if found else ""


def is_listed(word: str) -> bool:
    return _listed_word(word) == word


def listed_words(text: str, end: int, previous: Rewrite | None) -> list[str]:
    """The last word or two, where the lists alone decide what is repeated: most marks need no
    segmenter."""
    before = text[max(end - WINDOW, previous.end if previous else 0) : end].translate(_INVISIBLE)
    last = _listed_word(before)
    role = roles().get(fold(last))
    if not role:
        return [last] if last else []
    rest = before[: -len(last)]
    second_last = _listed_word(rest)
    if role == "portion":
        return [second_last, last] if second_last else [last]
    is_decided = second_last and (role == "ending" or roles().get(fold(second_last)) == "portion")
    return [second_last, last] if is_decided else []


def words_before(text: str, end: int, previous: Rewrite | None) -> list[str]:
    """The last spoken words of the phrase that ends at `end`. A token is one word."""
    earliest = max(end - _LONGEST_PHRASE, previous.end if previous else 0)
    before = _spaced_ending().sub(ZERO_WIDTH_SPACE, text[earliest:end].rstrip(_CLOSERS))
    if latin := _LATIN_WORD.search(before[-WINDOW:]):
        return [latin[0]]
    phrase = before[len(before.rstrip(KHMER_LETTERS + ZERO_WIDTH)) :]
    words = _words(phrase)
    touches_token = (
        previous and previous.end == earliest and phrase == (before.lstrip() if words else before)
    )
    if previous and touches_token and previous.output:
        words.insert(0, previous.output.strip(SEPARATOR))
    return words[-MOST_WORDS:]


def reply_before(text: str, end: int) -> str:
    """The Khmer letters that end at `end`, if they are few and nothing touches their start."""
    reply = _REPLY.search(text, max(end - _LONGEST_REPLY - 1, 0), end)
    return reply[1].translate(_INVISIBLE) if reply else ""


def _words(phrase: str) -> list[str]:
    """khmercut's words, mended by the lists: it leaves ជារឿយ whole, and cuts តឹងតែង in two."""
    letters = phrase.translate(_INVISIBLE)
    words = (
        list(short_phrase_words(from_syllable(letters, WINDOW + 6).lstrip(MARKS)))
        if letters
        else []
    )
    if not words:
        return []
    last = _last_word(words, phrase)
    words = [*_without_last(words, len(last)), last]
    if len(words) > 1 and fold(last) in roles():
        typed_rest = phrase.rstrip(ZERO_WIDTH).removesuffix(last)
        second_last = _last_word(words[:-1], typed_rest)
        words = [*_without_last(words[:-1], len(second_last)), second_last, last]
    return words


def _last_word(words: list[str], typed: str) -> str:
    if listed := _listed_word("".join(words)):
        return listed
    last = words[-1]
    if (direction := last.partition(_SIDE)[2]) and direction[0] not in MARKS:
        return direction
    if len(last) == 1 and fold(last) not in doubled_words():
        return "".join(words[-2:])
    # Typists put zero-width spaces inside words too, so one only splits a long word.
    *_, earlier, hinted = ["", *typed.rstrip(ZERO_WIDTH).split(ZERO_WIDTH_SPACE)]
    first_length = min(len(earlier), len(last) - len(hinted))
    is_compound = len(hinted) >= _SHORTEST_LAST_WORD and first_length >= _SHORTEST_FIRST_WORD
    return hinted if is_compound and last.endswith(hinted) and hinted[0] not in MARKS else last


def _without_last(words: list[str], length: int) -> list[str]:
    """The words, less this many characters at their end."""
    kept = list(words)
    while kept and length >= len(kept[-1]):
        length -= len(kept.pop())
    return [*kept[:-1], kept[-1][:-length]] if kept and length else kept

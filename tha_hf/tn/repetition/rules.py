"""How many words a ៗ repeats."""

import re
from functools import cache

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, fold
from tha_grammars.wordlists import number_spellings
from tha_hf.khmer.words import alternation, doubled_words, quantity_words
from tha_hf.tn.repetition.phrase import roles


@cache
def _number() -> re.Pattern[str]:
    return re.compile(alternation([*number_spellings(), terms.HALF, SEPARATOR]) + "+")


def _is_quantity(words: str) -> bool:
    """A number, and any counted noun. The noun may begin like a number word: ពាន់លាន."""
    ends = (end for end in range(len(words), 0, -1) if _number().fullmatch(words, 0, end))
    return any(
        end == len(words) or words[end:] in quantity_words().all_at(words, end) for end in ends
    )


class Phrase:
    """The words before a mark, and their roles in `repetition.tsv`."""

    def __init__(self, words: list[str]) -> None:
        self.words = list(map(fold, words))
        self.second_last, self.last = map(roles().get, ["", "", *self.words][-2:])

    @property
    def quantity_length(self) -> int:
        """How many words before the last make a quantity, such as ពីរ ថ្ងៃ."""
        earlier = self.words[:-1]
        for count in range(len(earlier), 0, -1):
            words = earlier[-count:]
            # A number word of its own makes any noun a counted one: មួយ តំណក់.
            if _is_quantity("".join(words)) or _number().fullmatch("".join(words[:-1])):
                return count
        return 0


def portion_at_a_time(phrase: Phrase) -> int | None:
    """បន្តិចម្ដងៗ and ម្ដងម្នាក់ៗ, "a little at a time": both words are said again."""
    return 2 if {phrase.second_last, phrase.last} == {"once", "portion"} else None


def quantity_at_a_time(phrase: Phrase) -> int | None:
    """ពីរថ្ងៃម្ដងៗ. After a clause, as in ពេលភ្លៀងម្ដងៗ, only ម្ដង is said again."""
    return 1 + phrase.quantity_length if phrase.last == "once" else None


def verb_after_when(phrase: Phrase) -> int | None:
    """ពេលទៅៗ: after "when", the ending is a verb, and is said again alone."""
    return 1 if (phrase.second_last, phrase.last) == ("when", "ending") else None


def more_and_more(phrase: Phrase) -> int | None:
    """ច្រើនឡើងៗ, "more and more": an ending is said again with the word before it."""
    return 2 if phrase.last == "ending" else None


def each(phrase: Phrase) -> int | None:
    """មួយចានៗ. In ផ្ទះមួយធំៗ the មួយ counts the houses; only the adjective is said twice."""
    opens = phrase.second_last == "opening" and phrase.words[-1] not in doubled_words()
    return 2 if opens else None


# The first rule that answers decides; if none does, one word is repeated.
RULES = (portion_at_a_time, quantity_at_a_time, verb_after_when, more_and_more, each)


def repeated_words(words: list[str]) -> list[str]:
    if len(words) < 2:
        return words
    phrase = Phrase(words)
    return words[-next((count for rule in RULES if (count := rule(phrase))), 1) :]

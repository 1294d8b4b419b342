"""Goes through a line, and finds its variant spellings and its typos."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from tha_grammars.alphabet import KHMER_LETTERS, LINE_EDGE, ZERO_WIDTH
from tha_hf.khmer.names import in_names
from tha_hf.khmer.sign_or_colon import colons_typed_as_signs
from tha_hf.khmer.slips import is_by_ear
from tha_hf.khmer.syllables import FINAL_SIGN, fold_coeng
from tha_hf.khmer.typos import Typo, find_typos, is_in_unknown_word
from tha_hf.khmer.word_model import word_model

VARIANT, TYPO = "variant", "typo"

_LETTER = re.compile(f"[{KHMER_LETTERS}]")
_UNSEEN = re.compile(f"[{ZERO_WIDTH}]")
# Beside these, letters are an abbreviation, or a word that was cut short.
_CUT_SHORT = (".", "…")
# After a title, a word that costs more is taken for a name.
_RARE_WORD = 10.0
# A name that costs less has one spelling: កម្ពុជា.
_HOUSEHOLD_NAME = 6.5
# These letters stand for sounds that only loanwords have.
_FOREIGN = re.compile("អ៊|ហ្[កគវស]").search
# The lead that a typo needs where a name is expected. It is never mended there.
_TO_FLAG_IN_A_NAME = 8.0


class Finding(NamedTuple):
    start: int
    end: int
    kind: str
    # The standard spelling of the word that stands there, or was likeliest meant.
    word: str
    is_sure: bool


def find_spellings(line: str, *, variants: bool = True, typos: bool = True) -> list[Finding]:
    """In order and apart. Zero-width characters hide no word."""
    bare = _UNSEEN.sub("", line)
    if not _LETTER.search(bare):
        return []
    words = _Words(bare)
    mistyped = words.typos() if typos else []
    found = [words.typo(typo) for typo in mistyped]
    if variants:
        taken = {at for typo in mistyped for at in range(typo.first, typo.last)}
        found = sorted([*found, *words.variants(taken)])
    if found and bare != line:
        places = [at for at, character in enumerate(line) if character not in ZERO_WIDTH]
        return [
            each._replace(start=places[each.start], end=places[each.end - 1] + 1) for each in found
        ]
    return found


def _as_weighed(line: str) -> str:
    """Folded, between two gaps, and with a colon where ៈ was typed for one."""
    folded = fold_coeng(LINE_EDGE + line + LINE_EDGE)
    if FINAL_SIGN not in folded:
        return folded
    letters = list(folded)
    for at in colons_typed_as_signs(folded):
        letters[at] = ":"
    return "".join(letters)


class _Words:
    """A line as pieces: the words of each run of letters, and the gaps, which cost nothing."""

    def __init__(self, line: str) -> None:
        self._line, self._model = line, word_model()
        self._pieces, self._costs = self._model.pieces(_as_weighed(line))
        self._starts = list(accumulate(map(len, self._pieces), initial=-len(LINE_EDGE)))
        self._in_names = set(in_names(self._pieces, self._costs))

    def typos(self) -> list[Typo]:
        return [
            typo
            for typo in find_typos(self._pieces, self._costs)
            if not self._pieces[typo.last].startswith(_CUT_SHORT)
            and (typo.lead >= _TO_FLAG_IN_A_NAME or typo.first not in self._in_names)
            and not self._is_spelled_by_ear(typo)
        ]

    def _is_spelled_by_ear(self, typo: Typo) -> bool:
        """Names and loanwords have no one spelling: អាមេរិច is no typo for អាមេរិក."""
        model, meant = self._model, typo.meant
        is_name = model.is_name(meant) and model.cost(meant) > _HOUSEHOLD_NAME
        typed = "".join(self._pieces[typo.first : typo.last])
        return (is_name or bool(_FOREIGN(meant))) and is_by_ear(typed, meant)

    def typo(self, typo: Typo) -> Finding:
        model = self._model
        is_name = model.is_name(typo.meant) and model.cost(typo.meant) > _RARE_WORD
        is_sure = typo.is_sure and not is_name and typo.first not in self._in_names
        start, end = self._starts[typo.first], self._starts[typo.last]
        return Finding(start, end, TYPO, model.standard(typo.meant), is_sure)

    def variants(self, taken: set[int]) -> Iterator[Finding]:
        for at, standard in self._model.standards(self._pieces):
            start, end = self._starts[at : at + 2]
            if standard != self._line[start:end] and at not in taken and not self._is_name(at):
                yield Finding(start, end, VARIANT, standard, True)

    def _is_name(self, at: int) -> bool:
        word, model = self._pieces[at], self._model
        standard = fold_coeng(model.standard(word))
        is_listed = model.is_name(word) and standard != word
        # The parts of a person's name are spaced, so even a common word is one: លោក អាង ឧត្តម.
        is_later_part = at - 2 in self._in_names and self._pieces[at - 1] == " "
        is_set_off = is_later_part and not _LETTER.match(self._pieces[at + 1])
        if at in self._in_names and (is_listed or is_set_off or model.cost(standard) > _RARE_WORD):
            return True
        return is_in_unknown_word(self._pieces, self._costs, at)

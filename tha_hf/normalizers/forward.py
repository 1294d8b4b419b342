"""Text normalization: written → spoken."""

import re
from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import replace
from functools import cached_property, partial
from itertools import compress
from operator import add
from typing import TYPE_CHECKING, Any

from tha_grammars import switches
from tha_grammars.alphabet import (
    CONSONANTS,
    KHMER_LETTERS,
    LINE_EDGE,
    REPEAT_MARK,
    SEPARATOR,
    ZERO_WIDTH_SPACE,
)
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import USER_WORD, Flag, Rewrite
from tha_hf.khmer.sign_or_colon import unusual_signs
from tha_hf.khmer.syllables import FINAL_SIGN
from tha_hf.normalizers import analysis
from tha_hf.normalizers.analysis import Analysis, AnalysisRow, Utterance, Word, from_row
from tha_hf.normalizers.assembly import Assembler
from tha_hf.normalizers.base import BaseNormalizer, Judged
from tha_hf.normalizers.options import TNOptions
from tha_hf.normalizers.protection import without_markup
from tha_hf.normalizers.respelling import Respelled
from tha_hf.normalizers.token_steps import TokenSteps
from tha_hf.normalizers.user_words import UserWords
from tha_hf.normalizers.words import traced_words
from tha_hf.tn.conventions import Line, read_line
from tha_hf.tn.flags import doubts, doubts_left, unspoken
from tha_hf.tn.readings.alternatives import Choice, combinations
from tha_hf.tn.repetition import expand_marks
from tha_hf.tn.symbols import COLON
from tha_hf.tn.unread_markup import markup_doubts

if TYPE_CHECKING:
    from tha_hf.normalizers.alphabets import Alphabet
    from tha_hf.normalizers.utterances import Splitter

# Many lines are Khmer words and pauses alone, in which only ៗ is read or flagged. ។ល។ is a word,
# and after a consonant ៖ may be typed for ៈ.
_MAY_NEED_READING = re.compile(
    f"[^{KHMER_LETTERS} {ZERO_WIDTH_SPACE}{LINE_EDGE}{REPEAT_MARK}៕«»“”()\\[\\]?!,;…]"
    f"(?!(?<=។)(?:{LINE_EDGE}| (?![ {ZERO_WIDTH_SPACE}]*ល[ {ZERO_WIDTH_SPACE}]*។)))"
    f"(?<![^{CONSONANTS}]៖)"
).search


class Normalizer(BaseNormalizer[TNOptions]):
    """Writes Khmer text as it is spoken.

    Keyword options, with their defaults: `separator="▁"`, `dot_thousands=True`, `scores=True`,
    `repeat=True`, `telephone="chunks"`, `clean=True`, `whitelist=None`, `punctuation="keep"`,
    `zero_width="keep"`, `max_length=1_000_000`, `protect=None`, `latin="keep"`,
    `spelling="keep"`, `markup="keep"`, `alphabet=None`.
    """

    direction = "tn"

    def __init__(self, **options: Any) -> None:
        super().__init__(TNOptions, options)

    def normalize(self, text: str, *, reference: str | None = None) -> str:
        """`reference` is a rough transcript of the same speech, which chooses among readings."""
        return self.referenced_row(text, reference)[0]

    def tag(self, text: str) -> str:
        """The text's tokens as a tagged string, which `parse_tagged` reads."""
        return self.analysis_row(text)[1]

    def analyze(self, text: str, *, reference: str | None = None) -> Analysis:
        return from_row(self.referenced_row(text, reference))

    def flags(self, text: str, *, reference: str | None = None) -> list[analysis.Flag]:
        """The reasons to review the text that `reference` leaves, in order of their places."""
        return self._flags(text, reference)

    def words(self, text: str) -> list[Word]:
        """The spoken words of the text, each with the span of it that the word says."""
        return traced_words(self._word_by_word.traced(text))

    def utterances(self, text: str, max_chars: int = 200) -> list[Utterance]:
        """The spoken text in pieces: its sentences, and parts of those that are longer than
        `max_chars`. Each has its place in the text, and its own flags."""
        return self._splitter(text, None, max_chars, flagged=True).utterances()

    def utterance_rows(
        self, raw: str, reference: str | None, max_chars: int, flagged: bool
    ) -> list[tuple[AnalysisRow, list[str], tuple[int, int]]]:
        """Each utterance's analysis, the names of its flags, and its span of the raw text."""
        return self._splitter(raw, reference, max_chars, flagged=flagged).rows()

    def _splitter(
        self, raw: str, reference: str | None, max_chars: int, *, flagged: bool
    ) -> "Splitter":
        from tha_hf.normalizers.utterances import Reading, Splitter

        line = self.prepare(raw)
        if flagged or reference is not None:
            rewrites, raised = self._flagged(line, reference)
        else:
            rewrites, raised = self.rewrites(LINE_EDGE + line.text + LINE_EDGE), []
        tokens = self._as_set(rewrites)
        if isinstance(line, Respelled):
            tokens = line.with_changes(tokens)
        result = self._assembler.result(Traced(line.text, (), line.hidden), tokens)
        space = self._alphabet.space if self._alphabet else ""
        return Splitter(Reading(raw, line, tokens, raised, result), max_chars, space)

    def readings(self, text: str, limit: int = 10) -> list[str]:
        """Up to `limit` distinct ways to say the text, the first being `normalize(text)`."""
        if type(limit) is not int or limit < 1:
            raise ValueError(f"limit must be a whole number of at least 1, not {limit!r}")
        cleaned = self.prepare(text)
        found: dict[str, None] = {}
        for rewrites in combinations(
            self._choices(self._line(LINE_EDGE + cleaned.text + LINE_EDGE))
        ):
            found[self.assemble(text, cleaned, rewrites)[0]] = None
            if len(found) == limit:
                break
        return list(found)

    def referenced_row(self, raw: str, reference: str | None) -> AnalysisRow:
        return self.analysis_row(raw) if reference is None else self.flagged_row(raw, reference)[0]

    def rewrites(self, text: str) -> list[Rewrite]:
        if self._may_need_reading(text):
            return self._steps.tokens(self._line(text))
        return self._repeats_alone(text)

    def all_rewrites(self, texts: list[str]) -> list[list[Rewrite]]:
        needs = list(map(self._may_need_reading, texts))
        found = iter(self._all_tokens(compress(texts, needs))[1])
        return [
            next(found) if need else self._repeats_alone(text)
            for text, need in zip(texts, needs, strict=True)
        ]

    def _all_tokens(self, texts: Iterable[str]) -> tuple[list[Line], list[list[Rewrite]]]:
        lines = list(map(self._line, texts))
        return lines, self._steps.all_tokens(lines) if lines else []

    def _repeats_alone(self, text: str) -> list[Rewrite]:
        return expand_marks(text, []) if REPEAT_MARK in text and self.options.repeat else []

    def _judged(self, text: str, reference: str | None) -> Judged:
        if reference is None and not self._may_need_judging(text):
            return [], []
        line = self._line(text)
        if reference is None:
            rewrites = self._steps.tokens(line)
            return rewrites, doubts(line, rewrites) + self._unread(line, rewrites)
        from tha_hf.tn.readings.reference import choose

        choices = self._choices(line)
        verdicts = choose(text, choices, self.within_limit(reference, "reference"))
        rewrites = [verdict.rewrite for verdict in verdicts]
        return rewrites, doubts_left(line, choices, verdicts) + self._unread(line, rewrites)

    def _all_judged(self, texts: list[str]) -> list[Judged]:
        needs = list(map(self._may_need_judging, texts))
        lines, found = self._all_tokens(compress(texts, needs))
        raised = map(add, list(map(doubts, lines, found)), list(map(self._unread, lines, found)))
        judged = zip(found, raised, strict=True)
        return [next(judged) if need else ([], []) for need in needs]

    def _may_need_judging(self, text: str) -> bool:
        return REPEAT_MARK in text or self._may_need_reading(text)

    def _choices(self, line: Line) -> list[Choice]:
        return self._steps.choices(line)

    def _unread(self, line: Line, rewrites: list[Rewrite]) -> list[Flag]:
        removes_punctuation = self.options.punctuation != "keep"
        raised = unspoken(line.text, rewrites, removes_punctuation=removes_punctuation)
        return raised + markup_doubts(line.text, rewrites)

    def _faults(self, line: Traced, text: str, rewrites: list[Rewrite]) -> list[Flag]:
        raised = super()._faults(line, text, rewrites)
        if self._alphabet:
            tokens = self._as_set(rewrites)
            raised += self._alphabet.losses(text, tokens)
            if not self._alphabet.between_numbers:
                raised += self._assembler.joined_numbers(line.text, tokens)
        return raised

    @cached_property
    def _steps(self) -> TokenSteps:
        return TokenSteps(self.options, self._user_words if self.options.whitelist else None)

    @cached_property
    def _word_by_word(self) -> "Normalizer":
        """Says the same words, with a space between any two."""
        spacing, alphabet = copy(self), self.options.alphabet and self.options.alphabet + " "
        spacing.options = replace(self.options, separator=" ", spacing="words", alphabet=alphabet)
        return spacing

    @cached_property
    def _alphabet(self) -> "Alphabet | None":
        if not self.options.alphabet:
            return None
        from tha_hf.normalizers.alphabets import Alphabet

        return Alphabet(self.options.alphabet)

    @cached_property
    def _assembler(self) -> Assembler:
        return Assembler(self._gap_stages(), alphabet=self._alphabet)

    @cached_property
    def _remove_markup(self) -> Callable[[str], Traced] | None:
        if self.options.markup == "keep":
            return None
        listed = self._listed_markup.union(written for written, _ in self.options.whitelist)
        protect, separator = self.options.protect, self._separator
        return partial(without_markup, protect=protect, listed=listed, separator=separator)

    @cached_property
    def _separator(self) -> str:
        """Where all words are spaced, those of a token cannot be glued."""
        return self.options.separator or (" " if self.options.spacing == "words" else "")

    def _may_need_reading(self, text: str) -> bool:
        is_plain = not _MAY_NEED_READING(text) and not (FINAL_SIGN in text and unusual_signs(text))
        return not is_plain or bool(self.options.whitelist)

    @cached_property
    def _line(self) -> Callable[[str], Line]:
        return partial(read_line, frozenset(self._switches()))

    def _as_set(self, rewrites: list[Rewrite]) -> list[Rewrite]:
        end, is_default = -1, self.options.separator == SEPARATOR
        for rewrite in rewrites:
            if rewrite.start == end or not is_default:
                return self._separated(rewrites)
            end = rewrite.end
        return rewrites

    def _separated(self, rewrites: list[Rewrite]) -> list[Rewrite]:
        """Put one separator between tokens that touch, and use the separator that was chosen."""
        separator = self._separator
        result: list[Rewrite] = []
        end, previous = 0, ""
        for rewrite in rewrites:
            output = rewrite.output
            is_word = output not in ("", COLON, FINAL_SIGN)
            is_own = rewrite.rule == USER_WORD
            if rewrite.start == end and previous and is_word and not is_own:
                output = output.removeprefix(SEPARATOR)
                output = output if previous.endswith(SEPARATOR) else SEPARATOR + output
            end, previous = rewrite.end, output if is_word else ""
            if separator != SEPARATOR and not is_own:
                output = output.replace(SEPARATOR, separator)
            result.append(rewrite if output is rewrite.output else rewrite._replace(output=output))
        return result

    def _switches(self) -> list[str]:
        chosen = {
            switches.DOT_THOUSANDS: self.options.dot_thousands,
            switches.TELEPHONE_DIGITS: self.options.telephone == "digits",
        }
        return [switch for switch, is_on in chosen.items() if is_on]

    def _find_user_words(self) -> UserWords:
        return UserWords(self.options.whitelist, cleaned=self.options.clean)

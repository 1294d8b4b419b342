"""The reasons to review an inverse-normalized line, and where in it they lie."""

import re
from collections.abc import Iterator

from tha_grammars import flags
from tha_grammars.alphabet import DIGITS, HIDDEN, JOINERS, REPEAT_MARK
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Flag, Rewrite, flag_on
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Draft
from tha_hf.itn.number_words import value
from tha_hf.itn.runs import Run, find_runs, trimmed, without_suffixes

# People say a word two or three times. A recognizer that loops says it many times more.
_LOOP = re.compile(rf"(?=[^\W\d_])(.{{2,80}}?)(?:[ {JOINERS}]?\1){{3,}}")
_FEWEST_LOOPED_WORDS, _FEWEST_LOOPED_PHRASES = 6, 4
_SHORTEST_PHRASE = 12
# A telephone or account number may have one digit more often than that.
_LONGEST_DIGIT_STRING = 16
_LOST = re.compile("\ufffd+")
_PROTECTED = re.compile(f"{HIDDEN}+")
_NOUNS_TOO = numbers.spelt(10**5, 10**6)
_LONGEST_ROUGH_COUNT = 80
# The far end of a rough count is at most so many times its near end: ដប់ម្ភៃ, បីដប់.
_WIDEST_ROUGH_COUNT = 4
# These glued words may part in two ways: 10:07 and 15:02, or 30 675 and 35 175.
_CHUNKED_KINDS = ("time", "telephone", "license_plate")
_CLOSE_COST = 1
_ALMOST_A_TELEPHONE = re.compile(r"0[1-9]\d{6}")
_FEWEST_IN_STRING = 3
# Without 6 to 9, which are two of these words, so that the pattern has one way to match.
_DIGIT_STRING = re.compile(f"(?:{'|'.join((*numbers.spelt(0, 5), *numbers.spelt(7, 7)[1:]))})+")


def garbled(line: str) -> Iterator[Flag]:
    for lost in _LOST.finditer(line):
        yield Flag(flags.GARBLED, *lost.span())
    for loop in _LOOP.finditer(line):
        unit = loop[1].strip(" " + JOINERS)
        is_digit = unit in numbers.DIGITS or unit == numbers.ZERO
        fewest = _FEWEST_LOOPED_WORDS if len(unit) < _SHORTEST_PHRASE else _FEWEST_LOOPED_PHRASES
        if loop[0].count(unit) >= (_LONGEST_DIGIT_STRING if is_digit else fewest):
            yield Flag(flags.GARBLED, *loop.span())


def protected(line: str) -> Iterator[Flag]:
    return (Flag(flags.UNSPEAKABLE, *run.span()) for run in _PROTECTED.finditer(line))


def _is_rough_count(run: Run) -> bool:
    """ពីរបីរយ, ដប់ម្ភៃ, ចិតប៉ែតសិប, ដប់ពីរបី, ពីរបីបួន, មួយរយពីររយ"""
    for _, first, rest in run.cuts():
        low = value(first) or value(first + numbers.TENS_ENDING)
        highs = (value(rest), value(without_suffixes(rest, numbers.SCALES)))
        if any(
            low < high <= low * _WIDEST_ROUGH_COUNT or high == low % 10 + 1 > 1 for high in highs
        ):
            return True
        if 0 < low < 8 and rest.startswith(numbers.in_a_row(low + 1, low + 2)):
            return rest == numbers.in_a_row(low + 1, low + 2)
    return False


def _is_understood(run: Run) -> bool:
    """Words that are right to stay words: កង់បីមួយគ្រឿង, រាប់រយពាន់, ២ពាន់ប្រាំរយ."""
    if run.words.startswith((*numbers.SCALES, numbers.TENS_ENDING)):
        only_scales = without_suffixes(run.words, numbers.SCALES) in ("", numbers.TENS_ENDING)
        # ហ៊ុន សែន and a yard, លាន, may come before a count.
        is_noun = (
            run.words.startswith(_NOUNS_TOO)
            and run.pieces(run.word_starts()[1:2])[1] in numbers.DIGITS
        )
        return only_scales or is_noun or run.follows((*DIGITS, *cues.VAGUE_LEADS))
    if run.is_number():
        return (
            run.value() < 10
            or run.follows(numbers.SCALES)
            or run.after.lstrip(" ").startswith((*DIGITS, REPEAT_MARK))
        )
    return run.words.removesuffix(numbers.ONE) in numbers.DIGITS or _is_rough_count(run)


def unparsed(line: str, tokens: list[Rewrite]) -> Iterator[Flag]:
    """The runs of number words outside the tokens that are no number and no rough count."""
    pieces: list[str] = []
    done = 0
    for token in tokens:
        pieces += (line[done : token.start], "0" * (token.end - token.start))
        done = token.end
    rest = "".join(pieces) + line[done:]
    for span in find_runs(rest):
        run = span.has_several and trimmed(rest, span)
        if not run or len(run.word_starts()) < 2:
            continue
        if len(run.words) > _LONGEST_ROUGH_COUNT or not _is_understood(run):
            yield Flag(flags.UNPARSED, run.start, run.end)


def _has_close_rival(words: str, token: Rewrite) -> bool:
    if token.kind in _CHUNKED_KINDS:
        readings = load_engine("itn").reader.alternatives(token.rule, words)
        return any(cost <= _CLOSE_COST and each.output != token.output for cost, each in readings)
    # ប្រាំមួយ may be a 5 and a 1: in a glued string of digits, or a telephone number one short.
    is_string = token.kind == "cardinal" and len(token.output) >= _FEWEST_IN_STRING
    may_lack_a_digit = _ALMOST_A_TELEPHONE.fullmatch(token.output) or (
        is_string and _DIGIT_STRING.fullmatch(words)
    )
    return bool(may_lack_a_digit) and any(digit in words for digit in numbers.spelt(6, 9))


def doubts(line: str, tokens: list[Rewrite]) -> Iterator[Flag]:
    for token in tokens:
        if token.doubt:
            yield flag_on(token, token.doubt)
        elif _has_close_rival(line[token.start : token.end], token):
            yield Flag(flags.AMBIGUOUS, token.start, token.end)


def raised(text: str, draft: Draft, tokens: list[Rewrite]) -> list[Flag]:
    """All the flags of a text, in order. The tokens' positions count in its draft."""
    for flag in (*doubts(draft.line, tokens), *unparsed(draft.line, tokens)):
        draft.raise_flag(flag)
    return sorted([*draft.flags, *garbled(text), *protected(text)], key=lambda flag: flag.start)

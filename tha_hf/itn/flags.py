"""The reasons to review an inverse-normalized line that show once its tokens are found."""

import re
from collections.abc import Iterator

from tha_grammars.alphabet import HIDDEN, JOINERS, REPEAT_MARK
from tha_grammars.flags import AMBIGUOUS, GARBLED, UNPARSED, UNSPEAKABLE
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Flag, Rewrite, flag_on
from tha_hf.itn.advice import Advice, advice_on
from tha_hf.itn.draft import Draft
from tha_hf.itn.number import number
from tha_hf.itn.number_words import NOUNS_TOO, ONE, TENS_ENDING, ZERO
from tha_hf.itn.runs import Run, find_runs

# People say a word two or three times. A recognizer that loops says it many times more.
_LOOP = re.compile(rf"(?=[^\W\d_])(.{{2,80}}?)(?:[ {JOINERS}]?\1){{3,}}")
_FEWEST_LOOPED_WORDS, _FEWEST_LOOPED_PHRASES = 6, 4
_SHORTEST_PHRASE = 12
# A telephone or account number may have one digit more often than that.
_LONGEST_DIGIT_STRING = 16
_UNREADABLE = (
    (re.compile("\ufffd+"), GARBLED, "lost_character"),
    (re.compile(f"{HIDDEN}+"), UNSPEAKABLE, "protected_text"),
)
# These glued words may part in two ways: 10:07 and 15:02, or 30 675 and 35 175.
_CHUNKED_KINDS = ("time", "telephone", "license_plate")
_CLOSE_COST = 1
_ALMOST_A_TELEPHONE = re.compile(r"0[1-9]\d{6}")
_FEWEST_IN_STRING = 3


def _damage(text: str) -> Iterator[Flag]:
    for characters, name, rule in _UNREADABLE:
        yield from (Flag(name, *found.span(), rule) for found in characters.finditer(text))
    for loop in _LOOP.finditer(text):
        unit = loop[1].strip(" " + JOINERS)
        is_digit = number(unit).is_a("digit", ZERO)
        fewest = _FEWEST_LOOPED_WORDS if len(unit) < _SHORTEST_PHRASE else _FEWEST_LOOPED_PHRASES
        if loop[0].count(unit) >= (_LONGEST_DIGIT_STRING if is_digit else fewest):
            yield Flag(GARBLED, *loop.span(), "looped_words")


def left_in_words(run: Run) -> Advice | None:
    """ហាសិបម្ភៃ: number words that no token took, and that are no rough count or idiom."""
    words, (first, rest) = run.number, run.number.cut(1)
    if words.begins_with("scale") or words.begins_with(TENS_ENDING):
        # រាប់រយពាន់, "hundreds of thousands", and ២ពាន់ប្រាំរយ.
        is_right = words.multiplier.words in ((), (TENS_ENDING,)) or run.before.is_a(
            "figure", "vague_lead"
        )
        is_right |= first.values[0] in NOUNS_TOO and rest.is_a("digit")
    elif words.is_whole:
        is_right = words.value < 10 or run.follows("scale") or run.after.is_a("figure", REPEAT_MARK)
    else:
        # កង់បីមួយគ្រឿង is one three-wheeler.
        is_right = bool(words.rough_count) or (
            words.ends_with(ONE) and run.cut(-1).head.is_a("digit")
        )
    return None if is_right else Advice((), Flag(UNPARSED, run.start, run.end))


LEFTOVER_RULES = (left_in_words,)


def _leftovers(draft: Draft, tokens: list[Rewrite]) -> list[Run]:
    """The runs of several words that remain when the tokens are written as digits."""
    parts: list[str] = []
    done = 0
    for token in tokens:
        parts += (draft.line[done : token.start], "0" * (token.end - token.start))
        done = token.end
    inside = {token.start: token.end for token in tokens}
    if all(inside.get(run.start, 0) >= run.end or not run.number.is_long for run in draft.runs):
        return []
    return [run for run in find_runs("".join(parts) + draft.line[done:]) if run.number.is_long]


def other_chunking(token: Rewrite, draft: Draft) -> bool | None:
    """ម៉ោងដប់ប្រាំពីរនាទី is 10:07 or 15:02: the grammar has another reading at nearly the same cost."""
    if token.kind not in _CHUNKED_KINDS:
        return None
    readings = load_engine("itn").reader.alternatives(
        token.rule, draft.line[token.start : token.end]
    )
    return (
        any(cost <= _CLOSE_COST and each.output != token.output for cost, each in readings) or None
    )


def six_or_five_one(token: Rewrite, draft: Draft) -> bool | None:
    """ប្រាំមួយ may be a 5 and a 1: in a glued string of digits, or a telephone number one short."""
    run = (
        token.kind == "cardinal"
        and len(token.output) >= _FEWEST_IN_STRING
        and draft.run_at(token.start)
    )
    if not run:
        return None
    is_string = run.is_glued() and all(piece.is_a("digit", ZERO) for piece in run.pieces())
    may_lack_a_digit = is_string or _ALMOST_A_TELEPHONE.fullmatch(token.output)
    fused = (number(first.word, second.word).is_a("digit") for first, second in run.joints())
    has_seven = any(piece.value == 7 for piece in run.pieces())
    return (may_lack_a_digit and (has_seven or any(fused))) or None


TOKEN_RULES = (other_chunking, six_or_five_one)


def raised(text: str, draft: Draft, tokens: list[Rewrite]) -> list[Flag]:
    """All the flags of a text, in order. The tokens' positions count in its draft."""
    for token in tokens:
        if token.doubt:
            draft.raise_flag(flag_on(token, token.doubt))
        elif rule := next((rule for rule in TOKEN_RULES if rule(token, draft)), None):
            draft.raise_flag(Flag(AMBIGUOUS, token.start, token.end, rule.__name__))
    draft.take(advice_on(_leftovers(draft, tokens), LEFTOVER_RULES))
    return sorted([*draft.flags, *_damage(text)], key=lambda flag: flag.start)

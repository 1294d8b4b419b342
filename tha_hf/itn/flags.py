"""The reasons to review an inverse-normalized line that show once its tokens are found."""

import re
from collections.abc import Iterator

from tha_grammars.alphabet import HIDDEN, JOINERS, REPEAT_MARK
from tha_grammars.flags import AMBIGUOUS, GARBLED, UNPARSED, UNSPEAKABLE
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Flag, Rewrite, flag_on
from tha_hf.itn.advice import Advice, Edit, Rules
from tha_hf.itn.draft import Draft
from tha_hf.itn.number import number
from tha_hf.itn.number_words import NOUNS_TOO, ONE, TENS_ENDING, ZERO
from tha_hf.itn.runs import Run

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
_SERVICE_NUMBER = re.compile(r"11\d")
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
    if first.is_a("scale", TENS_ENDING):
        # រាប់រយពាន់, "hundreds of thousands", and ២ពាន់ប្រាំរយ.
        is_vague = words.multiplier.words in ((), (TENS_ENDING,))
        is_noun = first.values[0] in NOUNS_TOO and rest.is_a("digit")
        is_right = is_vague or is_noun or run.before.is_a("figure", "vague_lead")
    elif words.is_whole:
        is_right = words.value < 10 or run.follows("scale") or run.after.is_a("figure", REPEAT_MARK)
    else:
        # កង់បីមួយគ្រឿង is one three-wheeler.
        is_counted = words.ends_with(ONE) and run.cut(-1).head.is_a("digit")
        is_right = is_counted or bool(words.rough_count)
    return None if is_right else Advice((), Flag(UNPARSED, run.start, run.end))


LEFTOVER_RULES = Rules(left_in_words)


def _leftovers(draft: Draft) -> list[Run]:
    """The runs of several words that remain when the tokens are written as digits."""
    ends = {token.start: token.end for token in draft.tokens}
    if any(run.number.is_long and ends.get(run.start, 0) < run.end for run in draft.runs):
        draft.take(Advice((Edit(start, end, "0" * (end - start)),)) for start, end in ends.items())
        return [run for run in draft.runs if run.number.is_long]
    return []


def other_chunking(token: Rewrite, draft: Draft) -> str | None:
    """ម៉ោងដប់ប្រាំពីរនាទី is 10:07 or 15:02: the grammar has another reading at nearly the same cost."""
    if token.kind not in _CHUNKED_KINDS:
        return None
    words = draft.line[token.start : token.end]
    readings = load_engine("itn").reader.alternatives(token.rule, words)
    is_close = any(cost <= _CLOSE_COST and each.output != token.output for cost, each in readings)
    return AMBIGUOUS if is_close else None


def six_or_five_one(token: Rewrite, draft: Draft) -> str | None:
    """ប្រាំមួយ may be a 5 and a 1: in a glued string of digits, or a telephone number one short."""
    if token.kind != "cardinal" or len(token.output) < _FEWEST_IN_STRING:
        return None
    if _SERVICE_NUMBER.fullmatch(token.output):
        return None
    run = Run(draft.line, token.start, token.end, None)
    is_string = run.is_glued() and run.number.classes.isdisjoint(("ten", "short_ten", "scale"))
    if not (is_string or _ALMOST_A_TELEPHONE.fullmatch(token.output)):
        return None
    fused = (number(first.word, second.word).is_a("digit") for first, second in run.joints())
    return AMBIGUOUS if any(fused) or any(5 < value < 10 for value in run.number.values) else None


TOKEN_RULES = (other_chunking, six_or_five_one)


def raised(text: str, draft: Draft) -> list[Flag]:
    """All the flags of a text, in order."""
    for token in draft.tokens:
        if token.doubt:
            draft.raise_flag(flag_on(token, token.doubt))
        elif rule := next((rule for rule in TOKEN_RULES if rule(token, draft)), None):
            draft.raise_flag(Flag(AMBIGUOUS, token.start, token.end, rule.__name__))
    draft.take(LEFTOVER_RULES.advice(_leftovers(draft)))
    return sorted([*draft.flags, *_damage(text)], key=lambda flag: flag.start)

"""Mistyped number words: all of such a number is written, or none of it."""

import re
from collections.abc import Callable, Iterator

from tha_grammars import terms
from tha_grammars.alphabet import JOINERS, MARKS, fold
from tha_grammars.flags import AMBIGUOUS, UNPARSED
from tha_grammars.wordlists import rows
from tha_hf.engine.rewrites import Flag
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Advice, Edit, hiding, inserting
from tha_hf.itn.runs import MISSPELT, WORD, Run, Span, trimmed
from tha_hf.itn.short_tens import SHORT_TEN_NEXT, short_ten_at_the_end
from tha_hf.khmer.words import alternation

_RO = "រ"
_FROM = numbers.TWO.removesuffix(_RO)
_END_OF_HUNDRED = numbers.HUNDRED.removeprefix(_RO)
_COLONS, _YUUKALEAPINTU = ":៖", "ៈ"
# The longest digit word, with room for a slip.
_LONGEST_GAP = 9

_ALSO_WORDS = {
    fold(form): fold(word) for word, _, forms in rows("misspellings", 3) for form in forms.split()
}
_MISSPELT = re.compile(alternation(MISSPELT) + cues.SYLLABLE_ENDS)
_AFTER_A_WHILE = re.compile(f"[{_COLONS}] ?(?:ពេល|កាល|ចម្ងាយ|ចំងាយ)")
_TIME_NOUN = re.compile(
    f"{alternation([terms.YEAR, terms.MONTH, terms.DAY, terms.HOUR, terms.MINUTE])}"
    f"(?!មុន|នេះ|នោះ|{terms.ORDINAL}|{alternation(numbers.DIGITS + numbers.TENS)}|[ 0-9])"
)
_RUN_ON = re.compile(
    f"{alternation([numbers.ONE, *numbers.spelt(4, 4)])}[{MARKS}]"
    f"|{alternation(word for word in numbers.SCALES if word.endswith('ន'))}ាក់"
)
_LETTERS = re.compile(f"{cues.LETTER}+")
_SENTENCE_END = re.compile(" ?[។៕\n]")
_may_slip_at = re.compile(
    f"{_FROM}(?!{_RO})|{_FROM}{cues.RIEL.pattern}|{_END_OF_HUNDRED}|[{_COLONS}]|{_RUN_ON.pattern}"
    f"|{SHORT_TEN_NEXT.pattern}"
).match


def _in_words(run: Run, flag: str, more: int = 0) -> Advice:
    return hiding(Flag(flag, run.start, run.end + more))


def colon_for_a_while(run: Run) -> Advice | None:
    """មួយរយ: is typed for មួយរយៈ, "a while"."""
    if not (run.words.endswith(numbers.HUNDRED) and run.line[run.end] in _COLONS):
        return None
    if run.words == numbers.ONE + numbers.HUNDRED or run.touches(_AFTER_A_WHILE):
        return Advice((Edit(run.end, run.end + 1, _YUUKALEAPINTU),))
    return None


def fused_two_hundred(run: Run) -> Advice | None:
    """ពីរយហាសិប: the រ that ends ពីរ and the one that begins រយ are typed as one."""
    if not (run.words.endswith(numbers.TWO) and run.line[run.end] == _END_OF_HUNDRED):
        return None
    rest = run.reaching(run.end + 1)
    is_whole = rest.precedes_quantity() or not rest.touches(_LETTERS)
    if rest.touches(WORD) or rest.touches_unit() or (is_whole and run.words != numbers.TWO):
        return Advice(inserting(run.end, _RO))
    return None


def from_for_two(run: Run) -> Advice | None:
    """ដប់ពីនាក់ is 12 people, but ដប់ពីក្រសួង is 10 from the ministry."""
    if not (run.line.startswith(_FROM, run.end) and numbers.is_number(run.words + numbers.TWO)):
        return None
    rest = run.reaching(run.end + len(_FROM))
    sure = (cues.PEOPLE, cues.MEASURE, cues.SCALE, _SENTENCE_END)
    if any(map(rest.touches, sure)) or (rest.touches(_TIME_NOUN) and run.follows(cues.AGE_LEADS)):
        return Advice(inserting(rest.end, _RO))
    in_a_date = run.follows((*cues.DATE_PARTS, terms.HOUR)) and rest.touches(_TIME_NOUN)
    ends_a_seven = run.words.endswith(numbers.FIVE) and rest.after.startswith(" ")
    if in_a_date or ends_a_seven or rest.touches(cues.CURRENCY):
        return _in_words(rest, AMBIGUOUS)
    is_open = rest.touches(cues.CLASSIFIER) or (rest.touches(_TIME_NOUN) and run.value() < 100)
    return Advice((), Flag(AMBIGUOUS, run.start, rest.end)) if is_open else None


def run_into_next_word(run: Run) -> Advice | None:
    """ម្ភៃបួនាក់: the last number word shares its ន with នាក់, so no token can end there."""
    last = _RUN_ON.match(run.line, run.end) and numbers.word_at(run.line, run.end)
    if last and numbers.kind_of(run.words + last[0]):
        return _in_words(run, UNPARSED, len(last[0]))
    return None


# The first rule that answers decides.
AT_THE_END: tuple[Callable[[Run], Advice | None], ...] = (
    colon_for_a_while,
    fused_two_hundred,
    from_for_two,
    run_into_next_word,
    short_ten_at_the_end,
)


def _broken_in_the_middle(line: str, first: Span, second: Span) -> Advice | None:
    """ពីរពានដប់បី, មួយពាន់បិរយហាសិប: the two runs are one number but for a word between them."""
    gap = line[first.end : second.start].strip(JOINERS)
    needs_multiplier = line.startswith((*numbers.SCALES, numbers.TENS_ENDING), second.start)
    if not (gap in _ALSO_WORDS or (needs_multiplier and _LETTERS.fullmatch(gap))):
        return None
    left, right = trimmed(line, first), trimmed(line, second)
    if not (left and right) or right.follows(cues.VAGUE_LEADS):
        return None
    if gap in _ALSO_WORDS:
        is_meant = not cues.COUNTED.fullmatch(gap) or left.follows_year_cue()
        missing = _ALSO_WORDS[gap]
    else:
        is_meant = second.has_several or right.precedes_quantity()
        missing = (
            numbers.SHORT_TENS[0] if right.words.startswith(numbers.TENS_ENDING) else numbers.TWO
        )
    if (
        is_meant
        and not gap.endswith(_FROM)
        and numbers.is_number(left.words + missing + right.words)
    ):
        return hiding(Flag(UNPARSED, left.start, right.end))
    return None


def mended(line: str, spans: list[Span]) -> Iterator[Advice]:
    previous = None
    for span in spans:
        start, end, has_several = span
        if has_several and _MISSPELT.search(line, start, end):
            slips = _MISSPELT.finditer(line, start, end)
            yield Advice(tuple(Edit(*slip.span(), MISSPELT[slip[0]]) for slip in slips))
        if _may_slip_at(line, end) and (run := trimmed(line, span)):
            yield next(filter(None, (rule(run) for rule in AT_THE_END)), Advice())
        if previous and start - previous.end <= _LONGEST_GAP:
            yield _broken_in_the_middle(line, previous, span) or Advice()
        previous = span


def with_usual_also(line: str) -> str:
    """ក៍ is typed for ក៏, "also", but its mark would tie it to the word before."""
    return line.replace("ក៍", "ក៏")

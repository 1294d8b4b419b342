"""Reads the Latin letters that the other rules leave, between their tokens and inside them."""

import re
from collections.abc import Iterator
from itertools import islice

from tha_grammars import flags
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.flags import Doubt
from tha_hf.engine.rewrites import TEXT_RULE, USER_WORD, Rewrite, word_rewrite
from tha_hf.tn import repetition
from tha_hf.tn.latin.sayings import LETTERS, WORD, Part, Saying, default_saying, other_sayings
from tha_hf.tn.latin.spans import LatinSpan, find_spans, may_have_latin, next_letter
from tha_hf.tn.readings.alternatives import Alternative, Choice

_AMPERSAND_IN_INITIALS = re.compile("(?<=[A-Z])&(?=[A-Z])")
_SILENCE_COST = 1
_SILENCE_MEANING = 1
_MOST_READINGS = 32
_STRAY = Doubt(flags.UNPARSED, "stray_latin")
_GUESS = Doubt(flags.GUESSED, "unknown_latin_word")


def read_latin(text: str, rewrites: list[Rewrite]) -> list[Rewrite]:
    """The rewrites with no Latin letter in their outputs, and one more for each Latin word."""
    letter = next_letter(text, 0)
    if letter == len(text) and not may_have_latin("".join([each.output for each in rewrites])):
        return rewrites
    found: list[Rewrite] = []
    for each in _in_order(text, rewrites, letter):
        if isinstance(each, LatinSpan):
            found.append(_token(each, default_saying(each.parts)))
        elif (token := rewrites[each]).kind == "cardinal":
            found.append(token)
        else:
            found.append(_spoken(text, token, found[-1] if found else None))
    return found


def latin_choices(text: str, choices: list[Choice]) -> list[Choice]:
    """The same for every reading of the tokens."""
    found: list[Choice] = []
    defaults = [choice.alternatives[0].rewrite for choice in choices]
    for each in _in_order(text, defaults, next_letter(text, 0)):
        if isinstance(each, LatinSpan):
            found.append(_of_span(each))
        else:
            previous = found[-1].alternatives[0].rewrite if found else None
            found.append(_of_token(text, choices[each], previous))
    return found


def _in_order(text: str, rewrites: list[Rewrite], letter: int) -> Iterator[LatinSpan | int]:
    """The Latin spans, and the index of each rewrite between them. None is before `letter`."""
    done = 0
    for index, rewrite in enumerate(rewrites):
        if letter < rewrite.start:
            yield from find_spans(text, done, rewrite.start, letter)
        yield index
        done = rewrite.end
        if letter < done:
            letter = next_letter(text, done)
    if letter < len(text):
        yield from find_spans(text, done, len(text), letter)


def _token(span: LatinSpan, saying: Saying) -> Rewrite:
    doubt = _STRAY if span.is_stray else _GUESS if saying.is_guess else None
    said = saying.text
    return Rewrite(span.start, span.end, saying.kind, (("value", said),), said, TEXT_RULE, doubt)


def _of_span(span: LatinSpan) -> Choice:
    default = _token(span, default_saying(span.parts))
    others = [Alternative(each.cost, _token(span, each)) for each in other_sayings(span.parts)]
    if span.bracketed:
        silence = word_rewrite(*span.bracketed, default.kind, "")
        others.insert(0, Alternative(_SILENCE_COST, silence, _SILENCE_MEANING))
    return Choice(_distinct([Alternative(0, default), *others]), default.doubt)


def _of_token(text: str, choice: Choice, previous: Rewrite | None) -> Choice:
    written = choice.alternatives[0].rewrite
    spoken = [
        each._replace(rewrite=_spoken(text, each.rewrite, previous)) for each in choice.alternatives
    ]
    if spoken == choice.alternatives:
        return choice
    if written.kind != repetition.KIND:
        spoken += [
            Alternative(cost, _with_output(written, output))
            for cost, output in islice(_other_outputs(written.output), _MOST_READINGS)
        ]
    return Choice(_distinct(spoken), choice.doubt or spoken[0].rewrite.doubt)


def _distinct(alternatives: list[Alternative]) -> list[Alternative]:
    default, *others = alternatives
    found = {default.rewrite.output.replace(SEPARATOR, ""): default}
    for other in sorted(others, key=lambda other: other.cost):
        found.setdefault(other.rewrite.output.replace(SEPARATOR, ""), other)
    return list(found.values())[:_MOST_READINGS]


def _spoken(text: str, token: Rewrite, previous: Rewrite | None) -> Rewrite:
    """An address, the & of R&B, or a word said again by ៗ. The user's own words stay as given."""
    if token.rule == USER_WORD:
        return token
    if _AMPERSAND_IN_INITIALS.match(text, token.start) and token.end == token.start + 1:
        return _with_output(token, default_saying([Part("and")]).text)
    if token.kind == repetition.KIND and previous:
        if previous.rule == USER_WORD and token.output.strip(SEPARATOR) in previous.output:
            return token
        if previous.kind in (LETTERS, WORD) and previous.end == token.start:
            return _with_output(token, SEPARATOR + previous.output)
    if not may_have_latin(token.output):
        return token
    spans = find_spans(token.output, 0, len(token.output))
    sayings = [default_saying(span.parts) for span in spans]
    token = _with_output(token, _replaced(token.output, spans, sayings))
    is_guess = any(saying.is_guess for saying in sayings)
    return token._replace(doubt=_GUESS) if is_guess and not token.doubt else token


def _other_outputs(output: str) -> Iterator[tuple[int, str]]:
    """(cost, output) with one Latin word said in another way, wherever it stands."""
    spans = find_spans(output, 0, len(output))
    defaults = [default_saying(span.parts) for span in spans]
    for parts in dict.fromkeys(span.parts for span in spans):
        for other in other_sayings(parts):
            sayings = [
                other if span.parts == parts else default
                for span, default in zip(spans, defaults, strict=True)
            ]
            yield other.cost, _replaced(output, spans, sayings)


def _replaced(text: str, spans: list[LatinSpan], sayings: list[Saying]) -> str:
    pieces: list[str] = []
    done = 0
    for span, saying in zip(spans, sayings, strict=True):
        pieces += (text[done : span.start], saying.text)
        done = span.end
    return "".join(pieces) + text[done:]


def _with_output(token: Rewrite, output: str) -> Rewrite:
    fields = tuple(
        (name, output if value == token.output else value) for name, value in token.fields
    )
    return token._replace(output=output, fields=fields)

"""The other ways to say a reference that mean the same, as edits of its standard wording."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from tha_grammars import terms
from tha_grammars.alphabet import LINE_EDGE, REPEAT_MARK, SEPARATOR
from tha_hf.engine.offsets import Traced
from tha_hf.khmer.segmenter import WINDOW, from_syllable
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.scoring import as_said
from tha_hf.normalizers.standard_form import RESPOKEN, Amount, for_respeaking, standard_forms
from tha_hf.scoring.transcript import Span, Transcript, Written
from tha_hf.tn.readings.alternatives import combinations

_MOST_READINGS = 64


class Reader(Normalizer):
    def wordings(self, written: str, lead: str = "") -> tuple[str, ...]:
        """The readings of a few tokens that keep their meaning. `lead` stands before them."""
        line = LINE_EDGE + lead + written + LINE_EDGE
        choices = [
            choice._replace(alternatives=[each for each in choice.alternatives if not each.meaning])
            for choice in self._choices(self._line(line))
            if choice.alternatives[0].rewrite.start > len(lead)
        ]
        spoken = (
            Traced(line).edited((each.start, each.end, each.output) for each in tokens).text
            for tokens in islice(combinations(choices), _MOST_READINGS)
        )
        return tuple(as_said(each[len(lead) + 1 :]).replace(SEPARATOR, "") for each in spoken)


_wordings = lru_cache(4096)(Reader.wordings)
_OF_AMOUNTS = Reader(**RESPOKEN.changed_options())


def phrase_wordings(
    reader: Reader,
    reference: Transcript,
    phrase: Span,
    tokens: list[Written],
    amounts: list[Amount],
) -> Iterator[str]:
    """`tokens` are those written in the phrase, and `amounts` those that ITN finds in it."""
    start, end = reference.form.raw_span(*phrase)
    said, standard = reference.said(start, end), reference.text[slice(*phrase)]
    yield said
    # Out of its line, a token may be read with another meaning. Its own wording is then missing.
    for token in tokens:
        before = reference.line[max(token.start - 2 * WINDOW, 1) : token.start]
        lead = from_syllable(before, WINDOW) if token.source == REPEAT_MARK else ""
        found = _wordings(reader, token.source, lead)
        if reference.said(*token.said) in found:
            head, tail = reference.said(start, token.said[0]), reference.said(token.said[1], end)
            yield from (head + each + tail for each in found)
    for written in (each for amount in amounts for each in _writings(amount, standard)):
        found = _wordings(_OF_AMOUNTS, written)
        if not said.startswith(terms.HOUR):
            found = tuple(each.removeprefix(terms.HOUR) for each in found)
        if standard in found or said in found:
            yield from found
    if any(amount.kind == "date" for amount in amounts):
        yield from _shorter_dates(standard)


@lru_cache(1024)
def _shorter_dates(standard: str) -> tuple[str, ...]:
    """ITN also reads a date without its words for "month" and "year"."""
    no_month = standard.replace(terms.MONTH, "")
    shorter = {no_month, standard.replace(terms.YEAR, ""), no_month.replace(terms.YEAR, "")}
    others = sorted(shorter - {standard}, key=len, reverse=True)
    forms = zip(others, standard_forms(others), strict=True)
    return tuple(each for each, form in forms if form.line.text == standard)


def _writings(amount: Amount, standard: str) -> Iterator[str]:
    """A price has more wordings with its currency in words: 15000រៀល may be មួយម៉ឺនប្រាំរៀល."""
    yield for_respeaking(amount.written)
    if amount.kind == "money" and (digits := dict(amount.fields).get("integer_part")):
        whole, *_ = _wordings(_OF_AMOUNTS, digits)
        if standard.startswith(whole):
            yield digits + standard.removeprefix(whole)

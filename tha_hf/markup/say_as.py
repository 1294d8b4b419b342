"""SSML's `say-as`: its content, written so that it has only the reading that is asked for."""

import re
from collections.abc import Callable, Iterator
from functools import cache

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.lexicon import letters
from tha_grammars.wordlists import number_words
from tha_hf.markup.cuts import Cut

_ONE_BY_ONE = {
    "digits": re.compile(r"\d+(?:\.\d+)?"),
    "telephone": re.compile(r"\d+(?:[-. ]\d+)*"),
    **dict.fromkeys(("characters", "spell-out", "verbatim"), re.compile(r"[\dA-Za-z]+")),
}
_DATE = re.compile(r"\s*((\d{1,4})[-./](\d{1,2})[-./](\d{1,4}))\s*").fullmatch
_WHOLE_NUMBER = re.compile(r"\s*(0*)([1-9]\d*)\s*").fullmatch
_TAG_OR_ENTITY = re.compile(r"[<&]").search


@cache
def _letter_names() -> dict[str, str]:
    return {letter.capital: letter.name for letter in letters()}


def _name(character: str) -> str:
    if character == ".":
        return terms.DOT
    if character.isdecimal():
        return number_words()[int(character)]
    return _letter_names()[character.upper()]


def said_as(text: str, start: int, end: int, attribute: Callable[[str], str]) -> Iterator[Cut]:
    """Any other kind, such as a time or an amount, is read as it would be without the tag."""
    kind = attribute("interpret-as").lower().removeprefix("vxml:").removeprefix("number_")
    if _TAG_OR_ENTITY(text, start, end):
        return
    if kind in _ONE_BY_ONE:
        for run in _ONE_BY_ONE[kind].finditer(text, start, end):
            names = (_name(each) for each in run[0] if each.isalnum() or kind == "digits")
            yield Cut(*run.span(), shown=SEPARATOR.join(names))
    elif kind == "date" and (date := _DATE(text, start, end)):
        parts = dict(zip(re.findall("([dmy])\\1*", attribute("format")), date.groups()[1:]))  # noqa: B905
        if len(parts) == 3 and len(parts["y"]) == 4:
            yield Cut(*date.span(1), shown="{y}-{m:0>2}-{d:0>2}".format(**parts))
    elif kind in ("cardinal", "number", "ordinal") and (number := _WHOLE_NUMBER(text, start, end)):
        lacks_lead = kind == "ordinal" and not _follows_ordinal_word(text, start)
        shown = f"{terms.ORDINAL * lacks_lead}{_grouped(number[2])}"
        yield Cut(number.start(1), number.end(2), shown=shown)


def _follows_ordinal_word(text: str, start: int) -> bool:
    return text.endswith((terms.ORDINAL, f"{terms.ORDINAL} "), 0, text.rindex("<", 0, start))


def _grouped(digits: str) -> str:
    """A long run of digits could be a telephone number or a code."""
    return f"{int(digits):,}" if 7 <= len(digits) <= 15 else digits

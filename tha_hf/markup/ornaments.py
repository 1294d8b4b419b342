"""What is shown and not said: emoji, emoticons, bullets, citation marks and TeX's dollars."""

import re
from collections.abc import Collection, Iterator

from tha_hf.khmer.surroundings import text_before
from tha_hf.khmer.words import listed
from tha_hf.markup.citations import CITATION
from tha_hf.markup.cuts import Cut, Gap

# Whole blocks, so that next year's emoji go too. The digits in circles are left out.
_PICTURE = (
    "[\U0001f000-\U0001f0ff\U0001f10d-\U0001faff\u2600-\u2775\u2794-\u27bf\u2b00-\u2b59"
    "\u231a\u231b\u23e9-\u23fa\u25aa-\u25c0\u25fb-\u25fe]"
)
# Any other sign is an emoji if a selector says so: ©️, ↔️.
_EMOJI = rf"(?:{_PICTURE}|[#*]\ufe0f?\u20e3|[ℹⓂ]\ufe0f|[©®\u203c-\u3299]\ufe0f)"
_EMOJI_TAIL = "[\ufe0e\ufe0f\u200d\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
_EMOTICON = (
    r"(?:[:;]['’]?-?(?:\)+|\(+)|(?<!\S)(?:[:;]-?[DPp]|=\)+|[xX]D)|\^_*\^|-_+-|>[_.]<|(?<!\w)T_T)"
    r"(?![\dA-Za-z])(?!(?<=\()[^\s.!?។])"
)
_ORNAMENT = re.compile(
    rf"""
      (?<=\d) (?P<keycap> \ufe0f?\u20e3 ) | (?P<ten> 🔟\ufe0f? )
    | (?P<sign> (?:(?<=\d)|(?<=\d\ )) [➕➖➗✖✕] \ufe0f? (?=\ ?\d) | 💲 (?=\d) | (?<=\d) 💲 )
    | {_EMOJI} {_EMOJI_TAIL} | [\ufe0e\ufe0f] | {_EMOTICON}
    | (?P<heart> (?<![\dA-Za-z)]) (?<![\dA-Za-z)]\ ) <3 (?=\ ?(?:$|[\r។!]|<3|{_PICTURE})) )
    | ^\[\^\w{{1,20}}\]: | (?-x:{CITATION})
      # A bullet, a task's box and the kind of a note.
    | (?<!\d) (?!(?<=\d\ ).\ \d) [•‣⁃◦●○■□] | ^\[[\ xX]\] (?=\ ) | ^\[![A-Z]+\]
    | (?<![\d$]) (?P<dollars>\$\$?) (?P<formula>[^$\u1780-\u17df]{{1,400}}) (?P=dollars) (?![\d$])
    """,
    re.VERBOSE | re.MULTILINE,
)
# Trying each kind at every letter would take longer than normalizing.
_MAY_OPEN = re.compile(r"[^\u1780-\u17ff\u200b ,.0-9A-SU-WYZa-wyz]").search
_SIGNS = dict(zip("➕➖➗✖✕💲", "+-÷××$", strict=True))
_KEYCAP = re.compile(r"\d\ufe0f?\u20e3").match
# One number, or something with a variable, a command or an operator. $5-10$ is a price.
_IS_FORMULA = re.compile(r"-?\d[\d.,]*\Z|-?[A-Za-z](?![A-Za-z])|.*?(?:[\\+=^_<>×÷*]| - )").match
_IS_PROSE = re.compile(r"(?<![\\{A-Za-z])[A-Za-z]{4}|\n|\A\s|[\s+=*/(-]\Z").search


def ornament_cuts(text: str, own: Collection[str]) -> Iterator[Cut]:
    """`own` are the written forms of the user's whitelist, which stay to be read."""
    at = 0
    while first := _MAY_OPEN(text, at):
        if not (found := _ORNAMENT.match(text, first.start())):
            at = first.end()
            continue
        start, at = found.span()
        if found[0] in own or found[0].rstrip("\ufe0f") in own:
            continue
        if dollars := found["dollars"]:
            formula = found["formula"]
            if dollars == "$$" or (_IS_FORMULA(formula) and not _IS_PROSE(formula)):
                yield Cut(start, found.start("formula"), Gap.SEAM)
                yield Cut(found.end("formula"), at, Gap.SEAM)
            else:
                at = start + 1
        elif found["keycap"]:
            # Keycaps in a row are one number.
            yield Cut(start, at, Gap.NOTHING if _KEYCAP(text, at) else Gap.PICTURE)
            if text[start - 2 : start - 1].isdecimal():
                yield Cut(start - 1, start, shown=f" {text[start - 1]}")
        elif found["ten"] or found["sign"]:
            yield Cut(start, at, shown=_SIGNS.get(found[0][0], "10"))
        elif not (found["heart"] and listed("age_lead").ends(text_before(text, start))):
            yield Cut(start, at, Gap.PICTURE)

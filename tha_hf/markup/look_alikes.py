"""What CommonMark would take for markup, though a Khmer writer meant it to be read."""

import re

from tha_grammars.alphabet import HIDDEN, KHMER_LETTERS
from tha_hf.markup.cuts import LITERAL

_UNIT = f"[{KHMER_LETTERS}]{{1,8}}"
# In each, the last group is what the parser must not see.
_LOOK_ALIKES = re.compile(
    rf"""
      # Stars that multiply, or hide digits: 3*4, (1+2)*3, x*y, 4ម*16ម, 2**8, 012***678.
      (?<=[\dA-Za-z)%²³]) (\*) (?=[\dA-Za-z(]|[-$]\d)
    | (?<=\d) (?:\ ?{_UNIT}|\$) (\*) (?=\$?\d)
    | (?<=\d) (\*+) (?=\d)
      # A telephone's service code: *123#, *888*5#.
    | (?<![^*]\*) (?<!^\*) (\*\#?\d{{1,20}} (?:\*[^\s*\#]{{1,40}}){{0,9}} \#)
      # "More than", not a quotation: >5 ឆ្នាំ.
    | ^\ * (>) (?==|[-$]?\d)
      # A speaker, not the definition of a link: [សុខា]: សួស្តី
    | \] (:) (?=[ \t]*(?![ \t]|<|\#|[!-~]{{0,300}}?(?:/|\.[A-Za-z])))
      # A fence names a language, so this is a line of text: ```ចំណាំ
    | (?<!`) (`{{3,}}) (?=[^`\n]*[{KHMER_LETTERS}{HIDDEN}][^`\n]*$)
      # The parser would drop the backslash from a table's cell, and so move all after it.
    | \\ (\|)
    """,
    re.VERBOSE | re.MULTILINE,
)
_TILDES = re.compile(r"~{3,}")
_TILDE_FENCE = re.compile(r"^[ >]*(~{3,4}) ?[A-Za-z]* *\r?$", re.MULTILINE)


def for_parser(text: str) -> str:
    """A copy of the same length, in which these are masked."""
    text = _LOOK_ALIKES.sub(_with_last_group_masked, text)
    return _with_tildes_as_rules(text) if "~~~" in text else text


def _with_last_group_masked(found: re.Match[str]) -> str:
    length = len(found[found.lastindex or 0])
    return found[0][:-length] + LITERAL * length


def _with_tildes_as_rules(text: str) -> str:
    """A row of tildes is more often an ornament than a fence, which would take all after it."""
    fences = [found.start(1) for found in _TILDE_FENCE.finditer(text)]
    paired = set(fences[: len(fences) // 2 * 2])
    return _TILDES.sub(lambda run: run[0] if run.start() in paired else "_" * len(run[0]), text)

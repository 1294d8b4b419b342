"""`punctuation="pauses"`: which marks of a text stay, and as what."""

import re

from tha_hf.normalizers.sentences import ET_CETERA, is_full_stop

_AS_PAUSE = {
    **dict.fromkeys("?？", "?"),
    **dict.fromkeys("!！", "!"),
    **dict.fromkeys("។៕៚。.", "។"),
    **dict.fromkeys(",，、;；:：៖…—–-", ","),
}
# Where marks meet, the first of these stays.
_STRONGEST_FIRST = "?!។,"
_MARK = f"[{re.escape(''.join(_AS_PAUSE))}]"
_RUN = re.compile(rf"""{_MARK}(?:[ \u200b"'«»“”‘’()\[\]]{{0,4}}{_MARK})*""")
_ENDS_LINE = re.compile(r"""[ \u200b"'»”’)\]]{0,4}(?:[\r\n]|\Z)""").match
_OPENS_LINE = re.compile(r"""(?:\A|[\r\n])[ \t\u200b"'«“‘(\[]*\Z""").search
_REACH = 8


def pause_marks(text: str, tokens: list[tuple[int, int]]) -> dict[int, str]:
    """For each run of marks between the tokens, the place of one, and the pause put there."""
    kept = {}
    words = [*tokens, *(word.span() for word in ET_CETERA.finditer(text))]
    taken = {at for span in words for at in range(*span)}
    for run in _RUN.finditer(text):
        pauses = {at: _pause(text, at) for at in range(*run.span()) if at not in taken}
        pause = next((each for each in _STRONGEST_FIRST if each in pauses.values()), "")
        if pause and not _OPENS_LINE(text, max(run.start() - _REACH, 0), run.start()):
            kept[next(at for at in pauses if pauses[at])] = pause
    return kept


def _pause(text: str, at: int) -> str:
    mark, before, after = text[at], text[at - 1 : at], text[at + 1 : at + 2]
    if mark == "…" or (mark == "." and "." in (before, after)):
        return "។" if _ENDS_LINE(text, at + 1) else ","
    if mark == ".":
        return "។" if is_full_stop(text, at) else ""
    if mark in "-–":
        return "," if before == after == " " else ""
    return _AS_PAUSE.get(mark, "")

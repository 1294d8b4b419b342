"""ផោន is both a weight and a currency; the nearest telling word decides."""

import re
from functools import cache

from tha_hf.khmer.words import listed

_REACH_BACK = 60
_REACH_AHEAD = 12


@cache
def _cues() -> re.Pattern[str]:
    weight, money = (listed(name).pattern for name in ("weight_cue", "money_cue"))
    return re.compile(f"({weight})|{money}|[\n។]")


def is_weight(line: str, start: int, end: int) -> bool:
    earlier = list(_cues().finditer(line, max(start - _REACH_BACK, 0), start))
    if earlier and earlier[-1][0] not in "\n។":
        return earlier[-1][1] is not None
    later = _cues().search(line, end, end + _REACH_AHEAD)
    return later is not None and later[1] is not None

"""Writes sounds in Khmer script.

A vowel sign has one sound after a consonant of the first series and another after one of the
second. So the vowel chooses the series, and the series chooses the consonant or its shifter.
"""

from functools import lru_cache
from typing import NamedTuple

from tha_grammars.alphabet import COENG
from tha_hf.tn.latin.syllables import GLOTTAL_STOP, SONORANTS, Syllable, syllables

_FIRST, _SECOND = 0, 1
_SHIFTERS = "៉៊"
_BANTOC = "់"

# Each sound in the first and in the second series.
_CONSONANTS = {
    "k": ("ក", "គ"), "kh": ("ខ", "ឃ"), "ŋ": ("ង៉", "ង"),
    "c": ("ច", "ជ"), "ch": ("ឆ", "ឈ"), "ɲ": ("ញ៉", "ញ"),
    "t": ("ត", "ទ"), "th": ("ថ", "ធ"), "n": ("ណ", "ន"), "ɗ": ("ដ", "ឌ"),
    "p": ("ប៉", "ព"), "ph": ("ផ", "ភ"), "m": ("ម៉", "ម"), "ɓ": ("ប", "ប៊"),
    "j": ("យ៉", "យ"), "r": ("រ៉", "រ"), "l": ("ឡ", "ល"), "w": ("វ៉", "វ"),
    "s": ("ស", "ស៊"), "h": ("ហ", "ហ៊"), "ʔ": ("អ", "អ៊"),
    "f": ("ហ្វ", "ហ្វ៊"), "g": ("ហ្គ", "ហ្គ"), "z": ("ហ្ស", "ហ្ស៊"),
}  # fmt: skip
_FINALS = {
    "k": "ក", "kh": "ក", "g": "ក", "ŋ": "ង", "c": "ច", "ch": "ច", "ɲ": "ញ",
    "t": "ត", "th": "ត", "ɗ": "ដ", "n": "ន", "p": "ប", "ph": "ប", "ɓ": "ប", "m": "ម",
    "j": "យ", "l": "ល", "w": "វ", "s": "ស", "h": "ស", "z": "ស", "f": "ហ្វ", "ʔ": "", "": "",
}  # fmt: skip
_TAKES_BANTOC = frozenset("កងចញតនបលស")


class _Rhyme(NamedTuple):
    """A way to write a vowel, or a vowel with its final."""

    series: int
    signs: str


def _first(signs: str) -> _Rhyme:
    return _Rhyme(_FIRST, signs)


def _second(signs: str) -> _Rhyme:
    return _Rhyme(_SECOND, signs)


# Of two ways, the first is taken unless it needs a shifter and the other does not.
_VOWELS = {
    "aa": [_first("ា")], "a": [_first("ា")], "ɑɑ": [_first("")], "ɑ": [_first("")],
    "ae": [_first("ែ")], "ao": [_first("ោ")], "aə": [_first("ើ")],
    "oo": [_first("ូ")], "o": [_first("ុ")], "e": [_first("ិ")], "ə": [_first("ិ")],
    "ii": [_second("ី")], "i": [_second("ិ")], "ɨ": [_second("ិ")], "ɨɨ": [_second("ឺ")],
    "uu": [_second("ូ")], "u": [_second("ុ")], "ɔɔ": [_second("")], "ɔ": [_second("")],
    "ɛɛ": [_second("ែ")], "ɛ": [_second("ែ")], "ɛə": [_second("ែ")],
    "ea": [_second("ា")], "oa": [_second("ា")],
    "ee": [_first("េ"), _second("េ")], "əə": [_second("ើ"), _first("ឺ")],
    "ie": [_second("ា"), _first("ៀ")], "iə": [_second("ៀ"), _first("ៀ")],
    "uə": [_second("ួ"), _first("ួ")], "ɨə": [_second("ឿ"), _first("ឿ")],
}  # fmt: skip
# These are written like their long vowel, with a bantoc on the final.
_SHORTENED = frozenset(["a", "ɑ", "ea", "oa"])
# A vowel and a final that have a spelling of their own. The silent រ keeps a syllable open.
_WHOLE_RHYMES = {
    ("a", "m"): _first("ាំ"), ("a", "ŋ"): _first("ាំង"), ("a", "j"): _first("ៃ"),
    ("a", "w"): _first("ៅ"), ("ɑ", "m"): _first("ំ"), ("o", "m"): _first("ុំ"),
    ("u", "m"): _second("ំ"), ("oa", "m"): _second("ាំ"), ("oa", "ŋ"): _second("ាំង"),
    ("ea", "ŋ"): _second("ាំង"), ("ea", "h"): _second("ះ"), ("ea", "ʔ"): _second("ៈ"),
    ("e", "h"): _first("េស"), ("e", "j"): _first("ី"), ("i", "h"): _second("ីស"),
    ("ə", "j"): _first("ី"), ("ə", "w"): _first("ូវ"), ("ə", "ŋ"): _first("ឹង"),
    ("ə", "m"): _first("ឹម"), ("ə", "k"): _first("ឹក"), ("ə", "h"): _first("ឹស"),
    ("ə", "ʔ"): _first("ឹ"), ("ə", ""): _first("ឺ"), ("ɨ", "j"): _second("ៃ"),
    ("ɨ", "w"): _second("ូវ"), ("ɨ", "ŋ"): _second("ឹង"), ("ɨ", "m"): _second("ឹម"),
    ("ɨ", "k"): _second("ឹក"), ("ɨ", "ʔ"): _second("ឹ"), ("ɨ", ""): _second("ឺ"),
    ("e", ""): _first("េ"), ("i", ""): _second("ី"), ("o", ""): _first("ូ"),
    ("u", ""): _second("ូ"), ("ɑɑ", ""): _first("រ"), ("ɔɔ", ""): _second("រ"),
    ("oa", ""): _second("័រ"), ("ɛə", ""): _second("ែរ"), ("oo", "w"): _first("ូ"),
}  # fmt: skip
# At the end of a word, a weak vowel is said in full, and a glottal stop is written.
_AT_THE_END = {
    ("ɑ", ""): ("ɑɑ", ""), ("ɔ", ""): ("ɔɔ", ""), ("ɑ", "ʔ"): ("ɑ", "k"), ("ɔ", "ʔ"): ("ɔ", "k"),
    ("a", "ʔ"): ("a", "k"), ("ea", "ʔ"): ("ea", "k"),
}  # fmt: skip
# Where writers of loanwords have a habit that the rules do not give: ជេ, លេ, ហ្គោ, ហ្វែ.
_HABITS = {
    ("c", "ee"): _second("េ"),
    ("l", "ee"): _second("េ"),
    ("g", "oo"): _second("ោ"),
    ("f", "ɛɛ"): _first("ែ"),
    ("s", "ɛɛ"): _first("ែ"),
}


def khmer_spelling(sounds: str) -> str:
    """`k r oo m . w ɛɛ l` → ក្រូមវែល. Sounds without a vowel give an empty string."""
    found = syllables(sounds)
    if found and (full := _AT_THE_END.get((found[-1].vowel, found[-1].coda))):
        found[-1] = Syllable(found[-1].onset, *full)
    return "".join(map(_written, found))


@lru_cache(8192)
def _written(syllable: Syllable) -> str:
    onset, vowel, coda = syllable
    if whole := _WHOLE_RHYMES.get((vowel, coda)):
        return _stack(onset, whole.series) + whole.signs
    habit = _HABITS.get((onset[0], vowel)) if len(onset) == 1 else None
    ways = [habit] if habit else _VOWELS[vowel]
    way = min(ways, key=lambda way: _stack(onset, way.series)[-1] in _SHIFTERS)
    final = _FINALS[coda]
    bantoc = _BANTOC if vowel in _SHORTENED and final in _TAKES_BANTOC else ""
    return _stack(onset, way.series) + way.signs + final + bantoc


def _stack(onset: tuple[str, ...], series: int) -> str:
    """The consonants under each other, then the shifter if the series needs one."""
    if len(onset) == 1:
        return _CONSONANTS[onset[0]][series]
    # The last consonant that is no sonorant gives the whole stack its series.
    ruling = max((at for at, sound in enumerate(onset) if sound not in SONORANTS), default=0)
    sounds = [_on_top(*onset[:2]), *onset[1:]]
    letters = [
        _CONSONANTS[sound][series if at == ruling else _SECOND if sound in SONORANTS else _FIRST]
        for at, sound in enumerate(sounds)
    ]
    # ប over another consonant is p already.
    is_shifted = letters[ruling][-1] in _SHIFTERS and not (ruling == 0 and letters[0] == "ប៉")
    shifter = letters[ruling][-1] if is_shifted else ""
    return COENG.join(letter.rstrip(_SHIFTERS) for letter in letters) + shifter


def _on_top(sound: str, under: str) -> str:
    """Over most consonants, a stop is written as its aspirate: ផ្ល, ថ្ម, ខ្ន, but ក្រ, ក្ល."""
    stays_plain = under in ("r", "ɓ", "ɗ", GLOTTAL_STOP) or (sound == "k" and under in "lwj")
    return f"{sound}h" if sound in ("k", "c", "t", "p") and not stays_plain else sound

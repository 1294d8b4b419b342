import re

_CONSONANT = "[ក-អ]"
_ONSET = f"{_CONSONANT}(?:្{_CONSONANT}){{0,2}}[៉៊]?"
_FINAL = "(?:[កងចញតនបលស]់|ហ្វ|[កងចញដតនបមយរលវស])"
_SYLLABLE = f"{_ONSET}(?:[ា-ៅ]?{_FINAL}?|ាំង?|ុ?ំ|ះ|ៈ|័រ)"
# Checked a stack at a time, in linear time.
_STACK = re.compile(f"{_ONSET}(?:[ា-ៅ]|[ាុ]?ំ|[ះៈ់]|័(?=រ))?(?![ា-៓])")
is_one_syllable = re.compile(_SYLLABLE).fullmatch


def is_well_formed(spelling):
    """Stacks of up to three consonants, ្រ last, each with one shifter and one vowel at most."""
    return bool(spelling) and not _STACK.sub("", spelling) and not re.search("្រ្|្ឡ", spelling)

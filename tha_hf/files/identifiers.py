"""Tells the ids and paths of a corpus from words that prose could have, such as U19."""

import re
from collections.abc import Sequence

_LONGEST_ID = 300
# So many lines of prose do not all begin with letters and digits in one word.
_MANY_LINES = 8
# No price list has so many models of one shape.
_MORE_THAN_MODELS = 20
_LONGEST_COUNT = 18
_MEDIA_PATH = re.compile(r".+\.(wav|mp3|flac|ogg|opus|m4a|aac|webm|mp4|sph|pcm|npy|pt)", re.I)
# What sentences never have for a word.
_PLAIN_ID = re.compile(
    r"""
      (?=.*\d) [^\s_]+ _ \S+                          # khm_0001, សុខា_1
    | (?i: utt | spk ) \S* \d \S*                     # utt1
    | (?=.*[a-f]\d) (?=.*\d[a-f]) [0-9a-f-]{8,}       # a hash or a UUID
    | [a-z] [a-z0-9./-]* (?<!\d) 0\d\d [a-z0-9./-]*   # clip-007
    | [A-Za-z][\w-]* \d - 0\d\d+                      # LJ001-0001
    | [1-9]\d* - \d{3,} - 00\d\d                      # 103-1240-0000
    """,
    re.VERBOSE,
)
# An id if its neighbours are like it.
_CODE = re.compile(
    r"""
      (?=.*\d) [A-Za-z] [A-Za-z0-9_./\\:#+@-]* (?<![.:])  # U19, COVID-19, s1/a2
    | (?=.*\d) [\u1780-\u17d3]+ - [\w-]+                  # សុខា-1, សុខា-utt01
    | [\u1780-\u17d3]* [0០]{2} \d+ (?<=\S{4})             # សុខា001, 0001
    """,
    re.VERBOSE,
)
_NOT_IN_AN_ID = re.compile(r"://|[,;|។\"]|^[#@<]|^www\.|@\w+\.|\.(png|jpe?g|svg|md|html)$")
_LONG_NUMBER = re.compile(r"0[0-9]{2,5}|[1-9][0-9]{4,}|[0-9]{3,}(-[0-9]+)+|[0-9]+(-[0-9]+){2,}")
_DATE_OR_PHONE = re.compile(
    r"(19|20)\d\d-(\d\d-\d\d|(19|20)\d\d)|\d\d?-\d\d?-\d{4}|0\d\d-\d{3}-\d{3,4}"
)


def is_id(word: str) -> bool:
    """Whether the word is an id or a clip's path wherever it stands."""
    if len(word) > _LONGEST_ID:
        return False
    if _MEDIA_PATH.fullmatch(word):
        return True
    return bool(_PLAIN_ID.fullmatch(word)) and not _NOT_IN_AN_ID.search(word)


def is_code(word: str) -> bool:
    return is_id(word) or (bool(_CODE.fullmatch(word)) and not _NOT_IN_AN_ID.search(word))


def shape(word: str) -> str:
    """wavs/km_0001.wav → a/a_0.a"""
    return re.sub(r"[^\d_./:-]+", "a", re.sub(r"\d+", "0", word))


def _are_distinct(words: Sequence[str]) -> bool:
    return len(set(words)) == len(words) > 1


def _are_a_series(words: Sequence[str]) -> bool:
    """a1, b2, b3: codes of one shape."""
    return _are_distinct(words) and len(set(map(shape, words))) == 1 and all(map(is_code, words))


def are_ids(words: Sequence[str]) -> bool:
    if all(map(is_code, words)) and any(map(is_id, words)):
        return True
    if not _are_a_series(words):
        return False
    if all(re.search(r"(?<!\d)[0០]\d|\d{5}", word) for word in words):
        return True
    # A name and a number are also a team, a quarter or a telephone: U19, iphone15, nokia3310.
    numbers = sorted(int(re.findall(r"\d+", word)[-1][-_LONGEST_COUNT:]) for word in words)
    are_counted = numbers[-1] - numbers[0] < len(words)
    if all(re.search(r"(?<!\d)(?!19|20)\d{4}", word) for word in words):
        return are_counted or len(words) >= _MANY_LINES
    if not all(word.islower() for word in words):
        return len(words) >= _MANY_LINES and all(re.search(r"\d{4}", word) for word in words)
    is_a_long_series = len(words) >= (_MANY_LINES if are_counted else _MORE_THAN_MODELS)
    counts_from_one = numbers[0] <= 1 and numbers[-1] <= 3 * len(words)
    # sokha-17 and sokha-18, or rec1-12.5; but not covid-19 and f-16.
    have_parts = not any(map(str.isalnum, words)) and (
        are_counted or len(words) >= _MANY_LINES or shape(words[0]).count("0") > 1
    )
    return counts_from_one or is_a_long_series or have_parts


def could_be_ids(words: Sequence[str]) -> bool:
    """Enough in a file that is named as Kaldi's is: all but item numbers, and a lone U19."""
    if len(words) == 1:
        return is_code(words[0]) and not re.fullmatch(r"[A-Z]+-?[1-9]\d*", words[0])
    pattern = re.compile(r"[A-Za-z][\w.-]*\w|\d[\w-]{2,}", re.ASCII)
    return _are_distinct(words) and all(is_code(word) or pattern.fullmatch(word) for word in words)


def are_like_ids(words: Sequence[str]) -> bool:
    """Not enough to go by, but too much to spell out without a word of warning."""
    if _are_a_series(words):
        return True
    if not _are_distinct(words) or any(map(_DATE_OR_PHONE.fullmatch, words)):
        return False
    if all(word.isascii() and "_" in word.strip("_") for word in words):
        return True
    if all(map(_LONG_NUMBER.fullmatch, words)):
        return len({len(word.partition("-")[0]) for word in words}) == 1
    mixed = sum(bool(re.search(r"[A-Za-z]\S*\d|\d\S*[A-Za-z]", word)) for word in words)
    are_bare = all(re.fullmatch(r"[\w./-]+", word, re.ASCII) for word in words)
    return are_bare and len(words) >= _MANY_LINES and 2 * mixed > len(words)

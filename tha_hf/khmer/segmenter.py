"""Word boundaries from khmercut's CRF, which is loaded on first use."""

from functools import cache, lru_cache
from itertools import accumulate, pairwise
from pathlib import Path

from tha_grammars.alphabet import BASES, CLOSING_MARKS, COENG, MARKS
from tha_hf.engine.process_lock import ProcessLock

# The CRF looks three syllables each way, so more text than this changes little and costs time.
WINDOW = 24
# The CRF takes kilobytes for each syllable, so it gets a long phrase in overlapping stretches.
_STRETCH = 4000
_OVERLAP = 4 * WINDOW

# The CRF's tagger keeps the sequence that it works on, so threads must take turns.
_tagging = ProcessLock()


def is_inside_syllable(text: str, at: int) -> bool:
    return 0 < at < len(text) and (
        text[at] in MARKS
        or text[at - 1] == COENG
        or (text[at + 1 : at + 2] or " ") in CLOSING_MARKS
    )


def split_words(phrase: str) -> list[str]:
    if len(phrase) <= _STRETCH:
        return _tagged_words(phrase)
    edges = [0]
    for start in range(0, len(phrase), _STRETCH):
        first, end = max(start - _OVERLAP, 0), start + _STRETCH
        words = _tagged_words(phrase[first : end + _OVERLAP])
        edges += [at for at in accumulate(map(len, words), initial=first) if start < at <= end]
    return [phrase[start:end] for start, end in pairwise(edges)]


def _tagged_words(phrase: str) -> list[str]:
    import khmercut

    with _tagging:
        if not khmercut.model_path.isascii():
            _load_from_memory()
        words: list[str] = khmercut.tokenize(phrase)
    return words


@cache
def _load_from_memory() -> bytes:
    """CRFsuite cannot open a path with other letters on Windows, such as a Khmer user's folder.
    It does not copy the bytes, so the cache keeps them alive."""
    import khmercut
    from pycrfsuite import Tagger

    model = Path(khmercut.model_path).read_bytes()
    khmercut.tagger = Tagger()
    khmercut.tagger.open_inmemory(model)
    return model


@lru_cache(4096)
def short_phrase_words(phrase: str) -> tuple[str, ...]:
    return tuple(split_words(phrase))


def from_syllable(phrase: str, most: int) -> str:
    """The last `most` characters or a few less, so as to begin with a whole syllable."""
    start = max(len(phrase) - most, 0)
    while 0 < start < len(phrase) and (phrase[start] not in BASES or phrase[start - 1] == COENG):
        start += 1
    return phrase[start:]


def is_word_boundary(left: str, right: str) -> bool:
    """Whether a word ends between two runs of Khmer letters."""
    left = from_syllable(left, WINDOW // 2 + 4)
    position = 0
    for word in short_phrase_words(left + right[: WINDOW // 2 + 4]):
        if position >= len(left):
            break
        position += len(word)
    return position == len(left)

"""Timed words against their lines: the same numbers, times that hold, and the speed."""

import re
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import Any

import tha_hf
from benchmarks import corpora
from tha_hf.khmer.segmenter import split_words

Words = list[dict[str, Any]]

_ROUNDS = 4
# The two sides take turns every so many lines, so that a busy machine slows both alike.
_TURN = 20
_NUMBER = re.compile(r"\d+(?:[.,:]\d+)*")
_SPACING = re.compile(r"[\s▁\u200b]")


def _timed(line: str) -> Words:
    """Numbers and Latin words stay as they were spaced; khmercut parts the Khmer."""
    cut = re.sub("[\u1780-\u17d3]+", lambda run: " ".join(split_words(run[0])), line)
    return [
        {"word": word, "start": number * 0.3, "end": number * 0.3 + 0.28, "score": 0.9}
        for number, word in enumerate(cut.replace("\u200b", " ").split())
    ]


def _line(words: Words) -> str:
    return " ".join(word["word"] for word in words)


def _times_hold(result: Words, words: Words) -> bool:
    times = [word[edge] for word in result for edge in ("start", "end")]
    is_rising = all(one <= other for one, other in pairwise(times))
    return is_rising and (times[0], times[-1]) == (words[0]["start"], words[-1]["end"])


def _cpu_seconds(function: Callable[[Any], object], inputs: list[Any]) -> float:
    start = time.process_time()
    for each in inputs:
        function(each)
    return time.process_time() - start


def _speed(
    of_line: Callable[[str], object], of_words: Callable[[Words], object], timed: list[Words]
) -> float:
    seconds: dict[object, float] = {of_line: 0, of_words: 0}
    for round_number, start in product(range(_ROUNDS), range(0, len(timed), _TURN)):
        some = timed[start : start + _TURN]
        sides: list[Any] = [(of_line, list(map(_line, some))), (of_words, some)]
        # The side that comes second finds the tokens remembered.
        for function, inputs in sides[:: -1 if round_number % 2 else 1]:
            seconds[function] += _cpu_seconds(function, inputs)
    return seconds[of_line] / seconds[of_words]


def _row(name: str, lines: list[str], direction: str) -> tuple[str, ...]:
    word_spaced = partial(tha_hf.inverse_normalize_text, segmented=True)
    of_words, of_line, compared = {
        "ITN": (tha_hf.inverse_normalize_words, word_spaced, _NUMBER.findall),
        "TN": (tha_hf.normalize_words, tha_hf.normalize_text, partial(_SPACING.sub, "")),
    }[direction]
    timed = list(filter(None, map(_timed, lines)))
    texts, results = list(map(_line, timed)), list(map(of_words, timed))
    same = sum(
        compared(_line(result)) == compared(of_line(text))
        for result, text in zip(results, texts, strict=True)
    )
    held = sum(map(_times_hold, results, timed))
    counts = (f"{count:,} of {len(timed):,}" for count in (same, held))
    return f"{direction}, {name}", *counts, f"{_speed(of_line, of_words, timed):.2f} ×"


def main() -> None:
    data = corpora.argument_parser(__doc__).parse_args().data
    corpora.print_table(
        ("Lines cut into words", "Same result", "Times hold", "Speed of the lines"),
        [
            _row("spoken news", corpora.corpus(data, "spoken-news"), "ITN"),
            _row("Google's prompts", corpora.spaced_prompts(data), "ITN"),
            _row("web text", corpora.corpus(data, "web"), "TN"),
        ],
    )


if __name__ == "__main__":
    main()

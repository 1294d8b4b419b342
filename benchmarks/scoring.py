"""What `score` charges for one seeded slip, whether it forgives a changed digit, and its speed.

The choice of wordings was developed on the prompts and the news, and not on the translations.
"""

import re
import time
from collections.abc import Callable
from random import Random

from rapidfuzz.distance import Levenshtein

import tha_hf
from benchmarks import corpora
from tha_hf.scoring.values import VALUE_WORDS

_ALIKE = ("កខគងចជញណទនបពមយរលវសហអ", "ាិីុូួើេែោៅ")
_NUMBER_WORD = re.compile(VALUE_WORDS.pattern)
_OWN_COST = (1, 2)


def slipped(text: str, random: Random) -> str:
    """One consonant or vowel becomes another, in a number word if there is one."""
    letters = [at for at, each in enumerate(text) if each in "".join(_ALIKE)]
    in_numbers = {at for word in _NUMBER_WORD.finditer(text) for at in range(*word.span())}
    if not letters:
        return text
    at = random.choice([at for at in letters if at in in_numbers] or letters)
    others = next(group for group in _ALIKE if text[at] in group).replace(text[at], "")
    return text[:at] + random.choice(others) + text[at + 1 :]


def other_value(text: str, random: Random) -> str:
    digit = random.choice(list(re.finditer("[0-9០-៩]", text)))
    other = (int(digit[0]) + random.randrange(1, 10)) % 10
    return text[: digit.start()] + chr(ord(digit[0]) - int(digit[0]) + other) + text[digit.end() :]


def _slips(name: str, references: list[str], spoken: list[str]) -> None:
    """Only rows that have no error before the slip."""
    random, before = Random(0), tha_hf.score(references, spoken).rows
    pairs = [
        (references[row.index], slip)
        for row in before
        if not row.character_errors
        and (slip := slipped(spoken[row.index], random)) != spoken[row.index]
    ]
    start = time.process_time()
    rows = tha_hf.score(*zip(*pairs, strict=True)).rows
    seconds = time.process_time() - start
    by_form = [Levenshtein.distance(*map(tha_hf.scoring_form, pair)) for pair in pairs]
    shares = (
        f"{sum(cost in _OWN_COST for cost in costs) / len(pairs):.1%}"
        for costs in ([row.character_errors for row in rows], by_form)
    )
    print(name, len(pairs), *shares, f"{seconds / len(pairs) * 10_000:.1f} s", sep="\t")


def _values(name: str, lines: list[str], say: Callable[[str], str]) -> None:
    random, lines = Random(0), [line for line in lines if re.search("[0-9០-៩]", line)]
    rows = tha_hf.score(lines, [say(other_value(line, random)) for line in lines]).rows
    forgiven = sum(not row.character_errors for row in rows)
    passed = sum(not (row.wrong_numbers or row.invented_numbers) for row in rows)
    print(name, len(rows), forgiven, passed, sep="\t")


def main() -> None:
    data = corpora.argument_parser(__doc__).parse_args().data
    prompts, news = corpora.spaced_prompts(data), corpora.corpus(data, "spoken-news")
    written = corpora.corpus(data, "tico19", "ntrex")
    say = tha_hf.Normalizer(separator=" ").normalize
    print("References\tRows\tSlips that cost 1 or 2\tBy scoring_form\tCPU for 10,000 rows")
    for name, spoken in (("Prompts", prompts), ("Spoken news", news)):
        _slips(name, spoken, spoken)
        _slips(f"{name} after ITN", list(map(tha_hf.inverse_normalize_text, spoken)), spoken)
    _slips("Translations", written, list(map(say, written)))
    print("\nOne digit changed\tRows\tWith no error\tWith no wrong number")
    _values("In digits", written, str)
    _values("In words", written, say)


if __name__ == "__main__":
    main()

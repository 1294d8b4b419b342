"""What `score` charges for one seeded slip, whether it forgives a changed digit, and its speed.

The choice of wordings was developed on the prompts and the news, and not on the translations.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from random import Random

from rapidfuzz.distance import Levenshtein

import tha_hf
from benchmarks import corpora
from tha_hf.scoring.errors import words_of
from tha_hf.scoring.values import VALUE_WORDS

_ALIKE = ("កខគងចជញណទនបពមយរលវសហអ", "ាិីុូួើេែោៅ")
_NUMBER_WORD = re.compile(VALUE_WORDS.pattern)
_OWN_COST = (1, 2)
_DIGIT = re.compile("[0-9០-៩]")
_SENTENCE_END = re.compile("(?<=។)")
_SENTENCE_LENGTHS = range(30, 301)
# In a process of its own, so that no memo has seen a row. Linux only.
_COMMAND = """
import atexit, runpy, sys, time
peak = lambda: open("/proc/self/status").read().split("VmHWM:")[1].split()[0]
atexit.register(lambda: print(time.process_time(), peak(), file=sys.stderr))
runpy.run_module("tha_hf", run_name="__main__")
"""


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
    digit = random.choice(list(_DIGIT.finditer(text)))
    other = (int(digit[0]) + random.randrange(1, 10)) % 10
    return text[: digit.start()] + chr(ord(digit[0]) - int(digit[0]) + other) + text[digit.end() :]


def misheard(spoken: str, share: float, random: Random) -> str:
    """That share of the words gets a slip, or is lost, replaced or followed by another."""
    words = words_of(spoken)

    def wrong(word: str) -> str:
        other = random.choice(words)
        return random.choices([slipped(word, random), "", other, word + other], [10, 3, 5, 2])[0]

    return " ".join(wrong(word) if random.random() < share else word for word in words)


def _distinct_rows(sentences: list[str], count: int, share: float) -> list[tuple[str, str]]:
    """A sentence that comes again has another digit, if it has any, and other errors."""
    random, rows = Random(0), dict[tuple[str, str], None]()
    say = tha_hf.Normalizer(separator="", punctuation="remove").normalize
    while len(rows) < count:
        for text in random.sample(sentences, min(len(sentences), count - len(rows))):
            is_again = len(rows) >= len(sentences) and _DIGIT.search(text)
            reference = other_value(text, random) if is_again else text
            rows[reference, misheard(say(reference), share, random)] = None
    return list(rows)


def _speed(name: str, rows: list[tuple[str, str]]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rows.jsonl")
        path.write_text("".join(json.dumps({"text": a, "heard": b}) + "\n" for a, b in rows))
        arguments = ["score", str(path), "--hypothesis", "heard", "--json"]
        done = subprocess.run(
            [sys.executable, "-c", _COMMAND, *arguments], capture_output=True, check=True
        )
    seconds, kilobytes = map(float, done.stderr.split()[-2:])
    length, cer = sum(len(text) for text, _ in rows) // len(rows), json.loads(done.stdout)["cer"]
    figures = f"{cer:.1%}", f"{seconds:.1f} s", f"{kilobytes / 1024:.0f} MB"
    print(name, len(rows), length, *figures, sep="\t", flush=True)


def _speeds(data: Path) -> None:
    lines = corpora.corpus(data, *corpora.WRITTEN_CORPORA, "web", "spoken-news")
    parts = {part.strip() for line in lines for part in _SENTENCE_END.split(line)}
    sentences = sorted(part for part in parts if len(part) in _SENTENCE_LENGTHS)
    print("\nDistinct rows\tRows\tCharacters\tCER\tCPU, with the start\tPeak memory")
    _speed("Prompts", _distinct_rows(corpora.prompts(data), 10_000, 0.15))
    _speed("Sentences", _distinct_rows(sentences, 10_000, 0.05))
    rows = _distinct_rows(sentences, 40_000, 0.15)
    for count in (1, 10_000, 20_000, 40_000):
        _speed("Sentences", rows[:count])


def _slips(name: str, references: list[str], spoken: list[str]) -> None:
    """Only rows that have no error before the slip."""
    random, before = Random(0), tha_hf.score(references, spoken).rows
    pairs = [
        (references[row.index], slip)
        for row in before
        if not row.character_errors
        and (slip := slipped(spoken[row.index], random)) != spoken[row.index]
    ]
    rows = tha_hf.score(*zip(*pairs, strict=True)).rows
    by_form = [Levenshtein.distance(*map(tha_hf.scoring_form, pair)) for pair in pairs]
    shares = (
        f"{sum(cost in _OWN_COST for cost in costs) / len(pairs):.1%}"
        for costs in ([row.character_errors for row in rows], by_form)
    )
    print(name, len(pairs), *shares, sep="\t")


def _values(name: str, lines: list[str], say: Callable[[str], str]) -> None:
    random, lines = Random(0), [line for line in lines if _DIGIT.search(line)]
    rows = tha_hf.score(lines, [say(other_value(line, random)) for line in lines]).rows
    forgiven = sum(not row.character_errors for row in rows)
    passed = sum(not (row.wrong_numbers or row.invented_numbers) for row in rows)
    print(name, len(rows), forgiven, passed, sep="\t")


def main() -> None:
    data = corpora.argument_parser(__doc__).parse_args().data
    prompts, news = corpora.spaced_prompts(data), corpora.corpus(data, "spoken-news")
    written = corpora.corpus(data, "tico19", "ntrex")
    say = tha_hf.Normalizer(separator=" ").normalize
    print("References\tRows\tSlips that cost 1 or 2\tBy scoring_form")
    for name, spoken in (("Prompts", prompts), ("Spoken news", news)):
        _slips(name, spoken, spoken)
        _slips(f"{name} after ITN", list(map(tha_hf.inverse_normalize_text, spoken)), spoken)
    _slips("Translations", written, list(map(say, written)))
    print("\nOne digit changed\tRows\tWith no error\tWith no wrong number")
    _values("In digits", written, str)
    _values("In words", written, say)
    _speeds(data)


if __name__ == "__main__":
    main()

"""Measures `spelling=`: its changes and flags on web text, and seeded slips in Google's prompts.

The samples are from the odd lines of `web.txt`, and `spelling_labels.tsv` has a model's verdicts
on them. The thresholds were tuned on the even lines, the other corpora and the prompts.
"""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from time import process_time
from typing import NamedTuple

from benchmarks.corpora import (
    WRITTEN_CORPORA,
    argument_parser,
    corpus,
    print_table,
    spaced_prompts,
    table,
)
from benchmarks.timing import best_of
from tha_grammars import flags
from tha_grammars.alphabet import CONSONANTS, MARKS
from tha_hf import Normalizer, TNTransform
from tha_hf.engine.rewrites import SPELLING

LABELS = Path(__file__).with_name("spelling_labels.tsv")
_CONTEXT = 16
_ROUNDS = 3
_WARM_UP = "សំរាប់ស្ថប័ន $5 ភ្នំពេញៈ ក្មេងៗ"
_FAULTS = (flags.MISSPELLED, flags.MALFORMED)
_SHORTEST_SEEDED = 6
_VOWELS = "".join(map(chr, range(0x17B6, 0x17C8)))
_STANDARD, _CHECK = Normalizer(spelling="standard"), Normalizer(spelling="check")

Row = tuple[str, str, str]


class Case(NamedTuple):
    """A change or a flag, in its context."""

    key: str
    shown: str


def _case(kind: str, line: str, start: int, end: int, word: str) -> Case:
    before, after = line[max(start - _CONTEXT, 0) : start], line[end : end + _CONTEXT]
    shown = f"{before}⟦{line[start:end]} → {word}⟧{after}"
    return Case(hashlib.sha256(f"{kind} {shown}".encode()).hexdigest()[:8], shown)


def changes(lines: list[str]) -> Iterator[Case]:
    for line in lines:
        for token in _STANDARD.analyze(line).tokens:
            if token.kind == SPELLING:
                yield _case("change", line, token.start, token.end, token.output)


def doubts(lines: list[str]) -> Iterator[Case]:
    for line in lines:
        for flag in _CHECK.flags(line):
            if flag.name == flags.MISSPELLED:
                yield _case("flag", line, flag.start, flag.end, flag.suggestion or "")


def sample(cases: Iterable[Case], size: int) -> list[Case]:
    """By their checksums, so that a small change to the model changes little of the sample."""
    return sorted(set(cases))[-size:]


def with_a_slip(prompt: str, random: Random) -> tuple[list[str], int] | None:
    """The words, of which one has lost a letter or has a wrong one, and which that is."""
    words = prompt.split()
    if not (long := [at for at, word in enumerate(words) if len(word) >= _SHORTEST_SEEDED]):
        return None
    word = words[index := random.choice(long)]
    at = random.randrange(len(word))
    others = (_VOWELS if word[at] in MARKS else CONSONANTS).replace(word[at], "")
    words[index] = word[:at] + random.choice(["", random.choice(others)]) + word[at + 1 :]
    return words, index


def is_caught(words: list[str], index: int) -> bool:
    """Whether a fault is found on that very word. A typo that is found is mended or flagged."""
    start = len("".join(words[:index]))
    return any(
        flag.name in _FAULTS and flag.start < start + len(words[index]) and start < flag.end
        for flag in _CHECK.flags("".join(words))
    )


def _share(count: int, total: int) -> str:
    return f"{count:,} of {total:,} ({count / total:.1%})"


def _has_typo(line: str) -> bool:
    return any(flag.name == flags.MISSPELLED for flag in _CHECK.flags(line))


def unlabelled_rows(data: Path, lines: list[str]) -> Iterator[Row]:
    random, prompts = Random(0), spaced_prompts(data)
    slipped = [found for prompt in prompts if (found := with_a_slip(prompt, random))]
    caught = sum(is_caught(*each) for each in slipped)
    yield "Seeded slips in the prompts: mended or flagged", _share(caught, len(slipped)), "60%"
    for name, space in [("glued", ""), ("word-spaced", " ")]:
        flagged = sum(_has_typo(prompt.replace(" ", space)) for prompt in prompts)
        yield f"Prompts, {name}: rows flagged", _share(flagged, len(prompts)), "at most 1%"
    plain = Normalizer()
    passed = [line for line in lines if not plain.flags(line)]
    with_typos = _share(sum(map(_has_typo, passed)), len(passed))
    yield "Web rows with no flag by default: `misspelled` when checked", with_typos, ""


def seconds_to_map(lines: list[str], spelling: str) -> float:
    """Processor time, with the grammars and the word model loaded."""
    import datasets

    datasets.disable_progress_bars()
    transform = TNTransform(spelling=spelling)
    datasets.Dataset.from_dict({"text": [_WARM_UP]}).map(transform, batched=True)
    dataset = datasets.Dataset.from_dict({"text": lines})
    start = process_time()
    dataset.map(transform, batched=True)
    return process_time() - start


def speeds(data: Path) -> Iterator[Row]:
    for name, corpora in [("web text", ["web"]), ("three corpora", WRITTEN_CORPORA)]:
        lines = corpus(data, *corpora)
        times = best_of(
            _ROUNDS, {each: (seconds_to_map, lines, each) for each in ("keep", "standard")}
        )
        ratio = times["keep"] / times["standard"]
        yield f"Speed of `map` against the default, {name}", f"{ratio:.2f} ×", "0.15 ×"


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--even", action="store_true", help="the lines of web.txt to tune on")
    parser.add_argument("--all", action="store_true", help="list the cases that are right too")
    given = parser.parse_args()
    lines = corpus(given.data, "web")[int(given.even) :: 2]
    labels = dict(table(LABELS))
    rows, listed = [], []
    for title, cases, aim in [
        ("Random changes: right", sample(changes(lines), 200), "99%"),
        ("Random `misspelled` flags: real faults", sample(doubts(lines), 100), "90%"),
    ]:
        misses = [case for case in cases if labels.get(case.key) != "right"]
        rows.append((title, _share(len(cases) - len(misses), len(cases)), aim))
        listed.append(f"\n## {title}")
        for key, shown in cases if given.all else misses:
            listed.append(f"{key}\t{labels.get(key, 'unread')}\t{shown}")
    print_table(
        ("Test", "Result", "Aim"), [*rows, *unlabelled_rows(given.data, lines), *speeds(given.data)]
    )
    print(*listed, sep="\n")


if __name__ == "__main__":
    main()

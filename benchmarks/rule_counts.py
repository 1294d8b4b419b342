"""Counts the lines on which each Python rule answers, in the corpora and in the case tables.

A rule is a function in a list named `RULES`, or `…_RULES`, anywhere in `tn/` or `itn/`. One that
answers for a single case and for no real line is a candidate for folding into a general one.
"""

import json
import pkgutil
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NamedTuple

import tha_hf
from benchmarks import corpora
from benchmarks.commits import ROOT

_NORMALIZERS = {"tn": tha_hf.Normalizer, "itn": tha_hf.InverseNormalizer}


class Sample(NamedTuple):
    text: str
    # The normalizer's, as JSON.
    options: str = ""


def _globals(direction: str) -> Iterator[tuple[str, Any]]:
    package = import_module(f"tha_hf.{direction}")
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        yield from list(vars(import_module(module.name)).items())


def find_rules(direction: str) -> dict[CodeType, str]:
    """The code of each rule, with a name such as `links.rules.score`."""
    return {
        rule.__code__: f"{rule.__module__}.{rule.__name__}".removeprefix(f"tha_hf.{direction}.")
        for name, rules in _globals(direction)
        if name.endswith("RULES")
        for rule in rules
        if hasattr(rule, "__code__")
    }


def _answering(rules: dict[CodeType, str], action: Callable[[], object]) -> set[str]:
    """The rules that answer during an action. Watching the calls leaves the package as it is."""
    found, asked = set(), {}

    def watch(frame: FrameType, event: str, answer: object) -> None:
        code = frame.f_code
        if event == "call" and code in rules:
            asked[code] = frame.f_locals[code.co_varnames[0]]
        # A rule that edits a text declines by returning it as it was.
        elif event == "return" and code in rules and answer not in (None, [], asked[code]):
            found.add(rules[code])

    sys.setprofile(watch)
    try:
        action()
    finally:
        sys.setprofile(None)
    return found


def _exercise(normalizer: Any, text: str) -> None:
    normalizer.flags(text)
    if isinstance(normalizer, tha_hf.Normalizer):
        # Some rules only offer other wordings.
        normalizer.readings(text, limit=1)
    else:
        tha_hf.scoring_form(text)


def count(direction: str, samples: Iterable[Sample]) -> Counter[str]:
    """A rule behind a memo, as those for Latin words are, counts once for each question."""
    for _, value in _globals(direction):
        if hasattr(value, "cache_clear"):
            value.cache_clear()
    rules = find_rules(direction)
    counts: Counter[str] = Counter()
    for text, options in dict.fromkeys(samples):
        counts.update(_answering(rules, partial(_exercise, _normalizer(direction, options), text)))
    return counts


@cache
def _normalizer(direction: str, options: str) -> Any:
    given = json.loads(options or "{}")
    given.pop("reference", None)
    return _NORMALIZERS[direction](**given)


def _corpus_samples(data: Path, direction: str) -> list[Sample]:
    lines = corpora.corpus(data, *corpora.WRITTEN_CORPORA, "web", "spoken-news")
    if direction == "tn":
        return [Sample(line, '{"latin": "read"}') for line in lines]
    return [Sample(line) for line in lines + corpora.prompts(data) + corpora.spaced_prompts(data)]


def case_samples(direction: str) -> Iterator[Sample]:
    """The inputs of the tables of cases and of flags."""
    tests = ROOT / "tests"
    for path in [*(tests / "cases").glob(f"{direction}-*.tsv"), tests / direction / "flags.tsv"]:
        header, *rows = corpora.table(path)
        for cells in rows:
            row = dict(zip(header, cells, strict=False))
            yield Sample(row["input"], row.get("options", ""))


def main() -> None:
    parser = corpora.argument_parser(__doc__)
    parser.add_argument("--direction", choices=_NORMALIZERS, help="default: both")
    arguments = parser.parse_args()
    for direction in [arguments.direction] if arguments.direction else _NORMALIZERS:
        in_corpora = count(direction, _corpus_samples(arguments.data, direction))
        in_cases = count(direction, case_samples(direction))
        names = sorted(
            find_rules(direction).values(), key=lambda name: (in_corpora[name], in_cases[name])
        )
        rows = [(name, str(in_corpora[name]), str(in_cases[name])) for name in names]
        corpora.print_table((f"{direction} rule", "Lines of the corpora", "Cases"), rows)
        print()


if __name__ == "__main__":
    main()

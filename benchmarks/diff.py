"""Prints the corpora's tokens whose result differs between a commit and the working tree."""

import hashlib
import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks import corpora
from benchmarks.commits import ROOT, environment, exported

Row = dict[str, Any]

_CONTEXT = 24
_WRITTEN = (*corpora.WRITTEN_CORPORA, "web")


class Change(NamedTuple):
    kinds: str
    shape: str
    example: str


def _analyses(tree: Path, direction: str, options: dict[str, Any], lines: list[str]) -> list[Row]:
    job = json.dumps([direction, options, lines]).encode()
    kept = tree / f"{hashlib.sha256(job).hexdigest()[:16]}.json"
    if tree != ROOT and kept.exists():
        return json.loads(kept.read_bytes())
    program = [sys.executable, ROOT / "benchmarks" / "analyses.py"]
    printed = subprocess.check_output(program, input=job, env=environment(tree))
    if tree != ROOT:
        kept.write_bytes(printed)
    return json.loads(printed)


def _inputs(data: Path, direction: str, reference_tree: Path) -> list[str]:
    found = corpora.corpus(data, *_WRITTEN, "spoken-news")
    if direction == "itn":
        # Written text has few spoken numbers, so it is also spoken first, by the older commit.
        spoken = [row["text"] for row in _analyses(reference_tree, "tn", {}, found)]
        found += [corpora.unspaced(line.replace("▁", "")) for line in spoken]
        found += [line for line in spoken if "▁" in line][::4]
        found += corpora.prompts(data) + corpora.spaced_prompts(data)
    return list(dict.fromkeys(found))


def _overlapping(old: list[Row], new: list[Row]) -> Iterator[tuple[int, int]]:
    """The stretches of the line that tokens of only one side cover."""

    def identities(tokens: list[Row]) -> set[tuple[int, int, str, str]]:
        return {(each["start"], each["end"], each["kind"], each["output"]) for each in tokens}

    stretch = None
    for start, end, *_ in sorted(identities(old) ^ identities(new)):
        if stretch and start > stretch[1]:
            yield stretch
            stretch = None
        stretch = (stretch[0], max(stretch[1], end)) if stretch else (start, end)
    if stretch:
        yield stretch


def _read(line: str, start: int, end: int, tokens: list[Row]) -> tuple[str, str]:
    """The kinds of the tokens in a stretch, and what it becomes."""
    inside = [each for each in tokens if start <= each["start"] and each["end"] <= end]
    result, done = "", start
    for token in inside:
        result += line[done : token["start"]] + token["output"]
        done = token["end"]
    kinds = "+".join(dict.fromkeys(token["kind"] for token in inside))
    return kinds or "plain", result + line[done:end]


def changes(line: str, old: Row, new: Row, *, inverse: bool = False) -> Iterator[Change]:
    stretches = list(_overlapping(old["tokens"], new["tokens"]))
    for start, end in stretches:
        (old_kinds, was), (new_kinds, now) = (
            _read(line, start, end, row["tokens"]) for row in (old, new)
        )
        before, after = line[max(start - _CONTEXT, 0) : start], line[end : end + _CONTEXT]
        yield Change(
            f"{old_kinds} → {new_kinds}",
            corpora.shape(f"{was} → {now}" if inverse else line[start:end]),
            f"{before}⟦{line[start:end]}⟧{after}\n        - {was}\n        + {now}",
        )
    if not stretches and old["text"] != new["text"]:
        yield Change("text between tokens", "", f"- {old['text']}\n        + {new['text']}")
    elif not stretches and old["tagged"] != new["tagged"]:
        yield Change("tagged string", "", f"- {old['tagged']}\n        + {new['tagged']}")
    if old.get("flags") != new.get("flags"):
        yield Change("flags", f"{old.get('flags')} → {new.get('flags')}", line)


def _print_groups(found: list[Change], examples: int) -> None:
    groups = defaultdict(lambda: defaultdict(list))
    for change in found:
        groups[change.kinds][change.shape].append(change.example)
    for kinds, shapes in sorted(groups.items()):
        print(f"\n## {kinds}: {sum(map(len, shapes.values()))}")
        for shape, members in sorted(shapes.items(), key=lambda entry: -len(entry[1])):
            print(f"{len(members):5} × {shape}")
            for example in list(dict.fromkeys(members))[:examples]:
                print("        " + re.sub("[\u200b\r]", "·", example))


def main() -> None:
    parser = corpora.argument_parser(__doc__)
    parser.add_argument("--ref", required=True, help="the commit to compare with")
    parser.add_argument("--direction", choices=("tn", "itn"), help="default: both")
    parser.add_argument("--examples", type=int, default=3, help="how many to show of each shape")
    parser.add_argument(
        "--options", type=json.loads, default={}, help='for the transform: {"flags": true}'
    )
    arguments = parser.parse_args()
    older = exported(arguments.ref)
    for direction in [arguments.direction] if arguments.direction else ["tn", "itn"]:
        lines = _inputs(arguments.data, direction, older)
        old, new = (_analyses(tree, direction, arguments.options, lines) for tree in (older, ROOT))
        found = [
            change
            for line, *rows in zip(lines, old, new, strict=True)
            for change in changes(line, *rows, inverse=direction == "itn")
        ]
        print(f"# {direction}: {len(found)} changes in {len(lines)} lines")
        _print_groups(found, arguments.examples)


if __name__ == "__main__":
    main()

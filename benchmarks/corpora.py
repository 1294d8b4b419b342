"""Reads the public data that docs/evaluation.md lists."""

import argparse
import re
from pathlib import Path

WRITTEN_CORPORA = ("tico19", "ntrex", "wikipedia")
_KINDS_OF_CHARACTER = {"[0-9០-៩]": "9", "[A-Za-z]": "a", "[\u1780-\u17d3]+": "ក"}
_SPACE_BETWEEN_WORDS = re.compile("(?<=[\u1780-\u17ff]) (?=[\u1780-\u17ff])")


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    def data_folder(name: str) -> Path:
        if not (Path(name) / "google" / "prompts.tsv").is_file():
            raise argparse.ArgumentTypeError(
                f"{name} has no google/prompts.tsv; see docs/evaluation.md"
            )
        return Path(name)

    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=data_folder, required=True, metavar="DIR")
    return parser


def lines(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line.strip()]


def table(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in lines(path) if not line.startswith("#")]


def unspaced(text: str) -> str:
    return _SPACE_BETWEEN_WORDS.sub("", text)


def shape(text: str) -> str:
    """What tokens of one form share: ៥០kg is 99aa."""
    for pattern, stand_in in _KINDS_OF_CHARACTER.items():
        text = re.sub(pattern, stand_in, text)
    return text


def corpus(data: Path, *names: str) -> list[str]:
    return [line for name in names for line in lines(data / "text" / f"{name}.txt")]


def prompts(data: Path) -> list[str]:
    return [unspaced(prompt) for prompt in spaced_prompts(data)]


def spaced_prompts(data: Path) -> list[str]:
    return [row[1] for row in table(data / "google" / "prompts.tsv")]


def lexicon(data: Path) -> list[str]:
    words = {row[0] for row in table(data / "google" / "lexicon.tsv")}
    return sorted(word for word in words if re.search("[\u1780-\u17ff]", word))


def google_readings(data: Path, name: str) -> list[tuple[dict[str, str], str]]:
    """(fields, words) for each row of one of Google's verbalizer tests."""
    found = []
    for _, markup, words in (
        row for row in table(data / "google" / "verbalizer" / f"{name}.tsv") if len(row) == 3
    ):
        fields: dict[str, str] = {}
        for key, _, value in (part.partition(":") for part in markup.split("|") if ":" in part):
            fields[key] = fields.get(key, "") + value if key == "number_part" else value
        found.append((fields, words))
    return found


def print_table(header: tuple[str, ...], rows: list[tuple[str, ...]]) -> None:
    for cells in (header, ("---",) * len(header), *rows):
        print("| " + " | ".join(cells) + " |")

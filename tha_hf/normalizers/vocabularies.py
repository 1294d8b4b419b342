"""The `alphabet` option's value: characters, or the file in which a model lists its tokens."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path

from tha_grammars.alphabet import BASES
from tha_hf.text_input import text_lines

_SUFFIXES = (".json", ".txt")
_NAMED_SPACES = ("<space>", "<sp>", "<SPACE>")
# A token and its number. The token may be a space, or be missing where it is one.
_NUMBERED = re.compile(r"\s*(\S*)[ \t]+\d+\s*").fullmatch


def alphabet_file(alphabet: object) -> Path | None:
    if isinstance(alphabet, str):
        is_name = alphabet.lower().endswith(_SUFFIXES) or os.path.isfile(alphabet)  # noqa: PTH113
        return Path(alphabet) if is_name else None
    return Path(alphabet) if isinstance(alphabet, os.PathLike) else None


def alphabet_characters(alphabet: object) -> object:
    """The option's value as a string, which every pickle can hold."""
    if path := alphabet_file(alphabet):
        characters = {" " if token in _NAMED_SPACES else token for token in _tokens(path)}
    elif isinstance(alphabet, str):
        characters = set(alphabet)
    else:
        return alphabet
    if characters.isdisjoint(BASES):
        raise ValueError(
            f"the alphabet {str(alphabet)!r:.80} has no Khmer letter. Pass a Khmer model's "
            "characters, or the path of its vocab.json or tokens.txt"
        )
    # A longer token, such as <unk>, shows nothing about single characters.
    return "".join(sorted(token for token in characters if len(token) == 1))


def _tokens(path: Path) -> Iterable[str]:
    with path.open("rb") as file:
        lines = [line.rstrip("\r\n") for line in text_lines(file, str(path))]
    if path.suffix.lower() == ".json":
        return _json_tokens(path, "\n".join(lines))
    tokens = (found[1] if (found := _NUMBERED(line)) else line for line in lines if line)
    return [token.strip(" \t") or " " for token in tokens]


def _json_tokens(path: Path, text: str) -> Iterable[str]:
    try:
        tokens = json.loads(text)
    except ValueError as error:
        raise ValueError(f"the alphabet {path} is not JSON ({error})") from error
    if isinstance(tokens, dict) and isinstance(tokens.get("khm"), dict):
        tokens = tokens["khm"]  # MMS has a vocabulary for each language
    if not isinstance(tokens, dict | list) or not all(isinstance(each, str) for each in tokens):
        raise ValueError(f"the alphabet {path} is neither a mapping nor a list of tokens")
    return list(tokens)

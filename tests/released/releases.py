"""The released commits, and which of their tests are run."""

import re
from pathlib import Path
from typing import NamedTuple

# The transforms, the command, files and stored data, and the programs that the docs offered.
# How each number is read is not here: a correction may change that.
PUBLIC_TESTS = {
    "7406bf1": [
        "test_audio_corpora.py",
        "test_command_line.py",
        "test_examples.py",
        "test_normalizers.py",
        "test_tokenizers.py",
        "test_transforms.py",
        "test_user_words.py",
        "test_workers.py",
    ],
    "57e93a5": [
        "cli",
        "files",
        "normalizers/test_normalizers.py",
        "normalizers/test_user_words.py",
        "stored",
        "test_examples.py",
        "transforms",
    ],
}
LEFT_OUT = Path(__file__).with_name("left_out.txt")
_REASONS = ("corrected: ", "private: ")


class Entry(NamedTuple):
    release: str
    pattern: str
    line: int

    def matches(self, test):
        """`*` stands for anything. A file takes in its tests, and a test its parameters."""
        pattern = ".*".join(map(re.escape, self.pattern.split("*")))
        return bool(re.fullmatch(rf"tests/{pattern}((::|\[).*)?", test))


def left_out(text):
    """The entries of a list in the form of `left_out.txt`."""
    entries, has_reason = [], False
    for number, line in enumerate(text.splitlines(), 1):
        release, _, pattern = line.strip().partition(" ")
        if not release:
            has_reason = False
        elif line.startswith(_REASONS) and pattern.strip():
            has_reason = True
        elif release in PUBLIC_TESTS and has_reason:
            entries.append(Entry(release, pattern.strip().removeprefix("tests/"), number))
        elif not line.startswith("#"):
            raise ValueError(
                f"{LEFT_OUT.name}, line {number}: expected a reason that begins with one of "
                f"{_REASONS}, and straight below it one of {[*PUBLIC_TESTS]} and a test"
            )
    return entries

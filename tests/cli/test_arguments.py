import os
import subprocess
import sys
from dataclasses import dataclass, field

import pytest

from tha_hf.cli import arguments


def option(default, *choices):
    return field(default=default, metadata={"help": "100% of it", "choices": choices})


@dataclass
class Table:
    maybe: bool | None = option(None)
    pattern: str | None = option(None)
    count: int | None = option(None)
    style: str | None = option(None, None, "a", "b")


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], {}),
        (["--maybe"], {"maybe": True}),
        (["--no-maybe"], {"maybe": False}),
        (["--pattern", "x+", "--count", "3"], {"pattern": "x+", "count": 3}),
        (["--style", "b"], {"style": "b"}),
    ],
)
def test_an_option_whose_default_is_none_gets_a_flag_of_its_type(monkeypatch, flags, expected):
    monkeypatch.setitem(arguments._OPTION_TABLES, "itn", Table)
    assert arguments.given_options(arguments.build_parser().parse_args(["itn", *flags])) == expected


@pytest.mark.parametrize("command", [[], ["tn"], ["itn"], ["report"]])
def test_help_under_a_windows_code_page(command):
    shown = subprocess.run(
        [sys.executable, "-m", "tha_hf", *command, "--help"],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        check=True,
    )
    assert b"examples:" in shown.stdout

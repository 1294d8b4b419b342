import io
import signal
import sys
from typing import NamedTuple

import datasets
import pytest

from tha_hf.cli import main


class Outcome(NamedTuple):
    status: int
    output: str
    messages: str


class Command:
    """Runs tha-hf in a scratch folder. The name "-" stands for standard input."""

    def __init__(self, folder, capture, monkeypatch):
        self._folder, self._capture, self._monkeypatch = folder, capture, monkeypatch

    def __call__(self, *arguments):
        status = main(list(map(str, arguments)))
        output, messages = self._capture.readouterr()
        return Outcome(status, output.decode(), messages.decode())

    def on(self, name, content, *flags, command="tn"):
        data = content.encode() if isinstance(content, str) else content
        if name == "-":
            self._monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), "cp1252"))
        else:
            (self._folder / name).write_bytes(data)
        return self(command, name, *flags)

    def output(self, name, content, *flags, command="tn"):
        outcome = self.on(name, content, *flags, command=command)
        assert outcome.status == 0, outcome.messages
        return outcome.output

    def error(self, name, content, *flags, command="tn"):
        outcome = self.on(name, content, "-o", "refused", *flags, command=command)
        assert outcome.status == 1
        assert not (self._folder / "refused").exists()
        return outcome.messages


@pytest.fixture
def run(tmp_path, capsysbinary, monkeypatch):
    monkeypatch.chdir(tmp_path)
    handler = signal.getsignal(signal.SIGTERM)
    yield Command(tmp_path, capsysbinary, monkeypatch)
    # The command takes the process for its own.
    signal.signal(signal.SIGTERM, handler)
    datasets.enable_caching()

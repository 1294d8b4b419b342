"""One small file of each kind that users bring."""

import gzip
import json
import re
from pathlib import Path

import pytest

from tests.files.layouts import FIRST, SECOND

SAMPLES = sorted((Path(__file__).parent / "samples").iterdir())
SPOKEN = "ផ្ទះនេះលក់ពីររយហាសិបដុល្លារ"
TEXTS = (FIRST + SPOKEN, FIRST, SECOND, "ខ្ញុំមាន 1,500 រៀល", "សៀវភៅ 3 ក្បាល")
FLAGS = {"predictions.json": ["--column", "examples.reference"]}
every_sample = pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)


def unescaped(text):
    return re.sub(r"\\u....", lambda escape: json.loads(f'"{escape[0]}"'), text)


@every_sample
def test_only_the_transcripts_change(run, direction, path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    content = unescaped(data.decode().replace("\r\n", "\n"))
    # Whisper's segments repeat its whole text, and are left alone.
    most = 1 if path.name == "whisper.json" else 0
    pattern = re.compile("|".join(map(re.escape, TEXTS)))
    expected, count = pattern.subn(lambda text: direction.function(text[0]), content, most)
    outcome = run(direction.name, path, "--replace", *FLAGS.get(path.name, []))
    assert count
    assert unescaped(outcome.output).rstrip("\n") == expected.rstrip("\n")
    assert f"reading {path} as" in outcome.messages


@every_sample
def test_without_replace_the_result_is_there(run, direction, path):
    outcome = run(direction.name, path, *FLAGS.get(path.name, []))
    assert outcome.status == 0
    assert any(direction.function(text) in outcome.output for text in TEXTS)


@every_sample
def test_the_review_page_shows_the_transcripts(run, tmp_path, path):
    assert run("report", path, "-o", "a.html", *FLAGS.get(path.name, [])).status == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "បី" in page
    assert not re.search(r"km_000|utt000|00:00:0|\.wav", page)

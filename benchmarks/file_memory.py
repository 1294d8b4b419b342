"""The command's peak memory on each layout, at some rows and at ten times as many. Linux only."""

import argparse
import gzip
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tha_hf.engine.cache import load_tables

_TIMES = 10
_POLL_SECONDS = 0.01
_GROUP_ROWS = 2000
_WORDS_TO_A_NUMBER = 30
_GRID_START = 'File type = "ooTextFile"\nxmin = 0\nitem [1]:\nname = "{tier}"\n'
# A file's name, its start, and each row.
_LAYOUTS = {
    "prose.txt": ("", "{text}\n"),
    "table.csv": ("id,text\n", "{n},{text}\n"),
    "list.txt": ("", "wavs/{n}.wav|7|{text}\n"),
    "text": ("", "utt_{n} {text}\n"),
    "txt.done.data": ("", '( utt_{n} "{text}" )\n'),
    "talk.srt": ("", "{n}\n00:00:01,000 --> 00:00:02,000\n{text}\n\n"),
    "talk.TextGrid": (
        _GRID_START.format(tier="talk"),
        'intervals [{n}]:\nxmin = 0\ntext = "{text}"\n',
    ),
    # 10,000 words are about an hour of speech.
    "words.TextGrid": (
        _GRID_START.format(tier="words") + "intervals: size = 1\n",
        'intervals [{n}]:\nxmin = {n}\nxmax = {n}.9\ntext = "{word}"\n',
    ),
    "words.ctm": ("", "talk 1 {n}.00 0.90 {word} 0.9\n"),
    "cuts.jsonl.gz": ("", '{{"id": {n}, "supervisions": [{{"text": "{text}"}}]}}\n'),
}


def _texts(rows: int) -> Iterator[str]:
    # Few distinct numbers, so that the normalizer's memo is full at both sizes.
    return (f"ខ្ញុំទិញសៀវភៅ {n % 500} ក្បាល នៅផ្សារធំថ្មី កាលពីព្រឹកមិញ។" for n in range(rows))


def _write(path: Path, rows: int) -> None:
    if path.suffix == ".parquet":
        import pyarrow as pa
        import pyarrow.parquet as pq

        group = rows if path.stem == "one-group" else _GROUP_ROWS
        pq.write_table(pa.table({"text": list(_texts(rows))}), path, row_group_size=group)
    elif path.name == "folder":
        for n, text in enumerate(_texts(rows)):
            (path / str(n // _GROUP_ROWS)).mkdir(parents=True, exist_ok=True)
            (path / str(n // _GROUP_ROWS) / f"{n}.lab").write_text(text, encoding="utf-8")
    else:
        start, row = _LAYOUTS[path.name]
        with (gzip.open if path.suffix == ".gz" else open)(path, "wt", encoding="utf-8") as file:
            file.write(start)
            for n, text in enumerate(_texts(rows)):
                word = "ផ្សារ" if n % _WORDS_TO_A_NUMBER else n % 500
                file.write(row.format(n=n, text=text, word=word))


def _peak_megabytes(name: str, rows: int) -> float:
    """Anonymous memory only: mapped files can be dropped at any time."""
    with tempfile.TemporaryDirectory() as folder:
        _write(path := Path(folder, name), rows)
        command = [sys.executable, "-m", "tha_hf", "tn", path, "-o", Path(folder, f"out-{name}")]
        peak = 0
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
            while process.poll() is None:
                status = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
                # A process that has just ended has no such line.
                peak = max(peak, int([*status.partition("RssAnon:")[2].split(), 0][0]))
                time.sleep(_POLL_SECONDS)
            messages = process.communicate()[1]
        if process.returncode or " 0 tokens" in messages:
            raise SystemExit(messages)
    return peak / 1024


def main() -> None:
    names = [*_LAYOUTS, "groups.parquet", "one-group.parquet", "folder"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000)
    parser.add_argument("--only", action="append", choices=names)
    arguments = parser.parse_args()
    load_tables("tn")
    rows = arguments.rows
    print(f"| Input | {rows:,} rows | {rows * _TIMES:,} rows | Ratio |\n|---|---|---|---|")
    for name in arguments.only or names:
        few, many = (_peak_megabytes(name, count) for count in (rows, rows * _TIMES))
        print(f"| `{name}` | {few:.0f} MB | {many:.0f} MB | {many / few:.2f} × |", flush=True)


if __name__ == "__main__":
    main()

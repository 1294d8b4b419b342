"""The file formats by name, and the choice of one."""

from pathlib import Path

from tha_hf.files.delimited import Csv, Tsv
from tha_hf.files.json_lines import JsonLines
from tha_hf.files.lines import Kaldi, LJSpeech, PlainText
from tha_hf.files.parquet import Parquet
from tha_hf.files.source import Source

FORMATS: dict[str, type[Source]] = {
    "text": PlainText,
    "csv": Csv,
    "tsv": Tsv,
    "jsonl": JsonLines,
    "parquet": Parquet,
    "kaldi": Kaldi,
    "ljspeech": LJSpeech,
}
_BY_SUFFIX = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".tab": "tsv",
    ".jsonl": "jsonl",
    ".json": "jsonl",
    ".ndjson": "jsonl",
    ".parquet": "parquet",
    ".pq": "parquet",
}
_NOT_READ = (
    ".xlsx",
    ".xls",
    ".ods",
    ".docx",
    ".pdf",
    ".gz",
    ".zip",
    ".bz2",
    ".xz",
    ".zst",
    ".arrow",
)


def format_of(path: Path | None) -> str | None:
    """The format that a file's name shows, if it shows one."""
    suffix = path.suffix.lower() if path else ""
    if suffix in _NOT_READ:
        raise ValueError(
            f"{path}: {suffix} files are not supported; use text, CSV, TSV, JSON Lines or Parquet"
        )
    return _BY_SUFFIX.get(suffix)

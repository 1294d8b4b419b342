"""The layouts by name, and the names of files that show one."""

from pathlib import PurePath

from tha_hf.files.compression import inner_name, is_compressed
from tha_hf.files.ctm import Ctm
from tha_hf.files.dialects import Csv, Tsv
from tha_hf.files.json_files import JsonDocument, JsonLines
from tha_hf.files.lines import Festival, Kaldi, PlainText, Trn
from tha_hf.files.lists import FieldList, LJSpeech
from tha_hf.files.markup import Markup
from tha_hf.files.source import TextSource
from tha_hf.files.subtitles import Srt, WebVtt
from tha_hf.files.textgrid import TextGrid

TEXT_FORMATS: dict[str, type[TextSource]] = {
    "text": PlainText,
    "csv": Csv,
    "tsv": Tsv,
    "jsonl": JsonLines,
    "json": JsonDocument,
    "list": FieldList,
    "ljspeech": LJSpeech,
    "kaldi": Kaldi,
    "trn": Trn,
    "festival": Festival,
    "srt": Srt,
    "vtt": WebVtt,
    "textgrid": TextGrid,
    "ctm": Ctm,
    "markup": Markup,
}
FORMATS = (*TEXT_FORMATS, "parquet")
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
# What else a layout's files are named. Kaldi's and LJSpeech's are named anything.
_ALSO_NAMED = {
    "json": ("jsonl",),
    "list": ("csv", "tsv"),
    "kaldi": tuple(_BY_SUFFIX.values()),
    "ljspeech": tuple(_BY_SUFFIX.values()),
}
# These are known by their content, but a player or an editor goes by the name.
_TIMED_SUFFIXES = {".srt": "srt", ".vtt": "vtt", ".textgrid": "textgrid", ".ctm": "ctm"}
_ARCHIVES = (".zip", ".7z", ".rar", ".tar", ".tgz", ".txz", ".tbz", ".tbz2", ".tzst")
_NOT_READ = (".xlsx", ".xls", ".ods", ".docx", ".pdf", ".arrow", *_ARCHIVES)


def format_of(path: PurePath) -> str | None:
    """The format that a file's name shows, if it shows one."""
    suffix = inner_name(path).suffix.lower()
    if suffix in _NOT_READ:
        raise ValueError(
            f"{path}: {suffix} files are not supported; use text, CSV, TSV, JSON or Parquet"
        )
    return _BY_SUFFIX.get(suffix)


def check_output_name(path: PurePath, format_name: str, source: PurePath) -> None:
    suffix, named = inner_name(path).suffix.lower(), format_of(path)
    # Any file can be read as text, and one that came misnamed may go out so.
    if format_name != "text" and suffix != inner_name(source).suffix.lower():
        named = named or _TIMED_SUFFIXES.get(suffix)
    if named not in (None, format_name, *_ALSO_NAMED.get(format_name, ())):
        raise ValueError(
            f"the output keeps the input's format, {format_name}, so it cannot be named {path}"
        )
    if format_name == "parquet" and is_compressed(path):
        raise ValueError(f"Parquet has its own compression, so it cannot be named {path}")

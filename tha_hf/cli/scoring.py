"""`tha-hf score`: a recognizer's error rates, from one file or two."""

import re
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from tha_hf.cli import inputs, score_output
from tha_hf.cli.arguments import given_options
from tha_hf.files import matching, saved_dataset, saved_folder
from tha_hf.files.folder import Folder
from tha_hf.files.opening import open_source
from tha_hf.files.scored_rows import ID_COLUMNS, Row, Rows, joined, rows_of
from tha_hf.files.source import Place, Reader, Settings
from tha_hf.normalizers.forward import Normalizer
from tha_hf.scoring.results import RowScore
from tha_hf.scoring.scorer import Comparison, Scorer
from tha_hf.scoring.tally import Tally
from tha_hf.transforms.scoring import compared

_BATCH_ROWS = 1000
_SIDES = ("reference", "hypothesis")
_PREDICTIONS = re.compile(
    r"(?i)(.+\.)?(pred(ict(ion|ed))?|hyp(othes[ie]s)?|asr)s?(_(text|str|transcript(ion)?))?"
).fullmatch


def score(arguments: Namespace) -> None:
    _check(arguments)
    # Bad options are refused before any input is waited for, and a piped whitelist is read once.
    options = Normalizer(**given_options(arguments)).changed_options()
    tally, empty = Tally(), Counter[str]()
    kept: list[tuple[str | None, RowScore]] = []
    with ExitStack() as stack:
        files = _Files(arguments, stack)
        rows = files.matched()
        for markup in files.markup:
            options["protect"] = inputs.either(options.get("protect"), markup)
        for row, comparison in _compared(Scorer(**options), _with_progress(rows)):
            figures = tally.add(comparison)
            empty.update(side for side, text in zip(_SIDES, row.texts, strict=True) if not text)
            if arguments.rows:
                kept.append((row.id, figures))
    result = tally.result()
    if not result.row_count:
        raise ValueError(f"{_name(arguments.references)} has no rows to score")
    lacking = (f"{count:,} row(s) have no {side}" for side, count in empty.items())
    for note in [*files.notes(), *lacking]:
        print(f"tha-hf: {note}", file=sys.stderr)
    shown = score_output.as_json if arguments.json else score_output.as_table
    sys.stdout.buffer.write(shown(result, kept).encode(errors="backslashreplace"))
    sys.stdout.buffer.flush()


def _compared(scorer: Scorer, rows: Iterator[Row]) -> Iterator[tuple[Row, Comparison]]:
    """A cell that is no text is bad input like any other."""
    try:
        yield from compared(scorer, rows)
    except TypeError as error:
        raise ValueError(str(error)) from error


def _check(arguments: Namespace) -> None:
    names = (arguments.references, arguments.hypotheses)
    if sys.stdout is None or ("-" in names and sys.stdin is None):
        raise OSError("standard input or output is closed")
    if names == ("-", "-"):
        raise ValueError("only one of the two files can be standard input")
    if arguments.hypotheses is None and arguments.hypothesis_column is None:
        raise ValueError("name a second file, or the hypotheses' column with --hypothesis")
    if arguments.hypotheses is None and arguments.match:
        raise ValueError("--match is for two files")


def _with_progress(rows: Iterator[Row]) -> Iterator[Row]:
    if not sys.stderr.isatty():
        return rows
    from tqdm import tqdm

    return iter(tqdm(rows, desc="Scoring", unit=" rows", unit_scale=True, leave=False))


def _name(path: str) -> str:
    return "standard input" if path == "-" else path


class _Files:
    def __init__(self, arguments: Namespace, stack: ExitStack) -> None:
        self._arguments, self._stack = arguments, stack
        self._readers: list[Reader] = []

    @property
    def markup(self) -> list[str]:
        """What either layout protects is left out of both sides."""
        return list(dict.fromkeys(filter(None, (each.protected for each in self._readers))))

    def notes(self) -> list[str]:
        """The readers' other notes are about what they would write."""
        notes = (note for each in self._readers for note in each.notes if note.startswith("column"))
        return [note.replace("--column", "--reference or --hypothesis") for note in notes]

    def matched(self) -> Iterator[Row]:
        given = self._arguments
        reference, hypothesis = given.reference_column, given.hypothesis_column
        if given.hypotheses is None:
            return self._rows(given.references, "--reference", reference, hypothesis).rows
        ours = self._rows(given.references, "--reference", reference)
        theirs = self._rows(given.hypotheses, "--hypothesis", hypothesis)
        names = _name(given.references), _name(given.hypotheses)
        if hypothesis is None:
            _check_for_predictions(theirs, names[1])
        sides = list(zip((ours, theirs), names, strict=True))
        if given.match == "id" or (given.id and not given.match):
            for name in (name for rows, name in sides if not rows.has_ids):
                raise ValueError(f"{name} has no ids; name their column with --id, or the --format")
        if ours.is_whole or theirs.is_whole:
            ours, theirs = (_as_one(rows, name) for rows, name in sides)
        is_by_id = ours.has_ids and theirs.has_ids and given.match != "order"
        if not is_by_id and (ours.has_parts or theirs.has_parts):
            raise ValueError("the words of a CTM are matched by id, so both files need ids")
        print(f"tha-hf: matching rows by {'id' if is_by_id else 'order'}", file=sys.stderr)
        return (matching.by_id if is_by_id else matching.by_order)(ours, theirs, names)

    def _rows(self, path: str, flag: str, column: str | None, second: str | None = None) -> Rows:
        given = self._arguments
        settings = Settings(
            name=_name(path),
            format=given.format,
            column=column,
            reference=second,
            has_header=not given.no_header,
            delimiter=given.delimiter,
            max_length=given.max_length or Settings.max_length,
            protect=given.protect,
            reads_words=False,
        )
        with _own_flags(flag):
            if path != "-" and saved_folder.is_saved_dataset(Path(path)):
                return _saved_rows(settings, given.id)
            reader = self._opened(path, settings)
            found = rows_of(reader, inputs.records(reader, shares_terminal=True), given.id)
        if second is not None and second == reader.column:
            raise ValueError(f"both sides are column {second}; name the other with --reference")
        return found._replace(rows=_read_with_own_flags(found.rows, flag))

    def _opened(self, path: str, settings: Settings) -> Reader:
        reader: Reader
        if path != "-" and Path(path).is_dir():
            reader = Folder(Path(path), settings)
        else:
            is_standard = path == "-"
            file = sys.stdin.buffer if is_standard else Path(path).open("rb")  # noqa: SIM115
            _, reader = open_source(
                file if is_standard else self._stack.enter_context(file), settings
            )
        self._readers.append(reader)
        return reader


def _check_for_predictions(rows: Rows, name: str) -> None:
    """A recognizer's output often keeps the reference under the usual name, and would score 0."""
    for column in filter(_PREDICTIONS, rows.columns):
        raise ValueError(
            f"{name} has a column {column!r} beside its text; "
            "say which holds the hypotheses with --hypothesis"
        )


def _as_one(rows: Rows, name: str) -> Rows:
    if rows.has_ids:
        raise ValueError(
            f"subtitles and TextGrids are scored whole, so they cannot be matched with the rows of "
            f"{name}; give that side as subtitles or plain text"
        )
    return Rows(joined(rows.rows, Place(name, 1)), has_ids=False)


@contextmanager
def _own_flags(flag: str) -> Iterator[None]:
    """The readers' messages name the flags of `tha-hf tn`."""
    try:
        yield
    except ValueError as error:
        own = {"--column": flag, "--reference": "--hypothesis"}
        raise ValueError(re.sub("|".join(own), lambda it: own[it[0]], str(error))) from error


def _read_with_own_flags(rows: Iterator[Row], flag: str) -> Iterator[Row]:
    with _own_flags(flag):
        yield from rows


def _saved_rows(settings: Settings, id_column: str | None) -> Rows:
    dataset = saved_dataset.load_saved(Path(settings.name), progress=False)
    if len(splits := saved_dataset.splits(dataset)) != 1:
        raise ValueError(
            f"{settings.name} has the splits {', '.join(dataset)}; name the folder of one"
        )
    available = splits[0].column_names
    texts = settings.source_names(available)
    if id_column is not None and id_column not in available:
        raise settings.missing_column(settings.name, [id_column], available, "--id")
    ids = [name for name in ([id_column] if id_column else ID_COLUMNS) if name in available][:1]
    batches = splits[0].select_columns(list({*texts, *ids})).with_format("arrow").iter(_BATCH_ROWS)
    cells: Iterator[dict[str, Any]] = (row for batch in batches for row in batch.to_pylist())
    rows = (
        Row(
            Place(settings.name, row=number),
            next((str(row[name]) for name in ids if row[name] is not None), None),
            tuple(row[name] for name in texts),
        )
        for number, row in enumerate(cells, 1)
    )
    return Rows(rows, has_ids=bool(ids), columns=available)

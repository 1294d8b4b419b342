"""Gives each reference its hypothesis from another file, by id or by order."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from itertools import zip_longest

from tha_hf.files.scored_rows import Row, Rows
from tha_hf.files.source import Place

_SIDES = ("refs", "hyps")


def by_order(references: Rows, hypotheses: Rows, names: tuple[str, str]) -> Iterator[Row]:
    for number, (ours, theirs) in enumerate(zip_longest(references.rows, hypotheses.rows)):
        if ours is None or theirs is None:
            row, other = (ours, names[1]) if ours else (theirs, names[0])
            raise ValueError(f"{_named(row)} has no partner: {other} ends after {number:,} rows")
        for row, partner in ((ours, theirs), (theirs, ours)):
            if partner.id and not row.id and str(row.texts[0]).split(None, 1)[:1] == [partner.id]:
                _refuse_id_in_text(row, partner.id)
        yield Row(ours.place, ours.id or theirs.id, ours.texts + theirs.texts)


def _refuse_id_in_text(row: Row, identifier: str) -> None:
    if not identifier.isdecimal():  # the third sentence may well begin with a 3
        raise ValueError(
            f"{row.place}: the text begins with the id {identifier!r}, which would be scored; "
            "say what the files are with --format, such as --format kaldi"
        )


def by_id(references: Rows, hypotheses: Rows, names: tuple[str, str]) -> Iterator[Row]:
    """In the references' order. The rows wait in a temporary file, so memory does not grow."""
    try:
        with closing(sqlite3.connect("")) as store:
            for side, rows in zip(_SIDES, (references, hypotheses), strict=True):
                _keep(store, side, rows)
            _check_partners(store, names)
            pairs = "SELECT refs.row, hyps.row FROM refs JOIN hyps USING (id) ORDER BY refs.rowid"
            for ours, theirs in store.execute(pairs):
                yield (row := _loaded(ours))._replace(texts=row.texts + _loaded(theirs).texts)
    except sqlite3.Error as error:
        raise OSError(f"could not keep the rows in a temporary file: {error}") from error


def _keep(store: sqlite3.Connection, side: str, rows: Rows) -> None:
    store.execute(f"CREATE TABLE {side} (id TEXT PRIMARY KEY, row TEXT)")
    for row in rows.rows:
        if not row.id:
            raise ValueError(f"{row.place} has no id; --match order pairs the rows by their order")
        key = json.dumps(row.id)
        known = store.execute(f"SELECT row FROM {side} WHERE id = ?", (key,)).fetchone()
        if known is None:
            store.execute(f"INSERT INTO {side} VALUES (?, ?)", (key, _dumped(row)))
            continue
        earlier = _loaded(known[0])
        if not rows.has_parts:
            raise ValueError(
                f"{_named(row)} has the same id as {earlier.place}; "
                "name another column with --id, or pass --match order"
            )
        whole = earlier._replace(texts=(f"{earlier.texts[0]} {row.texts[0]}",))
        store.execute(f"UPDATE {side} SET row = ? WHERE id = ?", (_dumped(whole), key))


def _check_partners(store: sqlite3.Connection, names: tuple[str, str]) -> None:
    for side, other, name in zip(_SIDES, _SIDES[::-1], names[::-1], strict=True):
        alone = f"FROM {side} WHERE id NOT IN (SELECT id FROM {other})"
        if first := store.execute(f"SELECT row {alone} ORDER BY rowid LIMIT 1").fetchone():
            (count,) = store.execute(f"SELECT count(*) {alone}").fetchone()
            more = f", nor have {count - 1:,} more rows" * (count > 1)
            raise ValueError(f"{_named(_loaded(first[0]))} has no partner in {name}{more}")


def _dumped(row: Row) -> str:
    (text,) = row.texts
    if not isinstance(text, str | None):
        raise TypeError(f"{row.place}: the text must be a str, not {type(text).__name__}")
    return json.dumps([row.place[:3], row.id, text])


def _loaded(stored: str) -> Row:
    place, identifier, text = json.loads(stored)
    return Row(Place(*place), identifier, (text,))


def _named(row: Row) -> str:
    return f"{row.place}" + (f": the row {row.id!r}" if row.id else ": the row")

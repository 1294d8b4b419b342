"""A score as a short table, or as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from tha_hf.scoring.results import Confusion, ErrorRate, RowScore, Score

# Each row's id, if it has one, and its figures.
Kept = Sequence[tuple[str | None, RowScore]]

_CONFUSIONS = 5
_NOTHING = "∅"


def as_json(score: Score, rows: Kept) -> str:
    figures = asdict(score)
    del figures["rows"]
    if rows:
        figures["rows"] = [{"id": identifier, **asdict(row)} for identifier, row in rows]
    return json.dumps(figures, ensure_ascii=False, indent=2) + "\n"


def as_table(score: Score, rows: Kept) -> str:
    rates = [
        ("", "rate", "95% interval", "substituted", "deleted", "inserted", "of"),
        _rate("CER", score.characters),
        _rate("WER", score.words),
    ]
    parts = [[f"{score.row_count:,} row(s)"], _aligned(rates), _numbers(score)]
    if score.words.confusions:
        parts.append(
            ["Commonest confusions", *map(_confusion, score.words.confusions[:_CONFUSIONS])]
        )
    if rows:
        parts.append(list(_rows(rows)))
    return "\n\n".join("\n".join(lines) for lines in parts) + "\n"


def _rate(name: str, errors: ErrorRate) -> tuple[str, ...]:
    counts = errors.substitutions, errors.deletions, errors.insertions, errors.length
    interval = " to ".join(f"{end:.2%}" for end in errors.interval)
    return name, f"{errors.rate:.2%}", interval, *(f"{count:,}" for count in counts)


def _numbers(score: Score) -> list[str]:
    invented = f"{score.invented_numbers:,} number(s) invented"
    if score.number_accuracy is None:
        return [f"No numbers in the references; {invented}"]
    kinds = score.numbers_by_kind
    counts = [("Numbers", sum(kind.right for kind in kinds), score.numbers)]
    counts += [(f"  {kind.kind}", kind.right, kind.total) for kind in kinds]
    cells = [(name, f"{right / of:.2%}", f"{right:,}", f"{of:,}") for name, right, of in counts]
    return [*_aligned([("", "accuracy", "right", "of"), *cells]), invented]


def _confusion(each: Confusion) -> str:
    return f"{each.count:>7,}  {each.reference or _NOTHING} → {each.hypothesis or _NOTHING}"


def _rows(rows: Kept) -> Iterator[str]:
    """The worst first. A row that has no id goes by its number, from 1."""
    yield "row\tCER\tWER\twrong numbers\tinvented numbers"
    for identifier, row in sorted(rows, key=lambda each: -each[1].cer):
        name = " ".join((identifier or str(row.index + 1)).split())
        numbers = ("; ".join(each) for each in (row.wrong_numbers, row.invented_numbers))
        yield "\t".join([name, f"{row.cer:.2%}", f"{row.wer:.2%}", *numbers])


def _aligned(table: Sequence[Sequence[str]]) -> list[str]:
    first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
    return [
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in table
    ]

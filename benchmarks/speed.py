"""Prints the tables of docs/performance.md. Every ratio is measured side by side in this run.

The measurements take turns. The memory rows repeat the corpus from disk, so their memo is warm.
The literal C ∘ F only brackets a line's spans, and so is faster than a classifier that writes the
whole tagged string.
"""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import workloads
from benchmarks.chosen_readings import written_prompts
from benchmarks.comparison import against_commit
from benchmarks.corpora import WRITTEN_CORPORA, argument_parser, corpus, print_table, prompts
from benchmarks.timing import best_of, in_fresh_process
from tha_hf.engine.cache import load_tables

Row = tuple[str, ...]
_ROUNDS = 5
_LITERAL_LINES = 100
_GROWTH_LENGTH = 5_000
_DOCUMENT_LENGTH = 20_000
_FIRST_CALLS = {
    "TN": "normalize_text",
    "TN with flags": "TNTransform(flags=True).cells",
    "ITN": "inverse_normalize_text",
}
_REPEATED = {
    "digits": "1",
    "`1-`": "1-",
    "`1.`": "1.",
    "dates": "02/01/2014 ",
    "`a.`": "a.",
    "`ៗ`": "ៗ",
    "`មួយ`": "មួយ",
    "combining marks": "\u17b6\u17c6\u17bb",
    "zero-width spaces": "\u200b",
}


def _times(texts: dict[str, list[str]], pairs: list[tuple[str, str]]) -> dict[str, float]:
    written, web = texts["tn"], texts["web"]
    return best_of(
        _ROUNDS,
        {
            "peer": (workloads.peer, written),
            "tn": (workloads.mapped, "tn", {"text": written}),
            "web": (workloads.mapped, "tn", {"text": web}),
            "all": (workloads.mapped, "all", {"text": web}),
            "web peer": (workloads.peer, web),
            "copy": (workloads.mapped, "copy", {"text": written}),
            "prompts": (workloads.mapped, "itn", {"text": texts["prompts"]}),
            "news": (workloads.mapped, "itn", {"text": texts["news"]}),
            "bare": (workloads.bare_loop, texts["bare"]),
            "rows": (workloads.mapped, "tn", {"text": written}, False),
            "constant": (workloads.mapped, "constant", {"text": written}, False),
            "reference": (
                workloads.mapped,
                "reference",
                {"text": [pair[0] for pair in pairs], "heard": [pair[1] for pair in pairs]},
            ),
        },
    )


def throughput(data: Path) -> Iterator[Row]:
    written, spoken, news = (
        corpus(data, *WRITTEN_CORPORA),
        prompts(data),
        corpus(data, "spoken-news"),
    )
    web = corpus(data, "web")
    tico, pairs = corpus(data, "tico19"), written_prompts(data)
    texts = {
        "peer": written,
        "tn": written,
        "web": web,
        "all": web,
        "web peer": web,
        "copy": written,
        "prompts": spoken,
        "news": news,
        "bare": tico,
    }
    times = _times(texts, pairs)
    rate = {name: sum(map(len, lines)) / times[name] for name, lines in texts.items()}
    yield "Peer, khmerspeech 0.2.0, bare loop", f"{rate['peer']:,.0f} characters/s"
    for name, title, peer in [
        ("tn", "TN, three corpora", "peer"),
        ("web", "TN, native text", "web peer"),
        ("all", "TN with markup removed, standard spelling, Latin words and flags", "web peer"),
        ("prompts", "ITN, prompts", "peer"),
        ("news", "ITN, spoken news", "peer"),
    ]:
        yield title, f"{rate[name]:,.0f} characters/s, {rate[name] / rate[peer]:.1f} × the peer"
    yield "`normalize_text` over TICO-19", f"{rate['bare']:,.0f} characters/s"
    yield (
        "Row mode, against constant typed values",
        f"{len(written) / times['rows']:,.0f} rows/s, {times['constant'] / times['rows']:.2f} ×",
    )
    yield "With a reference and flags", f"{len(pairs) / times['reference']:,.0f} rows/s"
    yield "TN, against a `map` that only copies", f"{rate['tn'] / rate['copy']:.2f} ×"
    for direction, name, lines in [("tn", "tn", written), ("itn", "news", news)]:
        sample = lines[:: len(lines) // _LITERAL_LINES]
        literal = sum(map(len, sample)) / in_fresh_process(workloads.literal, direction, sample)
        yield (
            f"{direction.upper()}, against the literal `C ∘ F`",
            f"{rate[name] / literal:,.0f} × its {literal:,.0f} characters/s",
        )


def scaling(data: Path) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        folders = {count: Path(scratch, str(count)) for count in (100_000, 200_000, 1_000_000)}
        for count, folder in folders.items():
            in_fresh_process(workloads.save_rows, corpus(data, *WRITTEN_CORPORA), count, folder)
        times = best_of(
            3,
            {
                str(count): (workloads.mapped_from_disk, "tn", folders[200_000], count)
                for count in (None, 2, 8)
            },
        )
        for count in ("2", "8"):
            ratio = times["None"] / times[count]
            yield f"`num_proc={count}`, 200,000 rows", f"{ratio:.2f} × one process"
        for name, count in [("tn", 100_000), ("tn", 1_000_000), ("all", 100_000)]:
            ours, idle = (
                in_fresh_process(workloads.peak_memory, each, folders[count])
                for each in (name, "nothing")
            )
            options = ", with those four options" * (name == "all")
            yield f"Memory above a no-op `map`, {count:,} rows{options}", f"{ours - idle:.0f} MB"


def start_up(_: Path) -> Iterator[Row]:
    """Run `make tables` first if the grammars were edited, or an empty cache means compiling."""
    for label, function in _FIRST_CALLS.items():
        empty, filled = [], []
        for _round in range(_ROUNDS):
            with tempfile.TemporaryDirectory() as cache:
                environment = {**os.environ, "THA_HF_CACHE": cache}
                for runs in (empty, filled):
                    runs.append(workloads.first_result(function, environment))
        for state, runs in [("empty", empty), ("filled", filled)]:
            elapsed, imported = min(runs)
            yield (
                f"{label}, start Python to first result, {state} cache",
                f"{elapsed:.2f} s, importing "
                f"{' and '.join(imported) or 'no pynini, khmercut or datasets'}",
            )


def growth(data: Path) -> Iterator[Row]:
    prose = {"tn": corpus(data, "ntrex"), "itn": corpus(data, "spoken-news")}
    for name in ("prose", *_REPEATED):
        cells = [name]
        for direction in ("tn", "itn"):
            unit = _REPEATED.get(name) or " ".join(prose[direction])[:_GROWTH_LENGTH]
            (short, small), (long, large) = (
                in_fresh_process(workloads.one_line, direction, unit, _GROWTH_LENGTH * times)
                for times in (1, 10)
            )
            cells += [
                f"{long:.2f} s, {long / short:.1f} ×",
                f"{large:.0f} MB, {large / small:.1f} ×",
            ]
        yield tuple(cells)


def document_growth(data: Path) -> Iterator[Row]:
    """Calls that hand the whole text to khmercut or to an aligner."""
    prose, unrelated = (" ".join(corpus(data, name)) for name in ("web", "ntrex"))
    for call in workloads.DOCUMENT_CALLS:
        cells = [call]
        for unit in (prose, "1 "):
            (short, _), (long, peak) = (
                in_fresh_process(workloads.document, call, unit, unrelated, length)
                for length in (_DOCUMENT_LENGTH, _DOCUMENT_LENGTH * 10)
            )
            cells += [f"{long:.1f} s, {long / short:.1f} ×", f"{peak:.0f} MB"]
        yield tuple(cells)


def main() -> None:
    parts = {"throughput": throughput, "scaling": scaling, "start-up": start_up}
    parser = argument_parser(__doc__)
    parser.add_argument("--only", choices=[*parts, "commit", "growth"])
    parser.add_argument("--ref", default="HEAD", help="the commit to compare with")
    parser.add_argument("--rounds", type=int, default=_ROUNDS, help="of that comparison")
    parser.add_argument("--rows", default="", help="only its rows whose title has this")
    arguments = parser.parse_args()
    for name in ("tn", "itn", "tn-varied"):
        load_tables(name)
    rows = [
        row
        for name, part in parts.items()
        if arguments.only in (None, name)
        for row in part(arguments.data)
    ]
    if arguments.only in (None, "commit"):
        rows += against_commit(arguments.data, arguments.ref, arguments.rounds, arguments.rows)
    if rows:
        print_table(("Measure", "Result"), rows)
    if arguments.only in (None, "growth"):
        print(f"\nOne line of {_GROWTH_LENGTH * 10:,} characters, against one a tenth as long:\n")
        print_table(
            ("Line", "TN time", "TN memory", "ITN time", "ITN memory"), list(growth(arguments.data))
        )
        print(f"\nThe same for {_DOCUMENT_LENGTH * 10:,} characters, with the process's peak:\n")
        print_table(
            ("Call", "Prose, time", "Prose, memory", "`1 `, time", "`1 `, memory"),
            list(document_growth(arguments.data)),
        )


if __name__ == "__main__":
    main()

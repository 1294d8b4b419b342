"""Reruns the paper's evaluation and the further tests of docs/evaluation.md, and lists every
miss."""

from collections.abc import Iterator
from functools import partial

from benchmarks import chosen_readings, kept_values, reference_data, round_trips, spoken_text, talk
from benchmarks.corpora import argument_parser, print_table
from benchmarks.results import Result

_PAPER_ROUND_TRIPS = {"decimal": "91.0%", "telephone": "98.7%"}


def _round_trip(name: str, paper: str, tokens: list[str], **options: object) -> Result:
    by_style = [
        round_trips.failures(tokens, separator, **options)
        for separator in round_trips.JOIN_STYLES.values()
    ]
    shares = " / ".join(f"{1 - len(failed) / len(tokens):.1%}" for failed in by_style)
    return Result(
        f"Round trip, {name}", paper, shares, [each for failed in by_style for each in failed]
    )


def round_trip_results() -> Iterator[Result]:
    for name, make in round_trips.PAPER_CLASSES.items():
        tokens = round_trips.sample(make, 300)
        if name == "decimal":
            # As in the paper's sample, 27 are like 503.811, which is read as thousands.
            tokens[:27] = round_trips.sample(round_trips.like_thousands, 27)
        yield _round_trip(name, _PAPER_ROUND_TRIPS.get(name, "100%"), tokens)
        if name == "decimal":
            yield _round_trip(
                "decimal, `dot_thousands=False`", "not tested", tokens, dot_thousands=False
            )
    by_length = (
        partial(round_trips.number, shortest=length, longest=length) for length in range(2, 16)
    )
    yield _round_trip(
        "cardinals of 2 to 15 digits",
        "100%",
        [token for make in by_length for token in round_trips.sample(make, 200)],
    )


def main() -> None:
    data = argument_parser(__doc__).parse_args().data
    results = [
        *reference_data.google(data),
        *spoken_text.rewritten(data),
        *spoken_text.word_spaced(data),
        *kept_values.kept_values(data),
        *round_trip_results(),
        *reference_data.cldr(data),
        *reference_data.sil(data),
        *spoken_text.hidden_numbers(data),
        *chosen_readings.chosen(data),
        *talk.utterances(),
        *talk.slips(data),
        *talk.prose(data),
    ]
    print_table(("Test", "Paper", "tha_hf"), [result[:3] for result in results])
    for result in results:
        if result.misses:
            print(f"\n## {result.test}", *result.misses, sep="\n")


if __name__ == "__main__":
    main()

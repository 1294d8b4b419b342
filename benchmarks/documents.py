"""What splitting keeps, its speed, and how the work on documents grows with their length."""

import time
from collections.abc import Callable
from statistics import median

import tha_hf
from benchmarks.corpora import argument_parser, corpus, print_table
from tha_grammars.alphabet import KHMER_LETTERS

_ROUNDS = 11
_LONG = 200_000
_PAGE = "## ក\n\n- **$1.5** លាន[1] 🙏 [ខ](u)\n\n<p>គ&nbsp;<b>5</b></p>\n\n"


def _cpu_seconds(action: Callable[..., object], *arguments: object, **options: object) -> float:
    start = time.process_time()
    action(*arguments, **options)
    return time.process_time() - start


def splitting_speed(lines: list[str]) -> float:
    """Against a batched `map` with flags. The two take turns, and the median ratio counts."""
    import datasets

    datasets.disable_progress_bars()
    rows, transform = datasets.Dataset.from_dict({"text": lines}), tha_hf.TNTransform(flags=True)
    return median(
        _cpu_seconds(rows.map, transform, batched=True)
        / _cpu_seconds(tha_hf.split_utterances, rows, transform)
        for _ in range(_ROUNDS)
    )


def unflagged_shares(lines: list[str]) -> tuple[float, float]:
    """The share of the spoken characters that has no flag: by utterances, and by whole rows."""
    normalizer = tha_hf.Normalizer()
    pieces = [(each.text, each.flags) for line in lines for each in normalizer.utterances(line)]
    rows = [(normalizer.normalize(line), tuple(normalizer.flags(line))) for line in lines]
    by_pieces, by_rows = (
        sum(len(text) for text, flags in parts if not flags) / sum(len(text) for text, _ in parts)
        for parts in (pieces, rows)
    )
    return by_pieces, by_rows


def growth(call: Callable[[str], object], unit: str) -> str:
    """A text of `_LONG` characters against a tenth of it. Linear growth is 10."""
    text = unit * (_LONG // len(unit) + 1)
    short, long = (
        min(_cpu_seconds(call, text[:length]) for _ in range(3)) for length in (_LONG // 10, _LONG)
    )
    return f"{long:.1f} s, {long / short:.0f} ×"


def main() -> None:
    lines = corpus(argument_parser(__doc__).parse_args().data, "web")
    prose = " ".join(lines)
    removing = tha_hf.Normalizer(markup="remove")
    filtering = tha_hf.Normalizer(alphabet=KHMER_LETTERS + " ។", punctuation="pauses")
    print(f"split_utterances runs at {splitting_speed(lines):.2f} × the speed of TN with flags")
    by_pieces, by_rows = unflagged_shares(lines)
    print(f"Spoken text with no flag: {by_pieces:.0%} by utterances, {by_rows:.0%} by rows\n")
    measured = [
        ('`markup="remove"`, a page', growth(removing.normalize, _PAGE)),
        ('`markup="remove"`, unclosed marks', growth(removing.normalize, "*a <b c `[]( <!--")),
        ("`utterances`, prose", growth(tha_hf.Normalizer().utterances, prose)),
        ("`utterances`, no spaces", growth(tha_hf.Normalizer().utterances, "ខ្ញុំទៅសាលា")),
        ('`alphabet` and `"pauses"`, prose', growth(filtering.flags, prose)),
    ]
    print_table(("Call", "Time and growth"), measured)


if __name__ == "__main__":
    main()

"""Inverse normalization of conversation and of a recognizer's slips, and the prose style.

The prose style's second figure leaves out lines with a date in digits, a leading zero or a dotted
abbreviation, as these are mostly spoken like their long forms.
"""

import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rapidfuzz.distance import Prefix

from benchmarks import corpora
from benchmarks.results import Result
from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, fold_written
from tha_grammars.wordlists import number_words
from tha_hf import Analysis, InverseNormalizer, Normalizer, clean_text
from tha_hf.itn.pieces import number_pieces

UTTERANCES = Path(__file__).with_name("utterances.tsv")
RIGHT, WORDS, FLAGGED, SILENT = "right", "left in words", "wrong and flagged", "wrong with no flag"

# A letter, and what a recognizer writes for it.
_SLIPS = [(lost, "") for lost in "្់រា"] + [
    tuple(pair) for pair in ("ដត", "តដ", "ពប", "បព", "រល", "លរ", "ចជ", "កគ", "ណន", "មំ", "ិឹ", "ីិ")
]
_DOUBTS = ("ambiguous", "unparsed")
_IDLE_SPACE = re.compile(r"\u200b|(?<!\d) | (?!\d)")
_THOUSANDS_MARK = re.compile(r"(?<=\d)[.,](?=\d{3}(?!\d))")
# A date in digits, a leading zero, and an abbreviation with dots are spoken like their long forms.
_INAUDIBLE = re.compile(r"\d/\d\d?/\d|(?<![\d.,:])0\d|[ក-អឯ]\.[ក-អឧ]")
_LONE_DIGIT = re.compile(r"(?<!\d)(?<!\d[.,])\d(?![.,]?\d)")


def _shares(counts: Counter[str], *verdicts: str) -> str:
    return ", ".join(f"{counts[each]:,} ({counts[each] / counts.total():.1%})" for each in verdicts)


def _tallied(test: str, verdicts: list[tuple[str, str]], *shown: str) -> Result:
    counts = Counter(verdict for verdict, _ in verdicts)
    misses = [f"{kind}: {case}" for kind, case in sorted(verdicts) if kind in (FLAGGED, SILENT)]
    title = f"{len(verdicts):,} {test}: {', '.join(shown)}"
    return Result(title, "not tested", _shares(counts, *shown), misses)


def utterances() -> Iterator[Result]:
    writer, verdicts = InverseNormalizer(), []
    for _, spoken, expected in corpora.table(UTTERANCES):
        written = writer.inverse_normalize(spoken)
        is_right = _IDLE_SPACE.sub("", written) in _IDLE_SPACE.sub("", expected).split("||")
        verdict = RIGHT if is_right else FLAGGED if writer.flags(spoken) else SILENT
        verdicts.append((verdict, f"{spoken} → {written}"))
    yield _tallied("everyday utterances", verdicts, RIGHT, FLAGGED, SILENT)


def _numbers(found: Analysis) -> Counter[str]:
    return Counter(token.output.strip() for token in found.tokens)


def _damaged(line: str, found: Analysis, chance: random.Random) -> tuple[str, int] | None:
    """The line with one slip in a number of several words, and the place of the slip."""
    slips = [
        (at, written)
        for token in found.tokens
        if len(pieces := number_pieces(line, token.start, token.end)) > 1
        for piece in pieces
        for at in range(piece.start, piece.end)
        for letter, written in _SLIPS
        if line[at] == letter
    ]
    if not slips:
        return None
    at, written = chance.choice(slips)
    return line[:at] + written + line[at + 1 :], at


def slips(data: Path, seed: int = 2026) -> Iterator[Result]:
    """A result is wrong if it has a token that the undamaged line's has not."""
    writer, chance = InverseNormalizer(), random.Random(seed)
    lines = [clean_text(line) for line in corpora.corpus(data, "spoken-news")]
    verdicts = []
    for line in lines:
        found = writer.analyze(line)
        if not (trial := _damaged(line, found, chance)):
            continue
        damaged, at = trial
        again = writer.analyze(damaged)
        if _numbers(again) - _numbers(found):
            is_flagged = len(writer.flags(damaged)) > len(writer.flags(line))
            verdict = FLAGGED if is_flagged else SILENT
        else:
            verdict = RIGHT if _numbers(again) == _numbers(found) else WORDS
        shown = damaged[max(at - 25, 0) : at + 25]
        verdicts.append((verdict, f"{shown} → {' '.join(_numbers(again) - _numbers(found))}"))
    yield _tallied("numbers with one slip", verdicts, RIGHT, WORDS, FLAGGED, SILENT)
    doubted = [
        " | ".join(
            f"{flag.rule}: {line[max(flag.start - 10, 0) : flag.end + 10]}" for flag in flags
        )
        for line in lines
        if (flags := [flag for flag in writer.flags(line) if flag.name in _DOUBTS])
    ]
    share = f"{len(doubted)} ({len(doubted) / len(lines):.1%})"
    yield Result(f"{len(lines):,} undamaged rows: doubted", "not tested", share, doubted)


def _comparable(text: str) -> str:
    """Without what writers choose freely, which speech cannot show."""
    text = re.sub(f"[ \u200b{SEPARATOR}]", "", fold_written(text)).replace("%", terms.PERCENT)
    return _LONE_DIGIT.sub(
        lambda digit: number_words()[int(digit[0])], _THOUSANDS_MARK.sub("", text)
    )


def prose(data: Path, *, even: bool = False) -> Iterator[Result]:
    """Speaks the writers' lines and writes them again. The even lines were tuned on."""
    half = map(clean_text, corpora.corpus(data, "web")[even::2])
    lines = [line for line in half if re.search(r"\d", line) and not re.search("[A-Za-z]", line)]
    speaker = Normalizer()
    spoken = list(map(speaker.normalize, lines))
    audible = [at for at, line in enumerate(lines) if not _INAUDIBLE.search(fold_written(line))]
    for style in ("compact", "prose"):
        written = map(InverseNormalizer(style=style).inverse_normalize, spoken)
        pairs = list(zip(map(_comparable, lines), map(_comparable, written), strict=True))
        misses = [_difference(*pair) for pair in pairs if pair[0] != pair[1]]
        kept = sum(pairs[at][0] == pairs[at][1] for at in audible)
        yield Result(
            f'Web lines given back by `style="{style}"`: of all, of those that speech can show',
            "not tested",
            f"{_share(len(lines) - len(misses), len(lines))}, {_share(kept, len(audible))}",
            misses if style == "prose" else (),
        )


def _share(part: int, whole: int) -> str:
    return f"{part:,}/{whole:,} ({part / whole:.1%})"


def _difference(wanted: str, written: str) -> str:
    at = max(Prefix.similarity(wanted, written) - 12, 0)
    return f"{wanted[at : at + 36]} → {written[at : at + 36]}"

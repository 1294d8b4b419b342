"""Inverse normalization of conversation and of a recognizer's slips, and the prose style."""

import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rapidfuzz.distance import Prefix

from benchmarks import corpora
from benchmarks.results import Result
from tha_grammars import terms
from tha_grammars.alphabet import DIGITS, KHMER_DIGITS, SEPARATOR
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
_TO_DIGITS = str.maketrans(KHMER_DIGITS, DIGITS)
_THOUSANDS_MARK = re.compile(r"(?<=\d)[., ](?=\d{3}(?!\d))")
_DIGIT_DATE = re.compile(r"\d/\d\d?/\d{4}")
_LEADING_ZERO = re.compile(r"(?<![\d.,:៖])0\d(?!\d)")
_COLON_OR_SIGN = re.compile(r"(?<!\d)[:៖ៈ÷]")
DATE, ZERO, COLON, OTHER = "a date in digits", "a leading zero", "a mended colon", "other"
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
    """Without the digits' script, thousands marks, % for its word, lone digits and spaces."""
    text = " ".join(text.translate(_TO_DIGITS).replace(SEPARATOR, " ").split())
    # A space between two digits goes last, so that the 5 of "2018 5" is still alone.
    text = _THOUSANDS_MARK.sub("", _IDLE_SPACE.sub("", text)).replace("%", terms.PERCENT)
    return _LONE_DIGIT.sub(lambda digit: number_words()[int(digit[0])], text).replace(" ", "")


def _cause(wanted: str, written: str) -> str:
    """Of a miss. The first three are lost in speaking: 05 is said as 5, and រយ: as រយៈ."""
    if _DIGIT_DATE.search(wanted):
        return DATE
    if len(_LEADING_ZERO.findall(wanted)) > len(_LEADING_ZERO.findall(written)):
        return ZERO
    return COLON if _COLON_OR_SIGN.sub("", wanted) == _COLON_OR_SIGN.sub("", written) else OTHER


def prose(data: Path) -> Iterator[Result]:
    """The conventions come from the even lines of the web text, so those are left out."""
    yield from given_back("Web", corpora.corpus(data, "web")[::2])
    yield from given_back("Wikipedia", corpora.corpus(data, "wikipedia"))
    yield from given_back("Translated news", corpora.corpus(data, "ntrex"))


def given_back(name: str, text: list[str]) -> Iterator[Result]:
    """Speaks the lines with numbers and no Latin letters, and writes them again."""
    lines = [
        line
        for line in map(clean_text, text)
        if re.search(r"\d", line) and not re.search("[A-Za-z]", line)
    ]
    spoken = list(map(Normalizer().normalize, lines))

    def missed(style: str) -> list[tuple[str, str]]:
        written = map(InverseNormalizer(style=style).inverse_normalize, spoken)
        pairs = zip(map(_comparable, lines), map(_comparable, written), strict=True)
        return [pair for pair in pairs if pair[0] != pair[1]]

    compact, misses = missed("compact"), missed("prose")
    shares = ", ".join(_share(len(lines) - len(each), len(lines)) for each in (compact, misses))
    yield Result(f"{name} lines given back: by the default style, by prose", "not tested", shares)
    causes = [_cause(*pair) for pair in misses]
    yield Result(
        f"{name} lines that prose misses: {DATE}, {ZERO}, {COLON}, {OTHER}",
        "not tested",
        ", ".join(str(causes.count(each)) for each in (DATE, ZERO, COLON, OTHER)),
        sorted(
            f"{cause}: {_difference(*pair)}" for cause, pair in zip(causes, misses, strict=True)
        ),
    )


def _share(part: int, whole: int) -> str:
    return f"{part:,}/{whole:,} ({part / whole:.1%})"


def _difference(wanted: str, written: str) -> str:
    at = max(Prefix.similarity(wanted, written) - 12, 0)
    return f"{wanted[at : at + 36]} → {written[at : at + 36]}"

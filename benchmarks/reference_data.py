"""Agreement with Google's Khmer grammar, ICU's spelled numbers and SIL's character order.

TN ignores spaces, and counts Google's ពិល as ពីរ, "two". Money, measures, dates, fractions and
telephones are compared by value. SIL folds coeng ដ into coeng ត and we do not, so both sides are
folded. One of its forms has a doubled ំ, which SIL keeps and we drop.
"""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path

from benchmarks.corpora import google_readings, table, unspaced
from benchmarks.results import Result, scored
from tha_grammars.lexicon import currencies
from tha_grammars.wordlists import rows, spellings
from tha_hf import clean_text, inverse_normalize_text, normalize_text
from tha_hf.khmer.syllables import fold_coeng

Fields = dict[str, str]
_SCALES = {
    "ពាន់": 10**3,
    "ម៉ឺន": 10**4,
    "សែន": 10**5,
    "លាន": 10**6,
    "កោដិ": 10**7,
    "ប៊ីលាន": 10**9,
    "ទ្រីលាន": 10**12,
}


def _read_back(words: str) -> str:
    # "sil" marks a pause in Google's readings.
    return inverse_normalize_text(unspaced(words.replace(" sil ", "▁").strip()))


def _is_left_out(name: str, fields: Fields) -> bool:
    """As in the paper: unsigned single digits, and decimals' rows that are whole numbers."""
    if name == "cardinal":
        return len(fields["integer"]) == 1
    return {"decimal": "fractional_part", "measure": "integer_part"}.get(name, "") not in (
        "",
        *fields,
    )


def _decimal(fields: Fields) -> str:
    written = "-" * (fields.get("negative") == "1") + fields["integer_part"]
    written += "," + fields["fractional_part"] if "fractional_part" in fields else ""
    return written + ("×10^" + fields["exponent"] if "exponent" in fields else "")


def _same_time(fields: Fields, written: str) -> bool:
    """The words say the hour on a 12-hour clock, with the part of the day left as a word."""
    found = re.fullmatch(r"(\d+):(\d\d)(?::(\d\d))?\D*", written)
    expected = (int(fields["hours"]) % 12, int(fields["minutes"]), int(fields.get("seconds", 0)))
    return bool(found) and (int(found[1]) % 12, int(found[2]), int(found[3] or 0)) == expected


def _same_amount(fields: Fields, written: str) -> bool:
    if "numerator" in fields:
        return _same_fraction(fields, written)
    numbers = re.findall(r"\d+(?:[.,]\d+)?", written)
    if len(numbers) != 1:
        return False
    scale = re.search(rf"\d ({'|'.join(_SCALES)})", written)
    value = Fraction(numbers[0].replace(",", ".")) * _SCALES.get(scale and scale[1], 1)
    expected = Fraction(f"{fields.get('integer_part', 0)}.{fields.get('fractional_part', 0)}")
    return value * (-1 if written[0] == "-" else 1) == expected * int(fields.get("quantity", 1)) * (
        -1 if fields.get("negative") == "1" else 1
    )


def _same_money(fields: Fields, written: str) -> bool:
    signs = {each.code.lower(): each.pattern.strip("0 ") for each in currencies()}
    # សេន alone names no currency, and is written with $.
    only_cents = fields["integer_part"] == "0" and written.startswith("$")
    return _same_amount(fields, written) and (only_cents or signs[fields["currency"]] in written)


def _same_fraction(fields: Fields, written: str) -> bool:
    whole = [fields["integer_part"]] if "integer_part" in fields else []
    return re.findall(r"-?\d+|/", written) == [
        *whole,
        fields["numerator"],
        "/",
        fields["denominator"],
    ]


def _same_date(fields: Fields, written: str) -> bool:
    """Day and year are in digits. So is the month in a full date, or its number after a day."""
    month = {each: number for number, name, _ in rows("months", 3) for each in spellings(name)}.get(
        fields.get("month"), fields.get("month")
    )
    has_month = re.search(r"/|ខែ\d", written)
    parts = [fields.get("day"), month if has_month else None, fields.get("year")]
    return [int(each) for each in re.findall(r"\d+", written)] == [
        int(re.sub(r"\D", "", each)) for each in parts if each
    ]


def _same_telephone(fields: Fields, written: str) -> bool:
    return re.sub(r"[ +]", "", written) == fields.get("country_code", "") + fields["number_part"]


_READ_BACK: dict[str, tuple[str, Callable[[Fields, str], bool]]] = {
    "cardinal": ("265/265", lambda fields, written: written == fields["integer"]),
    "decimal": ("23/27", lambda fields, written: written == _decimal(fields)),
    "time": ("13/13", _same_time),
    "money": ("not tested", _same_money),
    "measure": ("not tested", _same_amount),
    "date": ("not tested", _same_date),
    "fraction": ("not tested", _same_fraction),
    "telephone": ("not tested", _same_telephone),
}


def google(data: Path) -> Iterator[Result]:
    cardinals = [(fields["integer"], words) for fields, words in google_readings(data, "cardinal")]
    misses = [
        f"{written} → {spoken}, not {words}"
        for written, words in cardinals
        if (spoken := normalize_text(written, separator="")) != unspaced(words).replace("ពិល", "ពីរ")
    ]
    yield scored("Google cardinals, TN", "274/274", len(cardinals), misses)
    for name, (paper, is_right) in _READ_BACK.items():
        readings = [
            (fields, words)
            for fields, words in google_readings(data, name)
            if not _is_left_out(name, fields)
        ]
        misses = [
            f"{words} → {written}, not {fields}"
            for fields, words in readings
            if not is_right(fields, written := _read_back(words))
        ]
        yield scored(f"Google {name} readings, ITN", paper, len(readings), misses)


def cldr(data: Path) -> Iterator[Result]:
    spelled = [(written, words) for written, words, _ in table(data / "cldr" / "cardinals.tsv")[1:]]
    forward = [
        f"{written} → {spoken}, not {words}"
        for written, words in spelled
        if (spoken := normalize_text(written, separator="")) != words.replace("\u200b", "")
    ]
    yield scored("CLDR cardinals, TN", "not tested", len(spelled), forward)
    back = [
        f"{words} → {found}, not {written}"
        for written, words in spelled
        if (found := inverse_normalize_text(words)) != written
    ]
    yield scored("CLDR cardinals, ITN", "not tested", len(spelled), back)


def sil(data: Path) -> Iterator[Result]:
    forms = table(data / "sil" / "order.tsv")[1:]
    misses = [
        f"{typed!a} → {cleaned!a}, not {canonical!a}"
        for typed, canonical, _ in forms
        if (cleaned := fold_coeng(clean_text(typed))) != fold_coeng(canonical).replace("ំំ", "ំ")
    ]
    yield scored("SIL character order, coeng ដ and ត folded", "not tested", len(forms), misses)

"""Random written tokens in the output conventions of inverse normalization.

The paper's own tokens are not available, so the decimals have its share of forms like 503.811.
Some glued words have two readings: the telephone chunks 30 675 and 35 175, and the times 15:01 to
15:04, which sound like 10:06 to 10:09 and are not in this sample.
"""

import datetime
from collections.abc import Callable
from random import Random
from string import ascii_lowercase, ascii_uppercase

import tha_hf

JOIN_STYLES = {"glued": "", "▁": "▁", "U+200B": "\u200b"}
_UNITS = (" m", " km", " cm", " kg", " g", " t", " L", " ha", " m²", " km/h", " MW", "%", "°C")
_SIX_DIGIT_PREFIXES = (
    10,
    11,
    12,
    15,
    16,
    17,
    23,
    60,
    69,
    70,
    77,
    78,
    81,
    85,
    86,
    89,
    92,
    93,
    98,
    99,
)
_SEVEN_DIGIT_PREFIXES = (18, 31, 71, 76, 88, 96, 97)


def number(random: Random, shortest: int, longest: int) -> str:
    length = random.randint(shortest, longest)
    return str(random.randrange(10 ** (length - 1), 10**length))


def _digits(random: Random, count: int) -> str:
    return f"{random.randrange(10**count):0{count}}"


def _word(random: Random) -> str:
    return "".join(random.choices(ascii_lowercase, k=random.randint(4, 8)))


def like_thousands(random: Random) -> str:
    return f"{number(random, 1, 3)}.{_digits(random, 3)}"


def _money(random: Random) -> str:
    amount = number(random, 1, 7)
    return random.choice(
        [f"${amount}", f"${amount}.{random.randint(1, 99):02}", f"{amount}៛", f"€{amount}"]
    )


def _telephone(random: Random) -> str:
    prefix = random.choice(_SIX_DIGIT_PREFIXES + _SEVEN_DIGIT_PREFIXES)
    last = 4 if prefix in _SEVEN_DIGIT_PREFIXES else 3
    return f"0{prefix} {number(random, 3, 3)} {_digits(random, last)}"


def _plate(random: Random) -> str:
    letters = "".join(random.choices(ascii_uppercase, k=random.randint(1, 2)))
    return f"{random.randint(1, 9)}{letters}-{_digits(random, 4)}"


def _range(random: Random) -> str:
    first = random.randint(1, 98)
    return f"{first}-{random.randint(first + 1, 99)}"


PAPER_CLASSES: dict[str, Callable[[Random], str]] = {
    "cardinal": lambda random: number(random, 2, 9),
    "decimal": lambda random: (
        f"{random.randrange(1000)}.{_digits(random, random.choice([1, 2, 2, 4]))}"
    ),
    "money": _money,
    "measure": lambda random: number(random, 1, 5) + random.choice(_UNITS),
    "time": lambda random: f"{random.randrange(24)}:{random.randrange(60):02}",
    "date": lambda random: (
        f"{datetime.date(1900, 1, 1) + datetime.timedelta(random.randrange(73000)):%d/%m/%Y}"
    ),
    "telephone": _telephone,
    "license plate": _plate,
    "fraction": lambda random: f"{random.randint(1, 8)}/{random.randint(9, 99)}",
    "range": _range,
}
OTHER_CLASSES: dict[str, Callable[[Random], str]] = {
    "serial": lambda random: ".".join(
        str(random.randrange(10)) for _ in range(random.randint(3, 4))
    ),
    "electronic": lambda random: (
        f"{_word(random)}@{_word(random)}.{random.choice(['com', 'org', 'gov.kh'])}"
    ),
    "arithmetic": lambda random: (
        f"{number(random, 1, 3)} {random.choice('+×÷')} {number(random, 1, 3)} = "
        f"{number(random, 1, 4)}"
    ),
    "code": lambda random: "".join(random.choices(ascii_uppercase, k=2)) + number(random, 1, 3),
}


def failures(tokens: list[str], separator: str, **options: object) -> list[str]:
    """The tokens that do not come back, each with what it became."""
    found = []
    for written in tokens:
        spoken = tha_hf.normalize_text(written, separator=separator, **options).replace(
            " ", separator
        )
        back = tha_hf.inverse_normalize_text(spoken)
        if back != written:
            found.append(f"{written} → {spoken} → {back}")
    return found


def sample(make: Callable[[Random], str], count: int, seed: int = 0) -> list[str]:
    random = Random(seed)
    return [make(random) for _ in range(count)]

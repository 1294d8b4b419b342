"""Where a name is to be expected: after a title such as លោក "Mr", or ភូមិ "village"."""

from collections.abc import Iterator, Sequence
from functools import cache

from tha_hf.khmer.model_files import data_rows

# How many characters after a title a name, or a part of one, may begin.
_REACH = {"person": 14, "place": 4}
# A word that costs less than this ends a name: បាន, និង, ដែល.
_EVERYDAY = 6.0


@cache
def titles() -> dict[str, int]:
    """Each title, with its reach."""
    return {title: _REACH[kind] for kind, *words in data_rows("titles") for title in words}


def in_names(pieces: Sequence[str], costs: Sequence[float]) -> Iterator[int]:
    """The indices of the pieces that may be parts of an announced name."""
    reach = titles()
    for at in [at for at, piece in enumerate(pieces) if piece in reach]:
        left = reach[pieces[at]]
        while (at := at + 1) < len(pieces) and left > 0:
            if pieces[at] != " " and costs[at] < _EVERYDAY:
                break
            yield at
            left -= len(pieces[at])

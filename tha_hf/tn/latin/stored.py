"""Numbers in the model's file. They are in hexadecimal, which is read several times as fast as
the lists and objects of JSON."""

from collections.abc import Mapping, Sequence
from typing import TypedDict

import numpy as np
from numpy.typing import NDArray

# The types of arrays.
BYTE, SIGNED_BYTE, SHORT, LONG = "u1", "i1", "<u2", "<u4"


class StoredCosts(TypedDict):
    # With a space between any two.
    keys: str
    costs: str


def stored_array(numbers: Sequence[int], kind: str) -> str:
    if not np.iinfo(kind).min <= min(numbers) <= max(numbers) <= np.iinfo(kind).max:
        raise OverflowError(f"the model has a number that its type, {kind}, cannot hold")
    return np.array(numbers, kind).tobytes().hex()


def read_array(stored: str, kind: str) -> NDArray[np.integer]:
    return np.frombuffer(bytes.fromhex(stored), kind)


def stored_costs(costs: Mapping[str, int]) -> StoredCosts:
    keys = sorted(costs)
    return StoredCosts(keys=" ".join(keys), costs=stored_array([costs[key] for key in keys], SHORT))


def read_costs(stored: StoredCosts) -> dict[str, int]:
    costs = read_array(stored["costs"], SHORT).tolist()
    return dict(zip(stored["keys"].split(" "), costs, strict=True))

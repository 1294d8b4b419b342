import pytest

from benchmarks.round_trips import (
    JOIN_STYLES,
    OTHER_CLASSES,
    PAPER_CLASSES,
    failures,
    number,
    sample,
)

CLASSES = PAPER_CLASSES | OTHER_CLASSES | {"long cardinal": lambda random: number(random, 10, 15)}
# Without joiners, these cannot be told from other words or always be split into their parts.
NEED_JOINERS = ("time", "telephone", "electronic", "code")


@pytest.mark.parametrize(
    ("name", "style"),
    [
        (name, style)
        for name in CLASSES
        for style in JOIN_STYLES
        if style != "glued" or name not in NEED_JOINERS
    ],
)
def test_written_tokens_come_back(name, style):
    assert (
        failures(sample(CLASSES[name], 40, seed=1), JOIN_STYLES[style], dot_thousands=False) == []
    )


def test_only_four_glued_times_are_ambiguous():
    times = [f"{hour}:{minute:02}" for hour in range(24) for minute in range(60)]
    assert [failure.split()[0] for failure in failures(times, "")] == [
        "15:01",
        "15:02",
        "15:03",
        "15:04",
    ]

"""From the flags that the rules raise on a line to those that users get."""

from collections.abc import Iterable

from tha_grammars import flags
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import Flag
from tha_hf.normalizers import analysis


def flag_names(raised: Iterable[Flag]) -> list[str]:
    return sorted({flag.name for flag in raised}, key=flags.ALL.index)


def placed_flags(line: Traced, raised: Iterable[Flag]) -> list[analysis.Flag]:
    """Each once, in order of their places in the raw text."""
    found = {
        analysis.Flag(name, *line.raw_span(start - 1, end - 1), rule, suggestion)
        for name, start, end, rule, suggestion in raised
    }
    return sorted(
        found, key=lambda flag: (flag.start, flag.end, flags.ALL.index(flag.name), flag.rule)
    )

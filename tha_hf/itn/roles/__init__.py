"""What a run of number words is, by the words round it: a label, a year, a price, or two numbers.

A rule gives advice, or `None` if it has nothing to say about the run.
"""

from collections.abc import Callable, Iterator

from tha_hf.itn.draft import Advice
from tha_hf.itn.roles import labels, prices, scales
from tha_hf.itn.runs import Run

# No two numbers are longer, and trying each cut of an endless run would take quadratic time.
_LONGEST_RUN = 240

# The first rule that answers decides.
RULES: tuple[Callable[[Run], Advice | None], ...] = (
    labels.count_after_plate,
    labels.one_after_a_number,
    labels.count_after_year,
    labels.count_after_model,
    labels.count_after_name,
    labels.month_and_year,
    labels.years_in_a_row,
    labels.said_twice,
    labels.one_hour_or_the_next,
    labels.day_before_month,
    labels.year_and_amount,
    labels.label_and_amount,
    prices.cents_for_one,
    prices.price_for_half,
    prices.price_for_so_many,
    prices.last_scale_left_out,
    scales.shared_scale,
    scales.block_after_and,
    scales.half_after_the_unit,
)


def by_role(runs: list[Run]) -> Iterator[Advice]:
    for run in runs:
        if len(run.words) < _LONGEST_RUN and not run.is_fraction():
            for rule in RULES:
                if (advice := rule(run)) is not None:
                    yield advice
                    break

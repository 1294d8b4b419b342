"""What a run of number words is, by the words round it: a label, a year, a price or two numbers."""

from tha_hf.itn.advice import Advice, Rules
from tha_hf.itn.roles import digits, everyday, labels, prices, scales
from tha_hf.itn.runs import Run

# No two numbers have more words, and trying each cut of an endless run would take quadratic time.
_MOST_WORDS = 60

RULES = Rules(
    labels.count_after_plate,
    labels.one_after_a_number,
    labels.count_after_year,
    labels.count_after_model,
    labels.month_and_year,
    labels.years_in_a_row,
    labels.said_twice,
    labels.one_hour_or_the_next,
    labels.day_before_month,
    labels.year_and_amount,
    labels.label_and_amount,
    prices.cents_for_one,
    prices.rate_for_a_period,
    prices.price_for_half,
    prices.price_for_so_many,
    prices.last_scale_left_out,
    scales.shared_scale,
    scales.block_after_and,
    scales.half_after_the_unit,
)


def by_role(runs: list[Run]) -> list[Advice]:
    long_runs = [
        run for run in runs if 1 < len(run.number.words) < _MOST_WORDS and not run.is_fraction()
    ]
    strings = [run for run in long_runs if len(run.number.digits) > 1]
    return RULES.advice(long_runs) + digits.RULES.advice(strings) + everyday.RULES.advice(runs)

"""A number with one slip in it: the slip is weighed against the text as it stands.

Weights are on the scale of the word model's costs.
"""

from collections.abc import Iterator
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.flags import UNPARSED
from tha_hf.itn.advice import Advice, Edit, Rules, flagged, in_words
from tha_hf.itn.likelihood import cost_as_another_slip, cost_as_it_stands
from tha_hf.itn.near_numbers import Slip, find_piled, may_have_slip, slips_at, stray_ro
from tha_hf.itn.number import Number, number
from tha_hf.itn.number_words import SHORT_TENS, TENS_ENDING, TWO
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour
from tha_hf.itn.runs import Run, run_at
from tha_hf.itn.vocabulary import END_OF_HUNDRED
from tha_hf.khmer.slips import COMMON_SLIP

# That a number goes on with just this word.
_GOES_ON = 2.5
# For the slip. As the text stands: a second number begins; a scale word or a link lacks a number;
# half of a digit such as ប្រាំបី stands alone; a counted noun or a cue has no number.
_JOINS_TWO, _COMPLETES, _HALVES_A_DIGIT, _IS_CUED = 4.0, 5.0, 5.0, 3.0
# These say much the same, so they add up only so far. A rare slip must not turn a common word, such
# as ប្រចាំ, "per", into ប្រាំ.
_MOST_EVIDENCE, _MOST_FOR_RARE = 7.0, 3.0
# Against it: the letters are a noun that follows a count, as ដប, "bottle", does.
_IS_A_NOUN = 6.0
# From these odds on, the slip is read through; the number stays words; or it is only flagged.
_SURE, _LIKELY, _POSSIBLE = 4.0, 1.5, -1.5
# A letter that costs this much is in no word.
_STRAY_LETTER = 9.0
# Room for the word that the marks are piled on, or for a link.
_PILE_REACH = 11
LINKS = ("point", "minute_link")
_NUMBER_LEADS = ("label", terms.HOUR, "year_lead", "month", "price_noun", "small_model_lead")


class _Mending(NamedTuple):
    """A slip, and the runs that it would join. A link such as ចុច may lie between it and one."""

    left: Run | None
    slip: Slip
    right: Run | None
    link: str = ""

    def words(self) -> Number:
        left, right = (run.number.words if run else () for run in (self.left, self.right))
        middle = (self.link, self.slip.meant) if left else (self.slip.meant, self.link)
        return number(*left, *filter(None, middle), *right)

    def is_one_number(self) -> bool:
        words = self.words()
        if self.left:
            return self.left.could_be(words)
        return bool(words.kind or (self.link and words.as_a_time().kind))

    def odds(self, text: str) -> float:
        """By how much the mended text is likelier than the typed one."""
        left, slip, right, link = self
        is_led = (left.before if left else Neighbour(text, slip.start, BEFORE)).is_a(*_NUMBER_LEADS)
        later = Neighbour(text, slip.end, AFTER)
        is_counted = not right and later.is_a("counted", "unit")
        is_half = (left and number(left.number.words[-1], slip.meant).is_a("digit")) or (
            right and number(slip.meant, right.number.words[0]).is_a("digit")
        )
        evidence = (
            _JOINS_TWO * bool(left and right and not link and not _are_digits(left, right))
            + _COMPLETES * bool(link or (right and right.number.is_headless))
            + _HALVES_A_DIGIT * bool(is_half and not link)
            + _IS_CUED * (is_counted or (is_led and not left))
        )
        evidence = min(evidence, _MOST_EVIDENCE if slip.cost <= COMMON_SLIP else _MOST_FOR_RARE)
        is_noun = slip.is_a("counted", "unit", "sold_by") and not later.touches("currency")
        evidence -= _IS_A_NOUN * (is_noun and not is_led)
        return cost_as_it_stands(text, slip) - slip.cost - _GOES_ON + evidence


def _are_digits(*runs: Run) -> bool:
    """Lone digits are everywhere, so two of them need nothing that joins them."""
    return all(run.number.is_a("digit") for run in runs)


def _is_hundred(run: Run, right: Run | None) -> bool:
    """Whether a យ may be រយ: in បីយដុល្លារ, but not in រូបីយវត្ថុ. ពីរយ has a rule of its own."""
    is_amount = (
        right or run.number.is_long or run.after.beyond(END_OF_HUNDRED).is_a("counted", "unit")
    )
    return bool(is_amount) and not run.number.ends_with(TWO)


def _beside(run: Run) -> Iterator[_Mending]:
    """A slip lies in no longer word that is known: the ម្ភះ of កុម្ភះ, "February", is no ម្ភៃ."""
    text, previous = run.text, run.previous
    for slip in slips_at(text, run.end, AFTER):
        right = run_at(text, slip.end)
        if slip.is_a("maybe_unit", "letter_name"):
            continue
        if slip.end >= run.after.end and (len(slip.word) > 1 or _is_hundred(run, right)):
            yield _Mending(run, slip, right)
    meant = SHORT_TENS if run.number.begins_with(TENS_ENDING) else ()
    for slip in slips_at(text, run.start, BEFORE, meant):
        # What touches the previous run was weighed with that.
        is_first = not previous or Neighbour(text, slip.start, BEFORE).end > previous.end
        if is_first and slip.start <= run.before.start and len(slip.word) > 1:
            yield _Mending(None, slip, run)


def _beyond_links(run: Run) -> Iterator[_Mending]:
    """The other half of a decimal or of a time, where all of that is one mistyped word."""
    links = LINKS if run.is_on_a_clock() else ("point",)
    if run.after.touches(*links) and not run.after.beyond(*links).is_a("number"):
        link = run.after.as_a(*links)
        for slip in slips_at(run.text, link.end, AFTER):
            if not run_at(run.text, slip.end):
                yield _Mending(run, slip, None, link.word)
    links = LINKS if run.precedes(terms.MINUTE) else ("point",)
    if run.before.touches(*links) and not run.before.beyond(*links).is_a("number"):
        link = run.before.as_a(*links)
        for slip in slips_at(run.text, link.start, BEFORE):
            if not Neighbour(run.text, slip.start, BEFORE).touches("number"):
                yield _Mending(None, slip, run, link.word)


def _weighed(run: Run, mendings: Iterator[_Mending]) -> Advice | None:
    weighed = [(each.odds(run.text), each) for each in mendings if each.is_one_number()]
    if not weighed:
        return None
    odds, best = max(weighed, key=lambda entry: entry[0])
    (left, slip, right, _), values = best, best.words().values
    if odds < _LIKELY:
        return flagged(run) if odds >= _POSSIBLE and run.number.value >= 10 else None
    rivals = (its for its, other in weighed if other.words().values != values)
    is_clear = not slip.has_extra_vowel() and all(odds - its >= _LIKELY for its in rivals)
    # The letters are mistyped, but the word that was meant may be no number.
    odds -= max(cost_as_it_stands(run.text, slip) - cost_as_another_slip(run.text, slip), 0)
    if odds >= _SURE and is_clear:
        return Advice((Edit(slip.start, slip.end, slip.meant),))
    if odds >= _LIKELY:
        return in_words((left or slip).start, (right or slip).end, UNPARSED)
    return flagged(run) if odds >= _POSSIBLE else None


def three_for_two(run: Run) -> Advice | None:
    """ដប់បីរ has a stray រ, so it is 12 with ប for ព as likely as 13."""
    letter = stray_ro(run.text, run.end)
    if not letter or cost_as_it_stands(run.text, letter) < _STRAY_LETTER:
        return None
    return in_words(run.start, (run_at(run.text, letter.end) or letter).end, UNPARSED)


def sign_for_letter(run: Run) -> Advice | None:
    """មួយរយំ្ភៃប្រាំ is 125 with ំ for ម, which spoils the word before it too."""
    start, end = max(run.start - _PILE_REACH, 0), run.end + _PILE_REACH
    return in_words(run.start, run.end, UNPARSED) if find_piled(run.text, start, end) else None


def one_slip_away(run: Run) -> Advice | None:
    """សែសិបប្លាំឆ្នាំ is 45 years, as ប្លាំ is no word. But ម្ភៃដប is twenty bottles."""
    return _weighed(run, _beside(run))


def slip_beyond_a_link(run: Run) -> Advice | None:
    """ម៉ោងបីនិងតប់នាទី is 3:10, and បិចុចប្រាំ is 3.5."""
    is_linked = run.before.is_a(*LINKS) or run.after.is_a(*LINKS)
    is_near = is_linked and may_have_slip(run.text, run.before.start, run.after.end)
    return _weighed(run, _beyond_links(run)) if is_near else None


RULES = Rules(sign_for_letter, three_for_two, one_slip_away)

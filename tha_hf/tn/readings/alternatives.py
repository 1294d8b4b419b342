"""The readings of each token of a line, and the best combinations of them."""

import heapq
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tha_grammars import flags, terms
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.flags import Doubt
from tha_grammars.wordlists import number_words
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.tn import repetition
from tha_hf.tn.conventions import Line, shows_day_first, shows_shares, shows_thousands
from tha_hf.tn.links import link_of, spoken_link
from tha_hf.tn.links.pair import pair_of
from tha_hf.tn.readings.everyday import wordings
from tha_hf.tn.repetition.compounds import compound_parts
from tha_hf.tn.repetition.phrase import words_before

_RIVAL_COSTS = {"plausible": 2, "unlikely": 6}
_EVERYDAY_COST = 5
# From here on, a rule's own readings include other values: 1,234 as a decimal.
_OTHER_VALUE_COST = 8
_MOST_READINGS = 64
_MOST_REMEMBERED_SPANS = 8192
# For each doubt that a rival raises, what in the line shows the default to be right.
_SETTLED_BY = {
    "thousands_or_decimal": shows_thousands,
    "decimal_or_thousands": shows_thousands,
    "day_or_month_first": shows_day_first,
    "fraction_or_date": shows_shares,
}


class Alternative(NamedTuple):
    cost: int
    rewrite: Rewrite
    # Alternatives that differ only in wording have the same meaning; the default's is 0.
    meaning: int = 0


class Choice(NamedTuple):
    """The ways to say one token, the default first."""

    alternatives: list[Alternative]
    # The flag that the token raises, unless a reference settles it.
    doubt: Doubt | None = None

    @property
    def is_guessed(self) -> bool:
        return self.doubt is not None and self.doubt.flag == flags.GUESSED


class Verdict(NamedTuple):
    rewrite: Rewrite
    # The transcript shows which meaning was meant.
    is_settled: bool = False
    is_mismatch: bool = False


def find_choices(line: Line, rewrites: list[Rewrite], *, scores: bool) -> list[Choice]:
    choices = []
    previous = None
    for index, rewrite in enumerate(rewrites):
        if rewrite.rule >= 0:
            following = rewrites[index + 1].start if index + 1 < len(rewrites) else len(line.text)
            choices.append(_with_wordings(_from_grammar(line, rewrite), line, following))
        elif rewrite.kind == "dash" and 0 < index < len(rewrites) - 1:
            choices.append(_of_dash(line.folded, *rewrites[index - 1 : index + 2], scores=scores))
        elif rewrite.kind == repetition.KIND and rewrite.output:
            choices.append(_of_repetition(line.text, rewrite, previous))
        else:
            choices.append(Choice([Alternative(0, rewrite)], rewrite.doubt))
        previous = previous if rewrite.kind == repetition.KIND else rewrite
    return choices


def doubt_of(line: Line, token: Rewrite) -> Doubt | None:
    """The `doubt` of the token's choice, without listing its readings where none is in question."""
    if (
        token.doubt
        or token.rule < 0
        or not _has_plausible_rival(line.folded[token.start : token.end])
    ):
        return token.doubt
    return _from_grammar(line, token).doubt


@lru_cache(_MOST_REMEMBERED_SPANS)
def _has_plausible_rival(span: str) -> bool:
    decoder, reader = load_engine("tn-varied")
    return any(reader.rivalry(rule) == "plausible" for rule in decoder.rules_reading(span))


def _distinct(default: Rewrite, others: list[Alternative]) -> list[Alternative]:
    found = {default.output.replace(SEPARATOR, ""): Alternative(0, default)}
    for other in sorted(others, key=lambda other: other.cost):
        found.setdefault(
            other.rewrite.output.replace(SEPARATOR, ""), other._replace(cost=max(other.cost, 1))
        )
    return list(found.values())


def _with_wordings(choice: Choice, line: Line, limit: int) -> Choice:
    default, *others = choice.alternatives
    worded = [Alternative(_EVERYDAY_COST, each) for each in wordings(line, default.rewrite, limit)]
    return (
        choice._replace(alternatives=_distinct(default.rewrite, others + worded))
        if worded
        else choice
    )


def _from_grammar(line: Line, token: Rewrite) -> Choice:
    folded, switches = line.folded, line.switches
    decoder, reader = load_engine("tn-varied")
    start, end = token.start, token.end
    rules = decoder.rules_taking(
        folded, start, end, decoder.rules(switches) | decoder.rules(switches, rivals=True)
    )
    own = [rule for rule in rules if not reader.rivalry(rule) and reader.kind(rule) == token.kind][
        :1
    ]
    others = []
    outputs = {token.output}
    rival_doubt = None
    for meaning, rule in [
        *((0, rule) for rule in own),
        *enumerate(filter(reader.rivalry, rules), 1),
    ]:
        readings = reader.alternatives(rule, folded[start:end])[:_MOST_READINGS]
        rivalry = reader.rivalry(rule)
        if not rivalry:
            outputs |= {reading.output for cost, reading in readings if cost < _OTHER_VALUE_COST}
        elif readings[0][1].output in outputs:
            continue
        rival_doubt = rival_doubt or (reader.doubt(rule) if rivalry else None)
        extra = _RIVAL_COSTS.get(rivalry or "", 0)
        others += [
            Alternative(cost + extra, Rewrite(start, end, *reading, token.rule), meaning)
            for cost, reading in readings
        ]
    if rival_doubt and _SETTLED_BY[rival_doubt.rule](line, start, end):
        rival_doubt = None
    return Choice(_distinct(token, others), rival_doubt or token.doubt)


def _of_dash(line: str, first: Rewrite, dash: Rewrite, second: Rewrite, *, scores: bool) -> Choice:
    pair = pair_of(line, first, second, scores=scores)
    if pair is None:
        return Choice([Alternative(0, dash)])
    link = link_of(pair)
    # (word, what it means)
    words = [(terms.TO, terms.TO), (terms.TOWARDS, terms.TO)]
    if (
        link.doubt
        or link.word.startswith(terms.AGAINST)
        or (not scores and first.kind == second.kind == "cardinal")
    ):
        words += [(terms.AGAINST, terms.AGAINST), (terms.AGAINST + terms.WITH, terms.AGAINST)]
    if first.kind not in ("date", "time", "roman", "ordinal") and line[dash.start] in "-–":
        words.append((terms.MINUS, terms.MINUS))
    meant, senses = link.word.removesuffix(terms.WITH), [*(sense for _, sense in words), ""]
    others = [
        Alternative(
            rank, spoken_link(pair, link, word), 0 if sense == meant else senses.index(sense) + 1
        )
        for rank, (word, sense) in enumerate([*words, ("", "")], 1)
    ]
    return Choice(_distinct(dash, others), dash.doubt)


def _of_repetition(text: str, mark: Rewrite, previous: Rewrite | None) -> Choice:
    words = words_before(text, mark.start, previous)
    if not mark.output.startswith(SEPARATOR):
        return Choice([Alternative(0, mark)], mark.doubt)
    phrases = ["".join(words[-count:]) for count in range(1, len(words) + 1)]
    phrases += [parts[-1] for word in words[-1:] if (parts := compound_parts(word))]
    # នីមួយៗ is often said នីមួយមួយ.
    phrases += [one for one in [number_words()[1]] if words and words[-1].endswith(one)]
    others = [
        Alternative(cost, word_rewrite(mark.start, mark.end, mark.kind, SEPARATOR + phrase))
        for cost, phrase in enumerate(phrases, 2)
    ]
    return Choice(_distinct(mark, others), mark.doubt)


def combinations(choices: list[Choice]) -> Iterator[list[Rewrite]]:
    """Every way to say the line, by rising total cost."""
    # A combination lists (token, rank) for the tokens that leave their default, in token order.
    queue: list[tuple[int, tuple[tuple[int, int], ...]]] = [(0, ())]
    while queue:
        cost, changes = heapq.heappop(queue)
        ranks = dict(changes)
        yield [
            choice.alternatives[ranks.get(index, 0)].rewrite for index, choice in enumerate(choices)
        ]
        for index in range(changes[-1][0] if changes else 0, len(choices)):
            alternatives, rank = choices[index].alternatives, ranks.get(index, 0)
            if rank + 1 < len(alternatives):
                step = alternatives[rank + 1].cost - alternatives[rank].cost
                heapq.heappush(
                    queue, (cost + step, (*(changes[:-1] if rank else changes), (index, rank + 1)))
                )

"""The paper's definition, run literally: `ShortestPath(project(x ∘ C) ∘ F)` over a whole line.

Users never run this. Tests and benchmarks hold the span decoder against it.

C copies the line and puts a rule's two brackets round each token. F is the complement of every
pattern that breaks a boundary condition; it is applied by subtracting those patterns' matches
from the lattice, as F itself is too large to determinize.
"""

from collections.abc import Collection
from functools import cache
from typing import NamedTuple

import pynini
from pynini import Fst

from tha_grammars.alphabet import FIELD_PREFIX, FIELD_SUFFIX, LINE_EDGE
from tha_grammars.conditions import Condition
from tha_grammars.fst import any_label, any_of, inputs, label_text, labels, word_label
from tha_hf.compiler.builder import load_grammar, ranked_rules
from tha_hf.tables.fields import Reading, as_template, split_fields
from tha_hf.tables.format import JOINER_COST, PLAIN_COST, EdgeTest, RuleSpan

# Stands for every character that no rule names.
_OTHER = 0x110000
_FIRST_BRACKET = 0x110002


class BestPath(NamedTuple):
    cost: int
    spans: list[RuleSpan]
    is_unique: bool


def _chain(path: list[int]) -> Fst:
    return pynini.accep("".join(f"[{label}]" for label in path))


def _best_labels(lattice: Fst) -> list[int]:
    return [label for label in pynini.shortestpath(lattice).paths().olabels() if label]


class LiteralDecoder:
    def __init__(self, name: str, switches: Collection[str]) -> None:
        grammar = self._grammar = load_grammar(name)
        self._ranked = ranked_rules(grammar)
        active = [
            number
            for number, (*_, rule) in enumerate(self._ranked)
            if rule.switch in (None, *switches)
        ]
        self._alphabet = {_OTHER, *map(ord, LINE_EDGE + grammar.joiners)}
        for *_, rule in self._ranked:
            self._alphabet |= labels(rule.tagger)
            for part in (part for condition in rule.conditions for part in condition.breach()):
                self._alphabet |= labels(part.language)
        self._character = any_label(self._alphabet)
        self._bracket = any_label(
            self._opening(number) + side for number in active for side in (0, 1)
        )
        self._anything = (self._character | self._bracket).star.optimize()
        self._unbracket = (self._character | pynini.cross(self._bracket, "")).star.optimize()
        skipped = pynini.accep("", weight=JOINER_COST) + pynini.cross(any_of(grammar.joiners), "")
        self._skip_joiners = (self._character | skipped).star.optimize()
        self._classifier = self._build_classifier(active).arcsort("ilabel")
        self._breaches = cache(self._build_breaches)
        self._contexts: dict[tuple[str, bool, bytes], Fst] = {}

    @staticmethod
    def _opening(rule: int) -> int:
        return _FIRST_BRACKET + 2 * rule

    def _build_classifier(self, active: list[int]) -> Fst:
        joins = self._character + (self._skip_joiners + self._character).ques
        tokens: dict[bool, list[Fst]] = {False: [Fst()], True: [Fst()]}
        for number in active:
            weight, token_class, rule = self._ranked[number]
            spans = inputs(rule.tagger)
            if token_class.takes_joiners:
                spans = inputs(joins.optimize() @ spans)
            opening, closing = (
                pynini.cross("", _chain([self._opening(number) + side])) for side in (0, 1)
            )
            tokens[token_class.may_touch].append(
                pynini.accep("", weight=weight) + opening + spans + closing
            )
        apart, touching = (pynini.union(*tokens[may_touch]) for may_touch in (False, True))
        free = set(map(ord, self._grammar.free_plain))
        costly = any_label(self._alphabet - free - set(map(ord, self._grammar.never_plain)))
        plain = pynini.accep("", weight=PLAIN_COST) + costly | any_label(free)
        # Every line ends in plain text, and a token that may not touch has one that may, or plain
        # text, after it.
        return pynini.rmepsilon((apart.ques + (plain | touching)).star)

    def _context(self, condition: Condition) -> Fst:
        """The bracketed strings that satisfy a condition, on its side of the token's edge."""
        key = (condition.place, condition.wanted, condition.language.write_to_string())
        if key not in self._contexts:
            language, rest = condition.language, self._character.star
            if self._grammar.joiners_in_conditions:
                language = inputs(self._skip_joiners @ language)
            language = inputs(
                rest + language if condition.place in ("left", "tail") else language + rest
            )
            if not condition.wanted:
                language = pynini.difference(rest, language)
            is_outside = condition.place in ("left", "right")
            self._contexts[key] = inputs(self._unbracket @ language if is_outside else language)
        return self._contexts[key]

    def _build_breaches(self, number: int) -> Fst:
        """Every bracketed line in which a token of this rule breaks one of its conditions."""
        patterns = [Fst()]
        for condition in self._ranked[number].rule.conditions:
            sides = {
                "left": self._anything,
                "inside": self._character.star,
                "right": self._anything,
            }
            for part in condition.breach():
                side = part.place if part.place in sides else "inside"
                sides[side] = pynini.intersect(sides[side], self._context(part))
            opening, closing = (_chain([self._opening(number) + side]) for side in (0, 1))
            patterns.append(sides["left"] + opening + sides["inside"] + closing + sides["right"])
        return pynini.arcsort(pynini.union(*patterns), "ilabel")

    def decode(self, line: str, is_edge: EdgeTest | None = None) -> BestPath:
        path = [ord(each) if ord(each) in self._alphabet else _OTHER for each in line]
        lattice = pynini.project(_chain(path) @ self._classifier, "output").rmepsilon()
        if is_edge:
            allowed = _chain(path[:1])
            for at in range(1, len(line)):
                allowed.concat(
                    self._bracket.star + _chain([path[at]])
                    if is_edge(line, at)
                    else _chain([path[at]])
                )
            lattice = pynini.intersect(lattice, allowed.rmepsilon())
        for label in sorted(labels(lattice)):
            if label >= _FIRST_BRACKET and label % 2 == 0:
                breaching = inputs(inputs(lattice) @ self._breaches((label - _FIRST_BRACKET) // 2))
                lattice = (
                    pynini.difference(lattice, breaching) if breaching.num_states() else lattice
                )
        two_best = pynini.shortestpath(lattice.rmepsilon(), nshortest=2, unique=True)
        costs = sorted(round(float(weight)) for weight in two_best.paths().weights())
        return BestPath(costs[0], self._spans(_best_labels(lattice)), costs[1:] != costs[:1])

    @staticmethod
    def _spans(path: list[int]) -> list[RuleSpan]:
        spans = []
        position = start = 0
        for label in path:
            if label < _FIRST_BRACKET:
                position += 1
            elif label % 2 == 0:
                start = position
            else:
                spans.append((start, position, (label - _FIRST_BRACKET) // 2))
        return spans

    def cost(self, line: str, spans: list[RuleSpan]) -> int:
        """What a way of cutting the line costs."""
        plain = list(line)
        for start, end, _ in reversed(spans):
            del plain[start:end]
        costly = sum(character not in self._grammar.free_plain for character in plain)
        return costly * PLAIN_COST + sum(self._ranked[rule].weight for *_, rule in spans)

    def read(self, number: int, span: str) -> Reading:
        _, token_class, rule = self._ranked[number]
        tagged = _chain(list(map(ord, span))) @ self._skip_joiners @ rule.tagger
        fields = split_fields(
            "".join(map(label_text, _best_labels(tagged))), token_class.field_order
        )
        names = _chain([word_label(FIELD_PREFIX + name + FIELD_SUFFIX) for name, _ in fields])
        template = as_template(
            "".join(map(label_text, _best_labels(names @ token_class.verbalizer)))
        )
        return Reading(token_class.name, fields, template.format(*(value for _, value in fields)))

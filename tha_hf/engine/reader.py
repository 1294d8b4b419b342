"""Gives a chosen span its fields and its output, by the rule's tagger and its class's
verbalizer."""

from functools import lru_cache

from tha_grammars.alphabet import FIELD_PREFIX, FIELD_SUFFIX
from tha_grammars.flags import Doubt
from tha_hf.engine.machines import Transducers
from tha_hf.engine.rewrites import Rewrite
from tha_hf.tables.fields import Reading, as_template, split_fields
from tha_hf.tables.format import RuleSpan, Tables

_MEMO_SIZE = 8192
_LONGEST_REMEMBERED = 200
_MOST_TAGGINGS = 24
_MOST_WORDINGS = 8


class Reader:
    def __init__(self, tables: Tables) -> None:
        self._transducers = Transducers(tables)
        self._rules = tables.header["rules"]
        self._doubts = [Doubt(*rule["doubt"]) if rule["doubt"] else None for rule in self._rules]
        self._classes = tables.header["classes"]
        self._field_labels: dict[str, str] = tables.header["field_labels"]
        self._templates = lru_cache(_MEMO_SIZE)(self._verbalize)
        self._remembered = lru_cache(_MEMO_SIZE)(self._read)
        self._remembered_alternatives = lru_cache(_MEMO_SIZE // 8)(self._alternatives)

    def kind(self, rule: int) -> str:
        name: str = self._classes[self._rules[rule]["class"]]["name"]
        return name

    def rivalry(self, rule: int) -> str | None:
        rival: str | None = self._rules[rule]["rival"]
        return rival

    def doubt(self, rule: int) -> Doubt | None:
        return self._doubts[rule]

    def rewrites(self, line: str, spans: list[RuleSpan]) -> list[Rewrite]:
        found = []
        for start, end, rule in spans:
            read = self._remembered if end - start <= _LONGEST_REMEMBERED else self._read
            kind, fields, output = read(rule, line[start:end])
            token = (start, end, kind, fields, output, rule, self._doubts[rule])
            # Twice as fast as calling `Rewrite`.
            found.append(tuple.__new__(Rewrite, token))
        return found

    def read(self, rule: int, span: str) -> Reading:
        return (self._remembered if len(span) <= _LONGEST_REMEMBERED else self._read)(rule, span)

    def _read(self, rule: int, span: str) -> Reading:
        entry = self._rules[rule]
        token_class = self._classes[entry["class"]]
        tagged = self._transducers.best(entry["tagger"], span)
        fields = split_fields(tagged, token_class["field_order"])
        names, values = zip(*fields, strict=True)
        _, template = self._templates(token_class["verbalizer"], names)[0]
        return Reading(token_class["name"], fields, template.format(*values))

    def alternatives(self, rule: int, span: str) -> list[tuple[int, Reading]]:
        """The rule's readings of the span with their costs, the cheapest first."""
        if len(span) > _LONGEST_REMEMBERED:
            return [(0, self.read(rule, span))]
        return self._remembered_alternatives(rule, span)

    def _alternatives(self, rule: int, span: str) -> list[tuple[int, Reading]]:
        entry = self._rules[rule]
        token_class = self._classes[entry["class"]]
        found = []
        for cost, tagged in self._transducers.cheapest(entry["tagger"], span, _MOST_TAGGINGS):
            fields = split_fields(tagged, token_class["field_order"])
            names, values = zip(*fields, strict=True)
            found += [
                (cost + more, Reading(token_class["name"], fields, template.format(*values)))
                for more, template in self._templates(token_class["verbalizer"], names)
            ]
        found.sort(key=lambda entry: entry[0])
        return [(cost - found[0][0], reading) for cost, reading in found]

    def _verbalize(self, verbalizer: int, names: tuple[str, ...]) -> list[tuple[int, str]]:
        """A verbalizer reads only the names of the fields, so its result serves many tokens."""
        labels = "".join(self._field_labels[FIELD_PREFIX + name + FIELD_SUFFIX] for name in names)
        wordings = self._transducers.cheapest(verbalizer, labels, _MOST_WORDINGS)
        return [(cost, as_template(wording)) for cost, wording in wordings]

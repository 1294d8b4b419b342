"""What a rule can say of a run: edits to the draft, and a flag. `None` passes the question on."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from tha_grammars.flags import AMBIGUOUS
from tha_hf.engine.rewrites import Flag
from tha_hf.itn.pieces import NO_CLASS
from tha_hf.itn.runs import Run

# An obsolete letter: a word to the grammar's conditions, and a part of no token.
HIDING = "\u17a4"

RunT = TypeVar("RunT", bound=Run)


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Advice(NamedTuple):
    edits: tuple[Edit, ...] = ()
    flag: Flag | None = None

    def doubting(self, run: Run, is_in_doubt: bool = True, end: int = 0) -> "Advice":
        return Advice(self.edits, flagged(run, end).flag) if is_in_doubt else self


Rule = Callable[[RunT], Advice | None]
_CUES: dict[object, dict[str, tuple[str, ...]]] = {}
_ANY = ""


def inserting(text: str, *places: int) -> Advice:
    return Advice(tuple(Edit(at, at, text) for at in places))


def parted(*places: int) -> Advice:
    return inserting(" ", *places)


def flagged(run: Run, end: int = 0) -> Advice:
    return Advice((), Flag(AMBIGUOUS, run.start, end or run.end))


def in_words(start: int, end: int, flag: str | None = AMBIGUOUS) -> Advice:
    hiding = Edit(start, end, HIDING * (end - start))
    return Advice((hiding,), Flag(flag, start, end) if flag else None)


def where(**cues: str | tuple[str, ...]) -> Callable[[Rule[RunT]], Rule[RunT]]:
    """Has a rule asked only of a run that `follows`, `precedes`, `touches` (precedes with no space
    between) or `ends_with` a word of the class, or of one of the classes. Each cue must hold."""

    def noted(rule: Rule[RunT]) -> Rule[RunT]:
        _CUES[rule] = {name: (its,) if isinstance(its, str) else its for name, its in cues.items()}
        return rule

    return noted


class _Allowed(dict[frozenset[str], int]):
    """The rules that one cue allows beside a word of these classes, with a bit for each rule."""

    def __init__(self, rules: Iterable[Rule[RunT]], cue: str) -> None:
        self._by_class: dict[str, int] = defaultdict(int)
        for bit, rule in enumerate(rules):
            for name in _CUES.get(rule, {}).get(cue, [_ANY]):
                self._by_class[name] |= 1 << bit

    def __missing__(self, classes: frozenset[str]) -> int:
        found = self._by_class[_ANY]
        for name in self._by_class.keys() & classes:
            found |= self._by_class[name]
        self[classes] = found
        return found


class Rules(Generic[RunT]):
    """Rules in order. The first that answers decides, unless `every` one is to have its say."""

    def __init__(self, *rules: Rule[RunT], every: bool = False) -> None:
        self._rules, self._every = rules, every
        cues = ("follows", "precedes", "touches", "ends_with")
        self._allowed = [_Allowed(rules, cue) for cue in cues]

    def __iter__(self) -> Iterator[Rule[RunT]]:
        return iter(self._rules)

    def advice(self, runs: Iterable[RunT]) -> list[Advice]:
        """Each flag is given the name of its rule."""
        found, (follows, precedes, touches, ends_with) = [], self._allowed
        for run in runs:
            after = run.after
            asked = (
                follows[run.before.classes] & touches[NO_CLASS if after.spaces else after.classes]
            )
            asked = asked and asked & precedes[after.classes] & ends_with[run.number.last_classes]
            while asked:
                rule = self._rules[(asked & -asked).bit_length() - 1]
                asked &= asked - 1
                if advice := rule(run):
                    flag = advice.flag and advice.flag._replace(rule=rule.__name__)
                    found.append(Advice(advice.edits, flag))
                    if not self._every:
                        break
        return found

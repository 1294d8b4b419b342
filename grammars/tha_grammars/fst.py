"""Small builders for the grammars.

Input labels are code points. An output word or field name is one label, which keeps the
transducers small and their walks short.
"""

import zlib
from collections.abc import Iterable

import pynini
from pynini import Fst

from tha_grammars.alphabet import COPY, DIGITS, FIELD_PREFIX, FIELD_SUFFIX, LATIN, SKIP, fold

_FIRST_WORD_LABEL = 0x200000
_word_of_label: dict[int, str] = {}


def word_label(word: str) -> int:
    """The label of a word: the same in every process, whatever was built before."""
    if len(word) == 1:
        return ord(word)
    label = _FIRST_WORD_LABEL + zlib.crc32(word.encode()) % 2**30
    if _word_of_label.setdefault(label, word) != word:
        raise ValueError(f"{word!r} and {_word_of_label[label]!r} hash to the same label")
    return label


def label_text(label: int) -> str:
    return _word_of_label[label] if label >= _FIRST_WORD_LABEL else chr(label)


def _input(written: str) -> str:
    return pynini.escape(fold(written))


def _output(word: str) -> str:
    return f"[{word_label(word)}]" if word else ""


def text(written: str) -> Fst:
    return pynini.accep(_input(written), token_type="utf8")


def any_of(items: Iterable[str]) -> Fst:
    """Accept one of the words, or one of the characters of a string."""
    return _string_map([(_input(item), _input(item)) for item in items]).optimize()


def rewrite(pairs: Iterable[tuple[str, str]]) -> Fst:
    """Read the first of a pair and write the second as one word."""
    return _string_map([(_input(source), _output(word)) for source, word in pairs]).optimize()


def _string_map(pairs: list[tuple[str, str]]) -> Fst:
    return pynini.string_map(pairs, input_token_type="utf8", output_token_type="utf8")


def insert(word: str) -> Fst:
    return rewrite([("", word)])


def insert_characters(characters: str) -> Fst:
    """Like `insert`, but a label for each character, so that a later transducer can read them."""
    return pynini.cross("", text(characters))


def drop(written: Fst | str) -> Fst:
    return pynini.cross(text(written) if isinstance(written, str) else written, "")


def either(*choices: Fst) -> Fst:
    return pynini.union(*choices).optimize()


def repeat(part: Fst, least: int, most: int | None = None) -> Fst:
    """`part` from `least` to `most` times; exactly `least` times without `most`."""
    if most is None and least == 0:
        return text("")
    return pynini.closure(part, least, most or least).optimize()


def costing(cost: int, part: Fst) -> Fst:
    """Rank one reading of a span below the others. It does not affect which span is chosen."""
    return pynini.accep("", weight=cost) + part


def nothing() -> Fst:
    return Fst()


def inputs(transducer: Fst) -> Fst:
    """The acceptor of what a transducer reads."""
    return pynini.arcmap(pynini.project(transducer, "input"), map_type="rmweight").optimize()


def without(acceptor: Fst, excluded: Fst) -> Fst:
    return pynini.difference(acceptor, inputs(excluded)).optimize()


def labels(fst: Fst, *, output: bool = False) -> set[int]:
    arcs = (arc for state in fst.states() for arc in fst.arcs(state))
    return {arc.olabel if output else arc.ilabel for arc in arcs} - {0}


def any_label(choices: Iterable[int]) -> Fst:
    return _string_map([(f"[{label}]", f"[{label}]") for label in sorted(choices)]).optimize()


def digit() -> Fst:
    return any_of(DIGITS)


def digits(least: int, most: int | None = None) -> Fst:
    return repeat(digit(), least, most)


def numerals(values: Iterable[int], width: int = 1) -> Fst:
    return any_of(f"{value:0{width}}" for value in values)


def latin() -> Fst:
    return any_of(LATIN)


def field(name: str, value: Fst) -> Fst:
    """In a tagger: what `value` writes is the value of the field `name`."""
    return insert(FIELD_PREFIX + name + FIELD_SUFFIX) + value


def flag(name: str) -> Fst:
    return field(name, insert("true"))


def keep(name: str) -> Fst:
    """In a verbalizer: write the field's value."""
    return _string_map([(_output(FIELD_PREFIX + name + FIELD_SUFFIX), _output(COPY))])


def mute(name: str) -> Fst:
    """In a verbalizer: pass over the field."""
    return _string_map([(_output(FIELD_PREFIX + name + FIELD_SUFFIX), _output(SKIP))])

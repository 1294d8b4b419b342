"""The normalizers' options: their defaults, their checks, and the help for their flags."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from difflib import get_close_matches
from typing import Any, TypeVar

from tha_hf.normalizers.protection import protect_pattern
from tha_hf.normalizers.whitelists import whitelist_entries

ITN_KINDS = (
    "arithmetic", "cardinal", "code", "date", "decimal", "electronic", "fraction", "license_plate",
    "measure", "money", "range", "repeat", "serial", "telephone", "time", "whitelist",
)  # fmt: skip


def _option(default: Any, explanation: str, *choices: str, kind: type | None = None) -> Any:
    """`kind` is the type of an option whose default is None."""
    metadata = {"help": explanation, "choices": choices, "kind": kind or type(default)}
    return field(default=default, metadata=metadata)


@dataclass(frozen=True)
class Options:
    clean: bool = _option(True, "first order the characters of each syllable, and mend broken ones")
    whitelist: tuple[tuple[str, str], ...] = _option(
        (), "your own written and spoken forms, as a two-column TSV"
    )
    punctuation: str = _option(
        "keep", "what to do with punctuation outside tokens", "keep", "remove", "pauses"
    )
    zero_width: str = _option(
        "keep", "what to do with zero-width characters", "keep", "remove", "space"
    )
    spacing: str = _option(
        "keep", "no spaces between Khmer letters, or one between words", "keep", "remove", "words"
    )
    spelling: str = _option(
        "keep",
        "flag typos, or also mend the sure ones and give each word one spelling",
        *("keep", "check", "standard"),
    )
    max_length: int = _option(1_000_000, "refuse a text of more characters than this")
    protect: str | None = _option(
        None, "a regular expression for text to pass through unchanged, as markup is", kind=str
    )

    def __post_init__(self) -> None:
        for option in fields(self):
            value, kind = getattr(self, option.name), option.metadata["kind"]
            choices = option.metadata["choices"]
            if choices and value not in choices:
                raise ValueError(
                    f"{option.name} must be {' or '.join(map(repr, choices))}, not {value!r}"
                )
            if type(value) is not kind and value is not option.default:
                raise TypeError(f"{option.name} must be of type {kind.__name__}, not {value!r}")
        if self.max_length < 1:
            raise ValueError(f"max_length must be at least 1, not {self.max_length}")


@dataclass(frozen=True)
class TNOptions(Options):
    separator: str = _option("▁", "what joins the words of one spoken token")
    dot_thousands: bool = _option(True, "read 1.500 as thousands")
    scores: bool = _option(True, "read 2-1 as a score where the sentence is about sport")
    repeat: bool = _option(True, "say the repeated words in place of the mark ៗ")
    telephone: str = _option("chunks", "how telephone numbers are read", "chunks", "digits")
    latin: str = _option("keep", "whether Latin words stay or are said in Khmer", "keep", "read")
    markup: str = _option(
        "keep", "whether Markdown, HTML and emoji stay, or go as in a browser", "keep", "remove"
    )
    alphabet: str | None = _option(
        None, "the only characters of the result, or a vocab.json or tokens.txt of them", kind=str
    )


@dataclass(frozen=True)
class ITNOptions(Options):
    khmer_digits: bool = _option(False, "write Khmer digits")
    thousands_sep: str = _option("", "what groups the digits of numbers of five digits or more")
    single_digits: bool = _option(False, "write a lone one to nine as a digit too")
    segmented: bool | None = _option(
        None, "the text has a space after every word (default: decided for each line)", kind=bool
    )
    style: str = _option(
        "compact", "symbols and fixed layouts, or digits among words", "compact", "prose"
    )
    skip: tuple[str, ...] = _option((), "kinds to leave as words, such as fraction,time")

    def __post_init__(self) -> None:
        super().__post_init__()
        if unknown := [kind for kind in self.skip if kind not in ITN_KINDS]:
            raise ValueError(
                f"skip has the unknown kind {unknown[0]!r}. The kinds are: {', '.join(ITN_KINDS)}"
            )
        if any(map(str.isdigit, self.thousands_sep)):
            raise ValueError(f"thousands_sep must not contain a digit, not {self.thousands_sep!r}")


OptionsT = TypeVar("OptionsT", bound=Options)


def parse_options(kind: type[OptionsT], given: Mapping[str, Any]) -> OptionsT:
    known = [option.name for option in fields(kind)]
    for name in given:
        if name not in known:
            hint = "".join(f" Did you mean {near!r}?" for near in get_close_matches(name, known, 1))
            raise TypeError(
                f"unknown option {name!r}.{hint} The options are: {', '.join(sorted(known))}"
            )
    converted = {
        "whitelist": whitelist_entries(given.get("whitelist"), inverse=kind is ITNOptions),
        "protect": protect_pattern(given.get("protect")),
    }
    if given.get("alphabet") is not None:
        from tha_hf.normalizers.vocabularies import alphabet_characters

        converted["alphabet"] = alphabet_characters(given["alphabet"])
    if "skip" in given:
        converted["skip"] = _kinds(given["skip"])
    return kind(**{**given, **converted})


def _kinds(skip: object) -> tuple[str, ...]:
    """In one order, so that equal options have one fingerprint. A string has commas between."""
    kinds = (
        skip.replace(",", " ").split() if isinstance(skip, str) else () if skip is None else skip
    )
    if not isinstance(kinds, Collection) or not all(isinstance(kind, str) for kind in kinds):
        raise TypeError(f"skip must be names of kinds, such as ('fraction', 'time'), not {skip!r}")
    return tuple(sorted(set(kinds)))

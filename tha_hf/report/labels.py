"""The page's words. Both languages are written into it, and its style shows one."""

from collections.abc import Iterable
from functools import cache
from html import escape
from importlib.resources import files

LANGUAGES = ("en", "km")


def resource(name: str) -> str:
    return files("tha_hf.report").joinpath(name).read_text(encoding="utf-8")


@cache
def wordings(table: str = "labels.tsv") -> dict[str, list[str]]:
    """A row may have several names."""
    rows = (line.split("\t") for line in resource(table).splitlines() if not line.startswith("#"))
    return {name: texts for names, *texts in rows for name in names.split()}


class _Blanks(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return f'<bdi data-blank="{name}"></bdi>'


def _in_both_languages(texts: Iterable[str]) -> str:
    return "".join(
        f'<span class="{language}">{text}</span>'
        for language, text in zip(LANGUAGES, texts, strict=True)
    )


def label(name: str, **values: str) -> str:
    """`values` are HTML. The other blanks are left for the script to fill."""
    return _in_both_languages(text.format_map(_Blanks(values)) for text in wordings()[name])


def reason(flag: str, rule: str) -> str:
    """Why a rule flags a text, or else what its flag means. Another release's flag has neither."""
    reasons = wordings("reasons.tsv")
    texts = reasons.get(rule) or reasons.get(flag)
    return _in_both_languages(texts) if texts else ""


def named(group: str, name: str) -> str:
    """The label of a kind or a flag. One that another release stored has only its name."""
    return label(f"{group}_{name}") if f"{group}_{name}" in wordings() else escape(name)


def attributes(name: str, fallback: str = "", /, **values: str) -> str:
    """For an element that cannot hold markup. The script puts in the language's text."""
    known = [text.format(**values) for text in wordings().get(name, [])]
    texts = known or [fallback] * len(LANGUAGES)
    return " ".join(
        f'data-{language}="{escape(text)}"' for language, text in zip(LANGUAGES, texts, strict=True)
    )

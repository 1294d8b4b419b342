"""The page's words. Both languages are written into it, and its style shows one."""

from functools import cache
from html import escape
from importlib.resources import files

LANGUAGES = ("en", "km")


def resource(name: str) -> str:
    return files("tha_hf.report").joinpath(name).read_text(encoding="utf-8")


@cache
def wordings() -> dict[str, list[str]]:
    lines = (line for line in resource("labels.tsv").splitlines() if not line.startswith("#"))
    return {name: texts for name, *texts in (line.split("\t") for line in lines if line)}


def label(name: str, **values: str) -> str:
    """`values` are HTML."""
    return "".join(
        f'<span class="{language}">{text.format(**values)}</span>'
        for language, text in zip(LANGUAGES, wordings()[name], strict=True)
    )


def named(group: str, name: str) -> str:
    """The label of a kind or a flag. One that another release stored has only its name."""
    return label(f"{group}_{name}") if f"{group}_{name}" in wordings() else escape(name)


def attributes(name: str, fallback: str = "") -> str:
    """For an element that cannot hold markup. The script puts in the language's text."""
    texts = wordings().get(name, [fallback] * len(LANGUAGES))
    return " ".join(
        f'data-{language}="{escape(text)}"' for language, text in zip(LANGUAGES, texts, strict=True)
    )

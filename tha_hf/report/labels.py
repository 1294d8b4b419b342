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


class _Blanks(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return f'<bdi data-blank="{name}"></bdi>'


def label(name: str, **values: str) -> str:
    """`values` are HTML. The other blanks are left for the script to fill."""
    return "".join(
        f'<span class="{language}">{text.format_map(_Blanks(values))}</span>'
        for language, text in zip(LANGUAGES, wordings()[name], strict=True)
    )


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

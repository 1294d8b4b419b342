"""Markup and the user's `protect` pattern: hidden from every rule, and put back unchanged."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from tha_grammars.alphabet import HIDDEN
from tha_hf.engine.offsets import Traced

_NAME = r"[A-Za-z_][A-Za-z0-9_:-]*"
_ATTRIBUTE = rf"""\s+{_NAME}\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>=]+)"""
# Any other bare words would make a tag of "x<y and z>5".
_SWITCH = (
    r"\s+(?:allowfullscreen|async|autoplay|checked|controls|defer|disabled|download|hidden"
    r"|itemscope|loop|multiple|muted|nowrap|open|readonly|required|selected)"
)
_TAG = rf"<{_NAME}(?:{_ATTRIBUTE}|{_SWITCH})*\s*/?>|</{_NAME}\s*>"
# Typists make the quotation marks « » of two brackets.
_NOT_A_QUOTATION = rf"(?!(?<=<)<{_NAME}>>)"
_COMMENT = r"<!--(?:(?!<!--|-->)[\s\S])*-->"
_DECLARATION = r"<\?[A-Za-z][^<>]*\?>|<!(?i:doctype)[^<>]*>"
_SPECIAL_TOKEN = r"<\|[^<>|\s]+\|>"
# Pages are often escaped twice: &amp;#8203;
_ENTITY = r"&(?:amp;){0,3}(?:#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][a-z]{1,7}[0-9]{0,2});"
# Machine translation puts spaces into an entity, or the mark itself in place of its name.
_BROKEN_ENTITY = (
    r"& ?(?:# ?(?:\d{1,7}|[xX][0-9A-Fa-f]{1,6})|amp|apos|quot|nbsp|[lg]t|[lr][ads]quo|[mn]dash"
    r"|[\u2000-\u206f]) ?;|&#\d{2,7}"
)
# A terminal's colours, links and cursor moves, in the three shapes of ECMA-48.
_ESCAPE_SEQUENCE = r"\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)|[!-/]*[0-~])"
_MARKUP = re.compile(
    f"{_NOT_A_QUOTATION}(?:{_TAG})|{_COMMENT}|{_DECLARATION}|{_SPECIAL_TOKEN}"
    f"|{_ENTITY}|{_BROKEN_ENTITY}|{_ESCAPE_SEQUENCE}"
)
# Capitals and digits, as people write a name: no underscore, and none of HTML's headings.
_BRACKETED_NAME = re.compile(r"<(?!H[1-6]>)(?=[^A-Z]*[A-Z])(?=\D*\d)([A-Za-z0-9-]+)>")
_CLOSING_TAG = re.compile(rf"</({_NAME})\s*>")
_HIDDEN_RUN = re.compile(f"{HIDDEN}+")


def protect_pattern(protect: object) -> object:
    """The option's value as a string, which every pickle and command line can hold."""
    if isinstance(protect, re.Pattern) and isinstance(protect.pattern, str):
        letters = "".join(each for each in "aimsx" if protect.flags & getattr(re, each.upper()))
        return f"(?{letters}){protect.pattern}" if letters else protect.pattern
    if isinstance(protect, str):
        try:
            re.compile(protect)
        except re.error as error:
            raise ValueError(
                f"protect is not a regular expression: {protect!r}: {error}"
            ) from error
    return protect


def markup_in(forms: Iterable[str]) -> frozenset[str]:
    return frozenset(found[0] for form in forms for found in _markup(form))


def _markup(text: str) -> Iterator[re.Match[str]]:
    """A name in brackets, such as <U19> or <COVID-19>, is a tag only if the text closes it."""
    closed = {name.lower() for name in _CLOSING_TAG.findall(text)}
    for found in _MARKUP.finditer(text):
        name = _BRACKETED_NAME.fullmatch(found[0])
        if not name or name[1].lower() in closed:
            yield found


def _matches(text: str, protect: str | None) -> list[tuple[int, int]]:
    return [found.span() for found in re.finditer(protect, text) if found[0]] if protect else []


def without_markup(
    raw: str, protect: str | None, listed: Collection[str], separator: str
) -> Traced:
    """The text as it is shown, with what is still to be protected hidden. `listed` are the
    whitelist's written forms and their markup."""
    from tha_hf.markup.shown import shown_text

    shown, protected = shown_text(raw, _matches(raw, protect), listed, separator)
    visible, hidden = hide(shown.text, protect, listed, protected)
    return Traced(visible, shown.stages, hidden)


def hide(
    raw: str, protect: str | None, listed: Collection[str], known: Iterable[tuple[int, int]] = ()
) -> tuple[str, str]:
    """The text with `HIDDEN` for each protected character, and those characters. `listed` is the
    markup that the user's whitelist reads, and `known` are more spans to protect."""
    spans = [found.span() for found in _markup(raw) if found[0] not in listed]
    spans += [*_matches(raw, protect), *known]
    if not spans:
        return raw, ""
    characters = list(raw)
    for start, end in spans:
        characters[start:end] = HIDDEN * (end - start)
    masked = "".join(characters)
    return masked, "".join(raw[run.start() : run.end()] for run in _HIDDEN_RUN.finditer(masked))


def restored(gaps: list[str], hidden: str) -> list[str]:
    """The text between a line's tokens, with its protected characters back."""
    characters = iter(hidden)
    return [
        _HIDDEN_RUN.sub(lambda run: "".join(islice(characters, len(run[0]))), gap) for gap in gaps
    ]

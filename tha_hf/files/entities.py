"""Text that stands among tags: its entities are read, and no result becomes markup."""

import html
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

ENTITY = r"&(?:[A-Za-z][A-Za-z0-9]*|[#][0-9]{1,8}|[#][xX][0-9A-Fa-f]{1,8});"
TAG = r"""<[A-Za-z/!?](?:[^<>"']|"[^"<]*"|'[^'<]*')*>"""
_TAG_OR_ENTITY = re.compile(f"{TAG}|(?P<entity>{ENTITY})")
_TAG_OR_CHARACTER = re.compile(rf"{TAG}|[^\0-\x7f]")
# What a reader takes for markup, closed or not.
_LIKE_MARKUP = re.compile(r"<[\w/!?](?:[^<>]*>)?|&[#\w]+;?|(?:--|]])>", re.ASCII)
_SYNTAX = "&<>\"'"


def _character(found: re.Match[str]) -> str | None:
    """What an entity stands for, if that may be part of a word or an amount."""
    text, character = found.string, html.unescape(found[0])
    if not found["entity"] or len(character) != 1 or character in _SYNTAX + "\ufffd":
        return None
    category = unicodedata.category(character)
    beside = text[found.start() - 1 : found.start()] + text[found.end() : found.end() + 1]
    is_a_pause = category[0] == "P" and not any(map(str.isdecimal, beside))
    return None if is_a_pause or category in ("Cc", "Zl", "Zp") else character


def decoded(text: str) -> str:
    """5&nbsp;000 is one number. The entities that stay are protected."""
    if "&" not in text:
        return text
    return _TAG_OR_ENTITY.sub(lambda found: _character(found) or found[0], text)


def respelled(result: str, original: str) -> str:
    """With entities again for the characters that the original wrote so."""
    entities = {_character(found): found[0] for found in _TAG_OR_ENTITY.finditer(original)}
    if not any(entities):
        return result
    return _TAG_OR_CHARACTER.sub(lambda found: entities.get(found[0], found[0]), result)


def unprotected(markup: re.Pattern[str], text: str, protect: str | None) -> list[re.Match[str]]:
    """A tag inside the user's protected text stays a part of that."""
    kept = [found.span() for found in re.finditer(protect, text)] if protect else []
    return [
        tag
        for tag in markup.finditer(text)
        if not any(start < tag.end() and tag.start() < end for start, end in kept)
    ]


def new_markup(result: str, original: str, markup: re.Pattern[str]) -> set[str]:
    """A removal can close up `< b>`, and a whitelist can bring anything."""
    return set(Counter(markup.findall(result)) - Counter(markup.findall(original)))


def escaped(parts: Iterable[tuple[str, bool]], original: str) -> str:
    """A result as XML, HTML and WebVTT write it, from its parts and whether each is a token.
    Raises a `ValueError` if they cannot."""
    written = [(_as_text(part) if is_token else part, is_token) for part, is_token in parts]
    text = "".join(part for part, _ in written)
    tokens = " ".join(part for part, is_token in written if is_token)
    if new := new_markup(text, f"{original} {tokens}", _LIKE_MARKUP):
        if twins := new.intersection(_LIKE_MARKUP.findall(original)):
            raise ValueError(f"the options would turn text into the markup {min(twins)!r:.40}")
        text = _LIKE_MARKUP.sub(lambda like: _as_text(like[0]) if like[0] in new else like[0], text)
    return respelled(text, original)


def _as_text(text: str) -> str:
    return html.escape(text, quote=False)

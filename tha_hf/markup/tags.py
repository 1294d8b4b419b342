"""Where a text's HTML and SSML lie, and what they show."""

import html
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from tha_hf.markup.cuts import Cut, Gap, Span
from tha_hf.markup.say_as import said_as

_ELEMENTS = {
    Gap.NOTHING: "abbr b bdi bdo big cite em emphasis font i ins lang mark nobr phoneme prosody "
    "ruby small span strong sub sup time tt u var voice wbr",
    Gap.SEAM: "a code del kbd label q s samp say-as strike",
    Gap.PICTURE: "area audio button canvas embed iframe img input object picture source svg video",
    Gap.PAUSE: "break td th",
    Gap.BREAK: "address article aside blockquote body br caption center dd details dialog div dl "
    "dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr html legend li main "
    "menu nav ol option p pre section speak summary table tbody tfoot thead tr ul",
}
_GAPS = {name: gap for gap, names in _ELEMENTS.items() for name in names.split()}
# No tag inside these is one.
_RAW_TEXT = ("script", "style", "textarea")
_UNSEEN = (
    *_RAW_TEXT,
    "head",
    "title",
    "template",
    "noscript",
    "svg",
    "iframe",
    "rt",
    "desc",
    "metadata",
)
_SUPERSCRIPTS = str.maketrans("0123456789០១២៣៤៥៦៧៨៩-−", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2 + "⁻⁻")

_VALUE = r"""(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+))"""
_ATTRIBUTE = re.compile(rf"""([^\s"'<>/=]+)(?:\s*=\s*{_VALUE})?""")
_MARKUP = re.compile(
    # Typists make the quotation marks « » of two brackets.
    r"(?!(?<=<)<\w+>>)<(?P<slash>/?)(?P<name>[A-Za-z][A-Za-z0-9_:-]*)"
    rf"""(?P<attributes>(?:(?:\s+|(?<=["'])){_ATTRIBUTE.pattern})*)\s*(?P<void>/?)>"""
    r"|(?P<comment><!--)|<\?[A-Za-z][^<>]*>|<!(?i:doctype)[^<>]*>|<!\[CDATA\[|(?P<cdata_end>\]\]>)"
    r"|(?P<entity>&(?:#[0-9]{1,7}(?![0-9]);?|#[xX][0-9A-Fa-f]{1,6};|\w{2,32};|nbsp))"
)
_OPENS_PAGE = re.compile(r"\ufeff?\s*<(?i:!doctype|\?xml|html|head|body|speak)\b").match
_HIDING_STYLE = re.compile(r"display\s*:\s*none").search
_EXPONENT = re.compile(r"[-−]?[0-9០-៩]{1,3}").fullmatch
_LINE_END = re.compile(r"[\r\n\t][ \r\n\t]*")


@dataclass(slots=True)
class _Tag:
    found: re.Match[str]
    name: str
    # The tag that closes this one.
    closing: "_Tag | None" = None

    def attributes(self) -> dict[str, Span]:
        """Where each value lies."""
        places = _ATTRIBUTE.finditer(self.found.string, *self.found.span("attributes"))
        return {each[1].lower(): each.span(each.lastindex or 0) for each in places}

    def value(self, name: str) -> str:
        return self.found.string[slice(*self.attributes().get(name, (0, 0)))]

    def is_markup(self, *, in_page: bool) -> bool:
        """In prose, x<b and c>5 compares and <UNK> is a token. Prose may speak of <script>, too."""
        found = self.found
        if self.closing or found["void"] or not self.name:
            return True
        if self.name in (*_RAW_TEXT, "say-as"):
            return False
        if in_page or found["attributes"]:
            return in_page or "=" in found["attributes"]
        return bool(found["slash"]) or self.name in _GAPS or self.name in _UNSEEN

    @property
    def is_unseen(self) -> bool:
        found = self.found
        if self.name == "pre":
            return found.string.startswith("<code", found.end())
        if self.name in _UNSEEN or not found["attributes"]:
            return self.name in _UNSEEN
        return "hidden" in self.attributes() or bool(_HIDING_STYLE(self.value("style")))


def is_page(text: str) -> bool:
    """Whether the text is HTML or XML throughout, with no Markdown."""
    return bool(_OPENS_PAGE(text))


def html_cuts(text: str, flowing: Collection[Span], listed: Collection[str]) -> list[Cut]:
    """`flowing` spans are HTML throughout, where a line's end is a space. `listed` are the tags
    and entities that the user's whitelist reads."""
    cuts = [
        Cut(*found.span(), Gap.SPACE)
        for span in flowing
        for found in _LINE_END.finditer(text, *span)
    ]
    tags, in_page = _tags(text, cuts), is_page(text)
    # SSML's <s> is a sentence, and HTML's strikes through.
    gaps = _GAPS | {"s": Gap.BREAK} if any(tag.name == "speak" for tag in tags) else _GAPS
    for tag in tags:
        found = tag.found
        if found[0] in listed:
            continue
        if not found["entity"]:
            if tag.is_markup(in_page=in_page):
                cuts += _tag_cuts(text, tag, gaps.get(tag.name, Gap.SEAM))
        elif (shown := html.unescape(found[0])) == ";" or not shown.endswith(";"):
            cuts.append(Cut(*found.span(), shown=shown))
    return cuts


def _tags(text: str, cuts: list[Cut]) -> list[_Tag]:
    """Comments are added to `cuts`. A closing tag that has its pair is found through that."""
    tags: list[_Tag] = []
    opened: dict[str, list[_Tag]] = defaultdict(list)
    # Knowing the last of each saves searching the rest of the text in vain, again and again.
    ends = {name: re.compile(rf"</{name}\s*>", re.IGNORECASE) for name in _RAW_TEXT}
    last = {name: _last_start(end, text) for name, end in ends.items()}
    last_comment_end, in_cdata, at = text.rfind("-->"), False, 0
    while found := _MARKUP.search(text, at):
        at, tag = found.end(), _Tag(found, (found["name"] or "").lower())
        if found["comment"]:
            if at <= last_comment_end:
                at = text.index("-->", at) + len("-->")
                cuts.append(Cut(found.start(), at))
        elif found["slash"] and opened[tag.name]:
            opened[tag.name].pop().closing = tag
        elif in_cdata or not found["cdata_end"]:
            tags.append(tag)
            in_cdata = found[0] == "<![CDATA[" or (in_cdata and not found["cdata_end"])
            if tag.name and not (found["slash"] or found["void"]):
                opened[tag.name].append(tag)
                if at <= last.get(tag.name, -1) and (end := ends[tag.name].search(text, at)):
                    at = end.start()
    return tags


def _last_start(pattern: re.Pattern[str], text: str) -> int:
    return max((found.start() for found in pattern.finditer(text)), default=-1)


def _tag_cuts(text: str, tag: _Tag, gap: Gap) -> Iterator[Cut]:
    start, inner_start = tag.found.span()
    if not tag.closing:
        yield Cut(start, inner_start, gap)
        return
    inner_end, end = tag.closing.found.span()
    if tag.is_unseen:
        yield Cut(start, end, gap | Gap.SEAM)
        return
    if tag.name == "sub" and "alias" in tag.attributes():
        inner_start, inner_end = tag.attributes()["alias"]
        gap = Gap.SEAM
        for entity in _MARKUP.finditer(text, inner_start, inner_end):
            yield Cut(*entity.span(), shown=html.unescape(entity["entity"] or ""))
    elif tag.name == "say-as":
        yield from said_as(text, inner_start, inner_end, tag.value)
    elif tag.name == "sup" and _is_power(text, start, inner_start, inner_end):
        raised = text[inner_start:inner_end].translate(_SUPERSCRIPTS)
        yield from (Cut(at, at + 1, shown=each) for at, each in enumerate(raised, inner_start))
    elif tag.name in ("sub", "sup"):
        gap = Gap.SEAM
    yield Cut(start, inner_start, gap)
    yield Cut(inner_end, end, gap)


def _is_power(text: str, start: int, inner_start: int, inner_end: int) -> bool:
    """10<sup>3</sup> and ម<sup>2</sup> are not 103 and ម2."""
    return text[start - 1 : start].strip() != "" and bool(_EXPONENT(text, inner_start, inner_end))

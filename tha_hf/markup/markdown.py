"""Where a text's Markdown lies."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from markdown_it.token import Token
from markdown_it.utils import EnvType

from tha_hf.markup.cuts import Cut, Gap, Span, masked
from tha_hf.markup.look_alikes import for_parser
from tha_hf.markup.parser import block_tokens, inline_tokens
from tha_hf.text_input import BYTE_ORDER_MARK

_LINE_END = re.compile(r"\r\n?|\n")
_HAS_INLINE_MARKUP = re.compile(r"[*_~`\[\\<]").search
_FRONT_MATTER = re.compile(
    r" ?---[ \r]*\n[A-Za-z][\w-]*:.*\n(?:[ \t\w#-].*\n|\r?\n){0,200}?---(?!\S)"
)
_ESCAPES_BAR = re.compile(r"\\(?=\|)")
_INLINE_GAPS = {
    "link_open": Gap.SEAM,
    "link_close": Gap.SEAM,
    "s_open": Gap.SEAM,
    "s_close": Gap.SEAM,
    "image": Gap.PICTURE,
}


class Markdown:
    """All that is not the content of a paragraph, a heading, a cell or a block of HTML is cut."""

    def __init__(self, text: str) -> None:
        self.cuts: list[Cut] = []
        # Code and escaped marks, which are shown as they are.
        self.literals: list[Span] = []
        self.html_blocks: list[Span] = []
        text = f" {text[1:]}" if text.startswith(BYTE_ORDER_MARK) else text
        self._text = for_parser(text)
        if front := _FRONT_MATTER.match(text):
            self._text = re.sub("[^\r\n]", " ", front[0]) + self._text[front.end() :]
            self.cuts.append(Cut(*front.span()))
        self._lines = _LINE_END.split(self._text)
        self._starts = [0, *(end.end() for end in _LINE_END.finditer(self._text))]
        self._references: EnvType = {}
        self._done = 0
        # The last line that had content. More on the same line is a table's next cell.
        self._content_line = -1
        for token in block_tokens("\n".join(self._lines), self._references):
            if token.map and token.type in ("inline", "html_block"):
                self._read(token, token.map[0])
            elif token.map and token.type == "list_item_open" and token.info:
                # A list's numbers are shown, unlike its bullets.
                self._kept(token.info + token.markup, token.map[0], is_content=False)
        self._cut_up_to(len(text), Gap.BREAK)
        self.cuts += [Cut(*found.span()) for found in _ESCAPES_BAR.finditer(text)]

    def _read(self, token: Token, first_line: int) -> None:
        lines = token.content.split("\n")
        places = [self._kept(line, number) for number, line in enumerate(lines, first_line)]
        if token.type == "html_block":
            self.html_blocks.append((max(places[0], 0), self._done))
        elif _HAS_INLINE_MARKUP(token.content):
            starts = list(accumulate((len(line) + 1 for line in lines), initial=0))

            def place(at: int) -> int:
                line = bisect_right(starts, at) - 1
                return places[line] + at - starts[line]

            for cut in self._inline_cuts(token.content):
                span = place(cut.start), place(cut.end - 1) + 1
                if cut.shown:
                    self.literals.append(span)
                else:
                    self.cuts.append(Cut(*span, cut.gap))

    def _kept(self, content: str, number: int, *, is_content: bool = True) -> int:
        """Cuts what stands before a line of content, and gives the place where that begins."""
        bare = content.lstrip(" \t")
        if not bare.strip():
            return self._done
        line, start = self._lines[number], self._starts[number]
        at = start + line.find(bare, max(self._done - start, 0))
        gap = Gap.BREAK if self._done <= start else Gap.SPACE
        self._cut_up_to(at, Gap.PAUSE if self._content_line == number else gap)
        self._done, self._content_line = at + len(bare), number if is_content else -1
        return at - (len(content) - len(bare))

    def _cut_up_to(self, end: int, gap: Gap) -> None:
        if self._text[self._done : end].strip():
            self.cuts.append(Cut(self._done, end, gap))

    def _inline_cuts(self, content: str) -> Iterator[Cut]:
        """One that shows something is no cut, but literal text."""
        for token in inline_tokens(content, self._references):
            if not token.map or (token.type == "text" and token.content):
                continue
            start, end = token.map
            if token.type == "code_inline":
                ticks = len(token.markup)
                yield Cut(start, start + ticks, Gap.SEAM)
                yield Cut(start + ticks, end - ticks, shown=token.content)
                yield Cut(end - ticks, end, Gap.SEAM)
            elif token.type == "hardbreak":
                yield Cut(start, start + 1)
            elif token.type != "text_special":
                yield Cut(start, end, _INLINE_GAPS.get(token.type, Gap.NOTHING))
            elif len(token.content) == 1:
                yield Cut(start, start + 1)
                if token.content in "<&$":
                    yield Cut(start + 1, end, shown=token.content)

    def rest_of(self, text: str) -> str:
        """The text as the reader of HTML must see it, with all that is settled here masked."""
        return masked(text, [*self.literals, *((cut.start, cut.end) for cut in self.cuts)])

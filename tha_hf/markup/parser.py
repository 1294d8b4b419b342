"""markdown-it-py, set up for Khmer prose and made to say where each inline token lies."""

import re
from collections.abc import Callable
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.rules_inline.state_inline import Scanned
from markdown_it.token import Token
from markdown_it.utils import EnvType

from tha_grammars.alphabet import HIDDEN

DEEPEST = 64

_KHMER_OR_HIDDEN = re.compile(f"[\u1780-\u17ff\u200b{HIDDEN}]").search
_OPENS_TAG_OR_AMOUNT = re.compile(r"<|[-+$]?\d").match
# The rules whose tokens are markup. Entities are left to the reader of HTML.
_PLACED = ("escape", "backticks", "strikethrough", "emphasis", "link", "image", "autolink")

_InlineRule = Callable[[StateInline, bool], bool]


class _Parser(MarkdownIt):
    """No link is followed, so any target will do."""

    def normalizeLink(self, url: str) -> str:
        return url

    def validateLink(self, url: str) -> bool:
        return True


class _KhmerInline(StateInline):
    def scanDelims(self, start: int, canSplitWord: bool) -> Scanned:
        """ថ្លៃ**$5**ទេ: CommonMark wants a space outside stars that have a mark inside them, and
        Khmer has none between its words."""
        scanned = super().scanDelims(start, canSplitWord)
        end = start + scanned.length
        before, after = self.src[start - 1 : start] or " ", self.src[end : end + 1] or " "
        if canSplitWord and _KHMER_OR_HIDDEN(before + after):
            return Scanned(not after.isspace(), not before.isspace(), scanned.length)
        return scanned


def _within_depth(state: StateBlock | StateInline, *_: int) -> bool:
    """A rule that takes nothing. Past its own limit, the parser would drop text in silence."""
    if state.level > DEEPEST:
        raise ValueError(
            f"the text has quotations, lists or brackets nested more than {DEEPEST} deep (a list "
            "counts twice), which markup='remove' does not read"
        )
    return False


def _indented_code(state: StateBlock, line: int, _end: int, _silent: bool) -> bool:
    """Writers indent Khmer paragraphs too, and pages their tags, so each line is judged alone."""
    if not line or state.sCount[line] - state.blkIndent < 4:
        return False
    content = state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]
    if _KHMER_OR_HIDDEN(content) or _OPENS_TAG_OR_AMOUNT(content):
        return False
    state.line = line + 1
    state.push("code_block", "code", 0).map = [line, state.line]
    return True


def _placing(rule: _InlineRule) -> _InlineRule:
    """The rule, noting in each token's `map` the span of its markup."""

    def placing(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        if not rule(state, silent):
            return False
        if not silent and len(state.tokens) > count:
            _place(state, start, count)
        return True

    return placing


def _place(state: StateInline, start: int, count: int) -> None:
    """`count` is how many tokens there were. The first new one may be the text before `start`."""
    last, end = state.tokens[-1], state.pos
    if last.type == "link_close":
        opening = next(each for each in state.tokens[count:] if each.type == "link_open")
        is_address = last.markup == "autolink"
        label_end = end - 1 if is_address else state.md.helpers.parseLinkLabel(state, start)
        opening.map, last.map = [start, start + 1], [label_end, end]
    elif last.type == "text":
        # Each delimiter of a run is a token, which becomes markup if it finds its pair.
        width = len(last.content)
        for index in range(1, (end - start) // width + 1):
            state.tokens[-index].map = [end - index * width, end - (index - 1) * width]
    else:
        last.map = [start, end]


@cache
def _parser() -> MarkdownIt:
    parser = _Parser("commonmark", {"maxNesting": DEEPEST + 3}).enable(["table", "strikethrough"])
    parser.disable(["code", "entity", "fragments_join"])
    parser.block.ruler.before("table", "depth", _within_depth)
    parser.block.ruler.before("table", "indented_code", _indented_code)
    inline = parser.inline.ruler
    for name, rule in zip(inline.get_active_rules(), inline.getRules(""), strict=True):
        if name in _PLACED:
            inline.at(name, _placing(rule))
    inline.before("text", "depth", _within_depth)
    return parser


def block_tokens(text: str, references: EnvType) -> list[Token]:
    """The text has only line feeds for line ends. Its definitions of links go to `references`."""
    parser, tokens = _parser(), list[Token]()
    parser.block.parse(text, parser, references, tokens)
    return tokens


def inline_tokens(content: str, references: EnvType) -> list[Token]:
    parser = _parser()
    state = _KhmerInline(content, parser, references, [])
    parser.inline.tokenize(state)
    for pairing in parser.inline.ruler2.getRules(""):
        pairing(state)
    return state.tokens

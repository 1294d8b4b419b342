"""The text of a cue, or of cues that adjoin: read as one line, and written back among its tags."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, pairwise

from tha_hf.files import entities, seams
from tha_hf.files.cue_pieces import (
    DASH,
    NO_TEXT,
    CueLine,
    Piece,
    part_dash,
    pieces_of,
    written_lines,
)
from tha_hf.files.lines import Parts
from tha_hf.files.source import Settings
from tha_hf.normalizers.passages import LONG_LINE, wrapped_at
from tha_hf.normalizers.pieces import Pieces, Stretch, grouped

Times = tuple[float, float] | None
# From the parts of a piece's result, each with whether it is a token, and the piece as it was.
Spelling = Callable[[Sequence[tuple[str, bool]], str], str]


def _without_lead(parts: list[tuple[str, bool]], separator: str) -> list[tuple[str, bool]]:
    """What parted a word from the one before it has no place at the start of a line."""
    for number, (text, is_token) in enumerate(parts):
        if bare := (text.removeprefix(separator) if is_token else text).lstrip():
            return [(bare, is_token), *parts[number + 1 :]]
    return []


class CueText:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._lines: list[CueLine] = []
        self._length = 0

    @property
    def is_empty(self) -> bool:
        return not self._lines

    def add(self, number: int, above: str, parts: Parts, end: str, *, is_new_cue: bool) -> None:
        cue = self._lines[-1].cue + is_new_cue if self._lines else 0
        pieces, after = pieces_of(parts.text or "", self._settings.protect)
        self._lines.append(CueLine(number, cue, above + parts.before, pieces, after, end))
        self._length += len(parts.text or "")

    def goes_on(self, following: str, times: Times, next_times: Times) -> bool:
        """Whether a token could run from the last cue into one that begins with this line."""
        if not (self._lines and times and next_times) or self._length > LONG_LINE:
            return False
        last, first = self._lines[-1].text.strip(), NO_TEXT.sub("", following).strip()
        adjoins = seams.adjoin(times[1], next_times[0], self._settings.max_pause)
        return adjoins and seams.may_run_on(last, first)

    def _turns(self) -> set[int]:
        """The lines whose dash opens a turn of dialogue: beside another, or after a full stop."""
        turns = set()
        for one, other in pairwise(self._lines):
            if one.cue == other.cue and DASH.match(other.text):
                if DASH.match(one.text):
                    turns |= {one.number, other.number}
                elif one.text.rstrip().endswith(seams.SENTENCE_ENDS):
                    turns.add(other.number)
        return turns

    def as_one(self) -> tuple[str, Pieces, list[int]]:
        """The line that is read, its pieces, and the number of each piece's line in the file."""
        turns, speaker = self._turns(), None
        text, starts, ends, breaks = "", list[int](), list[int](), list[int]()
        self._placed: list[tuple[CueLine, Piece]] = []
        for line in self._lines:
            if line.number in turns:
                part_dash(line)
            for index, piece in enumerate(line.pieces):
                read = entities.decoded(piece.raw)
                joiner = "" if index and piece.touches_last else wrapped_at(text, read)
                is_turn = piece.speaker not in (None, speaker) or (
                    line.number in turns and index < 2
                )
                if starts and (is_turn or joiner is None or piece.follows_unknown_tag):
                    breaks.append(len(starts))
                    joiner = " "
                text += (joiner or "") if starts else ""
                starts.append(len(text))
                ends.append(len(text := text + read))
                self._placed.append((line, piece))
                speaker = piece.speaker or speaker
        self._text, self._spans = text, Pieces(starts, ends, breaks)
        return text, self._spans, [line.number for line, _ in self._placed]

    def rewritten(self, stretches: Sequence[Stretch], spelling: Spelling) -> str:
        parts: dict[int, list[tuple[str, bool]]] = defaultdict(list)
        for stretch in chain(*grouped(stretches, self._text, self._spans)):
            for number, text, is_token in self._shared(stretch):
                parts[number].append((text, is_token))
        changed = set()
        for number, its_parts in parts.items():
            line, piece = self._placed[number]
            old = self._text[self._spans.starts[number] : self._spans.ends[number]]
            if (new := "".join(part for part, _ in its_parts)) != old:
                if piece is line.pieces[0] and new[:1] != old[:1]:
                    its_parts = _without_lead(its_parts, self._settings.separator or "")
                piece.raw = spelling(its_parts, piece.raw)
                changed.add(line.number)
        return written_lines(self._lines, changed)

    def _shared(self, stretch: Stretch) -> Iterator[tuple[int, str, bool]]:
        """A token goes whole to the piece in which it begins, unless that would empty a cue."""
        output, first, last, start, end, is_token = stretch
        numbers, source = range(first, last + 1), slice(start, end)
        shares = dict.fromkeys(numbers, "") | {first: output}
        cues = sorted({self._placed[number][0].cue for number in numbers})
        if len(cues) > 1:
            own = {number: self._source_in(number, source) for number in numbers}
            sources = [
                "".join(text for at, text in own.items() if self._placed[at][0].cue == cue)
                for cue in cues
            ]
            emptied = [self._lies_in(cue, source) for cue in cues]
            if of_cues := seams.shares(output, sources, emptied, self._settings.separator):
                shares |= {first: of_cues[0], last: of_cues[-1]}
            else:
                shares, is_token = own, False
        return ((number, text, is_token) for number, text in shares.items())

    def _source_in(self, number: int, source: slice) -> str:
        start, end = self._spans.starts[number], self._spans.ends[number]
        return self._text[max(start, source.start) : min(end, source.stop)]

    def _lies_in(self, cue: int, source: slice) -> bool:
        own = [number for number, (line, _) in enumerate(self._placed) if line.cue == cue]
        start, end = self._spans.starts[own[0]], self._spans.ends[own[-1]]
        return not (self._text[start : source.start] + self._text[source.stop : end]).strip()

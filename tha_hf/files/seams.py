"""Where one cue or segment meets the next: whether a token may cross, and where it then goes."""

from collections.abc import Sequence

from tha_hf.files.cue_pieces import DASH
from tha_hf.normalizers.passages import can_cut, has_number_word

SENTENCE_ENDS = tuple("។៕?!…»")
# In seconds: one that begins earlier than this before the last one's end is heard beside it.
_OVERLAP = 0.05


def adjoin(end: float, next_start: float, max_pause: float) -> bool:
    return -_OVERLAP <= next_start - end <= max_pause


def may_run_on(last: str, first: str) -> bool:
    """Whether a token could have a part in both of these texts."""
    # Rolling captions show a line twice.
    is_new = first == last or last.endswith(SENTENCE_ENDS) or DASH.match(first)
    return not is_new and not can_cut(last, first)


def shares(
    output: str, sources: Sequence[str], needs: Sequence[bool], separator: str | None
) -> list[str] | None:
    """What each of the cues or segments gets of a token that runs over them, or `None` if it
    stays words. It goes whole to the first, unless another `needs` its part of the source.

    `separator` parts the spoken words of a token. Written tokens have none.
    """
    between = [""] * (len(sources) - 2)
    # The end of a cue may as well be the end of one number.
    if separator is None and (sum(needs) > 1 or sum(map(has_number_word, sources)) > 1):
        return None
    if needs[-1] and sum(needs) == 1:
        return ["", *between, output]
    if sum(needs) > 1 and separator:
        head, _, tail = output.rpartition(separator)
        return [head, *between, tail]
    return [output, *between, ""]

"""What the rules about roles can say of a run."""

from tha_grammars.flags import AMBIGUOUS
from tha_hf.engine.rewrites import Flag
from tha_hf.itn.draft import Advice, Edit
from tha_hf.itn.runs import Run

# From here up, nobody counts one more: ប្រាំពាន់មួយគីឡូ.
ROUND = 1000


def doubt(run: Run, is_in_doubt: bool = True) -> Flag | None:
    return Flag(AMBIGUOUS, run.start, run.end) if is_in_doubt else None


def parted(run: Run, *places: int, in_doubt: bool = False) -> Advice:
    return Advice(tuple(Edit(at, at, " ") for at in places), doubt(run, in_doubt))


def flagged(run: Run) -> Advice:
    return Advice((), doubt(run))

"""Compares the span decoder with the paper's literal C ∘ F on real lines."""

import random
from functools import cache

from benchmarks.corpora import WRITTEN_CORPORA, argument_parser, corpus, prompts
from tha_grammars import switches
from tha_grammars.alphabet import LINE_EDGE, fold, fold_written
from tha_hf import clean_text
from tha_hf.compiler.literal import LiteralDecoder
from tha_hf.engine.loading import load_engine
from tha_hf.itn.runs import find_runs
from tha_hf.itn.word_edges import WordGuard

_DEFAULT_SWITCHES = frozenset([switches.DOT_THOUSANDS])


@cache
def literal_decoder(direction: str) -> LiteralDecoder:
    return LiteralDecoder(direction, _DEFAULT_SWITCHES)


def folded(direction: str, text: str) -> str:
    return (fold_written if direction == "tn" else fold)(LINE_EDGE + clean_text(text) + LINE_EDGE)


def disagreement(direction: str, text: str) -> str | None:
    """How the two differ on a line: in cost, in the tokens of a unique best path, or in reading."""
    line = folded(direction, text)
    is_edge = WordGuard(find_runs(line)).is_edge if direction == "itn" else None
    literal, (decoder, reader) = literal_decoder(direction), load_engine(direction)
    spans = decoder.decode(line, decoder.rules(_DEFAULT_SWITCHES), is_edge)
    best = literal.decode(line, is_edge)
    if literal.cost(line, spans) != best.cost or (best.is_unique and spans != best.spans):
        return f"{text!r}: {spans} costs {literal.cost(line, spans)}, but {best}"
    for start, end, rule in spans:
        ours, theirs = reader.read(rule, line[start:end]), literal.read(rule, line[start:end])
        if ours != theirs:
            return f"{text!r}: {ours}, but {theirs}"
    return None


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--lines", type=int, default=500)
    arguments = parser.parse_args()
    data = arguments.data
    sources = {
        "tn": corpus(data, *WRITTEN_CORPORA),
        "itn": corpus(data, "spoken-news") + prompts(data),
    }
    failed = False
    for direction, lines in sources.items():
        decoder = load_engine(direction).decoder
        rules = decoder.rules(_DEFAULT_SWITCHES)
        # A line with no possible token would agree trivially.
        tagged = [line for line in lines if decoder.decode(folded(direction, line), rules)]
        sample = random.Random(0).sample(tagged, arguments.lines)
        differences = [found for line in sample if (found := disagreement(direction, line))]
        print(
            f"{direction}: {len(sample) - len(differences)} of {len(sample)} lines agree",
            *differences,
            sep="\n",
        )
        failed = failed or bool(differences)
    raise SystemExit(failed)


if __name__ == "__main__":
    main()

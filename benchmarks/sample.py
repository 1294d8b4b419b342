"""Prints tokens of the corpora in context, for reading: at random, or of distinct shapes."""

from collections import defaultdict
from random import Random

from benchmarks.corpora import WRITTEN_CORPORA, argument_parser, corpus, shape
from tha_grammars import flags
from tha_hf import InverseNormalizer, Normalizer, Token

_CONTEXT = 20
_DOUBTS = (flags.AMBIGUOUS, flags.UNPARSED)


def _shape(line: str, token: Token, *, inverse: bool) -> str:
    """What tokens that fail together share: their form, and the character on each side."""
    if token.kind == "repeat":
        return line[max(token.start - _CONTEXT // 2, 0) : token.end]
    written = token.output if inverse else token.source
    return shape(line[token.start - 1 : token.start] + written + line[token.end : token.end + 1])


def _in_context(line: str, token: Token, normalizer: Normalizer | InverseNormalizer) -> str:
    before, after = line[max(token.start - _CONTEXT, 0) : token.start], line[token.end :][:_CONTEXT]
    raised = {
        flag.name
        for flag in normalizer.flags(line)
        if flag.name in _DOUBTS and flag.start <= token.end and token.start <= flag.end
    }
    return " ".join([f"{before}⟦{token.source} → {token.output}⟧{after}", *sorted(raised)])


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("direction", choices=("tn", "itn"))
    parser.add_argument("--corpora", nargs="+", default=[*WRITTEN_CORPORA, "web", "spoken-news"])
    parser.add_argument("--half", type=int, choices=(0, 1), help="only the even or the odd lines")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument(
        "--by-kind", nargs="*", metavar="KIND", help="so many of distinct shapes, for each kind"
    )
    arguments = parser.parse_args()
    inverse, random = arguments.direction == "itn", Random(arguments.seed)
    normalizer = InverseNormalizer() if inverse else Normalizer()
    lines = corpus(arguments.data, *arguments.corpora)
    lines = lines if arguments.half is None else lines[arguments.half :: 2]
    found = [(line, token) for line in lines for token in normalizer.analyze(line).tokens]
    random.shuffle(found)
    groups = defaultdict(dict)
    for number, (line, token) in enumerate(found):
        if arguments.by_kind is None:
            groups["all"][number] = line, token
        elif token.kind in (arguments.by_kind or [token.kind]):
            groups[token.kind][_shape(line, token, inverse=inverse)] = line, token
    for kind, members in sorted(groups.items()):
        print(f"## {kind}: {min(len(members), arguments.count)} of {len(members)}")
        for each in random.sample(list(members.values()), min(len(members), arguments.count)):
            print(_in_context(*each, normalizer))


if __name__ == "__main__":
    main()

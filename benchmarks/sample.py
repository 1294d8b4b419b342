"""Prints tokens of the four corpora in context, for reading: at random, or one of each shape."""

from collections import defaultdict
from random import Random

from benchmarks.corpora import WRITTEN_CORPORA, argument_parser, corpus, shape
from tha_hf import InverseNormalizer, Normalizer, Token

_CONTEXT = 20


def _shape(line: str, token: Token, *, inverse: bool) -> str:
    written = token.output if inverse else token.source
    in_place = line[token.start - 1 : token.start] + written + line[token.end : token.end + 1]
    return f"{token.kind} {shape(in_place)}"


def _in_context(line: str, token: Token) -> str:
    before, after = line[max(token.start - _CONTEXT, 0) : token.start], line[token.end :][:_CONTEXT]
    return f"{before}⟦{token.source} → {token.output}⟧{after}"


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("direction", choices=("tn", "itn"))
    parser.add_argument(
        "--seed", type=int, help="draw at random; without it, list the commonest shapes"
    )
    parser.add_argument("--count", type=int, default=300)
    arguments = parser.parse_args()
    inverse = arguments.direction == "itn"
    names = ("spoken-news", *WRITTEN_CORPORA) if inverse else (*WRITTEN_CORPORA, "spoken-news")
    normalizer = InverseNormalizer() if inverse else Normalizer()
    found = [
        (line, token)
        for line in corpus(arguments.data, *names)
        for token in normalizer.analyze(line).tokens
    ]
    if arguments.seed is not None:
        for number, each in enumerate(Random(arguments.seed).sample(found, arguments.count)):
            print(number, _in_context(*each))
        return
    by_shape = defaultdict(list)
    for each in found:
        by_shape[_shape(*each, inverse=inverse)].append(each)
    for members in sorted(by_shape.values(), key=len, reverse=True)[: arguments.count]:
        print(len(members), _in_context(*members[0]))


if __name__ == "__main__":
    main()

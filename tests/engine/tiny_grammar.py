"""A grammar that compiles at once, for tests of the cache. As a program, it reads `a1`."""

import os
import sys
import time

from tha_hf.engine.cache import load_tables
from tha_hf.engine.decoder import Decoder
from tha_hf.engine.reader import Reader


def grammar():
    from tha_grammars.fst import field, keep, rewrite
    from tha_grammars.rules import Grammar, TokenClass, rule

    time.sleep(float(os.environ.get("TINY_COMPILE_SECONDS", 0)))
    only = rule(field("value", rewrite([("1", "one")])))
    return Grammar([TokenClass("digit", 0.5, [only], keep("value"))], joiners="\u200b")


def read():
    sys.modules["tha_grammars.tiny"] = sys.modules[__name__]
    tables = load_tables("tiny")
    decoder, line = Decoder(tables), "\na1\n"
    ((start, end, number),) = decoder.decode(line, decoder.rules(frozenset()))
    return Reader(tables).read(number, line[start:end]).output


if __name__ == "__main__":
    print(read())

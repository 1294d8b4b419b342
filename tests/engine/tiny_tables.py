"""Tables that need no compiler, for tests of shipping."""

from grammars import build_tables
from tha_hf.tables.digests import table_sources
from tha_hf.tables.format import Tables, encode

LIST = "tha_grammars/data/units.tsv"
TABLES = Tables({"word": "មួយ"}, {"first": [1, -1, 2**31 - 1], "none": []})


def built(tables=TABLES):
    return build_tables.Build(encode(tables, "small"), {LIST: table_sources()[LIST]})


def ship():
    build_tables.renew({"small": built()}, "2.1.7")


def plain(tables):
    return Tables(tables.header, {name: list(values) for name, values in tables.arrays.items()})

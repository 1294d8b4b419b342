"""Strategies for every combination of options. A new option with choices joins by itself."""

from dataclasses import fields

from hypothesis import strategies as st

from tha_hf.normalizers.options import ITNOptions, Options, TNOptions

_VALUES = {
    "whitelist": [None, {"AB": "ក្មេង"}],
    "protect": [None, r"\(\w*"],
    "separator": ["▁", "", " ", "-"],
    "thousands_sep": ["", ",", ".", " "],
    "skip": [(), ("money", "repeat")],
    "segmented": [None, False, True],
}


def _any_options(kind):
    values = {
        option.name: _VALUES.get(option.name)
        or option.metadata["choices"]
        or ([option.default, not option.default] if type(option.default) is bool else None)
        for option in fields(kind)
    }
    return st.fixed_dictionaries(
        {name: st.sampled_from(each) for name, each in values.items() if each}
    )


OPTIONS, TN_OPTIONS, ITN_OPTIONS = map(_any_options, (Options, TNOptions, ITNOptions))

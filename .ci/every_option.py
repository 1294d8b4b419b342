"""Prints what both normalizers make of some lines, with each value of each of their options."""

import json
import sys
from dataclasses import fields

import tha_hf

LINES = {
    tha_hf.Normalizer: [
        "**ក្មេងៗ** និងមនុស្សផ្សេងទៀតៗ ចំណាយ $1.05 នៅ Marriott Zyxelton 😀។ ឈ្នះ 2-1 សំរាប់ 1.500",
        "ទូរស័ព្ទ 012 345 678 រដ្ធាភិបាល <b>១០,០០០</b>\u200bនាក់",
    ],
    tha_hf.InverseNormalizer: ["ចំណាយពីររយហាសិបដុល្លារ ម្ភៃបាតដៃ សែសិបប្លាំឆ្នាំ សំរាប់ ប្រាំ រដ្ធាភិបាល។"],
}
# For the options that have no list of values.
VALUES = {
    "alphabet": ["".join(map(chr, range(0x1780, 0x17D4))) + " "],
    "max_length": [500],
    "protect": [r"\$\S+"],
    "segmented": [False, True],
    "separator": [" "],
    "skip": [("money",)],
    "thousands_sep": [","],
    "whitelist": [{"Marriott": "ម៉ារីយ៉ុត"}],
}


def results(normalizer, text):
    found = [normalizer.analyze(text), normalizer.flags(text)]
    if isinstance(normalizer, tha_hf.Normalizer):
        found += [normalizer.words(text), normalizer.readings(text), normalizer.utterances(text)]
        found.append(normalizer.normalize(text, reference="ដប់ពាន់នាក់"))
    return found


for kind, lines in LINES.items():
    for option in fields(kind().options):
        is_switch = isinstance(option.default, bool)
        choices = [not option.default] if is_switch else option.metadata["choices"]
        for value in VALUES.get(option.name) or choices or sys.exit(f"no value for {option.name}"):
            # Through JSON, as a server gets them.
            options = json.loads(json.dumps(kind(**{option.name: value}).changed_options()))
            print(ascii([option.name, value, [results(kind(**options), text) for text in lines]]))

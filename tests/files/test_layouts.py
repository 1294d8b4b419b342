"""What holds in every layout."""

import io
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.layouts import FIRST, LAYOUTS, SECOND
from tha_hf import normalize_text
from tha_hf.files.opening import open_source
from tha_hf.files.source import Settings

every_layout = pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
PIECES = ["5", "១២", "$1,500", "7:30", "ប្រាំ", "ដប់ដុល្លារ", "ៗ", " ", "abc", *"\"',;\\()[]{}=។\u2028"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map(
    lambda pieces: f"ខ្ញុំទិញសៀវភៅនៅផ្សារធំថ្មី {''.join(pieces)} ហើយ"
)


@every_layout
@settings(max_examples=12)
@given(texts=st.tuples(TEXTS, TEXTS))
def test_all_but_the_text_comes_back_unchanged(run, direction, layout, texts):
    written = run.output(layout.name, layout.filled(texts), *layout.flags, command=direction.name)
    assert written == layout.filled(map(direction.function, texts))


@every_layout
def test_standard_input_is_recognized_too(run, layout):
    outcome = run.on("-", layout.filled([FIRST, SECOND]), *layout.flags)
    assert outcome.output == layout.filled(map(normalize_text, [FIRST, SECOND]))
    assert ("reading standard input as" in outcome.messages) == (layout != LAYOUTS["prose"])


@every_layout
def test_as_people_save_it(run, layout):
    content = layout.filled([FIRST, SECOND])
    expected = layout.filled(map(normalize_text, [FIRST, SECOND]))
    for variant in (
        *(content.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        *(content.replace("\n", end) for end in ("\r\n", "\r")),
    ):
        assert run.output(layout.name, variant, *layout.flags) == expected
    if layout != LAYOUTS["vtt"]:  # where a blank line parts a cue's name from its times
        spaced = run.output(layout.name, "\n" + content.replace("\n", "\n\n"), *layout.flags)
        assert re.sub("\n+", "\n", spaced).lstrip("\n") == re.sub("\n+", "\n", expected)


@every_layout
def test_a_separator_of_quotes_is_escaped(run, layout):
    flags = [*layout.flags, "--separator", '"\\']
    results = [normalize_text(text, separator='"\\') for text in (FIRST, SECOND)]
    assert run.output(layout.name, layout.filled([FIRST, SECOND]), *flags) == layout.filled(results)


@every_layout
def test_markup_outlasts_the_removal_of_punctuation(run, layout):
    flags = [*layout.flags, "--punctuation", "remove"]
    results = [normalize_text(text, punctuation="remove") for text in (FIRST, SECOND)]
    assert run.output(layout.name, layout.filled([FIRST, SECOND]), *flags) == layout.filled(results)


@every_layout
def test_each_text_knows_its_file_and_line(layout):
    column = layout.flags[-1] if "--column" in layout.flags else None
    content = "\r\n" + layout.filled([FIRST, SECOND]).replace("\n", "\r\n")
    _, source = open_source(io.BytesIO(content.encode()), Settings(layout.name, column=column))
    places = [
        each.place.of(found.start())
        for each in source.records()
        for found in re.finditer(f"{FIRST[:5]}|{SECOND[:5]}", (*each.values, "")[0])
    ]
    assert [(place.name, place.line - 1) for place in places] == [
        (layout.name, line) for line in layout.text_lines
    ]

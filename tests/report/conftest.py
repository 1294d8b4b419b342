import json
import re
from html import unescape
from types import SimpleNamespace

import pytest

import tha_hf

_EXAMPLE = re.compile(
    r'data-index="(\d+)".*?<small>(?:<b>([\d,]+)×)?.*?"source">(.*?)</mark>.*?"output">(.*?)</mark>',
    re.DOTALL,
)


class Page:
    def __init__(self, path):
        self.html = path.read_text(encoding="utf-8")
        self.facts = json.loads(re.search('id="facts">(.*?)</script>', self.html)[1])
        self.entries = [(source, output) for _, source, output in self.facts["entries"]]
        self.examples = [
            SimpleNamespace(
                **self.facts["examples"][int(index)],
                count=count,
                source=unescape(source),
                output=unescape(output),
            )
            for index, count, source, output in _EXAMPLE.findall(self.html)
        ]

    def section(self, name):
        return [each for each in self.examples if each.section == name]

    @property
    def flags(self):
        return [(each.flag, each.source) for each in self.section("flagged")]


@pytest.fixture
def page(tmp_path):
    def write(dataset, **options):
        tha_hf.write_report(dataset, tmp_path / "review.html", **options)
        return Page(tmp_path / "review.html")

    return write

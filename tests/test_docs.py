import json
import re
from dataclasses import fields

import pytest

import tha_hf
from tests.support import DIRECTIONS, ROOT
from tha_hf.engine.cache import load_tables

READINGS = (ROOT / "docs" / "readings.md").read_text(encoding="utf-8")
SECTIONS = dict(zip(DIRECTIONS, READINGS.split("\n## ")[1:], strict=False))


def test_the_readings_table_is_true_and_complete(direction):
    rows = re.findall(r"^\| `(\w+)` \| (.*?) \|", SECTIONS[direction.name], re.MULTILINE)
    assert {kind for kind, _ in rows} >= {
        each["name"] for each in load_tables(direction.name).header["classes"]
    }
    for kind, cell in rows:
        examples = re.findall("`(.*?)` → `(.*?)`", cell)
        found = [direction.normalizer().analyze(text) for text, _ in examples]
        assert [each.text for each in found] == [result for _, result in examples]
        assert kind in [token.kind for token in found[0].tokens]


@pytest.mark.parametrize(
    "name", ["README.md", "docs/guide.md", "docs/scoring.md", "docs/spelling.md"]
)
def test_shown_results_are_real(name):
    calls = re.findall(
        r"^(tha_hf\..*)\n# (['\[].*)$", (ROOT / name).read_text(encoding="utf-8"), re.MULTILINE
    )
    assert calls
    for call, shown in calls:
        assert eval(call, {"tha_hf": tha_hf}) == json.loads(shown.replace("'", '"'))


def test_the_reference_names_every_option_and_function(direction):
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    names = [*tha_hf.__all__, *(each.name for each in fields(direction.normalizer().options))]
    assert [name for name in names if f"`{name}" not in reference] == []


GUIDE = (ROOT / "docs" / "guide.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("recipe", GUIDE.split("\n## ")[1:5], ids=lambda recipe: recipe.split()[0])
def test_each_recipe_prints_what_the_guide_shows(recipe, capsys):
    code, shown = re.search(r"```python\n(.*?)```\n\n```text\n(.*?)```", recipe, re.DOTALL).groups()
    exec(code, {})
    assert capsys.readouterr().out == shown


def test_every_link_between_pages_leads_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name} links to {name}"
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8")) if anchor else [""]
            anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
            assert anchor in anchors, f"{page.name} links to {name}#{anchor}"

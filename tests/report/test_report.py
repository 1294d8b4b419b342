import re

import pytest
from datasets import Dataset, DatasetDict

import tha_hf


@pytest.fixture
def page(tmp_path):
    def write(dataset, **options):
        tha_hf.write_report(dataset, tmp_path / "review.html", **options)
        return (tmp_path / "review.html").read_text(encoding="utf-8")

    return write


def mapped(texts, transform=tha_hf.tn_transform):
    return Dataset.from_dict({"text": texts}).map(transform, batched=True, remove_columns="text")


def test_figures_examples_and_leftovers(page):
    html = page(DatasetDict(a=mapped(["ថ្លៃ $5 ok", "ថ្លៃ $5 ok 😀"]), b=mapped(["ไทย", None])))
    assert "<b>4</b> rows<" in html and "<b>2</b> rows changed (50.0%)" in html
    assert '<td>2</td><td lang="km">ថ្លៃ <mark class="source">$5</mark> ok</td>' in html
    assert '<mark class="output">ប្រាំ▁ដុល្លារ</mark>' in html
    assert re.findall("<bdi>(.*?)</bdi> <small>(.*?)<", html) == [
        ("ok", "2"),
        ("😀", "1"),
        ("ไทย", "1"),
    ]
    assert "Flagged rows" not in html and not re.search("(src|href)=", html)


def test_flagged_rows_are_shown_by_flag(page):
    html = page(mapped(["គឺ 2-1", "ok", "ក"], tha_hf.TNTransform(flags=True)))
    assert re.findall('data-flag="(.*?)"', html) == ["ambiguous", "latin"]
    assert "<b>2</b> rows flagged" in html


def test_corpus_text_is_escaped(page):
    transform = tha_hf.TNTransform(flags=True, whitelist={"<u>": "<s>"})
    html = page(mapped(["<u> </script><em a='b'> $5 ${x}"], transform))
    assert "&lt;u&gt;" in html and "&lt;s&gt;" in html
    assert not re.search("<u>|<s>|<em", html) and html.count("</script>") == 1


def test_the_size_is_bounded(page):
    def rows(count):
        return (
            tha_hf.tn_transform(
                {"text": f"{'ក' * 500} {row} {'w' * (row % 300)} {'7' * (row % 400)}"}
            )
            for row in range(count)
        )

    assert len(page(rows(3000))) < 1.5 * len(page(rows(400)))


def test_an_unmapped_dataset_is_refused(page):
    with pytest.raises(ValueError, match="map the dataset"):
        page(Dataset.from_dict({"text": ["5"]}))

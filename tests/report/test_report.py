import re
from collections import Counter

import pytest
from datasets import Dataset, DatasetDict

import tha_hf
from tests.files.conftest import run  # noqa: F401
from tests.report.conftest import Page
from tests.support import ROOT
from tha_grammars import flags
from tha_hf.report import sampling
from tha_hf.report.labels import reason, wordings
from tha_hf.report.sampling import Sample, Tally


def mapped(texts, transform=tha_hf.tn_transform):
    return Dataset.from_dict({"text": texts}).map(transform, batched=True, remove_columns="text")


def test_figures_examples_and_leftovers(page):
    found = page(DatasetDict(a=mapped(["ថ្លៃ $5 ok", "ថ្លៃ $5 ok 😀"]), b=mapped([None, "ไทย"])))
    html = found.html
    assert "<b>4</b> rows<" in html and "<b>2</b> rows changed (50.0%)" in html
    assert 'ថ្លៃ <mark class="source">$5</mark> ok</p>' in html
    assert (found.section("classes")[0].count, found.section("words")[0].count) == ("2", "2")
    assert re.findall("<li><bdi>(.*?)</bdi> <small>(.*?)<", html) == [("😀", "1"), ("ไทย", "1")]
    assert [(each.file, each.row) for each in found.examples if each.source == "ไทย"] == [("b", 1)]
    assert not re.search("(src|href)=", html)


@pytest.mark.parametrize("options", [{}, {"flags": True}, {"separator": "_"}])
def test_flags_are_located_whether_or_not_they_were_stored(page, options):
    texts = ["ក " * 400 + "គឺ 2/5 ទេ", "ok", "ក", "<b>ក"]
    found = page(mapped(texts, tha_hf.TNTransform(**options)))
    assert found.flags == [("ambiguous", "2/5"), ("unspeakable", "<b>"), ("latin", "ok")]
    assert "<b>3</b> rows flagged" in found.html


def test_no_flag_contradicts_the_stored_text(page):
    texts = ["គឺ 2/5", "ABA", "ក * ខ"]
    assert len(page(mapped(texts)).flags) == 3
    words = {"2/5": "ពីរលើប្រាំ", "ABA": "អេប៊ីអេ"}
    assert (
        page(mapped(texts, tha_hf.TNTransform(whitelist=words, punctuation="remove"))).flags == []
    )


def test_a_mismatch_is_located_if_the_transform_is_given(page):
    transform = tha_hf.TNTransform(reference="heard", flags=True)
    row = {"text": "មាន 25 នាក់ និង 700 ផ្ទះ", "heard": "មានម្ភៃប្រាំនាក់និងបួនម៉ឺនផ្ទះ"}
    rows = [row | transform(row)]
    assert page(rows, transform=transform).flags == [("reference_mismatch", "700")]
    (unplaced,) = (found := page(rows)).section("flagged")
    assert unplaced.flag == "reference_mismatch" and not unplaced.fix
    assert "The exact place of the doubt is not known" in found.html


def test_the_inverse_has_its_flags(page):
    found = page(mapped(["ដប់ដុល្លារ", "ខូច\ufffd"], tha_hf.itn_transform))
    assert found.flags == [("garbled", "\ufffd")] and not found.section("words")


def test_latin_words_come_by_count_with_the_rows_that_they_clear(page):
    rare = [f"w{first}{second}" for first in "abcdefghij" for second in "abcdefghij"]
    found = page(mapped([*rare, *["McDonald's"] * 99, "McDonald's wjj", *["ក"] * 200]))
    assert [(each.source, each.count) for each in found.section("words")[:3]] == [
        ("McDonald's", "100"),
        ("wjj", "2"),
        ("waa", "1"),
    ]
    assert "<b>200</b> (50.0%)" in found.html
    # 100 rows of the commonest word, and one each of 49 more.
    assert "top 50 would clear <b>74%" in found.html and "top 101 would clear <b>100%" in found.html


def test_only_guessed_words_are_listed_when_latin_is_read(page):
    (word,) = page(mapped(["Facebook និង Zorblatt"], tha_hf.TNTransform(latin="read"))).section(
        "words"
    )
    assert word.source == "Zorblatt" and word.fix["outputs"] == {"right": word.output}


def test_the_whitelist_is_the_transforms_or_else_what_matched(page):
    transform = tha_hf.TNTransform(whitelist={"ABA": "អេប៊ីអេ", "NGO": "អង្គការ"}, separator=" ")
    rows = mapped(["ABA ព.ស ២៥៦០ គ.ជ.ប"], transform)
    assert page(rows, transform=transform).entries == [("ABA", "អេប៊ីអេ"), ("NGO", "អង្គការ")]
    assert page(rows).entries == [("ABA", "អេប៊ីអេ")]


def test_corpus_text_is_escaped(page):
    transform = tha_hf.TNTransform(flags=True, whitelist={"<u>": "<s>"})
    html = page(mapped(["<u> </script><em a='b'> $5 ${x} <!--"], transform), name="<em>").html
    assert "&lt;u&gt;" in html and "&lt;s&gt;" in html
    assert not re.search("<u>|<s>|<em|<!--", html) and html.count("</script>") == 2


def test_the_size_is_bounded(page):
    def rows(count):
        return (
            tha_hf.tn_transform(
                {"text": f"{'ក' * 500} {row} {'w' * (row % 300)} {'7' * (row % 400)}"}
            )
            for row in range(count)
        )

    assert len(page(rows(2000)).html) < 1.2 * len(page(rows(400)).html)


def test_the_accuracy_sample_is_of_tokens_and_in_no_order(page):
    drawn = page(mapped(["$5 $5 $5"] * 300 + ["ម៉ោង 8:30"] * 300)).section("accuracy")
    assert len(drawn) == len({each.id for each in drawn}) == 200
    assert 135 <= Counter(each.kind for each in drawn)["money"] <= 165


def test_every_beginning_of_a_sample_is_spread_over_the_stream():
    sample = Sample(200)
    for number in range(250):
        sample.add(lambda number=number: number)
    assert 100 < sum(sample.shuffled()[:50]) / 50 < 150


def test_a_tally_keeps_its_commonest_when_it_forgets(monkeypatch):
    monkeypatch.setattr(sampling, "_MOST_COUNTED", 10)
    tally = Tally(3)
    for key in [*"abcdezz", *map(str, range(50)), "z"]:
        tally.add(key, key.upper)
    assert tally.commonest() == [("z", 3, "Z"), ("a", 1, "A"), ("b", 1, "B")]


@pytest.mark.parametrize(
    ("name", "content", "line"),
    [
        ("a.txt", "ក\n\n$5\n", 3),
        ("a.csv", 'id,text\n1,"ក\nខ"\n2,$5\n', 4),
        ("a.csv", 'id,text\n1,"ក\nខ $5"\n', 3),
        ("a.jsonl", '\n{"text": "ក\\n$5"}\n', 2),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\nក\n$5\n", 4),
    ],
)
def test_the_command_gives_the_editors_line_numbers(run, tmp_path, name, content, line):  # noqa: F811
    run.output(name, content, "-o", "a.html", command="report")
    found = Page(tmp_path / "a.html")
    assert {(each.file, each.row) for each in found.examples} == {(name, line)}
    assert f'id="name">{name}<' in found.html


@pytest.mark.parametrize("table", ["labels.tsv", "reasons.tsv"])
def test_every_label_has_both_languages_with_the_same_blanks(table):
    for english, khmer in wordings(table).values():
        assert re.search("[ក-អ]", khmer)
        assert sorted(re.findall(r"{\w+}", english)) == sorted(re.findall(r"{\w+}", khmer))


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"prefix": "other"}, ValueError, "map the dataset"),
        ({"transform": "tn"}, TypeError, "must be a TNTransform"),
        ({"transform": tha_hf.tn_transform, "direction": "itn"}, ValueError, "but the transform"),
    ],
)
def test_bad_arguments_are_refused(page, options, error, message):
    with pytest.raises(error, match=message):
        page(mapped(["5"]), **options)


@pytest.mark.parametrize("spelling", ["check", "standard"])
def test_spelling_is_shown_without_the_transform(page, direction, spelling):
    transform = direction.transform_class(spelling=spelling, flags=True)
    found = page(mapped(["សំរាប់ នៅក្រសូងនេះ", "ក្ ។", "។"], transform))
    assert found.flags == [("malformed", "ក្"), ("empty", "។"), ("misspelled", "ក្រសូង")]
    changes = [(each.source, each.output) for each in found.section("classes")]
    assert (("សំរាប់", "សម្រាប់") in changes) == (spelling == "standard")


def test_spellings_come_by_count_with_their_suggestions(page, direction):
    transform = direction.transform_class(spelling="standard", flags=True)
    texts = ["រឺទេ", "សំរាប់ នៅក្រសូងនេះ", "សំ\u200bរាប់ នៅក្រសូងនេះ"]
    found = page(mapped(texts, transform), transform=transform).section("spelling")
    assert [(each.source, each.output, each.count, each.fix["outputs"]) for each in found] == [
        ("ក្រសូង", "ក្រសួង", "2", {"right": "ក្រសួង", "wrong": "ក្រសូង"}),
        ("សំរាប់", "សម្រាប់", "2", {"wrong": "សំរាប់"}),
        ("រឺ", "ឬ", "1", {"wrong": "រឺ"}),
    ]
    assert not page(mapped(texts, direction.transform_class())).section("spelling")


def test_a_rule_without_a_reason_of_its_own_has_its_flags():
    for flag in flags.ALL:
        assert reason(flag, "a_new_rule") == reason(flag, "") != ""
    assert reason(flags.AMBIGUOUS, "range_or_score") != reason(flags.AMBIGUOUS, "")
    assert reason("a_later_flag", "") == ""


def test_every_reason_names_a_rule_that_exists():
    files = [*(ROOT / "tha_hf").rglob("*.py"), *(ROOT / "grammars").rglob("*.py")]
    code = "".join(path.read_text(encoding="utf-8") for path in files)
    names = wordings("reasons.tsv")
    assert [name for name in names if f"def {name}(" not in code and f'"{name}"' not in code] == []

"""Text among tags: in HTML, in XML and in WebVTT."""

from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.layouts import AWKWARD
from tha_hf import normalize_text
from tha_hf.files import markup
from tha_hf.files.markup_pieces import Cutter

CUE = "WEBVTT\n\n00:01.000 --> 00:02.000\n"
FRAMES = {"a.html": "<p>{}</p>\n", "a.ssml": "<speak>{}</speak>\n", "a.vtt": CUE + "{}\n"}
everywhere = pytest.mark.parametrize(("name", "frame"), FRAMES.items())


@pytest.mark.parametrize("name", ["wrapped_tags.ssml", "page.html"])
@pytest.mark.parametrize("flags", [[], ["--latin", "read", "--punctuation", "remove"]])
def test_only_the_text_of_a_document_is_spoken(run, name, flags):
    content = (AWKWARD / name).read_text(encoding="utf-8")
    expected = content.replace("មាន 5", "មាន ប្រាំ").replace("មាន 6", "មាន ប្រាំមួយ")
    assert run.output("-", content, *flags) == expected


@everywhere
@pytest.mark.parametrize(
    ("escaped", "plain"),
    [
        ("$5&#160;លាន", "$5 លាន"),
        ("5&#x202F;000 រៀល", "5 000 រៀល"),
        ("5&#44;000 រៀល", "5,000 រៀល"),
        ("&#x17E1;&#x17E2;", "១២"),
        ("&euro;5", "€5"),
        ("5&ndash;10 នាក់", "5–10 នាក់"),
    ],
)
def test_an_entity_is_part_of_its_amount(run, name, frame, escaped, plain):
    assert run.output(name, frame.format(escaped)) == frame.format(normalize_text(plain))


@everywhere
def test_other_entities_keep_their_spelling(run, name, frame):
    text = "ក&nbsp;ខ &amp; &lt;b&gt; &#10;&amp;#8203; <i>5</i>"
    assert run.output(name, frame.format(text)) == frame.format(text.replace("5<", "ប្រាំ<"))


@everywhere
def test_what_a_whitelist_brings_is_escaped(run, tmp_path, name, frame):
    (tmp_path / "w.tsv").write_text("AT&T\tអេធី\n<b>\tដិត\n", encoding="utf-8")
    written = run.output(name, frame.format("<b>អេធី</b> ដិត"), "--whitelist", "w.tsv", command="itn")
    assert written == frame.format("<b>AT&amp;T</b> &lt;b&gt;")


@pytest.mark.parametrize("name", ["a.html", "a.vtt"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ក <\u200bb> ខ", "ក &lt;b&gt; ខ"),
        ("ក <&#8203;i ខ", "ក &lt;i ខ"),
        ("ក <\u200b/i>", "ក &lt;/i&gt;"),
    ],
)
def test_no_removal_turns_text_into_a_tag(run, name, text, expected):
    written = run.output(name, FRAMES[name].format(text), "--zero-width", "remove")
    assert written == FRAMES[name].format(expected)


def test_a_new_tag_beside_its_twin_is_refused(run):
    assert "into the markup" in run.error("a.html", "<\u200bp>ក<p>", "--zero-width", "remove")


OPTIONS = [
    ["--punctuation", "remove"],
    ["--zero-width", "remove"],
    ["--spacing", "remove"],
    ["--spacing", "words"],
    ["--latin", "read"],
    ["--separator", "<&]]>"],
]
PIECES = [
    *("ក", "$5", " ", "b", "amp;", "]]\u200b>", "&lt;", "&amp;", "&#38;", "&#160;", "'"),
    *("<b/>", "<a\nx='5'>ខ</a>", "<![CDATA[<$5&]]\u200b>]]>", "<!-- 5 -->", "<?x 5?>"),
]


@settings(max_examples=60)
@given(
    text=st.lists(st.sampled_from(PIECES), max_size=8).map("".join),
    options=st.lists(st.sampled_from(OPTIONS), max_size=3),
)
def test_what_was_well_formed_stays_so(run, text, options):
    def elements(document):
        return [(each.tag, each.attrib) for each in ElementTree.fromstring(document).iter()]

    content = f"<speak>{text}</speak>"
    written = run.output("a.ssml", content, *(flag for option in options for flag in option))
    assert elements(written) == elements(content)


@given(st.lists(st.sampled_from([*PIECES, "<", ">", "\n", "<script>", "</script>", "</>", "&"])))
def test_the_pieces_are_the_document(stretches):
    cutter = Cutter()
    pieces = [piece.raw for stretch in stretches for piece in cutter.pieces(stretch)]
    assert "".join(pieces) + cutter.unread == "".join(stretches)


def test_a_cue_word_reaches_past_a_tag(run):
    assert normalize_text("ឈ្នះ 2-1")[5:] in run.output("a.html", "<b>បាល់ទាត់</b> <i>ឈ្នះ 2-1</i>")


def test_a_page_on_one_long_line(run, monkeypatch):
    monkeypatch.setattr(markup, "_LONGEST_SENTENCE", 50)
    assert (
        run.output("a.html", "<p>ក 5</p>" * 50, "--max-length", "99") == "<p>ក ប្រាំ</p>" * 50 + "\n"
    )


@pytest.mark.parametrize(
    "start", ['<?xml version="1.0" encoding="{}"?><speak>', "<html><meta charset={}>"]
)
def test_the_declared_encoding_is_that_of_the_output(run, start):
    written = run.output("a.xml", (start.format("UTF-16") + "ក 5").encode("utf-16"))
    assert written == start.format("UTF-8") + "ក ប្រាំ\n"


@pytest.mark.parametrize("end", ["<script>a = 5", "<!-- 5", '<a href="5', "<![CDATA[5"])
def test_markup_that_is_never_closed_is_refused(run, end):
    assert "is not closed" in run.error("a.html", f"<p>ក 5</p>\n{end}\nក 6")


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("<b>$2</b> លាន ទៀត", "<b>ពីរ▁លាន▁ដុល្លារ</b> ទៀត"),
        ('<span class="a">$</span><i>5</i>', '<span class="a">ប្រាំ▁ដុល្លារ</span><i></i>'),
        ("<span>12</span><span>99</span>", "<span>ដប់ពីរ</span><span>កៅសិបប្រាំបួន</span>"),
        ("<b>5</b> <b>100</b>", "<b>ប្រាំ</b> <b>មួយរយ</b>"),
        ("<td>$2</td><td>លាន</td>", "<td>ពីរ▁ដុល្លារ</td><td>លាន</td>"),
    ],
)
def test_an_amount_is_read_through_styles_only(run, given, expected):
    assert run.output("a.html", given) == expected + "\n"


@pytest.mark.parametrize(
    ("command", "given", "expected"),
    [
        ("itn", "ឆ្នាំពីរពាន់\n  ម្ភៃបួន ក", "ឆ្នាំ2024\n   ក"),
        ("itn", "ឆ្នាំពីរពាន់<br/>ម្ភៃបួន", "ឆ្នាំ2024<br/>"),
        ("itn", "ពីររយ\n\nហាសិប", "200\n\n50"),
        ("tn", "5\n000 រៀល", "ប្រាំពាន់\n រៀល"),
        ("tn", "5\n100 រៀល", "ប្រាំ\nមួយរយ រៀល"),
    ],
)
def test_an_amount_is_read_over_a_wrapped_line(run, command, given, expected):
    assert run.output("a.html", f"<p>{given}</p>", command=command) == f"<p>{expected}</p>\n"


def test_a_pages_own_tags_are_no_reason_to_review_it(run):
    listed = run.on("a.html", "<p>ក</p><p>5\nABC</p>", "--flags").messages
    assert "line 2: latin 'ABC'" in listed and "unspeakable" not in listed

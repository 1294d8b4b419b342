"""`markup="remove"`. In the tables, ⏎ is a line's end."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import LINES, run_python
from tha_hf.markup.parser import DEEPEST
from tha_hf.markup.shown import shown_text

REMOVING = tha_hf.Normalizer(markup="remove")
MARKS = [
    *"*_`~[]()<>#|-!\\$&\t\r\n ",
    *("**", "](u)", "```", "1. ", "- ", "> ", "\n\n", "    ", "|-|-|\n", "[1]", "🙏", "\u20e3"),
    *("<b>", "</b>", "<p>", "</p>", "<td>", "<!--", "-->", "&amp;", "&#49;", "<sup>", "</sup>"),
    *('<sub alias="5 ក">', "</sub>", '<say-as interpret-as="digits">', "</say-as>"),
]
MARKED = st.lists(st.sampled_from(MARKS) | LINES["tn"], max_size=14).map("".join)

SHOWN = {
    "ថ្លៃ**$5**ទេ": "ថ្លៃ$5ទេ",
    "***ក*** __ខ__ ~~10~~8 `x`": "ក ខ 10 8 x",
    '[ក](http://a.b/c "t") ![alt](u)ខ [![a](b)](c) <http://a.com>': "ក ខ http://a.com",
    "[ក][r] ខ⏎⏎[r]: http://x.y": "ក ខ",
    "2020[1](u)": "2020 1",
    "| ក | ខ |⏎|---|---|⏎| 5 | 000 |⏎| a\\|b | **គ** |⏎||ឃ|": "ក, ខ⏎5; 000⏎a|b, គ⏎ឃ",
    "1. ក⏎2. 2⏎   - គ⏎⏎> ឃ⏎> ង⏎⏎---⏎# ច #⏎ឆ⏎===": "1. ក⏎2. 2⏎គ⏎ឃ⏎ង⏎ច⏎ឆ",
    "- [ ] ក⏎- [x] ខ⏎> [!NOTE]⏎> គ": "ក⏎ខ⏎គ",
    "ក⏎```py⏎print(1)⏎```⏎ខ⏎⏎    x = 1⏎⏎    គ": "ក⏎ខ⏎គ",
    "~~~~~~⏎ក⏎~~~ខ~~~⏎~~~⏎code⏎~~~⏎គ": "ក⏎ខ⏎គ",
    "\ufeff# ក": "ក",
    "<speak><s>ក</s><s>ខ</s><input required></speak>": "ក⏎ខ",
    "---⏎title: x⏎---⏎ក": "ក",
    "- ក\r⏎- **ខ\r⏎គ** ឃ": "ក⏎ខ\r⏎គ ឃ",
    "`<b>` `a[1]` \\*ក\\* \\<b> &lt;b&gt;": "<b> a[1] *ក* <b> <b>",
    "<p>$5⏎  លាន</p><p>ខ<br>គ</p>": "$5 លាន⏎ខ⏎គ",
    'ក<script async>if(a<b){"</p>"}</script><style>a{}</style><!-- <b> -->ខ': "កខ",
    "<html><head><title>t</title></head>⏎⏎    <p hidden>x<p>y</p></p>- *ក*</html>": "- *ក*",
    "<table><tr><td>1</td><td></td><td>2</td></tr><tr><td>ក</td></tr></table>": "1, 2⏎ក",
    "<pre><code>x</code></pre><a download title='a > b'>ក</a>": "ក",
    '10<sup>3</sup> H<sub>2</sub>O ក<sup><a href="#x">[1]</a></sup>។': "10³ H2O ក។",
    "<span>20</span><span>24</span> <![CDATA[ក]]>": "2024 ក",
    '<sub alias="ក &amp; 5">kg</sub><break time="1s"/>ខ': "ក & 5, ខ",
    "5🙏5 ក🙏ខ ក្មេង🙏ៗ 👨\u200d👩\u200d👧 ©️ &#x1F600; 👍🏽គ": "5 5 ក ខ ក្មេងៗ គ",
    "1️⃣0️⃣ ក 1️⃣5 ក 1️⃣ 500 ក 🔟 ក 3✖️4": "10 ក 1 5 ក 1; 500 ក 10 ក 3×4",
    "ក:) ខ :D ^_^ :( ស្រឡាញ់ <3": "ក ខ ស្រឡាញ់",
    "10[1]20 ក[1,2] ខ [១២] គ[^1]": "10 20 ក ខ គ",
    "$x^2$ ក $5$ ក $$a+b$$": "x^2 ក 5 ក a+b",
}
NO_MARKUP = [
    "3*4*5 ឬ 4ម*16ម ឬ 5m*20m ឬ 2**3**2 ឬ (1+2)*3*x",
    "ចុច *123# ឬ *888*5# ឬ 012***678",
    "#5",
    ">5 ឆ្នាំ",
    "អាយុ <3",
    "x <3",
    "2020.",
    "[សុខា]: សួស្តី",
    "\tខ្មែរ⏎⏎    ខ្មែរ⏎⏎    $5",
    "    iPhone 15",
    "```ចំណាំ⏎ខ្មែរ",
    "snake_case_name",
    "x<b and c>5 <UNK> <<ABC>> <|km|> ប្រើ <script> ក <!-- ខ",
    "AT&T &foo; a&copy=1",
    "ចម្លើយ:D ទូរស័ព្ទ:(012)",
    "ចន្លោះ [1, 5] [2020] a[0]",
    "$5-10$ ក $5 + $3 ក $5 and 10$ ក 5$ + 3$",
    "37•C 3 • 4",
]


@pytest.mark.parametrize(
    ("text", "expected"), [*SHOWN.items(), *zip(NO_MARKUP, NO_MARKUP, strict=True)]
)
def test_what_is_shown(text, expected):
    shown = shown_text(text.replace("⏎", "\n"), [], (), "▁").traced
    assert shown.text == expected.replace("⏎", "\n")


@pytest.mark.parametrize(
    ("attributes", "content", "plain"),
    [
        ('"digits"', "2024", "ពីរ សូន្យ ពីរ បួន"),
        ('"digits"', "១២.5", "មួយ ពីរ ចុច ប្រាំ"),
        ('"telephone"', "12-30", "មួយ ពីរ បី សូន្យ"),
        ('"characters"', "Ab1", "អេ ប៊ី មួយ"),
        ('"cardinal"', "012345678", "12,345,678"),
        ('"ordinal"', "3", "ទី3"),
        ('"date" format="mdy"', "02/01/2014", "2014-02-01"),
        ('"time"', "8:30", "8:30"),
    ],
)
def test_say_as(attributes, content, plain):
    text = f"<speak><say-as interpret-as={attributes}>{content}</say-as></speak>"
    said = tha_hf.normalize_text(text, markup="remove", separator=" ")
    assert said == tha_hf.normalize_text(plain, separator=" ")


def test_a_token_spans_markup_and_points_into_the_raw_text():
    text = "## ថ្លៃ **$1.5** <i>លាន</i> 🙏 ABC"
    (token,) = REMOVING.analyze(text).tokens
    assert token.source == "$1.5** <i>លាន"
    assert token.output == tha_hf.normalize_text("$1.5 លាន")
    assert [text[flag.start : flag.end] for flag in REMOVING.flags(text)] == ["ABC"]


@pytest.mark.parametrize(
    ("protect", "text", "expected"),
    [
        (r"\[\d+\]", "**ក**[12] 5 🙏", "ក[12] ប្រាំ"),
        (r"<b>.*?</b>", "<i>5</i> <b>**5**</b>", "ប្រាំ <b>**5**</b>"),
        (r"X\d", '<a href="X1">X2</a> <|km|> **X3**', "X2 <|km|> X3"),
    ],
)
def test_protected_text_stays(protect, text, expected):
    assert tha_hf.normalize_text(text, markup="remove", protect=protect) == expected


def test_the_whitelist_reads_its_own_markup():
    own = {"❤": "បេះដូង", "<laugh/>": "ហាហា"}
    said = tha_hf.normalize_text("❤ 🙏 <laugh/> <b>ក</b>", markup="remove", whitelist=own)
    assert said == "បេះដូង ហាហា ក"


@pytest.mark.parametrize("opening", ["> ", "["])
def test_deep_nesting_is_refused_and_nothing_is_dropped(opening):
    assert REMOVING.normalize(opening * DEEPEST + "5").endswith("ប្រាំ")
    with pytest.raises(ValueError, match=f"nested more than {DEEPEST} deep"):
        REMOVING.normalize(opening * (DEEPEST + 2) + "5 ក")


@given(MARKED)
def test_offsets_are_exact(text):
    found, end = REMOVING.analyze(text), 0
    for token in found.tokens:
        assert end <= token.start < token.end
        assert text[token.start : token.end] == token.source
        assert found.text[token.output_start : token.output_end] == token.output
        end = token.end


def test_the_parser_is_loaded_only_when_asked_for():
    program = (
        "import sys, tha_hf; tha_hf.Normalizer().flags('**5** [1]'); "
        "print('markdown_it' in sys.modules)"
    )
    assert run_python("-c", program).stdout.strip() == "False"

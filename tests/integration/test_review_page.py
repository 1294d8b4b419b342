import pytest

import tha_hf
from benchmarks.commits import environment, exported

pytestmark = pytest.mark.integration

MARKUP = '<img src=x onerror="document.title=1"> 7 </script>'
TEXTS = ["តម្លៃ $5", "តម្លៃ €20", "ម៉ោង 8:30", MARKUP]
PRICES = [f"${number}" for number in range(1, 21)]
READING_LATIN = tha_hf.TNTransform(latin="read")
# WebDriver's codes for keys.
ENTER, DOWN, TAB, SHIFT = "\ue007", "\ue015", "\ue004", "\ue008"


def test_a_correction_reaches_the_corpus(reviewer, tmp_path):
    corpus, earlier = tmp_path / "corpus.txt", tmp_path / "earlier.tsv"
    corpus.write_text(
        "លោក Zorblatt ចាយ $5\n\nZorblatt និង Quenwick នៅ ABA ម៉ោង 8:30\n", encoding="utf-8"
    )
    earlier.write_text("ABA\tធនាគារអេប៊ីអេ\nNGO\tអង្គការ\n", encoding="utf-8")
    options = [corpus, "--latin", "read", "--whitelist"]
    reviewer.command("report", *options, earlier, "-o", reviewer.page)
    reviewer.open()
    reviewer.judge("accuracy", "$5", "right")
    reviewer.judge("accuracy", "ម៉ោង 8:30", "wrong")
    reviewer.judge("words", "Quenwick", "right")
    reviewer.correct("words", "Zorblatt", "ហ្សរប្លាត")

    reviewer.browser.refresh()
    box = reviewer.find(".box", reviewer.example("words", "Zorblatt"))
    assert box.get_attribute("value") == "ហ្សរប្លាត"
    verdicts = reviewer.table("verdicts")
    assert sorted((each["row"], each["kind"], each["verdict"]) for each in verdicts) == [
        ("1", "money", "right"),
        ("1", "word", "wrong"),
        ("3", "time", "wrong"),
        ("3", "word", "right"),
    ]
    assert verdicts[0]["context"] == "លោក ⟦Zorblatt⟧ ចាយ $5"
    assert list(reviewer.entries()) == ["ABA", "NGO", "Quenwick", "Zorblatt"]

    result = reviewer.command("tn", *options, "whitelist.tsv")
    assert result.count("ហ្សរប្លាត") == 2 and "ធនាគារអេប៊ីអេ" in result
    reviewer.command("report", *options, "whitelist.tsv", "-o", reviewer.page)
    reviewer.open()
    assert not reviewer.visible("#words")


def test_keys_judge_and_the_accuracy_follows(reviewer):
    reviewer.open(PRICES)
    reviewer.click("[data-goes=accuracy]")
    reviewer.press("1112", ENTER, "11", DOWN, "1111")
    score = "90.0% right. 95% interval: 59.6% to 98.2%. Judged: 10 of 20."
    assert reviewer.text("#score") == score


def judge_with_one_correction(reviewer, before, after):
    reviewer.click("[data-goes=accuracy]")
    reviewer.press("1" * before + "2")
    reviewer.paste("ថ្លៃ")
    reviewer.press(ENTER + "1" * after)


def test_a_samples_verdicts_count_in_no_other_sample(reviewer):
    reviewer.open(PRICES)
    reviewer.judge("classes", "$1", "right")
    judge_with_one_correction(reviewer, 3, 1)
    score = reviewer.text("#score")
    assert score.startswith("80.0% right")

    reviewer.open(PRICES, tha_hf.TNTransform(whitelist=reviewer.download("whitelist")))
    assert reviewer.visible("#unscored") and not any(reviewer.verdicts("accuracy"))
    reviewer.open(PRICES)
    assert reviewer.text("#score") == score and reviewer.verdicts("classes")[0] == "right"


def released_page(reviewer, texts, *options):
    """The page of 57e93a5, of columns that it stored."""
    (reviewer.folder / "corpus.jsonl").write_text(
        "".join(f'{{"text": "{text}"}}\n' for text in texts), encoding="utf-8"
    )
    released = environment(exported("57e93a5"))
    reviewer.command("tn", "corpus.jsonl", "-o", "mapped.jsonl", *options, env=released)
    reviewer.command("report", "mapped.jsonl", "-o", reviewer.page, env=released)
    reviewer.open()


def test_work_that_the_released_page_stored_opens_whole(reviewer):
    def work():
        rows = sorted(reviewer.table("verdicts"), key=lambda row: list(row.values()))
        return rows, reviewer.entries(), reviewer.text("#score")

    texts = ["លោក Zorblatt និង Quenwick", "មាន 2 នាក់", "ទិញ 2 ដុំ", "ពី 7-9 ទេ", "គឺ 2/5", *PRICES[:4]]
    released_page(reviewer, texts, "--latin", "read")
    reviewer.correct("words", "Zorblatt", "ហ្សរប្លាត")
    reviewer.judge("words", "Quenwick", "right")
    reviewer.judge("flagged", "2/5", "wrong")
    reviewer.correct("classes", "-", "ទៅ")
    reviewer.click(".narrow input", reviewer.correct("classes", "2", "ពី"))
    reviewer.judge("accuracy", "$1", "right")
    reviewer.correct("accuracy", "$3", "ថ្លៃ")
    reviewer.click("[data-language=km]")
    stored = work()
    assert (len(stored[0]), len(stored[1])) == (7, 5) and "50.0%" in stored[2]

    reviewer.command("report", "mapped.jsonl", "-o", reviewer.page)
    for _ in range(2):
        reviewer.open()
        assert work() == stored and not reviewer.visible("#earlier")


@pytest.mark.parametrize(("before", "after"), [(0, 3), (3, 0)])
def test_the_released_pages_verdicts_of_another_sample_are_only_offered(reviewer, before, after):
    released_page(reviewer, PRICES)
    judge_with_one_correction(reviewer, before, after)
    reviewer.command(
        "tn", "corpus.jsonl", "-o", "mapped.jsonl", "--whitelist", reviewer.download("whitelist")
    )
    reviewer.command("report", "mapped.jsonl", "-o", reviewer.page)
    reviewer.open()
    assert reviewer.visible("#unscored") and "sample: 3." in reviewer.text("#earlier")
    reviewer.click("#earlier button")
    assert reviewer.text("#score").endswith("Judged: 3 of 20.") and not reviewer.visible("#earlier")


def test_right_after_typing_keeps_what_was_typed(reviewer):
    reviewer.open(["Zorblatt"], READING_LATIN)
    word = reviewer.correct("words", "Zorblatt", "សរ")
    reviewer.click(".right", word)
    assert reviewer.visible(".confirmed", word) and reviewer.entries() == {"Zorblatt": "សរ"}
    reviewer.click(".undo", word)
    assert reviewer.entries() == {}
    reviewer.click(".wrong", word)
    assert reviewer.entries() == {"Zorblatt": "សរ"}


@pytest.mark.parametrize("verdict", ["right", "wrong"])
def test_a_double_click_leaves_its_verdict(reviewer, verdict):
    from selenium.webdriver import ActionChains

    reviewer.open(["$5"])
    button = reviewer.find(f".{verdict}", reviewer.example("classes", "$5"))
    ActionChains(reviewer.browser).double_click(button).perform()
    assert reviewer.verdicts("classes") == [verdict]
    button.click()
    assert reviewer.verdicts("classes") == [verdict]


def test_an_entry_shows_its_places_and_what_it_cuts(reviewer):
    reviewer.open(["នៅ ស.វ. ទី៧", "ចុង ស.វ. មុន", "លិខិត ស.វ.អ.ក នេះ", "លោក Smith"])
    assert not reviewer.visible(".warning", reviewer.correct("words", "Smith", "ស្មីត"))
    century = reviewer.correct("classes", "ស.វ.", "សតវត្សរ៍")
    assert reviewer.text(".reach .en", century) == "Places that it changes: 3"
    assert "in 1 of them" in reviewer.text(".cut", century)
    assert reviewer.text("li.is-cut", century) == "លិខិត ស.វ.អ.ក នេះ"
    assert reviewer.text("#warnings") == "⚠ 1"


def test_a_form_can_be_narrowed(reviewer):
    texts = ["មាន 2 នាក់", "ទិញ 2 ដុំ", "ឈ្នះ 2-1", "ក្មេងៗ និងផ្សេងៗ"]
    reviewer.open(texts)
    reviewer.correct("classes", "ៗ", "តូច")
    number = reviewer.correct("classes", "2", "ពី")
    assert reviewer.visible(".cut", number)
    reviewer.click(".narrow input", number)
    assert not reviewer.visible(".warning", number)
    normalizer = tha_hf.Normalizer(whitelist=reviewer.download("whitelist"))
    expected = ["មាន ពី នាក់", "ទិញ ពីរ ដុំ", tha_hf.normalize_text(texts[2]), "ក្មេង▁តូច និងផ្សេង▁ផ្សេង"]
    assert list(map(normalizer.normalize, texts)) == expected


def test_a_narrowed_form_that_still_cuts_is_still_warned_of(reviewer):
    texts = ["នៅខែដប់មួយឆ្នាំនេះ", "អាយុដប់មួយ", "ថ្ងៃទីប្រាំខែដប់មួយឆ្នាំពីរពាន់ម្ភៃ"]
    reviewer.open(texts, tha_hf.itn_transform)
    number = reviewer.correct("classes", "ដប់មួយ", "១១")
    reviewer.click(".narrow input", number)
    assert reviewer.text(".entry", number).startswith("Correction: ខែដប់មួយឆ្នាំ →")
    assert "in 1 of them" in reviewer.text(".cut", number)


def test_a_dash_is_counted_and_corrected_with_its_numbers(reviewer):
    reviewer.open(["ពី 2-3 ទេ", "ពី 2-3 ទេ", "ពី 4-5 ទេ"])
    assert reviewer.text("small b", reviewer.correct("classes", "-", "ទៅ")) == "2×"
    words = reviewer.download("whitelist")
    assert tha_hf.normalize_text("2-3 និង 4-5", whitelist=words) == "ពីរ▁ទៅ▁បី និង បួន▁ដល់▁ប្រាំ"


@pytest.mark.parametrize("keys", ["112111", "222121"])
@pytest.mark.parametrize("transform", [tha_hf.tn_transform, tha_hf.itn_transform])
def test_verdict_keys_never_become_a_correction(reviewer, transform, keys):
    is_spoken = transform is tha_hf.tn_transform
    texts = [each if is_spoken else tha_hf.normalize_text(each) for each in PRICES[:6]]
    reviewer.open(texts, transform)
    reviewer.click("[data-goes=accuracy]")
    reviewer.press(keys + "2")
    assert reviewer.verdicts("accuracy") == [{"1": "right", "2": "wrong"}[key] for key in keys]
    assert reviewer.entries() == {}


def test_a_written_form_is_typed_after_the_key_3(reviewer):
    reviewer.open(["មានម្ភៃនាក់"], tha_hf.itn_transform)
    reviewer.click("[data-goes=accuracy]")
    reviewer.press("321", ENTER)
    assert reviewer.entries() == {"21": "ម្ភៃ"} and not reviewer.visible(".warning")


def test_a_spoken_form_that_no_voice_can_say_is_warned_of(reviewer):
    reviewer.open(["លោក Reich"])
    for typed, is_warned in [("111", True), ("រ៉ៃ១", True), ("raik", True), ("រ៉ៃ", False)]:
        word = reviewer.correct("words", "Reich", typed)
        assert bool(reviewer.visible(".unspeakable", word)) == is_warned
        assert bool(reviewer.visible("#warnings")) == is_warned


def test_verdicts_that_contradict_are_shown_and_confirm_no_guess(reviewer):
    reviewer.open(["Zorblatt ចាយ $5", "លោក Quenwick"], READING_LATIN)
    right = reviewer.judge("words", "Zorblatt", "right")
    reviewer.judge("classes", "$5", "right")
    wrong = reviewer.judge("accuracy", "Zorblatt", "wrong")
    assert reviewer.visible(".disputed", right) and len(reviewer.visible(".disputed")) == 2
    assert reviewer.entries() == {}
    reviewer.click(".disputed button", wrong)
    assert reviewer.browser.switch_to.active_element == right
    reviewer.find("#warnings").click()
    assert reviewer.browser.switch_to.active_element == wrong
    reviewer.press("1")
    assert not reviewer.visible(".disputed") and list(reviewer.entries()) == ["Zorblatt"]


def test_two_sentences_may_be_judged_apart_until_a_correction_changes_both(reviewer):
    reviewer.open(["មាន 2 នាក់", "ទិញ 2 ដុំ"])
    reviewer.click("[data-goes=accuracy]")
    reviewer.press("12")
    assert not reviewer.visible(".disputed")
    reviewer.paste("ពី")
    assert len(reviewer.visible(".disputed")) == 2
    reviewer.click(".narrow input", reviewer.find("#accuracy [data-verdict=wrong]"))
    assert not reviewer.visible(".disputed")


@pytest.mark.parametrize("transform", [tha_hf.tn_transform, READING_LATIN])
def test_a_correction_mends_other_letter_cases_of_the_same_word(reviewer, transform):
    reviewer.open(["កង់ zorbal", "Zorbal ថ្មី", "ZORBAL", "ពួក us", "នៅ US"], transform)
    section = "classes" if transform is READING_LATIN else "words"
    reviewer.correct(section, "ZORBAL", "ធំ")
    reviewer.correct(section, "zorbal", "តូច")
    reviewer.correct(section, "us", "យើង")
    assert reviewer.entries() == {"zorbal": "តូច", "Zorbal": "តូច", "ZORBAL": "ធំ", "us": "យើង"}


def test_the_downloads_are_a_few_keys_away(reviewer):
    from selenium.webdriver import ActionChains

    reviewer.open(PRICES)
    reviewer.click("[data-goes=accuracy]")
    reviewer.press("1" * 15)
    ActionChains(reviewer.browser).key_down(SHIFT).send_keys(TAB * 3).key_up(SHIFT).perform()
    assert reviewer.browser.switch_to.active_element == reviewer.find("#download-verdicts")
    reviewer.press(TAB * 3, "2")
    assert reviewer.verdicts("accuracy")[14:17] == ["right", "wrong", ""]


def test_a_sections_button_goes_to_its_first_example_without_a_verdict(reviewer):
    reviewer.open(PRICES)
    reviewer.click("[data-goes=accuracy]")
    reviewer.press("1" * 17)
    reviewer.open()
    reviewer.click("[data-goes=accuracy]")
    focused = reviewer.browser.switch_to.active_element
    assert focused == reviewer.visible("#accuracy .example")[17]
    is_in_view = "return arguments[0].getBoundingClientRect().bottom <= innerHeight"
    assert reviewer.browser.execute_script(is_in_view, focused)


def test_the_latest_correction_of_a_form_replaces_the_others(reviewer):
    reviewer.open(["លេខ ២៥"], tha_hf.TNTransform(whitelist={"25": "ចាស់"}))
    first = reviewer.correct("classes", "២៥", "មុន")
    reviewer.correct("accuracy", "២៥", "ក្រោយ")
    assert reviewer.visible(".overruled", first)
    assert reviewer.entries() == {"២៥": "ក្រោយ"}


def test_a_correction_can_silence_its_text(reviewer):
    texts = ["ក <laugh> ខ", "ពី 20-5 ទេ", "+x"]
    reviewer.open(texts, tha_hf.TNTransform(whitelist={"+x": False}))
    for section, source in [("flagged", "<laugh>"), ("classes", "-")]:
        reviewer.click(".silence button", reviewer.judge(section, source, "wrong"))
    reviewer.browser.refresh()
    assert reviewer.table("verdicts")[0]["correction"] == "(silent)"
    normalizer = tha_hf.Normalizer(whitelist=reviewer.download("whitelist"))
    assert list(map(normalizer.normalize, texts)) == ["ក  ខ", "ពី ម្ភៃ ប្រាំ ទេ", ""]


@pytest.mark.parametrize("kind", [tha_hf.TNTransform, tha_hf.ITNTransform])
def test_a_spelling_is_accepted_or_refused_with_one_key(reviewer, kind):
    texts = ["នៅក្រសូងនេះ", "នៅក្រសូងនេះ", "សំរាប់គេ", "សំរាប់គេ", "បានរឺទេ"]
    for keys, expected in {
        "121": ["នៅក្រសួងនេះ", "សំរាប់គេ", "បានឬទេ"],
        "212": ["នៅក្រសូងនេះ", "សម្រាប់គេ", "បានរឺទេ"],
    }.items():
        reviewer.open(texts, kind(spelling="standard"))
        reviewer.click("[data-goes=spelling]")
        reviewer.press(keys)
        assert reviewer.text("#spelling .wrong") == " ".join(["✗ Refuse"] * 3)
        again = kind(spelling="standard", flags=True, whitelist=reviewer.download("whitelist"))
        results = again({"text": texts[::2]})
        assert results[f"{again.prefix}_text"] == expected
        assert not any(results[f"{again.prefix}_flags"])


def test_accepting_a_spelling_breaks_no_other_word(reviewer):
    texts = ["ប៉ុន្តែសំណើរនេះត្រូវបានបដិសេធ", "គាំទ្រសំណើរបស់គាត់"]
    reviewer.open(texts, tha_hf.TNTransform(spelling="check"))
    word = reviewer.judge("spelling", "សំណើរ", "right")
    normalizer = tha_hf.Normalizer(whitelist=reviewer.download("whitelist"))
    assert list(map(normalizer.normalize, texts)) == [texts[0].replace("សំណើរ", "សំណើ"), texts[1]]
    reviewer.click(".narrow input", word)
    assert reviewer.visible(".cut", word) and reviewer.entries() == {"សំណើរ": "សំណើ"}


def test_typing_the_suggestion_is_no_refusal(reviewer):
    reviewer.open(["នៅក្រសូងនេះ"], tha_hf.TNTransform(spelling="check"))
    reviewer.click(".box", reviewer.example("spelling", "ក្រសូង"))
    reviewer.paste("ក្រសួង")
    assert reviewer.entries() == {"ក្រសូង": "ក្រសួង"}


def test_a_flagged_example_says_why(reviewer):
    reviewer.open(["គឺ 2/5", "នៅ 03/04/2020", "ក 😀"])
    whys = [reviewer.text(".why", each) for each in reviewer.visible("#flagged .example")]
    assert whys == [
        "This may be a fraction, or a date.",
        "Either the day or the month may come first.",
        "This is a symbol, a tag or another script, which is not Khmer speech.",
    ]


def test_corrections_of_the_inverse(reviewer):
    words = {"ABA": "អេប៊ីអេ", "$10.00": "ថេនដុល្លារ", "[music]": False}
    reviewer.open(["ថ្លៃដប់ដុល្លារ", "មានម្ភៃនាក់"], tha_hf.ITNTransform(whitelist=words))
    reviewer.correct("classes", "ដប់ដុល្លារ", "$10.00")
    reviewer.click(".keep button", reviewer.judge("classes", "ម្ភៃ", "wrong"))
    path = reviewer.download("whitelist")
    result = tha_hf.inverse_normalize_text("អេប៊ីអេ ថ្លៃដប់ដុល្លារ មានម្ភៃនាក់", whitelist=path)
    assert result == "ABA ថ្លៃ$10.00 មានម្ភៃនាក់"
    assert "[music]\t\tsilent\n" in path.read_text(encoding="utf-8")


def test_text_stays_text_in_the_page_and_the_downloads(reviewer):
    words = {"=A1": "+x", "a\tb": "c\r\nd", '"q"': '"r"', " s ": "\\t", "written": "spoken"}
    texts = [MARKUP, '=1\t"ok"\nក', "<img src=x>ok"]
    reviewer.open(texts, tha_hf.TNTransform(whitelist=words))
    typed = '=HYPERLINK("x")\t<img src=x>'
    reviewer.correct("words", "ok", typed)
    reviewer.browser.refresh()
    assert reviewer.browser.title == "tha_hf review news"
    assert reviewer.browser.find_elements("tag name", "img") == []
    assert "<img src=x" in reviewer.text("#classes") and "<img" in reviewer.text(".places li")

    assert reviewer.entries() == words | {"ok": typed.replace("\t", " ")}
    assert [each["context"] for each in reviewer.table("verdicts")] == ['\'=1\\t"⟦ok⟧"\\nក']
    for name in ("whitelist.tsv", "verdicts.tsv"):
        content = (reviewer.folder / name).read_text(encoding="utf-8-sig")
        cells = content.replace("\n", "\t").split("\t")
        assert not [cell for cell in cells if cell.startswith(tuple('=+-@"'))]


def test_the_language_is_switched_and_remembered(reviewer):
    reviewer.open(TEXTS)
    for language, right in [("km", "✓ ត្រូវ"), ("en", "✓ Right")]:
        reviewer.click(f"[data-language={language}]")
        reviewer.browser.refresh()
        assert reviewer.find(".right").text == right


def test_the_khmer_page_has_no_english_names(reviewer):
    reviewer.open([*TEXTS, "គឺ 2/5"])
    reviewer.click("[data-language=km]")
    words = reviewer.browser.title.removesuffix("news") + reviewer.text("h1, h2, h3, nav")
    assert not [each for each in words if each.isascii() and each.isalpha()]


def test_the_class_filter_and_the_search_box(reviewer):
    def sources():
        return {mark.text for mark in reviewer.visible(".example mark.source")}

    reviewer.open(TEXTS)
    assert sources() >= {"$5", "€20", "ម៉ោង 8:30"}
    reviewer.browser.find_element("xpath", "//option[.='money']").click()
    assert sources() == {"$5", "€20"}
    reviewer.find("#search").send_keys("ប្រាំដុល្លារ")
    assert sources() == {"$5"}


def test_bars_are_as_long_as_their_counts(reviewer):
    reviewer.open(TEXTS)
    widths = {
        bar.text.split()[0]: reviewer.find("i", bar).size["width"]
        for bar in reviewer.visible(".bar")
    }
    assert widths["money"] == pytest.approx(2 * widths["time"], abs=2)


@pytest.mark.parametrize("width", [320, 412])
def test_the_page_and_its_bar_fit_a_phone(reviewer, width):
    overflowing = """return [...document.querySelectorAll("html, nav div, nav button, .controls")]
        .filter(each => each.scrollWidth > each.clientWidth).map(each => each.innerText)"""
    reviewer.open([*TEXTS, "w" * 90, "😀 2/5", "សំរាប់"], tha_hf.TNTransform(spelling="standard"))
    reviewer.narrow_to(width)
    reviewer.correct("words", "w" * 90, "111")
    for language in ("en", "km"):
        reviewer.click(f"[data-language={language}]")
        assert reviewer.browser.execute_script(overflowing) == []

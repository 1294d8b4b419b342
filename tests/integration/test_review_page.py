import csv
import os
import shutil
import subprocess
import sys

import pytest

import tha_hf

pytestmark = pytest.mark.integration

MARKUP = '<img src=x onerror="document.title=1"> 7 </script>'
TEXTS = ["តម្លៃ $5", "តម្លៃ €20", "ម៉ោង 8:30", MARKUP]


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    quiet = [
        f"disable-{name}"
        for name in ("gpu", "quic", "sync", "component-update", "background-networking")
    ]
    for flag in ["headless", "no-first-run", "window-size=1300,900", *quiet]:
        options.add_argument(f"--{flag}")
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('profile')}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


class Reviewer:
    def __init__(self, browser, folder):
        self.browser, self.folder = browser, folder

    def command(self, *arguments):
        command = [sys.executable, "-m", "tha_hf", *map(str, arguments)]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    def open(self, texts=None, transform=tha_hf.tn_transform):
        path = self.folder / "review.html"
        if texts:
            rows = [{"text": text} | transform({"text": text}) for text in texts]
            tha_hf.write_report(rows, path, transform=transform, name=self.folder.name)
        self.browser.get(path.as_uri())

    def visible(self, selector, inside=None):
        found = (inside or self.browser).find_elements("css selector", selector)
        return [each for each in found if each.is_displayed()]

    def example(self, section, source):
        path = f"//*[@id='{section}']//*[@data-index][p/mark[@class='source']='{source}']"
        example = self.browser.find_element("xpath", path)
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", example)
        return example

    def correct(self, section, source, typed):
        example = self.example(section, source)
        example.find_element("class name", "wrong").click()
        # As if pasted, so that a tab stays a tab.
        self.browser.execute_cdp_cmd("Input.insertText", {"text": typed})
        return example

    def press(self, keys):
        self.browser.switch_to.active_element.send_keys(keys)

    def download(self, name):
        from selenium.webdriver.support.wait import WebDriverWait

        where = {"behavior": "allow", "downloadPath": str(self.folder)}
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", where)
        self.browser.find_element("id", f"download-{name}").click()
        path = self.folder / f"{name}.tsv"
        WebDriverWait(path, 30, 0.05).until(lambda _: path.exists() and path.stat().st_size)
        return path


@pytest.fixture
def reviewer(browser, tmp_path):
    yield Reviewer(browser, tmp_path)
    assert browser.get_log("browser") == []


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_a_correction_reaches_the_corpus(reviewer, tmp_path):
    corpus, earlier = tmp_path / "corpus.txt", tmp_path / "earlier.tsv"
    corpus.write_text(
        "លោក Zorblatt ចាយ $5\n\nZorblatt និង Quenwick នៅ ABA ម៉ោង 8:30\n", encoding="utf-8"
    )
    earlier.write_text("ABA\tធនាគារអេប៊ីអេ\nNGO\tអង្គការ\n", encoding="utf-8")
    options = [corpus, "--latin", "read", "--whitelist"]
    reviewer.command("report", *options, earlier, "-o", tmp_path / "review.html")
    reviewer.open()
    reviewer.example("accuracy", "$5").find_element("class name", "right").click()
    reviewer.example("accuracy", "ម៉ោង 8:30").find_element("class name", "wrong").click()
    reviewer.example("words", "Quenwick").find_element("class name", "right").click()
    reviewer.correct("words", "Zorblatt", "ហ្សរប្លាត")

    reviewer.browser.refresh()
    box = reviewer.example("words", "Zorblatt").find_element("class name", "box")
    assert box.get_attribute("value") == "ហ្សរប្លាត"
    verdicts = table(reviewer.download("verdicts"))
    assert sorted((each["row"], each["kind"], each["verdict"]) for each in verdicts) == [
        ("1", "money", "right"),
        ("1", "word", "wrong"),
        ("3", "time", "wrong"),
        ("3", "word", "right"),
    ]
    assert verdicts[0]["context"] == "លោក ⟦Zorblatt⟧ ចាយ $5"
    whitelist = reviewer.download("whitelist")
    assert [each["written"] for each in table(whitelist)] == ["ABA", "NGO", "Quenwick", "Zorblatt"]

    result = reviewer.command("tn", *options, whitelist)
    assert result.count("ហ្សរប្លាត") == 2 and "ធនាគារអេប៊ីអេ" in result
    reviewer.command("report", *options, whitelist, "-o", tmp_path / "review.html")
    reviewer.open()
    assert not reviewer.visible("#words")


def test_keys_judge_and_the_accuracy_follows(reviewer):
    from selenium.webdriver import Keys

    reviewer.open([f"${number}" for number in range(1, 21)])
    reviewer.visible("[data-goes=accuracy]")[0].click()
    for keys in ["1", "1", "1", "2", Keys.ENTER, "1", "1", Keys.DOWN, "1", "1", "1", "1"]:
        reviewer.press(keys)
    score = reviewer.visible("#score")[0].text
    assert score == "90.0% right. 95% interval: 59.6% to 98.2%. Judged: 10 of 20."


def test_a_short_form_is_warned_of_and_can_be_narrowed(reviewer):
    texts = ["មាន 2 នាក់", "ទិញ 2 ដុំ", "ក្មេងៗ និងផ្សេងៗ", "លោក Smith"]
    reviewer.open(texts)
    assert not reviewer.visible(".warning", reviewer.correct("words", "Smith", "ស្មីត"))
    assert reviewer.visible(".short", reviewer.correct("classes", "ៗ", "តូច"))
    number = reviewer.correct("classes", "2", "ពី")
    assert reviewer.visible(".short", number)
    reviewer.visible(".narrow input", number)[0].click()
    assert not reviewer.visible(".short", number)
    normalizer = tha_hf.Normalizer(whitelist=reviewer.download("whitelist"))
    expected = ["មាន ពី នាក់", "ទិញ ពីរ ដុំ", "ក្មេង▁តូច និងផ្សេង▁ផ្សេង", "លោក ស្មីត"]
    assert list(map(normalizer.normalize, texts)) == expected


def test_a_dash_is_corrected_without_losing_its_numbers(reviewer):
    reviewer.open(["ពី 2-3 ទេ"])
    reviewer.correct("classes", "-", "ទៅ")
    words = reviewer.download("whitelist")
    assert tha_hf.normalize_text("2-3 និង 4-5", whitelist=words) == "ពីរ▁ទៅ▁បី និង បួន▁ដល់▁ប្រាំ"


def test_a_second_press_takes_back_a_verdict_but_no_correction(reviewer):
    reviewer.open(["$5 Smith"])
    word, price = reviewer.example("words", "Smith"), reviewer.example("classes", "$5")
    for _ in range(2):
        price.find_element("class name", "right").click()
    word.find_element("class name", "box").send_keys("ស្មីត")
    word.find_element("class name", "wrong").click()
    assert [each["correction"] for each in table(reviewer.download("verdicts"))] == ["ស្មីត"]


def test_the_latest_correction_of_a_form_replaces_the_others(reviewer):
    reviewer.open(["លេខ ២៥"], tha_hf.TNTransform(whitelist={"25": "ចាស់"}))
    first = reviewer.correct("classes", "២៥", "មុន")
    reviewer.correct("accuracy", "២៥", "ក្រោយ")
    assert reviewer.visible(".overruled", first)
    assert table(reviewer.download("whitelist")) == [{"written": "២៥", "spoken": "ក្រោយ"}]


def test_corrections_of_the_inverse(reviewer):
    transform = tha_hf.ITNTransform(whitelist={"ABA": "អេប៊ីអេ", "$10.00": "ថេនដុល្លារ"})
    reviewer.open(["ថ្លៃដប់ដុល្លារ", "មានម្ភៃនាក់"], transform)
    reviewer.correct("classes", "ដប់ដុល្លារ", "$10.00")
    number = reviewer.example("classes", "ម្ភៃ")
    number.find_element("class name", "wrong").click()
    reviewer.visible(".keep button", number)[0].click()
    words = reviewer.download("whitelist")
    result = tha_hf.inverse_normalize_text("អេប៊ីអេ ថ្លៃដប់ដុល្លារ មានម្ភៃនាក់", whitelist=words)
    assert result == "ABA ថ្លៃ$10.00 មានម្ភៃនាក់"


def test_text_stays_text_in_the_page_and_the_downloads(reviewer):
    words = {"=A1": "+x", "a\tb": "c\r\nd", '"q"': '"r"', " s ": "\\t", "written": "spoken"}
    reviewer.open([MARKUP, '=1\t"ok"\nក'], tha_hf.TNTransform(whitelist=words))
    typed = '=HYPERLINK("x")\t<img src=x>'
    reviewer.correct("words", "ok", typed)
    reviewer.browser.refresh()
    assert reviewer.browser.title.startswith("tha_hf review")
    assert reviewer.browser.find_elements("tag name", "img") == []
    assert "<img src=x" in reviewer.visible("#classes")[0].text

    whitelist, verdicts = reviewer.download("whitelist"), reviewer.download("verdicts")
    entries = tha_hf.Normalizer(whitelist=whitelist).options.whitelist
    assert dict(entries) == words | {"ok": typed.replace("\t", " ")}
    assert [each["context"] for each in table(verdicts)] == ['\'=1\\t"⟦ok⟧"\\nក']
    for path in (whitelist, verdicts):
        cells = path.read_text(encoding="utf-8-sig").replace("\n", "\t").split("\t")
        assert not [cell for cell in cells if cell.startswith(tuple('=+-@"'))]


def test_the_language_is_switched_and_remembered(reviewer):
    reviewer.open(TEXTS)
    for language, right in [("km", "✓ ត្រូវ"), ("en", "✓ Right")]:
        reviewer.visible(f"[data-language={language}]")[0].click()
        reviewer.browser.refresh()
        assert reviewer.browser.find_element("class name", "right").text == right


def test_the_class_filter_and_the_search_box(reviewer):
    def sources():
        return {mark.text for mark in reviewer.visible(".example mark.source")}

    reviewer.open(TEXTS)
    assert sources() >= {"$5", "€20", "ម៉ោង 8:30"}
    reviewer.browser.find_element("xpath", "//option[.='money']").click()
    assert sources() == {"$5", "€20"}
    reviewer.browser.find_element("id", "search").send_keys("ប្រាំដុល្លារ")
    assert sources() == {"$5"}


def test_bars_are_as_long_as_their_counts(reviewer):
    reviewer.open(TEXTS)
    widths = {
        bar.text.split()[0]: bar.find_element("tag name", "i").size["width"]
        for bar in reviewer.visible(".bar")
    }
    assert widths["money"] == pytest.approx(2 * widths["time"], abs=2)


def test_the_page_fits_a_phone(reviewer):
    phone = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True}
    reviewer.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    reviewer.open([*TEXTS, "w" * 90])
    width = reviewer.browser.execute_script("return document.documentElement.scrollWidth")
    reviewer.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert width == 360

import os
import shutil

import pytest

import tha_hf

pytestmark = pytest.mark.integration

TEXTS = ["តម្លៃ $5", "តម្លៃ €20", "ម៉ោង 8:30", '<img src=x onerror="document.title=1"> 7 </script>']


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from selenium import webdriver

    folder = tmp_path_factory.mktemp("page")
    transform = tha_hf.TNTransform(flags=True)
    tha_hf.write_report([transform({"text": text}) for text in TEXTS], folder / "review.html")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    quiet = [
        f"disable-{name}"
        for name in ("gpu", "quic", "sync", "component-update", "background-networking")
    ]
    for flag in ["headless", "no-first-run", *quiet]:
        options.add_argument(f"--{flag}")
    options.add_argument(f"--user-data-dir={folder / 'profile'}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.get((folder / "review.html").as_uri())
        yield driver


def visible(browser, selector):
    return [each for each in browser.find_elements("css selector", selector) if each.is_displayed()]


def test_the_class_filter_and_the_search_box(browser):
    def sources():
        return {mark.text for mark in visible(browser, "mark.source")}

    assert sources() >= {"$5", "€20", "ម៉ោង 8:30"}
    browser.find_element("xpath", "//option[.='money']").click()
    assert sources() == {"$5", "€20"}
    browser.find_element("id", "search").send_keys("ប្រាំដុល្លារ")
    assert sources() == {"$5"}
    browser.refresh()


def test_bars_are_as_long_as_their_counts(browser):
    widths = {
        bar.text.split()[0]: bar.find_element("tag name", "i").size["width"]
        for bar in visible(browser, ".bar")
    }
    assert widths["money"] == pytest.approx(2 * widths["time"], abs=2)


def test_corpus_text_stays_text(browser):
    assert browser.title.startswith("tha_hf review")
    assert browser.find_elements("tag name", "img") == []
    assert "<img src=x" in browser.find_element("tag name", "body").text

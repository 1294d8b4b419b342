"""The browsers in which the review page is tried."""

import os
import shutil

import pytest

from tests.integration.reviewer import Reviewer


def _program(*names):
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.fail(f"{names[0]} is not on the PATH; .ci/run shows how to install it")
    return path


def _chromium(folder):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = _program("chromium")
    quiet = ("gpu", "quic", "sync", "component-update", "background-networking")
    for flag in ["headless", "no-first-run", *(f"disable-{name}" for name in quiet)]:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    driver = webdriver.Chrome(options, webdriver.ChromeService(_program("chromedriver")))
    where = {"behavior": "allow", "downloadPath": str(folder)}
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", where)
    return driver


def _firefox(folder):
    from selenium import webdriver

    options = webdriver.FirefoxOptions()
    options.binary_location = _program("firefox-esr", "firefox")
    options.add_argument("--headless")
    # As users have it: each file has its own storage. The driver would turn that off.
    options.set_preference("security.fileuri.strict_origin_policy", True)
    downloads = {"folderList": 2, "dir": str(folder), "alwaysOpenPanel": False}
    for name, value in downloads.items():
        options.set_preference(f"browser.download.{name}", value)
    return webdriver.Firefox(options, webdriver.FirefoxService(_program("geckodriver")))


@pytest.fixture(scope="module", params=[_chromium, _firefox], ids=["chromium", "firefox"])
def browser(request, tmp_path_factory):
    downloads = tmp_path_factory.mktemp("downloads")
    with request.param(downloads) as driver:
        driver.set_window_size(1300, 900)
        yield driver, downloads


@pytest.fixture
def reviewer(browser, tmp_path):
    driver, downloads = browser
    yield Reviewer(driver, downloads, tmp_path)
    driver.execute_script("localStorage.clear()")
    driver.switch_to.default_content()
    if hasattr(driver, "get_log"):
        assert driver.get_log("browser") == []

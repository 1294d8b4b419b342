"""A reviewer at the page, which is opened from a `file:` address."""

import csv
import subprocess
import sys

import tha_hf


class Reviewer:
    def __init__(self, browser, downloads, folder):
        self.browser, self._downloads, self.folder = browser, downloads, folder
        self.page = folder / "review.html"

    def command(self, *arguments, env=None):
        command = [sys.executable, "-m", "tha_hf", *map(str, arguments)]
        return subprocess.check_output(command, encoding="utf-8", cwd=self.folder, env=env)

    def open(self, texts=None, transform=tha_hf.tn_transform):
        if texts:
            rows = [{"text": text} | transform({"text": text}) for text in texts]
            tha_hf.write_report(rows, self.page, transform=transform, name="news")
        self.browser.get(self.page.as_uri())

    def narrow_to(self, width):
        """In a frame, since no browser's window is as narrow as a phone."""
        outer = self.folder / "phone.html"
        frame = f'<iframe src="review.html" width="{width}" height="640" frameborder="0"></iframe>'
        outer.write_text(frame, encoding="utf-8")
        self.browser.switch_to.default_content()
        self.browser.get(outer.as_uri())
        self.browser.switch_to.frame(0)

    def find(self, selector, inside=None):
        return (inside or self.browser).find_element("css selector", selector)

    def visible(self, selector, inside=None):
        found = (inside or self.browser).find_elements("css selector", selector)
        return [each for each in found if each.is_displayed()]

    def text(self, selector, inside=None):
        return " ".join(" ".join(each.text for each in self.visible(selector, inside)).split())

    def centered(self, element):
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        return element

    def click(self, selector, inside=None):
        self.centered(self.find(selector, inside)).click()

    def example(self, section, source):
        path = f"//*[@id='{section}']//*[@data-index][p/mark[@class='source']='{source}']"
        return self.centered(self.browser.find_element("xpath", path))

    def judge(self, section, source, verdict):
        self.click(f".{verdict}", example := self.example(section, source))
        return example

    def correct(self, section, source, typed):
        example = self.judge(section, source, "wrong")
        self.paste(typed)
        return example

    def paste(self, text):
        """Unlike a key, a tab stays a tab."""
        self.browser.execute_script("document.execCommand('insertText', false, arguments[0])", text)

    def press(self, *keys):
        from selenium.webdriver import ActionChains

        ActionChains(self.browser).send_keys(*keys).perform()

    def verdicts(self, section):
        script = (
            "return [...document.querySelectorAll(arguments[0])].map(each => each.dataset.verdict)"
        )
        return self.browser.execute_script(script, f"#{section} .example")

    def download(self, name):
        from selenium.webdriver.support.wait import WebDriverWait

        self.find(f"#download-{name}").click()
        path = self._downloads / f"{name}.tsv"
        WebDriverWait(path, 30, 0.05).until(
            lambda _: list(self._downloads.iterdir()) == [path] and path.stat().st_size
        )
        return path.replace(self.folder / path.name)

    def table(self, name):
        with self.download(name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file, delimiter="\t"))

    def entries(self):
        return dict(tha_hf.Normalizer(whitelist=self.download("whitelist")).options.whitelist)

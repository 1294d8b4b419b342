// The page as a whole: its totals, language and filters.

const judgedOf = some => some.filter(each => each.work.verdict);

function showScore() {
  const judged = judgedOf(sample);
  const right = judged.filter(each => each.work.verdict === "right").length;
  const percent = share => (100 * share).toFixed(1) + "%";
  const [low, high] = wilsonInterval(right, judged.length).map(percent);
  one("#unscored").hidden = judged.length > 0;
  one("#scored").hidden = judged.length === 0;
  fill(one("#scored"), { share: percent(right / judged.length), low, high, judged: judged.length });
}

function showAll() {
  const disputes = disputesAmong(examples), entries = entriesOf(examples, disputes);
  for (const example of examples) example.show(entries, disputes.get(example));
  const warnings = examples.filter(each => each.hasWarning).length;
  one("#warnings").hidden = !warnings;
  one("#warnings output").value = warnings;
  one("#download-whitelist output").value = entries.size;
  one("#download-verdicts output").value = judgedOf(examples).length;
  if (sample.length) showScore();
}

function restore() {
  for (const example of examples) example.work = loadWork(example);
  const count = earlierVerdicts(sample).length;
  for (const offer of all("#earlier")) offer.hidden = !count;
  for (const offer of all("#earlier")) fill(offer, { count });
  showAll();
}

function setLanguage(language) {
  document.documentElement.lang = language;
  for (const button of all("[data-language]")) {
    button.setAttribute("aria-pressed", button.dataset.language === language);
  }
  for (const each of all("option, title")) each.textContent = each.dataset[language];
  for (const input of all("input[data-en]")) input.placeholder = input.ariaLabel = input.dataset[language];
  for (const button of all("button[data-en]")) button.title = button.ariaLabel = button.dataset[language];
}

function filter() {
  const wanted = bare(one("#search").value), kind = one("#kind").value;
  for (const each of examples) {
    each.element.hidden = !each.searched.includes(wanted) || (kind && !each.kind.split("+").includes(kind));
  }
  const isFiltered = Boolean(wanted || kind);
  for (const part of all("section, .group")) part.hidden = isFiltered && !one(".example:not([hidden])", part);
  one("#shown").hidden = !isFiltered;
  one("#shown output").value = all(".example:not([hidden])").length;
  moveTabStop(one(".example:not([hidden])"));
}

function clearFilters() {
  one("#search").value = one("#kind").value = "";
  filter();
}

function reveal(example) {
  clearFilters();
  focusOn(example, "center");
}

// To where the work in a section left off.
function goTo(section) {
  const own = examples.filter(each => each.section === section);
  clearFilters();
  one("#" + section).scrollIntoView();
  focusOn(own.find(each => !each.work.verdict) ?? own[0]);
}

function goToNextWarning() {
  const warned = examples.filter(each => each.hasWarning);
  reveal(warned[(warned.indexOf(exampleAt(tabStop)) + 1) % warned.length]);
}

function downloadWhitelist() {
  const entries = entriesOf(examples, disputesAmong(examples));
  download("whitelist.tsv", whitelistRows(facts.entries, entries, facts.isSpoken));
}

const examples = all(".example").map(element => new Example(element));
const sample = examples.filter(each => each.section === "accuracy");
all(".side + .side").forEach(dimJoiners);
setLanguage(load("language") ?? (navigator.language.startsWith("km") ? "km" : "en"));
listenToKeys();
migrate(sample);
restore();
filter();

for (const button of all("[data-language]")) {
  button.onclick = () => {
    setLanguage(button.dataset.language);
    save("language", button.dataset.language);
  };
}
for (const button of all("[data-goes]")) button.onclick = () => goTo(button.dataset.goes);
one("#earlier button")?.addEventListener("click", () => {
  takeOver(earlierVerdicts(sample));
  restore();
});
one("#warnings").onclick = goToNextWarning;
one("#download-whitelist").onclick = downloadWhitelist;
one("#download-verdicts").onclick = () =>
  download("verdicts.tsv", verdictRows(judgedOf(examples).map(each => each.verdictCells)));
one("#search").oninput = one("#kind").onchange = filter;
window.addEventListener("storage", restore);
new ResizeObserver(([bar]) =>
  document.documentElement.style.setProperty("--bar", bar.target.offsetHeight + "px"),
).observe(one("nav"));

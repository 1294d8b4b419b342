// The page as a whole: its totals, language, filters and keys.

const Z_95 = 1.959964;

// Totals

// One entry for each form: the latest, but a typed one before a confirmed guess.
function corrections() {
  const rank = example => Number(example.work.verdict === "wrong");
  const inOrder = examples
    .filter(example => example.entry)
    .sort((a, b) => rank(a) - rank(b) || a.work.time - b.work.time);
  return new Map(inOrder.map(({ entry }) => [entry[0], entry]));
}

function wilsonInterval(right, judged) {
  const square = Z_95 ** 2;
  const spread = Z_95 * Math.sqrt((right * (judged - right)) / judged + square / 4);
  return [-spread, spread].map(side => Math.abs(right + square / 2 + side) / (judged + square));
}

function showScore() {
  const judged = examples.filter(each => each.section === "accuracy" && each.work.verdict);
  one("#unscored").hidden = judged.length > 0;
  one("#scored").hidden = judged.length === 0;
  const right = judged.filter(each => each.work.verdict === "right").length;
  const percent = share => (100 * share).toFixed(1) + "%";
  const [low, high] = wilsonInterval(right, judged.length).map(percent);
  const values = { share: percent(right / judged.length), low, high, judged: judged.length };
  for (const blank of all("#scored output")) blank.value = values[blank.name];
}

function showTotals() {
  const entries = corrections();
  for (const example of examples) {
    const { entry } = example;
    const isOverruled = Boolean(entry) && entries.get(entry[0])[2] !== entry[2];
    if (isOverruled !== Boolean(example.isOverruled)) {
      example.isOverruled = isOverruled;
      example.showNotes();
    }
  }
  one("#download-whitelist output").value = entries.size;
  one("#download-verdicts output").value = examples.filter(each => each.work.verdict).length;
  if (one("#score")) showScore();
}

// The page round the examples

function setLanguage(language) {
  document.documentElement.lang = language;
  for (const button of all("[data-language]")) {
    button.setAttribute("aria-pressed", button.dataset.language === language);
  }
  for (const option of all("option")) option.textContent = option.dataset[language];
  for (const input of all("input[data-en]")) input.placeholder = input.ariaLabel = input.dataset[language];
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
}

function goTo(part) {
  one("#search").value = one("#kind").value = "";
  filter();
  one(".example", part)?.focus({ preventScroll: true });
  part.scrollIntoView();
}

function dimJoiners(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode()); ) {
    const at = node.data.indexOf("▁");
    if (at < 0) continue;
    const range = new Range();
    range.setStart(node, at);
    range.setEnd(node, at + 1);
    const joiner = Object.assign(document.createElement("span"), { className: "joiner" });
    range.surroundContents(joiner);
    walker.currentNode = joiner.firstChild;
  }
}

// Keys. They go by position on the keyboard, so they work in a Khmer layout too.

function move(from, step) {
  const shown = examples.filter(each => !each.element.hidden);
  const top = one("nav").getBoundingClientRect().bottom;
  const next = from
    ? shown[shown.indexOf(from) + step] ?? from
    : shown.find(each => each.element.getBoundingClientRect().top >= top);
  next?.element.focus({ preventScroll: true });
  next?.element.scrollIntoView({ block: "nearest" });
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const current = examples.find(each => each.element.contains(event.target));
  const judgeRight = () => {
    current?.judge("right");
    move(current, 1);
  };
  const judgeWrong = () => (current ? current.judge("wrong") : move(current, 1));
  const moves = { ArrowDown: () => move(current, 1), ArrowUp: () => move(current, -1) };
  const inBox = { ...moves, Enter: moves.ArrowDown, Escape: () => current.element.focus() };
  const outside = { ...moves, Digit1: judgeRight, Numpad1: judgeRight, Digit2: judgeWrong, Numpad2: judgeWrong };
  const action = event.target === current?.box
    ? inBox[event.key]
    : !event.target.matches("#search, #kind") && (moves[event.key] ?? outside[event.code]);
  if (!action) return;
  event.preventDefault();
  action();
}

const examples = all(".example").map(element => new Example(element));
all(".example > p:last-of-type").forEach(dimJoiners);
setLanguage(load("language") ?? (navigator.language.startsWith("km") ? "km" : "en"));
showTotals();
filter();

for (const button of all("[data-language]")) {
  button.onclick = () => {
    setLanguage(button.dataset.language);
    save("language", button.dataset.language);
  };
}
for (const button of all("[data-goes]")) button.onclick = () => goTo(one("#" + button.dataset.goes));
one("#download-whitelist").onclick = () =>
  download("whitelist.tsv", whitelistRows(facts.entries, [...corrections().values()], facts.isSpoken));
one("#download-verdicts").onclick = () =>
  download("verdicts.tsv", verdictRows(examples.filter(each => each.work.verdict).map(each => each.verdictCells)));
one("#search").oninput = one("#kind").onchange = filter;
document.addEventListener("keydown", onKey);
window.addEventListener("storage", () => {
  for (const example of examples) example.restore();
  showTotals();
});
new ResizeObserver(([bar]) =>
  document.documentElement.style.setProperty("--bar", bar.target.offsetHeight + "px"),
).observe(one("nav"));

// Judging, saving, filtering and the keys. Text enters the page only as textContent or a value.

const one = (selector, root = document) => root.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const facts = JSON.parse(one("#facts").textContent);
const STORE = "tha_hf:";
const Z_95 = 1.959964;
const LONG_READING = 18;
const INVISIBLE = /[\s▁\u00ad\u200b-\u200d\u2060\ufeff]/g;

// Saved work. Each example has a key of its own, so two tabs do not undo each other.

function load(key) {
  try {
    return JSON.parse(localStorage.getItem(STORE + key));
  } catch {
    return null;
  }
}

function save(key, value) {
  try {
    localStorage.setItem(STORE + key, JSON.stringify(value));
  } catch {
    one("#unsaved").hidden = false;
  }
}

// One example

class Example {
  constructor(element) {
    Object.assign(this, facts.examples[element.dataset.index], { element });
    const searched = all("p", element).map(side => bare(side.textContent));
    this.searched = searched.join("\n");
    element.append(one("#controls").content.cloneNode(true));
    this.box = one(".box", element);
    one(".right", element).onclick = () => this.toggle("right");
    one(".wrong", element).onclick = () => this.toggle("wrong");
    this.box.oninput = () => this.change({ typed: this.box.value, verdict: "wrong" });
    this.box.onfocus = () => this.open();
    this.box.onblur = () => this.showBox();
    element.classList.toggle("long", this.fix?.reading.length > LONG_READING);
    this.restore();
  }

  restore() {
    this.work = { verdict: "", typed: "", isNarrow: false, time: 0, ...load(this.id) };
    this.show();
  }

  change(work) {
    Object.assign(this.work, work, { time: Date.now() });
    save(this.id, this.work);
    this.show();
    showTotals();
  }

  // A second press takes a verdict back, but Wrong after typing only agrees with it.
  toggle(verdict) {
    if (this.work.verdict === verdict && !this.correction) this.change({ verdict: "" });
    else this.judge(verdict);
  }

  judge(verdict) {
    if (verdict === "right") return this.change({ verdict });
    // Mending the present reading is quicker than typing it all.
    this.change({ verdict, typed: this.work.typed || (this.fix?.reading ?? "") });
    this.box.focus();
    this.box.select();
    if (this.isWider && this.box.value === this.fix.reading) this.box.setSelectionRange(...this.fix.marked);
  }

  // Whether the entry covers more than is highlighted, as 2-1 does for its dash.
  get isWider() {
    return Boolean(this.fix) && bare(this.fix.form) !== bare(one("mark", this.element).textContent);
  }

  // In an empty box, a reading of the dash alone would take the place of the numbers too.
  open() {
    if (this.isWider && !this.box.value) this.box.value = this.fix.reading;
    this.showNotes();
  }

  // What was typed, if it says something new.
  get correction() {
    const typed = this.work.typed.replace(/[\s\p{Cc}]+/gu, " ").trim();
    const isNew = bare(typed) && this.work.typed !== this.fix?.reading;
    return this.work.verdict === "wrong" && isNew ? typed : "";
  }

  // [key, source, output] for the whitelist, or null.
  get entry() {
    const { fix, work } = this;
    const output = fix?.isGuess && work.verdict === "right" ? fix.reading : this.correction;
    if (!fix || !output) return null;
    const phrase = work.isNarrow && fix.phrase;
    return phrase ? [phrase.key, phrase.form, phrase.before + output + phrase.after] : [fix.key, fix.form, output];
  }

  get verdictCells() {
    const [source, output] = all("mark", this.element);
    const context = [...source.parentNode.childNodes]
      .map(node => (node === source ? `⟦${node.textContent}⟧` : node.textContent));
    const { row, kind, flag, section, file, correction } = this;
    return {
      row, kind, flag, section, file, correction, verdict: this.work.verdict,
      context: context.join(""), source: source.textContent, output: output.textContent,
    };
  }

  show() {
    const { element, work } = this;
    element.dataset.verdict = work.verdict;
    for (const verdict of ["right", "wrong"]) {
      one("." + verdict, element).setAttribute("aria-pressed", work.verdict === verdict);
    }
    this.showBox();
    if (this.notes || work.verdict || !this.isPlaced) this.showNotes();
  }

  showBox() {
    const typed = this.work.verdict === "wrong" ? this.work.typed : "";
    if (this.box.value !== typed) this.box.value = typed;
  }

  showNotes() {
    const { fix, work, entry } = this;
    this.notes ??= this.addNotes();
    const isOpen = work.verdict === "wrong" || document.activeElement === this.box;
    const note = (name, isShown, ...texts) => {
      const line = one("." + name, this.notes);
      line.hidden = !isShown;
      all("bdi", line).forEach((blank, at) => (blank.textContent = texts[at] ?? ""));
    };
    note("unplaced", !this.isPlaced);
    note("whole", isOpen && this.isWider, fix?.form);
    note("keep", isOpen && fix && !facts.isSpoken && !entry);
    note("entry", entry && !this.isOverruled, entry?.[1], entry?.[2]);
    note("short", entry && fix.isShort && !work.isNarrow);
    note("narrow", entry && fix.phrase, fix?.phrase?.form);
    note("overruled", this.isOverruled);
    note("verdict-only", isOpen && !fix);
    one("input", this.notes).checked = work.isNarrow;
  }

  addNotes() {
    this.element.append(one("#notes").content.cloneNode(true));
    const notes = one(".notes", this.element);
    one("input", notes).onchange = event => this.change({ isNarrow: event.target.checked });
    one("button", notes).onclick = () => this.change({ verdict: "wrong", typed: this.fix.form });
    return notes;
  }
}

function bare(text) {
  return text.toLowerCase().replace(INVISIBLE, "");
}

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

// Judging one example, and saving that. Text enters the page only as textContent or a value.

const one = (selector, root = document) => root.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const facts = JSON.parse(one("#facts").textContent);
const STORE = "tha_hf:";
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

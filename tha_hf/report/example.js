// One example: its controls and its notes. Text enters the page only as a text node or a value.

const LONG_READING = 18;
const LOOSE_ENDS = /^[\s▁]+|[\s▁]+$/g;
const JOINERS = /[▁\u200b]/g;

class Example {
  constructor(element) {
    Object.assign(this, facts.examples[element.dataset.index], { element });
    [this.source, this.output] = all("mark", element).map(mark => mark.textContent);
    this.searched = all(".side", element).map(side => bare(side.textContent)).join("\n");
    this.spot = [this.file, this.row, this.offset, this.source, this.output].join("\n");
    // Where the entry covers more than is highlighted, as 2-1 does for its dash: which part that is.
    this.part = this.fix && bare(this.fix.form) !== bare(this.source) ? String(this.fix.marked) : "";
    // A spelling is accepted or refused, and neither needs typing.
    this.isSpelling = this.fix?.outputs.wrong !== undefined;
    this.work = loadWork(this);
    element.classList.toggle("long", this.fix?.reading.length > LONG_READING);
    element.classList.toggle("spelling", this.isSpelling);
    element.append(fromTemplate("#controls"));
    this.box = one(".box", element);
    if (this.isSpelling) Object.assign(this.box.dataset, one("#controls").dataset);
    this.box.oninput = () => this.change({ verdict: "wrong", typed: this.box.value, isSilent: false });
    this.box.onfocus = () => this.open();
    this.box.onblur = () => this.showBox();
    onPress(one(".right", element), () => this.judgeRight());
    onPress(one(".wrong", element), () => (this.isSpelling ? this.judgeWrong() : this.correct()));
    onPress(one(".undo", element), () => this.undo());
  }

  change(work) {
    Object.assign(this.work, work, { time: Date.now() });
    saveWork(this, this.work);
    showAll();
  }

  // After typing, Right confirms what was typed.
  judgeRight() {
    const typed = correctionOf(this)?.replace(JOINERS, "");
    const isNew = typed !== undefined && typed !== this.fix?.reading.replace(JOINERS, "");
    // One key must not break other words, so such a suggestion begins with the words beside it.
    const wouldCut = this.isSpelling && this.fix.outputs.right && this.fix.cut && !this.work.verdict;
    this.isConfirmed = isNew;
    this.change({ verdict: isNew ? "wrong" : "right", isNarrow: this.work.isNarrow || Boolean(wouldCut) });
  }

  judgeWrong() {
    this.change({ verdict: "wrong" });
  }

  // What was typed is kept, and Wrong brings it back.
  undo() {
    this.element.focus();
    this.change({ verdict: "", isSilent: false });
  }

  // Mending the present reading is quicker than typing it all.
  correct() {
    this.judgeWrong();
    this.box.value ||= this.fix?.reading ?? "";
    this.box.focus();
    this.box.select();
    if (this.part && this.box.value === this.fix.reading) this.box.setSelectionRange(...this.fix.marked);
  }

  // Of a wider form, only the highlighted part falls silent.
  silence() {
    const { reading, marked } = this.fix;
    const rest = this.part ? [reading.slice(0, marked[0]), reading.slice(marked[1])] : [];
    this.replaceWith(rest.map(each => each.replace(LOOSE_ENDS, "")).join(" ").trim());
  }

  replaceWith(typed) {
    this.element.focus();
    this.change({ verdict: "wrong", typed, isSilent: !typed });
  }

  // In an empty box, a reading of the dash alone would take the place of the numbers too.
  open() {
    if (this.part) this.box.value ||= this.fix.reading;
    this.wasOpened = true;
    showAll();
  }

  get verdictCells() {
    const mark = one("mark", this.element);
    const context = [...mark.parentNode.childNodes].map(node => (node === mark ? `⟦${this.source}⟧` : node.textContent));
    const correction = correctionOf(this);
    return {
      ...this, verdict: this.work.verdict, context: context.join(""), correction: correction === "" ? SILENT : correction,
    };
  }

  show(entries, dispute) {
    const { element, work } = this;
    if (element.dataset.verdict !== work.verdict) {
      element.dataset.verdict = work.verdict;
      for (const name of ["right", "wrong"]) one("." + name, element).setAttribute("aria-pressed", work.verdict === name);
    }
    if (document.activeElement !== this.box) this.showBox();
    this.dispute = dispute;
    const taken = this.fix && entries.get(scopeOf(this).key);
    // There may be a thousand notes, and each key that is typed changes few of them.
    const state = JSON.stringify([work, taken, Boolean(dispute), this.wasOpened]);
    if (state !== this.shown && (this.notes || work.verdict || this.wasOpened || taken)) this.showNotes(taken);
    this.shown = state;
  }

  showBox() {
    const typed = this.work.verdict === "wrong" ? this.work.typed : "";
    if (this.box.value !== typed) this.box.value = typed;
  }

  // `taken` is the entry that the whitelist has for this form, from here or from another example.
  showNotes(taken) {
    const { fix, work, dispute } = this;
    const notes = (this.notes ??= this.addNotes());
    const own = entryOf(this), scope = fix && scopeOf(this);
    const isOpen = work.verdict === "wrong" || (this.wasOpened && !work.verdict);
    const isTaken = Boolean(own) && own.output === taken?.output;
    const mayHarm = own && (own.output !== fix.reading || this.isSpelling || fix.cut || fix.other);
    const isShown = {
      whole: isOpen && this.part,
      keep: isOpen && fix && !facts.isSpoken && !own,
      silence: isOpen && fix && facts.isSpoken && !own,
      entry: taken,
      reach: isTaken,
      places: isTaken && scope.shown.length,
      narrow: own && fix.phrase && (work.isNarrow || (mayHarm && fix.phrase.places < fix.places)),
      confirmed: this.isConfirmed && correctionOf(this) !== null,
      "verdict-only": isOpen && !fix,
      cut: isTaken && scope.cut,
      other: isTaken && scope.other,
      unspeakable: isUnspeakable(this),
      overruled: own && taken && !isTaken && !dispute,
      disputed: dispute,
    };
    for (const note of notes.children) note.hidden = !isShown[note.classList[0]];
    this.hasWarning = Boolean(one(".warning:not([hidden])", notes));
    const forms = taken && [taken.form, ...(isTaken ? scope.cases ?? [] : [])].join(", ");
    fill(notes, { ...scope, whole: fix?.form, phrase: fix?.phrase?.form, forms, output: taken?.output });
    one(".nothing", notes).hidden = taken?.output !== "";
    one("input", notes).checked = work.isNarrow;
    if (isTaken && this.listed !== scope) one("ul", notes).replaceChildren(...(this.listed = scope).shown.map(placeItem));
  }

  addNotes() {
    const notes = this.element.appendChild(fromTemplate("#notes"));
    one("input", notes).onchange = event => this.change({ isNarrow: event.target.checked });
    onPress(one(".keep button", notes), () => this.replaceWith(this.fix.form));
    onPress(one(".silence button", notes), () => this.silence());
    onPress(one(".disputed button", notes), () => reveal(this.dispute));
    setTabStops(this.element, this.element.tabIndex);
    return notes;
  }
}

function placeItem([effect, [before, text, after]]) {
  const item = Object.assign(document.createElement("li"), { className: "is-" + effect, lang: "km" });
  item.append(before, Object.assign(document.createElement("u"), { textContent: text }), after);
  return item;
}

// The keyboard. Keys go by position, so they work in a Khmer layout too.

// The box that the key 2 opened, for as long as nothing else has happened in it.
let untouchedBox = null;
// The only example that Tab stops in, so that the bar at the top is always near.
let tabStop = null;

const exampleAt = node => examples.find(each => each.element.contains(node));

function focusOn(example, block = "nearest") {
  example?.element.focus({ preventScroll: true });
  example?.element.scrollIntoView({ block });
}

function beside(example, step) {
  const shown = examples.filter(each => !each.element.hidden);
  const top = one("nav").getBoundingClientRect().bottom;
  if (example) return shown[shown.indexOf(example) + step];
  return shown.find(each => each.element.getBoundingClientRect().top >= top);
}

// After the last example come the downloads, so that a key too many changes no verdict.
function moveOn(example) {
  const next = beside(example, 1);
  if (next) focusOn(next);
  else one("#download-whitelist").focus();
}

const VERDICT_KEYS = {
  1(example) {
    example.judgeRight();
    moveOn(example);
  },
  // A written form may well begin with 1 or 2, so there the box has a key of its own.
  2(example) {
    if (facts.isSpoken && !example.isSpelling) {
      example.correct();
      untouchedBox = example.box;
    } else {
      example.judgeWrong();
      moveOn(example);
    }
  },
  3: example => example.correct(),
  0: example => example.undo(),
};

function actionOf(event, current) {
  const digit = event.code.match(/^(?:Digit|Numpad)(\d)$/)?.[1];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) return () => focusOn(beside(current, step));
  if (event.target !== current?.box) {
    return VERDICT_KEYS[digit] && (() => (current ? VERDICT_KEYS[digit](current) : focusOn(beside(null))));
  }
  if (event.target === untouchedBox && !event.shiftKey && ["1", "2"].includes(digit)) {
    return () => {
      moveOn(current);
      const next = exampleAt(document.activeElement);
      if (next) VERDICT_KEYS[digit](next);
    };
  }
  return { Enter: () => moveOn(current), Escape: () => focusOn(current) }[event.key];
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const action = !event.target.matches("#search, #kind") && actionOf(event, exampleAt(event.target));
  if (!action) return;
  event.preventDefault();
  // A key that is held down moves, but judges nothing.
  if (!event.repeat || event.key.startsWith("Arrow")) action();
}

function moveTabStop(element) {
  if (tabStop) setTabStops(tabStop, -1);
  if ((tabStop = element)) setTabStops(tabStop, 0);
}

function listenToKeys() {
  document.addEventListener("keydown", onKey);
  for (const name of ["input", "pointerdown", "focusout"]) document.addEventListener(name, () => (untouchedBox = null));
  for (const { element } of examples) {
    setTabStops(element, -1);
    element.addEventListener("focusin", () => moveTabStop(element));
  }
}

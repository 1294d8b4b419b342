// What the verdicts come to: each example's whitelist entry, and all of them together.

const INVISIBLE = /[\s▁\u00ad\u200b-\u200d\u2060\ufeff]/g;
const SPEAKABLE = /^\P{Nd}*[ក-ឳ]\P{Nd}*$/u;
const Z_95 = 1.959964;

const bare = text => text.toLowerCase().replace(INVISIBLE, "");

// What was typed, if it says something new; "" for silence; otherwise null.
function correctionOf({ work, fix, isSpelling }) {
  if (work.verdict !== "wrong") return null;
  if (work.isSilent) return "";
  const typed = work.typed.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return bare(typed) && (isSpelling || work.typed !== fix?.reading) ? typed : null;
}

// The form that the example's entry is for, or that form with the words beside it.
function scopeOf({ work, fix }) {
  return (work.isNarrow && fix.phrase) || fix;
}

// {key, form, output}, or null. A verdict alone may make an entry, as Right does for a guess.
function entryOf(example) {
  const output = example.fix && (correctionOf(example) ?? example.fix.outputs[example.work.verdict]);
  if (output == null) return null;
  const { key, form, before = "", after = "" } = scopeOf(example);
  return { key, form, output: (before + output + after).trim() };
}

function isUnspeakable(example) {
  const correction = correctionOf(example);
  return facts.isSpoken && Boolean(correction) && !SPEAKABLE.test(correction);
}

// Whether what one example calls right is what the other calls wrong, or what its entry changes.
function contradict(right, wrong) {
  if (right.spot === wrong.spot) return true;
  if (!right.fix || !wrong.fix || right.part !== wrong.part) return false;
  const { key, cases } = scopeOf(wrong);
  const isCovered = right.fix.key === key || right.fix.phrase?.key === key || cases?.includes(right.fix.key);
  if (!isCovered || entryOf(wrong)) return isCovered;
  // Within a section, one reading may well be right in one sentence and wrong in the next.
  return bare(right.fix.reading) === bare(wrong.fix.reading) && (right.section !== wrong.section || entryOf(right));
}

// For each example that is contradicted, one that contradicts it.
function disputesAmong(examples) {
  const judged = verdict => examples.filter(each => each.work.verdict === verdict);
  const disputes = new Map(), wrongs = judged("wrong");
  for (const right of judged("right")) {
    for (const wrong of wrongs) if (contradict(right, wrong)) disputes.set(right, wrong).set(wrong, right);
  }
  return disputes;
}

// One entry for each key. The last of these wins: a bare verdict's, then a typed one, in order of
// time; and any form's own entry comes after one that it has from another letter case.
function entriesOf(examples, disputes) {
  const rank = example => Number(correctionOf(example) !== null);
  const inOrder = examples
    .filter(each => entryOf(each) && !(each.work.verdict === "right" && disputes.has(each)))
    .sort((a, b) => rank(a) - rank(b) || a.work.time - b.work.time);
  const inOtherCases = inOrder.flatMap(each =>
    (scopeOf(each).cases ?? []).map(form => ({ ...entryOf(each), key: form, form })),
  );
  return new Map([...inOtherCases, ...inOrder.map(entryOf)].map(entry => [entry.key, entry]));
}

function wilsonInterval(right, judged) {
  const square = Z_95 ** 2;
  const spread = Z_95 * Math.sqrt((right * (judged - right)) / judged + square / 4);
  return [-spread, spread].map(side => Math.abs(right + square / 2 + side) / (judged + square));
}

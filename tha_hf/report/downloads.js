// The two downloads. No cell of either can break its line or run as a formula.

const FORMULA = /^\s*[=+\-@＝＋－＠"]/;
const READ_AS_NUMBER = /^(0\d+|\d{12,}|\d+[-/:eE][-\d/:]+)$/;
// Controls, line breaks, lone surrogates, and blanks at the ends, which the reader would trim.
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029]|^\s|\s$/gu;
const NAMED_ESCAPES = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };
const WHITELIST_HEADER = ["written", "spoken"];
const SILENT = "(silent)";
const VERDICT_COLUMNS = [
  "row", "context", "kind", "output", "verdict", "source", "correction", "flag", "section", "file",
];

function escapeCode(character) {
  return NAMED_ESCAPES[character] ?? "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
}

// As tha_hf/normalizers/whitelists.py reads it.
function whitelistLine(cells) {
  const needsEscapes = cell => FORMULA.test(cell) || cell.search(UNWRITABLE) >= 0;
  const looksLikeHeader = cells.every((cell, at) => cell.toLowerCase() === WHITELIST_HEADER[at]);
  const isSilent = cells[1] === "";
  if (!cells.some(needsEscapes) && !looksLikeHeader && !isSilent) return cells;
  const escaped = cells
    .map(cell => cell.replaceAll("\\", "\\\\").replace(UNWRITABLE, escapeCode).replaceAll('"', escapeCode))
    .map(cell => (FORMULA.test(cell) ? "\\" + cell : cell));
  return [...escaped, isSilent ? "silent" : "escaped"];
}

// `earlier` holds [key, form, output]. A correction replaces what has its key.
function whitelistRows(earlier, corrections, isSpoken) {
  const kept = earlier.map(([key, form, output]) => ({ key, form, output })).filter(({ key }) => !corrections.has(key));
  const columns = ({ form, output }) => (isSpoken ? [form, output] : [output, form]);
  return [WHITELIST_HEADER, ...[...kept, ...corrections.values()].map(columns).map(whitelistLine)];
}

function verdictCell(value) {
  const cell = String(value ?? "")
    .replaceAll("\\", "\\\\")
    .replace(/[\p{Cc}\u2028\u2029]/gu, escapeCode);
  return FORMULA.test(cell) || READ_AS_NUMBER.test(cell) ? "'" + cell : cell;
}

function verdictRows(verdicts) {
  return [VERDICT_COLUMNS, ...verdicts.map(each => VERDICT_COLUMNS.map(name => verdictCell(each[name])))];
}

function download(name, rows) {
  // Excel needs the byte-order mark to show Khmer.
  const text = "\ufeff" + rows.map(cells => cells.join("\t") + "\n").join("");
  const link = document.createElement("a");
  link.setAttribute("href", URL.createObjectURL(new Blob([text], { type: "text/tab-separated-values" })));
  link.download = name;
  link.click();
}

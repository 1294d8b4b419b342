// Finding and filling the page's elements.

const one = (selector, root = document) => root.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const fromTemplate = selector => one(selector).content.firstElementChild.cloneNode(true);
const facts = JSON.parse(one("#facts").textContent);

// The blanks of labels, in both languages.
function fill(root, values) {
  for (const blank of all("[data-blank]", root)) {
    const text = (values[blank.dataset.blank] ?? "").toLocaleString("en");
    if (blank.textContent !== text) blank.textContent = text;
  }
}

// The second click of a double click may land on whatever the first has moved there.
function onPress(button, action) {
  button.onmousedown = event => event.detail < 2;
  button.onclick = event => void (event.detail < 2 && action());
}

function setTabStops(element, tabIndex) {
  for (const each of [element, ...all("button, input", element)]) each.tabIndex = tabIndex;
}

function dimJoiners(side) {
  for (const parent of [side, one("mark", side)]) {
    for (const node of [...parent.childNodes].filter(each => each.data?.includes("▁"))) {
      const joiner = () => Object.assign(document.createElement("span"), { className: "joiner", textContent: "▁" });
      node.replaceWith(...node.data.split(/(▁)/).map(part => (part === "▁" ? joiner() : part)));
    }
  }
}

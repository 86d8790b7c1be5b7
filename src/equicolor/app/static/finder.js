// Find a name on the board.

import { button, fill, h } from "./dom.js";
import { store } from "./store.js";
import { counted, folded } from "./words.js";

const MOST_LISTED = 8;

export function finder(id, title, onChoice) {
  const input = h("input", {
    id,
    type: "search",
    placeholder: title,
    "aria-label": title,
    autocomplete: "off",
  });
  const found = h("div.found", { "aria-live": "polite" });
  const keys = new WeakMap();

  function matches() {
    const { names } = store.items;
    if (!keys.has(names)) keys.set(names, names.map(folded));
    const words = folded(input.value).split(/\s+/).filter(Boolean);
    const exact = keys.get(names).indexOf(words.join(" "));
    const fitting = keys
      .get(names)
      .flatMap((key, item) =>
        item !== exact && words.every((word) => key.includes(word)) ? [item] : [],
      );
    return exact < 0 ? fitting : [exact, ...fitting];
  }

  function choose(item) {
    input.value = "";
    fill(found);
    onChoice(item);
  }

  input.oninput = () => {
    if (!input.value.trim()) return fill(found);
    const { colors, groups } = store.state.board;
    const items = matches();
    const rows = items.slice(0, MOST_LISTED).map((item) => {
      const label = [
        h("bdi", {}, store.items.names[item]),
        h("span.quiet", {}, groups[colors[item]].title),
      ];
      return button(".plain", label, () => choose(item));
    });
    const rest =
      items.length > MOST_LISTED && `and ${counted(items.length - MOST_LISTED, "other")}`;
    const remark = items.length ? rest : "No name fits.";
    fill(found, rows, remark && h("p.quiet", {}, remark));
  };
  input.onkeydown = (event) => {
    const first = found.querySelector("button");
    if (event.key === "Enter") event.preventDefault(); // Or it would also press the card.
    if (event.key === "Enter") first?.click();
    if (event.key === "ArrowDown") first?.focus();
  };
  return h("div.finder", { role: "search", "aria-label": title }, input, found);
}

export function spotlight(face) {
  face.scrollIntoView({ block: "center" });
  face.focus({ preventScroll: true });
  face.parentElement.classList.add("spotlit");
  face.addEventListener("blur", () => face.parentElement.classList.remove("spotlit"), {
    once: true,
  });
}

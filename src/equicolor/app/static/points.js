// Faults and doubts about the data, each with its remedies.

import { button, h } from "./dom.js";
import { icon } from "./icons.js";
import { act } from "./store.js";
import { sentence } from "./words.js";

export function pointNote(point, { placed = true, more = null } = {}) {
  const remedies = point.remedies.map(({ label, action, fields }) =>
    button(".small", label, () => act(action, fields)),
  );
  return h(
    `div.note.${point.fault ? "bad" : "doubt"}`,
    {},
    icon(point.fault ? "warning" : "info"),
    h(
      "div",
      {},
      h(
        "p",
        {},
        h("span.unseen", {}, point.fault ? "Error: " : "Please check: "),
        placed && point.where && h("strong", {}, `${point.where}: `),
        sentence(point.text),
      ),
      (remedies.length > 0 || more) && h("div.row", {}, remedies, more),
    ),
  );
}

/** What a reopened plan could not bring back. */
export function remarksNote(remarks) {
  if (!remarks.length) return null;
  const lines = remarks.map((text) => h("p", {}, sentence(text)));
  const dismiss = button(".small", "Understood", () => act("dismiss"));
  return h("div.note.doubt", {}, icon("info"), h("div", {}, lines, h("div.row", {}, dismiss)));
}

// One item's card.

import { button, h } from "./dom.js";
import { icon } from "./icons.js";
import { store } from "./store.js";
import { sentence } from "./words.js";

const WISHES = {
  with_any: "No friend here",
  together: "Not with whom they wished",
  apart: "With one they would avoid",
  colors: "Not their first choice",
};
export const YES = /^(y|yes|true|x)$/i;
export const NO = /^(n|no|false|)$/i;

/** A function that gives all that an item's card shows, apart from its own data. */
export function cardStates({ board, outcome }) {
  const [faults, wishes] = [new Map(), new Map()];
  for (const { text, items } of board.faults) {
    for (const item of items) faults.set(item, [...(faults.get(item) ?? []), text].slice(0, 3));
  }
  for (const { item, kind } of board.unmet) wishes.set(item, WISHES[kind]);
  const locked = new Set(board.locked);
  // After a wholly new search most have moved, and marks would tell nothing.
  const few = outcome?.moved?.length <= board.colors.length / 4;
  const moved = new Set(few ? outcome.moved : []);
  return (item) => ({
    item,
    locked: locked.has(item),
    moved: moved.has(item),
    faults: faults.get(item),
    wish: wishes.get(item),
  });
}

export function cardOf({ item, locked, moved, faults, wish }) {
  const name = store.items.names[item];
  const shown = { tabIndex: -1, "data-item": item };
  const face = [
    h("span.name", {}, h("bdi", {}, name), moved && h("span.tag", {}, "moved")),
    h("span.details", {}, brief(item)),
    faults?.map((text) => h("span.mark.bad", {}, icon("warning"), sentence(text))),
    wish && h("span.mark.wish", {}, icon("wish"), wish),
    locked && h("span.unseen", {}, "Locked"),
  ];
  return h(
    `li.card${faults ? ".broken" : ""}${locked ? ".locked" : ""}`,
    { "data-item": item },
    h("span.grip", {}, icon("grip")),
    button(".face", face, null, { ...shown, id: `card-${item}`, "aria-pressed": false }),
    button(".lock", icon(locked ? "lock" : "open"), null, {
      ...shown,
      id: `lock-${item}`,
      title: locked ? "Unlock" : "Lock in this group",
      "aria-label": `${locked ? "Unlock" : "Lock"} ${name}`,
    }),
    !locked && button(".swap", "Swap", null, { ...shown, "aria-label": `Swap with ${name}` }),
  );
}

/** What is balanced, such as "girl · Reading 71". */
function brief(item) {
  const parts = store.items.columns
    .filter(({ role }) => ["balance", "weight_column", "stratify_by"].includes(role))
    .filter(({ cells }) => !NO.test(cells[item]))
    .map(({ heading, cells }) => {
      if (YES.test(cells[item])) return heading;
      return /^\p{L}{3}/u.test(cells[item]) || /^(sex|gender)$/i.test(heading)
        ? cells[item]
        : `${heading} ${cells[item]}`;
    });
  const unbroken = (part) => (part.length < 20 ? part.replaceAll(" ", "\u00a0") : part);
  return parts.slice(0, 6).map(unbroken).join(" · ");
}

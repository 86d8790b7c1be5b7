// The printed lists. They are made from what the page holds, so they need no server.

import { membersOf } from "./columns.js";
import { fill, h } from "./dom.js";
import { store } from "./store.js";
import { counted } from "./words.js";

// These choices outlast a reload, but not the tab.
export const printing = { title: "", apart: false, byLastName: false, columns: [] };

const KEY = "printing";
const collator = new Intl.Collator(undefined, { numeric: true });

export function rememberPrinting() {
  sessionStorage.setItem(KEY, JSON.stringify(printing));
}

/** Whatever step is shown, the browser's own Print gives the lists once there are groups. */
export function preparePrinting() {
  const paper = document.getElementById("paper");
  Object.assign(printing, JSON.parse(sessionStorage.getItem(KEY)));
  addEventListener("beforeprint", () => fill(paper, store.state.board && lists(Infinity)));
  addEventListener("afterprint", () => fill(paper));
}

export function lists(most) {
  const { board } = store.state;
  const columns = store.items.columns.filter(({ heading }) => printing.columns.includes(heading));
  const shown = membersOf(board).slice(0, most);
  const layout = printing.apart ? ".apart" : columns.length > 1 ? ".full" : "";
  const hidden = board.groups.length - shown.length;
  const longest = most === Infinity ? Infinity : 100;
  return [
    !printing.apart && printing.title && h("p.paper-title", {}, printing.title),
    h(
      `div.lists${layout}`,
      {},
      shown.map((items, color) => list(board.groups[color], items, columns, longest)),
    ),
    hidden > 0 &&
      h("p.rest", {}, `and ${counted(hidden, "more group")}, which will be printed too`),
  ];
}

function list({ title }, items, columns, longest) {
  const { names, lastNames } = store.items;
  const last = (item) => lastNames?.[item] ?? names[item].split(",")[0].split(" ").at(-1);
  const sorted = items.toSorted(
    (one, other) =>
      (printing.byLastName && collator.compare(last(one), last(other))) ||
      collator.compare(names[one], names[other]),
  );
  const heads = ["No.", "Name", ...columns.map((one) => one.heading)];
  const rows = sorted.slice(0, longest).map((item, at) => {
    const cells = [at + 1, names[item], ...columns.map((one) => one.cells[item])];
    return h(
      "tr",
      {},
      cells.map((cell) => h("td", {}, cell)),
    );
  });
  return h(
    items.length < 40 ? "section.list.short" : "section.list",
    {},
    printing.apart && printing.title && h("p.paper-title", {}, printing.title),
    h("h2", {}, h("bdi", {}, title), h("span", {}, counted(items.length, "name"))),
    h(
      "table",
      {},
      columns.length > 0 &&
        h(
          "thead",
          {},
          h(
            "tr",
            {},
            heads.map((text) => h("th", { scope: "col" }, text)),
          ),
        ),
      h("tbody", {}, rows),
    ),
    items.length > longest &&
      h("p.rest", {}, `and ${items.length - longest} more, which will be printed too`),
  );
}

// What the checker says of the board.

import { button, h } from "./dom.js";
import { spotlight } from "./finder.js";
import { icon } from "./icons.js";
import { capitalized, counted, sentence } from "./words.js";

const MOST_LISTED = 30;

export function verdictText({ faultCount, fair }) {
  if (faultCount) return `${counted(faultCount, "rule is", "rules are")} broken`;
  return fair
    ? "Balanced, and every rule is kept"
    : "Every rule is kept, but the groups are uneven";
}

export function verdictTitle(board) {
  const [tone, sign] = board.faultCount
    ? ["bad", "warning"]
    : board.fair
      ? ["good", "check"]
      : ["doubt", "info"];
  return h(`span.standing.${tone}`, {}, icon(sign), verdictText(board));
}

export function verdictPanel(board, reveal) {
  const entry = (text, item) =>
    h("li", {}, item === undefined ? text : button(".link", text, () => spotlight(reveal(item))));
  const list = (entries, count) =>
    h(
      "ul.entries",
      {},
      entries
        .slice(0, MOST_LISTED)
        .map((one) => entry(sentence(one.text), one.item ?? one.items[0])),
      count > MOST_LISTED &&
        h("li.quiet", {}, `and ${(count - MOST_LISTED).toLocaleString("en")} more`),
    );
  const wishes = board.unmetCount
    ? `${counted(board.unmetCount, "wish is", "wishes are")} not met`
    : "Every wish is met";
  return [
    h("h2", {}, verdictTitle(board)),
    board.faultCount > 0 && [
      list(board.faults, board.faultCount),
      h(
        "p.quiet",
        {},
        "Mend settles this with the fewest moves. Lock a card first to keep it where it is.",
      ),
    ],
    board.hasWishes && [
      h("h3", {}, wishes),
      board.unmetCount > 0 && list(board.unmet, board.unmetCount),
    ],
    h("h3", {}, "Differences between the groups"),
    gaps(board),
  ];
}

export function measuresTable(measures) {
  if (!measures) return null;
  const { columns, rows, notes } = measures;
  const row = (title, cells) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, title),
      cells.map((cell) => h("td", {}, cell)),
    );
  const heads = ["Group", ...columns.map((one) => capitalized(one.heading))];
  const table = h(
    "table",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        heads.map((text) => h("th", { scope: "col" }, text)),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map(({ title, cells }) => row(title, cells)),
    ),
    h(
      "tfoot",
      {},
      row("Gap", columns.map(gap)),
      row(
        "Aim",
        columns.map((one) => one.target),
      ),
    ),
  );
  return h(
    "section.panel.measures",
    {},
    h("h2", {}, "How the groups compare"),
    h("div.scroller", { role: "region", "aria-label": "Table of measures", tabIndex: 0 }, table),
    h("p.quiet", {}, notes.join(" ")),
  );
}

function gaps({ ranges, measures }) {
  const measured = (measures?.columns ?? []).map((one) => [capitalized(one.heading), gap(one)]);
  const facts = [...ranges, ...measured].map(([title, value]) => [
    h("dt", {}, title),
    h("dd", {}, value),
  ]);
  return h("dl.gaps", {}, facts);
}

function gap({ gap: text, target, within }) {
  const words = within ? h("span.unseen", {}, ", within its target") : ` (aim: ${target})`;
  return h(
    `span.gap.${within ? "within" : "over"}`,
    {},
    text,
    words,
    icon(within ? "check" : "info"),
  );
}

// A column of cards for each group. Of a large plan, only a part is on the page at a time.

import { cardOf, cardStates, NO, YES } from "./cards.js";
import { arrange, button, fill, h, region } from "./dom.js";
import { icon } from "./icons.js";
import { store } from "./store.js";
import { capitalized, counted, sentence } from "./words.js";

const MOST_CARDS = 1200;
const MORE_CARDS = 200;

export function columnsOf() {
  const [grid, pager] = [h("div.columns"), h("div.row.pager")];
  const view = { element: h("div", {}, pager, grid), grid, first: 0, update, reveal, onDraw() {} };
  const showPager = region(pager, pagerButtons);
  const lengths = new Map(); // How many cards are shown, where more were asked for.
  const pinned = new Set(); // Cards that are shown wherever they stand in their column.
  let drawn = new Map();
  let edition;

  function update() {
    const { groups, perPage, edition: now } = store.state.board;
    if (view.first >= groups.length) view.first = 0;
    const last = Math.min(view.first + perPage, groups.length);
    const colors = Array.from({ length: last - view.first }, (_, at) => view.first + at);
    if (now !== edition || !drawn.has(view.first)) {
      drawn = new Map(colors.map((color) => [color, column(color)]));
      fill(
        grid,
        [...drawn.values()].map((one) => one.element),
      );
      edition = now;
    }
    const members = membersOf(store.state.board);
    const stateOf = cardStates(store.state);
    for (const color of colors) {
      const length = lengths.get(color) ?? Math.ceil(MOST_CARDS / colors.length);
      const cards = members[color]
        .map(stateOf)
        .filter((card, at) => at < length || card.faults || pinned.has(card.item));
      drawn.get(color).show(cards, members[color].length, () => {
        lengths.set(color, length + MORE_CARDS);
        update();
      });
    }
    showPager([view.first, last, groups.length, perPage]);
    view.onDraw();
  }

  /** Put an item's card on the page, and give its face. */
  function reveal(item, { turning = true } = {}) {
    const { colors, perPage } = store.state.board;
    if (!document.getElementById(`card-${item}`)) {
      pinned.add(item);
      if (turning) view.first = colors[item] - (colors[item] % perPage);
      update();
    }
    return document.getElementById(`card-${item}`);
  }

  function pagerButtons([first, last, count, perPage]) {
    const turn = (id, label, to) => {
      const off = to < 0 || to >= count;
      const onclick = () => off || ((view.first = to), update());
      return button(".small", label, onclick, { id, "aria-disabled": off });
    };
    return (
      count > perPage && [
        turn("earlier", "Earlier groups", first - perPage),
        h("span", {}, `${first + 1} to ${last} of ${counted(count, "group")}`),
        turn("later", "Later groups", first + perPage),
      ]
    );
  }

  return view;
}

export function membersOf({ groups, colors }) {
  const members = groups.map(() => []);
  colors.forEach((color, item) => members[color].push(item));
  return members;
}

function column(color) {
  const { title } = store.state.board.groups[color];
  const [size, facts, faults, list] = [h("span.size"), h("p.figures"), h("div"), h("ul.cards")];
  const more = button(".small.more", "");
  const element = h(
    "section.column",
    { "data-group": color, role: "group", "aria-labelledby": `group-${color}` },
    h(
      "header",
      {},
      h("div.title", {}, h("h2", { id: `group-${color}` }, title), size),
      h("div.slot", {}, facts, button(".drop", "", null, { "data-group": color })),
    ),
    faults,
    list,
    more,
  );
  const showFaults = region(faults, (texts) =>
    texts.map((text) => h("p.mark.bad", {}, icon("warning"), sentence(text))),
  );
  let kept = new Map();

  function show(cards, count, showMore) {
    const { board } = store.state;
    size.textContent = count.toLocaleString("en");
    facts.textContent = figures(board, color);
    showFaults(board.faults.filter((one) => one.group === color).map((one) => one.text));
    const keys = cards.map((card) => JSON.stringify(card));
    if (keys.join() !== [...kept.keys()].join()) {
      kept = new Map(keys.map((key, at) => [key, kept.get(key) ?? cardOf(cards[at])]));
      arrange(list, [...kept.values()]);
      list.querySelectorAll(".face").forEach((face, at) => (face.tabIndex = at ? -1 : 0));
    }
    more.hidden = cards.length === count;
    more.textContent = `Show more (${(count - cards.length).toLocaleString("en")} hidden)`;
    more.onclick = showMore;
  }

  return { element, show };
}

function figures({ groups, measures }, color) {
  const row = measures?.rows.length === groups.length ? measures.rows[color].cells : [];
  const measured = row.flatMap((cell, at) => {
    const title = shortened(measures.columns[at].heading);
    return title ? [`${title} ${cell}`.replaceAll(" ", "\u00a0")] : [];
  });
  return [...groups[color].notes, ...measured].map(capitalized).join(" · ");
}

/** "girl" for "Gender: girl", and "Reading" for "mean Reading". The table has them in full. */
function shortened(heading) {
  const [, column, value] = heading.match(/^(.*): (.*)$/s) ?? [];
  if (value === undefined) return heading.replace(/^mean /, "");
  if (NO.test(value) || value === "has a value") return "";
  return YES.test(value) ? column : /^\p{L}/u.test(value) ? value : heading;
}

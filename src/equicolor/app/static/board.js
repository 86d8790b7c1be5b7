// Step 4: the board, with its tools and its verdict.

import { columnsOf } from "./columns.js";
import { button, h, region } from "./dom.js";
import { enableDragging } from "./drag.js";
import { finder, spotlight } from "./finder.js";
import { handOn } from "./hand.js";
import { icon } from "./icons.js";
import { enableKeys } from "./keys.js";
import { go, link } from "./place.js";
import { remarksNote } from "./points.js";
import { search, searchPanel, searchThoroughly } from "./searching.js";
import { act, store } from "./store.js";
import { measuresTable, verdictPanel, verdictTitle } from "./verdict.js";
import { counted, sentence } from "./words.js";

const MOST_NAMED = 12;
const HURRIED =
  "These groups come from a quick search. A thorough one may find even better ones, " +
  "but is still being set up for this computer, which takes about a minute.";

export function boardStep() {
  const [lead, notes, tools, measures] = [h("p.lead"), h("div.notes"), h("div.row"), h("div")];
  const [standing, sentences] = [h("div"), h("ul.sentences")];
  const inFull = h("details", {}, h("summary", {}, "The verdict in full"), sentences);
  const verdict = h("section.verdict", { "aria-label": "Verdict" }, standing, inFull);
  const brief = h("p.brief");
  const columns = columnsOf();
  const hand = handOn(columns);
  const find = finder("find", "Find a name", (item) => spotlight(columns.reveal(item)));
  const searching = searchPanel();
  const next = button(".primary", ["Print & save", icon("next")], () => go("finish"));
  const details = h("input", { type: "checkbox", checked: true });
  details.onchange = () => element.classList.toggle("discreet", !details.checked);
  const element = h(
    "div.step.wide",
    {},
    h("div.heading", {}, h("div", {}, h("h1", {}, "Adjust the groups"), lead), next),
    h("div.tools", {}, find, tools, h("label.tick", {}, details, "Show details")),
    notes,
    searching.element,
    brief,
    h("div.workspace", {}, h("div.plan", {}, columns.element, measures), verdict),
    hand.element,
  );
  const leaving = new AbortController();
  enableDragging(columns, hand, leaving.signal);
  enableKeys(columns, hand, leaving.signal);
  lead.append(
    "Drag a card, or select it to see where it may go.",
    h("span.keys", {}, " Keys: arrows to go about, Enter to pick up and put down, L to lock."),
  );
  const showNotes = region(notes, boardNotes);
  const showTools = region(tools, toolButtons);
  const showBrief = region(brief, () => verdictTitle(store.state.board));
  const showVerdict = region(standing, (board) => verdictPanel(board, columns.reveal));
  const showSentences = region(sentences, (texts) => texts.map((text) => h("li", {}, text)));
  const showMeasures = region(measures, measuresTable);
  function update(state) {
    const { board, outdated } = state;
    const told = { ...board, colors: null, locked: null };
    const { notices = [], hurried } = state.outcome ?? {};
    showNotes([outdated, state.remarks, notices, hurried, mendingText(state)]);
    showTools({
      locks: board.locked.length,
      broken: board.faultCount > 0,
      off: outdated || !!state.search,
    });
    searching.update(state);
    columns.update();
    hand.update();
    showBrief(told);
    showVerdict(told);
    showSentences(board.verdict);
    showMeasures(board.measures);
  }
  return { element, update, leave: () => leaving.abort() };
}

function toolButtons({ locks, broken, off }) {
  const tool = (classes, id, label, title, onclick) =>
    button(classes, label, () => off || onclick(), { id, title, "aria-disabled": off });
  const unlock = () => act("lock", { items: store.state.board.locked, locked: false });
  return [
    tool(
      broken ? ".primary" : "",
      "mend",
      "Mend with fewest moves",
      "Keep every rule, and even the groups out",
      () => search("mend"),
    ),
    tool("", "shuffle", "Shuffle", "Look for other groups that are as good", () =>
      search("shuffle"),
    ),
    locks > 0 && [
      tool(
        "",
        "replan",
        "Re-plan the rest",
        "Keep the locked cards, and place all others anew",
        () => search("anew"),
      ),
      tool("", "unlock", `Unlock ${counted(locks, "card")}`, null, unlock),
    ],
  ];
}

/** Who was moved: on a long board their marks are out of sight. */
function mendingText({ outcome, board }) {
  if (outcome?.kind !== "mend" || !outcome.moved?.length) return "";
  const moves = outcome.moved
    .slice(0, MOST_NAMED)
    .map((item) => `${store.items.names[item]} to ${board.groups[board.colors[item]].title}`);
  const rest = outcome.moved.length - moves.length;
  const advice = board.unmetCount ? " Shuffle moves more cards, and may meet more wishes." : "";
  return `Moved ${moves.join(", ")}${rest ? `, and ${counted(rest, "other")}` : ""}.${advice}`;
}

function boardNotes([outdated, remarks, notices, hurried, mending]) {
  const note = (...content) => h("div.note.doubt", {}, icon("info"), h("p", {}, content));
  const thorough = button(".small", "Search thoroughly", searchThoroughly);
  const again = h("a", { href: link("groups") }, "Make the groups again");
  return [
    outdated && note("These groups are from before you changed the data or the settings. ", again),
    remarksNote(remarks),
    mending && h("div.note.aside", {}, icon("info"), h("p", {}, mending)),
    hurried && h("div.note.aside", {}, icon("info"), h("p", {}, HURRIED), thorough),
    notices.map((text) => note(sentence(text))),
  ];
}

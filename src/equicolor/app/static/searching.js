// A running search, and the explanation of one that failed.

import { button, h, region } from "./dom.js";
import { icon } from "./icons.js";
import { act, stop, store } from "./store.js";
import { counted, sentence } from "./words.js";

const COMPILING =
  "Setting up the fast search for this computer. That can take a minute, and is not needed again.";

export function search(kind, changes = {}) {
  return act("search", { kind, changes, patient: false });
}

/** The last search once more, even if that means waiting for the compiler. */
export function searchThoroughly() {
  const kind = store.state.outcome.kind === "mend" ? "mend" : "anew";
  return act("search", { kind, changes: {}, patient: true });
}

export function outcomeText({ outcome, board }) {
  if (!outcome.found) return "Stopped before any groups were found.";
  const made = outcome.moved ? `${counted(outcome.moved.length, "card")} moved.` : "";
  if (outcome.stopped) return `Stopped. These are the best groups so far. ${made}`;
  if (outcome.moved?.length === 0) return "Nothing moved: the search came to the same groups.";
  return made || `Made ${counted(board.groups.length, "group")}.`;
}

export function searchPanel() {
  const [status, clock, failed] = [
    h("p", { role: "status" }),
    h("span.quiet"),
    h("div", { role: "alert" }),
  ];
  const halt = button("", "Stop and keep the best", stop, { id: "stop" });
  const running = h(
    "div.note.running",
    { hidden: true },
    h("span.spinner"),
    h("div", {}, h("p", {}, h("strong", {}, "Searching… "), clock), status),
    halt,
  );
  const showStatus = region(status, (text) => text);
  const showFailure = region(failed, (failure) => failure && failureNote(failure));
  let hadFailed = false;
  function update({ search: now, outcome }) {
    const starting = now && running.hidden;
    running.hidden = !now;
    if (now) {
      clock.textContent = now.seconds ? `${now.seconds} s` : "";
      halt.disabled = now.stopping;
      showStatus(statusText(now));
    }
    showFailure(outcome?.failure);
    if (starting) running.scrollIntoView({ block: "nearest" });
    if (outcome?.failure && !hadFailed) failed.querySelector("h2").focus();
    hadFailed = Boolean(outcome?.failure);
  }
  return { element: h("div.notes", {}, running, failed), update };
}

function statusText({ best, compiling, stopping }) {
  if (stopping) return compiling ? "Stopping as soon as the setting up is done." : "Stopping.";
  const balance = best?.fair ? "" : `, with totals ${best?.spread} apart`;
  const found = best && `Best so far: ${counted(best.k, "group")} that keep every rule${balance}.`;
  return [found ?? "Looking for groups that keep every rule.", compiling ? COMPILING : ""].join(
    " ",
  );
}

function failureNote({ title, lines, ways }) {
  const buttons = ways.map((way) => button("", way.label, () => take(way)));
  return h(
    "div.note.bad.failure",
    {},
    icon("warning"),
    h(
      "div",
      {},
      h("h2", { tabIndex: -1 }, title),
      lines.map((line) => h("p", {}, sentence(line.trim()))),
      buttons.length > 0 && [
        h("p", {}, h("strong", {}, "What would work:")),
        h("div.row", {}, buttons),
      ],
    ),
  );
}

async function take({ changes, unlock }) {
  const { kind } = store.state.outcome;
  if (unlock && !(await act("lock", { items: store.state.board.locked, locked: false }))) return;
  await search(kind, changes);
}

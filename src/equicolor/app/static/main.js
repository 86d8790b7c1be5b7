// Start the page, and show the step that the address names.

import { boardStep } from "./board.js";
import { bringStep, catchDrops } from "./bring.js";
import { checkStep } from "./check.js";
import { button, fill, h, region } from "./dom.js";
import { icon } from "./icons.js";
import { makeStep } from "./make.js";
import { complain, tell } from "./messages.js";
import { preparePrinting } from "./paper.js";
import { go, link, place } from "./place.js";
import { outcomeText } from "./searching.js";
import { act, onChange, open, refresh, store } from "./store.js";
import { takeStep } from "./take.js";

const STEPS = {
  data: { title: "Data", build: bringStep, isOpen: () => true },
  check: { title: "Check", build: checkStep, isOpen: (state) => state.data },
  groups: { title: "Groups", build: makeStep, isOpen: (state) => state.data },
  adjust: { title: "Adjust", build: boardStep, isOpen: (state) => state.board },
  finish: { title: "Print & save", build: takeStep, isOpen: (state) => state.board },
};

let shown = null;

const showSteps = region(document.getElementById("steps"), ({ current, opened }) =>
  Object.entries(STEPS).map(([name, { title }], at) => {
    const label = [h("span.number", {}, at + 1), h("span.title", {}, title)];
    const own = { id: `to-${name}`, href: link(name), "aria-current": name === current && "step" };
    return h("li", {}, opened.includes(name) ? h("a", own, label) : h("span.shut", {}, label));
  }),
);

const showHistory = region(document.getElementById("history"), (able) =>
  [
    ["undo", "Undo"],
    ["redo", "Redo"],
  ].map(([action, title]) =>
    button(".plain", [icon(action), h("span", {}, title)], () => travel(action), {
      id: action,
      "aria-disabled": !able[action],
    }),
  ),
);

async function travel(action) {
  const able = action === "undo" ? store.state.canUndo : store.state.canRedo;
  if (able && (await act(action))) tell(action === "undo" ? "Undone." : "Redone.");
}

function render() {
  const { state } = store;
  const opened = Object.keys(STEPS).filter((name) => STEPS[name].isOpen(state));
  const fallback = state.board ? "adjust" : state.data ? "check" : "data";
  const current = opened.includes(place().step) ? place().step : fallback;
  history.replaceState(null, "", `/${link(current)}`); // This also takes the key out of sight.
  showSteps({ current, opened });
  showHistory({ undo: state.canUndo, redo: state.canRedo });
  const arriving = shown?.name !== current;
  const moving = arriving && shown !== null;
  if (arriving) {
    shown?.leave?.();
    shown = { name: current, ...STEPS[current].build() };
    fill(document.getElementById("main"), shown.element);
    document.title = `${STEPS[current].title} · equicolor`;
  }
  shown.update(state);
  if (moving) {
    scrollTo(0, 0);
    Object.assign(document.querySelector("h1"), { tabIndex: -1 }).focus({ preventScroll: true });
  }
}

function onKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.target.matches("textarea, input")) return;
  const key = event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? "redo" : "undo");
}

async function start() {
  await open(place().desk);
  onChange((state, before) => {
    if (before.search && !state.search && state.outcome && !state.outcome.failure) {
      tell(outcomeText(state));
      if (state.outcome.found && place().step === "groups") return go("adjust");
    }
    render();
  });
  addEventListener("hashchange", () =>
    place().desk === store.desk ? render() : location.reload(),
  );
  addEventListener("keydown", onKey);
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  catchDrops();
  preparePrinting();
  render();
}

start().catch((error) => complain(error.message));

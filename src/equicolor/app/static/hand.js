// The card that is held: where it may go, and putting it there.

import { button, fill, h } from "./dom.js";
import { finder } from "./finder.js";
import { icon } from "./icons.js";
import { complain, speak, tell } from "./messages.js";
import { get } from "./requests.js";
import { act, deskPath, store } from "./store.js";
import { verdictText } from "./verdict.js";
import { counted, sentence } from "./words.js";

const SIGNS = { free: "check", limit: "swap", barred: "warning" };

export function handOn(columns) {
  const element = h("section.hand", { hidden: true, "aria-label": "The selected card" });
  const hand = { element, item: null, hold, release, moveTo, swapWith, toggleLock, update };
  let prospects = {};
  let asked;
  let edition;

  const name = (item) => store.items.names[item];
  const isLocked = (item) => store.state.board.locked.includes(item);

  let partner;

  function hold(item) {
    partner = finder("partner", "Keep together with…", tieWith);
    hand.item = item;
    edition = store.state.board.edition;
    tell("");
    speak(`${name(item)} is picked up. Left and right choose a group, and Escape puts it back.`);
    draw();
  }

  function release() {
    hand.item = null;
    draw();
  }

  async function change(action, fields, done) {
    const { item } = hand;
    release();
    if (await act(action, { item, ...fields })) {
      tell(`${done} ${verdictText(store.state.board)}.`);
    }
    columns.reveal(item, { turning: false })?.focus({ preventScroll: true });
  }

  function moveTo(group) {
    const { colors, groups } = store.state.board;
    if (colors[hand.item] === group) return release();
    return change("move", { group }, `Moved ${name(hand.item)} to ${groups[group].title}.`);
  }

  function swapWith(other) {
    return change("swap", { other }, `Swapped ${name(hand.item)} and ${name(other)}.`);
  }

  function tieWith(other) {
    return change("tie", { other }, `${name(hand.item)} now stays with ${name(other)}.`);
  }

  async function toggleLock(item) {
    const locked = !isLocked(item);
    if (await act("lock", { items: [item], locked })) {
      speak(`${name(item)} is ${locked ? "locked" : "unlocked"}.`);
    }
  }

  function update() {
    if (hand.item !== null && edition !== store.state.board.edition) release();
  }

  async function ask() {
    const question = `${hand.item}/${columns.first}?revision=${store.state.revision}`;
    if (question === asked) return;
    [asked, prospects] = [question, {}];
    try {
      const answer = await get(deskPath(`/prospects/${question}`));
      if (question !== asked) return;
      prospects = answer;
      draw();
    } catch (error) {
      complain(error.message);
    }
  }

  function draw() {
    const { item } = hand;
    const { board } = store.state;
    const isHeld = item !== null && edition === board.edition;
    const isMovable = isHeld && !isLocked(item);
    if (isMovable) ask();
    for (const face of columns.grid.querySelectorAll("[aria-pressed=true]"))
      face.ariaPressed = false;
    if (isHeld) document.getElementById(`card-${item}`)?.setAttribute("aria-pressed", true);
    const targets = [];
    for (const column of columns.grid.children) {
      const group = Number(column.dataset.group);
      const isTarget = isMovable && group !== board.colors[item];
      column.classList.toggle("target", isTarget);
      if (isTarget) {
        targets.push(group);
        label(column.querySelector(".drop"), group, "Move here");
      }
    }
    element.hidden = !isHeld;
    fill(element, isHeld && bar(item, targets));
  }

  function label(target, group, title) {
    const prospect = prospects[group];
    const text = prospect ? prospectText(prospect) : "";
    target.dataset.verdict = prospect?.verdict ?? "";
    target.title = text;
    target.ariaLabel = `Move here, to ${store.state.board.groups[group].title}. ${text}`;
    const sign = prospect && icon(SIGNS[prospect.verdict]);
    fill(target, h("strong", {}, sign, title), h("span", {}, text));
    return target;
  }

  function bar(item, targets) {
    const facts = store.items.columns
      .filter(({ cells }) => cells[item])
      .map(({ heading, cells }) => h("span", {}, h("span.quiet", {}, `${heading} `), cells[item]));
    const places = targets.map((group) => {
      const { title } = store.state.board.groups[group];
      const place = label(
        button(".place", "", () => moveTo(group)),
        group,
        title,
      );
      place.ariaLabel = `Move to ${title}. ${place.title}`;
      return Object.assign(place, { id: `place-${group}` });
    });
    const locking = isLocked(item) ? [icon("open"), "Unlock"] : [icon("lock"), "Lock"];
    return [
      h("div.about", {}, h("strong", {}, name(item)), h("p.facts-line", {}, facts)),
      h(
        "div.row",
        {},
        button("", locking, () => toggleLock(item), { id: "hand-lock" }),
        button("", "Put back", release, { id: "hand-release" }),
      ),
      partner,
      places.length > 0 && h("div.places", {}, places),
    ];
  }

  columns.onDraw = draw;
  columns.grid.addEventListener("click", (event) => {
    const pressed = event.target.closest("button");
    const item = Number(pressed?.dataset.item);
    if (pressed?.matches(".face")) item === hand.item ? release() : hold(item);
    else if (pressed?.matches(".lock")) toggleLock(item);
    else if (pressed?.matches(".swap")) swapWith(item);
    else if (pressed?.matches(".drop")) moveTo(Number(pressed.dataset.group));
  });
  return hand;
}

function prospectText({ verdict, fault, gain }) {
  if (verdict === "barred") return sentence(fault);
  if (verdict === "limit") return `Try a swap: ${fault}.`;
  const wishes = gain
    ? ` ${counted(Math.abs(gain), "wish", "wishes")} ${gain > 0 ? "more" : "fewer"} met.`
    : "";
  return `Breaks no rule.${wishes}`;
}

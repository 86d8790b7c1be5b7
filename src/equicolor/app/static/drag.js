// Dragging a card: with a mouse from anywhere on it, and with a finger by its grip.

import { fill, h } from "./dom.js";
import { store } from "./store.js";

const SLACK = 6;
const EDGE = 70;

export function enableDragging(columns, hand, signal) {
  columns.grid.addEventListener("pointerdown", (event) => {
    const handle = event.pointerType === "touch" ? ".grip" : ".grip, .face";
    const card = event.target.closest(handle)?.closest(".card:not(.locked)");
    if (card && event.button === 0) follow(event, Number(card.dataset.item), hand, signal);
  });
}

function follow(start, item, hand, leaving) {
  const ending = new AbortController();
  const signal = AbortSignal.any([ending.signal, leaving]);
  const [ghost, hint] = [h("div.ghost", { "aria-hidden": true }), h("span")];
  let pointer = null;
  let over = null;

  function aim() {
    const under = document.elementFromPoint(pointer.clientX, pointer.clientY);
    over?.classList.remove("over");
    over = under?.closest(".target .swap") ?? under?.closest(".column.target") ?? null;
    over?.classList.add("over");
    const { item: other, group } = over?.dataset ?? {};
    const moving = group && `Move to ${store.state.board.groups[group].title}`;
    hint.textContent = other ? `Swap with ${store.items.names[other]}` : (moving ?? "");
    ghost.style.translate = `${pointer.clientX + 14}px ${pointer.clientY + 14}px`;
  }

  function scroll() {
    if (signal.aborted) return;
    const [up, down] = [EDGE - pointer.clientY, pointer.clientY - innerHeight + EDGE];
    if (up > 0 || down > 0) {
      scrollBy(0, (up > 0 ? -up : down) / 4);
      aim();
    }
    requestAnimationFrame(scroll);
  }

  function onMove(event) {
    if (!pointer) {
      if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < SLACK) return;
      hand.hold(item);
      fill(ghost, h("strong", {}, store.items.names[item]), hint);
      document.body.append(ghost);
      document.body.classList.add("dragging");
      requestAnimationFrame(scroll);
    }
    pointer = event;
    aim();
  }

  function onEnd(event) {
    ending.abort();
    if (!pointer) return;
    // The browser follows a drag that ends where it began with a click, which would pick it up.
    // A timer may run late, so that click is known by its time, and no later one is lost.
    const swallow = (click) => click.timeStamp - event.timeStamp < 20 && click.stopPropagation();
    addEventListener("click", swallow, { capture: true, once: true });
    if (event.type !== "pointerup" || !over || hand.item !== item) hand.release();
    else if (over.dataset.item) hand.swapWith(Number(over.dataset.item));
    else hand.moveTo(Number(over.dataset.group));
  }

  signal.addEventListener("abort", () => {
    ghost.remove();
    over?.classList.remove("over");
    document.body.classList.remove("dragging");
  });
  addEventListener("pointermove", onMove, { signal });
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, onEnd, { signal });
}

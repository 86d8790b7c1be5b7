// The board by keyboard. Enter and Space need nothing here, since every stop is a button.

const STEPS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };

export function enableKeys(columns, hand, signal) {
  columns.grid.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { item } = event.target.dataset;
    if (event.key in STEPS) {
      event.preventDefault();
      neighbor(event.target, ...STEPS[event.key])?.focus();
    } else if (event.key.toLowerCase() === "l" && item) {
      hand.toggleLock(Number(item));
    }
  });
  const onEscape = (event) => {
    if (event.key !== "Escape" || hand.item === null) return;
    const face = columns.reveal(hand.item);
    hand.release();
    face.focus();
  };
  addEventListener("keydown", onEscape, { signal });
}

function neighbor(focused, across, down) {
  let column = focused.closest(".column");
  const own = stops(column);
  const card = focused.closest(".card");
  const at = Math.max(
    own.findIndex((one) => one === focused || card?.contains(one)),
    0,
  );
  if (down) return own[at + down];
  while ((column = across > 0 ? column.nextElementSibling : column.previousElementSibling)) {
    const others = stops(column);
    if (column.matches(".target")) return others[0];
    const held = column.querySelector("[aria-pressed=true]");
    if (others.length) return held ?? others[Math.min(at, others.length - 1)];
  }
  return null;
}

/** In a group that the held card may go to: the place to put it, and then each swap. */
function stops(column) {
  return [...column.querySelectorAll(column.matches(".target") ? ".drop, .swap" : ".face")];
}

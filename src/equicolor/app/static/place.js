// The address names the desk and the step, so reload, back and forward all work.

import { store } from "./store.js";

export function place() {
  const [desk, step] = location.hash.slice(1).split("/");
  return { desk, step };
}

export function link(step, desk = store.desk) {
  return `#${desk}/${step}`;
}

export function go(step) {
  location.hash = link(step);
}

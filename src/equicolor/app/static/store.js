// This tab's copy of its desk. The server holds the real one and decides everything.

import { calm, complain } from "./messages.js";
import { get, post, request } from "./requests.js";

export const store = { desk: null, about: null, state: null, items: null };

const listeners = [];
let queue = Promise.resolve();
let polling;

export function onChange(listener) {
  listeners.push(listener);
}

export function deskPath(rest = "") {
  return `/desks/${encodeURIComponent(store.desk)}${rest}`;
}

/** Take up the named desk, or a new one if there is no such desk. */
export async function open(desk) {
  store.about = await get("/about");
  store.desk = desk;
  let state = desk && (await get(deskPath()).catch(unlessMissing));
  if (!state) {
    store.desk = (await post("/desks")).desk;
    state = await get(deskPath());
  }
  await accept(state);
}

/** Ask for a change. The promise says whether it was made. */
export function act(action, fields = {}) {
  return change(action, JSON.stringify(fields));
}

/** Without `use` it is the main file. */
export async function upload(file, use) {
  if (file.size > store.about.mostUploaded) {
    complain(`${file.name} is larger than the limit of ${store.about.mostUploaded / 1e6} MB`);
    return false;
  }
  const query = new URLSearchParams({ name: file.name, ...(use === undefined ? {} : { use }) });
  return change(`upload?${query}`, file);
}

export function stop() {
  return inTurn(() => post(deskPath("/stop")));
}

export function refresh() {
  return inTurn(() => get(deskPath()));
}

export async function download(path, name) {
  try {
    const href = URL.createObjectURL(await (await request(deskPath(path))).blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    complain(error.message);
  }
}

async function change(action, body) {
  // A new cursor restyles every element, which would slow down a quick change.
  const slow = setTimeout(() => document.body.classList.add("busy"), 400);
  const done = await inTurn(() => post(deskPath(`/${store.state.revision}/${action}`), body));
  clearTimeout(slow);
  document.body.classList.remove("busy");
  if (done) calm();
  return done;
}

/** One request at a time, so that each names the revision that the last one made. */
function inTurn(ask) {
  queue = queue.then(async () => {
    try {
      await accept(await ask());
      return true;
    } catch (error) {
      complain(error.message);
      await accept(error.state ?? store.state).catch(() => {});
      return false;
    }
  });
  return queue;
}

async function accept(state) {
  if (state.board && state.board.edition !== store.items?.edition) {
    const items = await get(deskPath("/items"));
    if (items.edition !== state.board.edition) return accept(await get(deskPath()));
    store.items = items;
  }
  const before = store.state;
  store.state = state;
  clearTimeout(polling);
  if (state.search) polling = setTimeout(refresh, before?.search ? 300 : 80);
  if (before) for (const listener of listeners) listener(state, before);
}

function unlessMissing(error) {
  if (error.status !== 404) throw error;
}

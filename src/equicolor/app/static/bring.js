// Step 1: a file, pasted cells or an example.

import { button, h } from "./dom.js";
import { fileButton } from "./files.js";
import { icon } from "./icons.js";
import { complain, tell } from "./messages.js";
import { go, link, place } from "./place.js";
import { act, store, upload } from "./store.js";
import { counted } from "./words.js";

export function bringStep() {
  const limit = `${store.about.mostUploaded / 1e6}\u00a0MB`;
  const element = h(
    "div.step.narrow",
    {},
    h("h1", {}, "Make fair groups"),
    h(
      "p.lead",
      {},
      "Bring a list of people or things. You get balanced groups that keep your rules, ",
      "to adjust by hand and print. Nothing leaves this computer.",
    ),
    earlierWork(),
    h(
      "div.pair",
      {},
      h(
        "section.dropzone",
        {},
        icon("upload"),
        h("h2", {}, "Drop a file here"),
        fileButton(".primary", "Choose a file", bring, { multiple: true }),
        h("p.quiet", {}, `Excel, CSV and most other lists, or a plan saved here. Up to ${limit}.`),
      ),
      pasteBox(),
    ),
    h("h2", {}, "Or try an example"),
    h("div.examples", {}, store.about.examples.map(exampleButton)),
  );
  return { element, update() {} };
}

/** A file may be dropped on any step, and cells pasted anywhere on the first. */
export function catchDrops() {
  const mark = (over) => document.body.classList.toggle("dropping", over);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || mark(false));
  addEventListener("drop", (event) => {
    mark(false);
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    const files = [...event.dataTransfer.files];
    if (event.target.closest?.(".further")) addAll(files);
    else bring(files);
  });
  addEventListener("paste", (event) => {
    if (place().step !== "data" || event.target.matches?.("textarea")) return;
    const text = event.clipboardData.getData("text/plain");
    if (text.trim()) bringText(text);
  });
}

async function bring([main, ...further]) {
  const replaced = store.state.data;
  if (!(await upload(main))) return;
  await addAll(further);
  const { board, outdated } = store.state;
  if (replaced) tell(`Now using ${main.name}. Undo goes back.`);
  go(board && !outdated ? "adjust" : "check");
}

async function addAll(files) {
  for (const file of files) await upload(file, "");
}

function bringText(text) {
  if (text.trim()) bring([new File([text], "pasted.txt")]);
  else complain("First copy the cells in your spreadsheet, and paste them into the box");
}

function pasteBox() {
  const cells = h("textarea", {
    id: "pasted",
    rows: 5,
    wrap: "off",
    spellcheck: false,
    autocomplete: "off",
    placeholder: "Name\tMark\tFriends\nAda\t71\tBen\nBen\t64\tAda",
  });
  return h(
    "section.panel.paste",
    {},
    h("h2", {}, h("label", { htmlFor: "pasted" }, "Or paste cells from a spreadsheet")),
    cells,
    button("", "Use these cells", () => bringText(cells.value)),
  );
}

function exampleButton({ name, title, text }) {
  const label = [h("strong", {}, title), h("span.quiet", {}, text)];
  return button(".example", label, async () => (await act("example", { name })) && go("check"));
}

function earlierWork() {
  const others = store.about.desks.filter(({ desk }) => desk !== store.desk).slice(-5);
  const { data, board } = store.state;
  const own = data && { desk: store.desk, name: data.name, groups: board?.groups.length };
  const links = [own, ...others.reverse()].filter(Boolean).map(({ desk, name, groups }) => {
    const text = groups ? `${name}, in ${counted(groups, "group")}` : name;
    return h("a", { href: link(groups ? "adjust" : "check", desk) }, text);
  });
  return links.length > 0 && h("p.note.earlier", {}, h("span", {}, "Go on with:"), links);
}

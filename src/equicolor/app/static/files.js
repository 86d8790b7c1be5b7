// Choosing files, and the list of further ones.

import { button, h, menu, region } from "./dom.js";
import { act, store, upload } from "./store.js";

export function fileButton(classes, label, take, { multiple = false, id } = {}) {
  const input = h("input", { type: "file", hidden: true, multiple });
  input.onchange = () => {
    const files = [...input.files];
    input.value = "";
    if (files.length) take(files);
  };
  return [button(classes, label, () => input.click(), { id }), input];
}

export function furtherFiles() {
  const list = h("ul.files");
  const adders = store.about.uses.map(({ use, label }) =>
    fileButton(".small", `+ ${label}`, ([file]) => upload(file, use), { id: `add-${use}` }),
  );
  const element = h(
    "section.panel.further",
    {},
    h("h2", {}, "Further files"),
    h("p.quiet", {}, "Only if some of what matters is in another file."),
    list,
    h("div.row", {}, adders),
  );
  const show = region(list, (files) => files.map(fileRow));
  return { element, update: (data) => show(data.files) };
}

function fileRow({ name, use }, at) {
  const uses = [["", "Choose its use…"], ...store.about.uses.map((one) => [one.use, one.label])];
  const onchange = (event) => act("use", { name, use: event.target.value });
  return h(
    "li",
    {},
    h("strong", {}, name),
    menu(uses, use, { id: `use-${at}`, "aria-label": `Use of ${name}`, onchange }),
    button(".small", "Remove", () => act("remove", { name }), { "aria-label": `Remove ${name}` }),
  );
}

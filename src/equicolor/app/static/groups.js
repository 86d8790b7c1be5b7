// The choice of groups: by their number, their size or their names.

import { h } from "./dom.js";
import { act } from "./store.js";
import { counted } from "./words.js";

const NONE = { k: null, size: null, groups: null };

export function groupsForm() {
  const number = { type: "number", min: 1, step: 1, inputMode: "numeric" };
  const ways = {
    k: way("k", "Number of groups", { ...number, max: 100000 }),
    size: way("size", "Most in a group", number),
    groups: way("groups", "Names of the groups", {
      placeholder: "Oak, Elm, Ash",
      autocomplete: "off",
    }),
    open: way("open", "As few as the rules allow"),
  };
  const sizes = h("p.quiet.sizes", { "aria-live": "polite" });
  const element = h(
    "fieldset.ways",
    { oninput: estimate, onchange: save },
    h("legend", {}, h("h2", {}, "How many groups?")),
    Object.values(ways).map((one) => one.element),
    sizes,
  );
  let shown;
  let count;

  const chosen = () => Object.keys(ways).find((name) => ways[name].radio.checked);

  function changes() {
    const name = chosen();
    const text = ways[name].input?.value.trim();
    return text ? { ...NONE, [name]: name === "groups" ? text : Number(text) } : NONE;
  }

  function estimate() {
    for (const { radio, input } of Object.values(ways)) if (input) input.required = radio.checked;
    const { k, size, groups } = changes();
    const many = k ?? (size ? Math.ceil(count / size) : groups?.split(",").length);
    const known = count && many >= 1 && many <= count;
    const each = [...new Set([Math.floor(count / many), Math.ceil(count / many)])].join(" or ");
    sizes.textContent = known ? `${counted(many, "group")}, of about ${each} each.` : "";
  }

  function save() {
    if (ways[chosen()].input?.checkValidity() ?? true) act("settings", { changes: changes() });
  }

  // Only a change on the server is shown, so nothing that is being typed is lost.
  function update(data) {
    const { settings } = data;
    const given = ["groups", "k", "size"].find((name) => name in settings);
    const known = given ? 0 : data.groups;
    const now = JSON.stringify([given, settings[given], known]);
    count = data.count;
    ways.open.label.textContent = known
      ? `The ${counted(known, "group")} in your data`
      : "As few as the rules allow";
    const isEdited = shown !== undefined && element.contains(document.activeElement);
    if (now !== shown && !isEdited) {
      ways[given ?? (known || shown ? "open" : "k")].radio.checked = true;
      if (given) ways[given].input.value = settings[given];
    }
    shown = now;
    estimate();
  }

  return { element, update, changes };
}

function way(name, title, properties) {
  const radio = h("input", { type: "radio", name: "way", id: `way-${name}` });
  const label = h("label", { htmlFor: radio.id }, title);
  const input =
    properties && h("input", { ...properties, id: `groups-${name}`, "aria-label": title });
  // Typing chooses its way, but passing through with the Tab key does not.
  for (const type of ["input", "pointerdown"])
    input?.addEventListener(type, () => (radio.checked = true));
  return { element: h("div.way", {}, radio, label, input), radio, label, input };
}

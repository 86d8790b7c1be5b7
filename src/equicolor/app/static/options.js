// A folded form for the settings that few people need. The server describes each of them.

import { h, menu } from "./dom.js";
import { act, store } from "./store.js";

export function optionsPanel(title, isWanted) {
  const fields = store.about.options.filter(isWanted).map(field);
  const count = h("span.quiet");
  const element = h(
    "details.panel",
    {},
    h("summary", {}, title, count),
    h(
      "div.options",
      {},
      fields.map((one) => one.element),
    ),
  );
  function update(settings) {
    const chosen = fields.filter((one) => one.show(settings)).map((one) => one.label);
    count.textContent = chosen.length ? ` (set: ${chosen.join(", ")})` : "";
  }
  return { element, update };
}

function field(option) {
  const id = `option-${option.name}`;
  const control = controlFor(option, { id, "aria-describedby": `${id}-help` });
  control.onchange = () =>
    act("settings", { changes: { [option.name]: valueOf(option, control) } });
  const repeats = option.repeats ? " One on each line." : "";
  const element = h(
    option.kind === "bool" ? "div.option.switch" : "div.option",
    {},
    h("label", { htmlFor: id }, option.label),
    control,
    h("p.quiet", { id: `${id}-help` }, option.help, repeats, " ", h("code", {}, option.flag)),
  );
  let shown;
  // Only a change on the server is shown, so nothing that is being typed is lost.
  function show(settings) {
    const value = settings[option.name];
    const text = [value ?? ""].flat().join("\n");
    if (option.kind === "bool") control.checked = Boolean(value);
    else if (text !== shown) control.value = text;
    shown = text;
    return value !== undefined;
  }
  return { element, show, label: option.label };
}

function controlFor({ kind, value, repeats, sample }, properties) {
  const placeholder = sample && `e.g. ${sample}`;
  if (kind === "bool") return h("input", { ...properties, type: "checkbox" });
  if (value.includes("|")) {
    return menu([["", "Automatic"], ...value.split("|").map((one) => [one, one])], "", properties);
  }
  if (repeats) return h("textarea", { ...properties, rows: 1, placeholder });
  if (kind === "str") return h("input", { ...properties, placeholder });
  return h("input", { ...properties, type: "number", min: 0, step: kind === "int" ? 1 : "any" });
}

function valueOf({ kind, repeats }, control) {
  if (kind === "bool") return control.checked;
  const text = control.value.trim();
  if (!text) return null;
  if (repeats) return text.split(/\s*\n\s*/);
  return kind === "str" ? text : Number(text);
}

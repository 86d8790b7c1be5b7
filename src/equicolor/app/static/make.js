// Step 3: which groups, and the search for them.

import { button, h, region } from "./dom.js";
import { groupsForm } from "./groups.js";
import { optionsPanel } from "./options.js";
import { link } from "./place.js";
import { pointNote, remarksNote } from "./points.js";
import { search, searchPanel } from "./searching.js";
import { store } from "./store.js";
import { counted } from "./words.js";

export function makeStep() {
  const [lead, notes, uses, buttons] = [h("p.lead"), h("div.notes"), h("div"), h("div.row")];
  const groups = groupsForm();
  const searching = searchPanel();
  const options = optionsPanel("More rules and options", (one) => one.section !== "Reading INPUT");
  const start = (kind) => form.reportValidity() && search(kind, groups.changes());
  const onsubmit = (event) => {
    event.preventDefault();
    start("anew");
  };
  const form = h("form.panel.making", { onsubmit }, groups.element, buttons);
  const element = h(
    "div.step.narrow",
    {},
    h("h1", {}, "Make the groups"),
    lead,
    notes,
    searching.element,
    h("div.pair", {}, form, h("section.panel", {}, h("h2", {}, "What counts"), uses)),
    options.element,
  );
  const showNotes = region(notes, ([faults, remarks]) => [
    remarksNote(remarks),
    faults.map((point) => {
      const more = point.row !== null && h("a", { href: link("check") }, "Go back to the table");
      return pointNote(point, { more });
    }),
  ]);
  const showUses = region(uses, whatCounts);
  const showButtons = region(buttons, ({ again, locks, running }) => [
    h(
      "button.primary.large",
      { id: "make", disabled: running },
      again ? "Make new groups" : "Make groups",
    ),
    again &&
      button(".large", "Change as few as possible", () => start("mend"), { disabled: running }),
    locks > 0 && h("p.quiet", {}, `${counted(locks, "locked card")} will stay in place.`),
  ]);
  function update(state) {
    const { data, board } = state;
    lead.textContent = data.count === null ? data.name : `${counted(data.count, "name")} to place.`;
    showNotes([data.points.filter((point) => point.fault), state.remarks]);
    showUses(data);
    showButtons({
      again: Boolean(board),
      locks: board?.locked.length,
      running: Boolean(state.search),
    });
    groups.update(data);
    searching.update(state);
    options.update(data.settings);
  }
  return { element, update };
}

function whatCounts({ table, conflicts, files }) {
  const having = (role) =>
    table?.roles ? table.headings.filter((_, at) => table.roles[at] === role) : [];
  const rows = store.about.roles
    .filter(({ role }) => role !== "item_column" && role !== "ignore_column")
    .map(({ role, label }) => [
      label,
      having(role)
        .map((one) => `“${one}”`)
        .join(", "),
    ]);
  for (const { use, label } of store.about.uses) {
    rows.push([
      label,
      files
        .filter((file) => file.use === use)
        .map((file) => file.name)
        .join(", "),
    ]);
  }
  rows.push(["Never together", conflicts ? counted(conflicts, "pair") : ""]);
  const used = rows.filter(([, text]) => text);
  return [
    used.length
      ? h(
          "dl.facts",
          {},
          used.map(([label, text]) => [h("dt", {}, label), h("dd", {}, text)]),
        )
      : h("p.quiet", {}, "Only that the groups are of equal size."),
    h("a", { href: link("check") }, "Change what the columns are used for"),
    h("p.quiet.footnote", {}, "To keep two together, such as twins, select one in the next step."),
  ];
}

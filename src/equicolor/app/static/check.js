// Step 2: how the data were read.

import { button, h, region } from "./dom.js";
import { furtherFiles } from "./files.js";
import { icon } from "./icons.js";
import { optionsPanel } from "./options.js";
import { go } from "./place.js";
import { pointNote, remarksNote } from "./points.js";
import { download } from "./store.js";
import { editCell, tableOf } from "./table.js";
import { counted, sentence } from "./words.js";

export function checkStep() {
  const [lead, notes, under] = [h("p.lead"), h("div.notes", { "aria-live": "polite" }), h("div")];
  const sheet = h("div.sheet", { role: "region", "aria-label": "Your data", tabIndex: 0 });
  const wide = h("p.quiet", { hidden: true });
  const measure = () => (wide.hidden = sheet.scrollWidth <= sheet.clientWidth);
  const watcher = new ResizeObserver(() => requestAnimationFrame(measure));
  watcher.observe(sheet);
  const files = furtherFiles();
  const options = optionsPanel(
    "More about reading the file",
    (one) => one.section === "Reading INPUT",
  );
  const next = button(".primary", ["Next: the groups", icon("next")], () => go("groups"));
  const element = h(
    "div.step",
    {},
    h("div.heading", {}, h("div", {}, h("h1", {}, "Check how it was read"), lead), next),
    notes,
    wide,
    sheet,
    under,
    files.element,
    options.element,
  );
  const showNotes = region(notes, ([points, remarks]) => [
    remarksNote(remarks),
    points.filter((one) => !one.routine).map(listed),
    shortNames(points.filter((one) => one.routine)),
  ]);
  const showTable = region(sheet, ([table, points]) => table && tableOf(table, points));
  const showUnder = region(under, footnotes);
  function update({ data, remarks }) {
    lead.textContent = summary(data);
    next.disabled = data.count === null;
    sheet.hidden = !data.table;
    showNotes([data.points, remarks]);
    showTable([data.table, data.points.filter((one) => !one.routine)]);
    wide.textContent = data.table ? overview(data.table) : "";
    measure();
    showUnder(data);
    files.update(data);
    options.update(data.settings);
  }
  return { element, update, leave: () => watcher.disconnect() };
}

function summary({ name, count, conflicts, table }) {
  if (count === null) return `${name} cannot be used until what is marked below is settled.`;
  const pairs = conflicts ? ` and ${counted(conflicts, "pair")} to keep apart` : "";
  const advice = table?.roles ? " Each menu says what its column is used for." : "";
  return `${counted(count, "name")}${pairs}, from ${name}.${advice}`;
}

function overview({ headings, roles }) {
  const unused = headings.filter((_, at) => roles?.[at] === "ignore_column");
  const rest = unused.length ? ` Unused: ${unused.map((one) => `“${one}”`).join(", ")}.` : "";
  return `Scroll the table sideways to see all ${counted(headings.length, "column")}.${rest}`;
}

function shortNames(points) {
  const title = h("summary", {}, "Short names were matched to full ones");
  const lines = points.map(({ where, text }) => h("p.footnote", {}, `${where}: ${sentence(text)}`));
  return points.length > 0 && h("details.panel.footnote", {}, title, lines);
}

function listed(point) {
  const hasCell = point.row !== null && point.column !== null;
  const more =
    hasCell && button(".small", "Edit the cell", () => editCell(point.row, point.column));
  return pointNote(point, { more });
}

function footnotes({ name, table, notes, corrected }) {
  const cut = table && [
    table.rows.length < table.height &&
      `Only ${table.rows.length} of the rows are shown, but all count.`,
    table.headings.length < table.width &&
      `Only ${table.headings.length} of the columns are shown.`,
  ];
  const lines = [...(cut || []), ...notes.map(sentence)].filter(Boolean);
  const save = button(".small", "Download the corrected copy", () => download("/data", name));
  return [
    h("p.quiet.footnote", {}, lines.join(" ")),
    corrected && h("p.row.footnote", {}, "Your own file is unchanged.", save),
  ];
}

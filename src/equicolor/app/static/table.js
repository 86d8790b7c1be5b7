// The data's table: a menu of roles over each column, and each fault at its cell.

import { button, fill, h, menu } from "./dom.js";
import { pointNote } from "./points.js";
import { act, store } from "./store.js";

export function tableOf(table, points) {
  const at = (row, column) => points.filter((one) => one.row === row && one.column === column);
  const heads = table.headings.map((heading, column) =>
    h(
      "th",
      { scope: "col", className: stateOf(table, column, at(null, column)) },
      h("div.name", {}, heading),
      table.roles && roleMenu(heading, column, table.roles[column]),
    ),
  );
  const rows = table.rows.map(({ row, line, cells }) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", className: stateOf(table, null, at(row, null)) }, line),
      cells.map((text, column) => {
        const own = at(row, column);
        const className = stateOf(table, column, own);
        const ondblclick = table.roles && (() => editCell(row, column));
        const notes = own
          .filter((point) => point.remedies.length > 0) // Others would only make the row tall.
          .map((point) => pointNote(point, { placed: false }));
        return h("td", { id: `cell-${row}-${column}`, className, ondblclick }, text, notes);
      }),
    ),
  );
  const corner = h("th", { scope: "col" }, h("span.unseen", {}, "Row"));
  return h("table", {}, h("thead", {}, h("tr", {}, corner, heads)), h("tbody", {}, rows));
}

export function editCell(row, column) {
  const cell = document.getElementById(`cell-${row}-${column}`);
  if (!cell || cell.querySelector("form")) return;
  const { rows, headings } = store.state.data.table;
  const { line, cells } = rows.find((one) => one.row === row);
  const before = [...cell.childNodes];
  const close = () => {
    fill(cell, before);
    document.querySelector(".sheet").focus({ preventScroll: true });
  };
  const input = h("input", {
    value: cells[column],
    "aria-label": `${headings[column]}, row ${line}`,
  });
  const onsubmit = (event) => {
    event.preventDefault();
    close();
    if (input.value !== cells[column]) act("cell", { row, column, text: input.value });
  };
  const onkeydown = (event) => event.key === "Escape" && close();
  const buttons = [h("button.small.primary", {}, "Save"), button(".small", "Cancel", close)];
  fill(cell, h("form.row", { onsubmit, onkeydown }, input, buttons));
  input.focus();
  input.select();
}

function stateOf(table, column, points) {
  if (points.length) return points.some((one) => one.fault) ? "faulty" : "doubted";
  return table.roles?.[column] === "ignore_column" ? "unused" : "";
}

function roleMenu(heading, column, role) {
  const { roles } = store.about;
  let waiting;
  let delay = 0;
  const select = menu(
    roles.map((one) => [one.role, one.label]),
    role,
    {
      id: `role-${column}`,
      "aria-label": `Role of ${heading}`,
      "aria-describedby": `role-help-${column}`,
      // Arrow keys pass over other roles on their way, and those should not be tried.
      onkeydown: () => (delay = 500),
      onchange() {
        clearTimeout(waiting);
        waiting = setTimeout(() => act("role", { column, role: select.value }), delay);
      },
    },
  );
  const help = roles.find((one) => one.role === role).help;
  return [select, h("div.help", { id: `role-help-${column}` }, help)];
}

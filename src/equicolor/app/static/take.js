// Step 5: print, download, or copy the command.

import { button, h, region } from "./dom.js";
import { icon } from "./icons.js";
import { tell } from "./messages.js";
import { lists, printing, rememberPrinting } from "./paper.js";
import { link } from "./place.js";
import { download, store } from "./store.js";
import { verdictText } from "./verdict.js";

const FORMATS = [
  ["xlsx", "Excel workbook", "Drop it on this page later to go on, with your settings and locks."],
  ["csv", "CSV", "Your table, with a column for the group."],
  ["json", "JSON", "For other programs."],
];
const MOST_PREVIEWED = 12;

export function takeStep() {
  const [notes, choices, downloads, command] = [h("div.notes"), h("div"), h("div"), h("div")];
  const preview = h("div.paper.preview", {
    role: "region",
    "aria-label": "Print preview",
    tabIndex: 0,
  });
  const element = h(
    "div.step",
    {},
    h("h1", {}, "Print and save"),
    h("p.lead", {}, "Nothing is saved until you download it."),
    notes,
    h(
      "div.finishing",
      {},
      h(
        "section.panel.printing",
        {},
        h("h2", {}, "Print a list for each group"),
        choices,
        button(".primary.large", [icon("print"), "Print"], () => print()),
      ),
      preview,
      h("section.panel", {}, h("h2", {}, "Download"), downloads),
      h("details.panel", {}, h("summary", {}, "The same from the command line"), command),
    ),
  );
  const showNotes = region(notes, (text) => text && brokenNote(text));
  const showPreview = region(preview, () => lists(MOST_PREVIEWED));
  const showChoices = region(choices, () => printChoices(update));
  const showDownloads = region(downloads, ([source, broken]) =>
    FORMATS.map((format) => downloadRow(format, source, broken)),
  );
  const showCommand = region(command, commandBox);
  function update() {
    const { board, revision } = store.state;
    showNotes(board.faultCount > 0 && verdictText(board));
    showChoices(board.edition);
    showPreview([revision, printing]);
    showDownloads([board.source, board.faultCount > 0]);
    showCommand([board.command, board.source]);
  }
  return { element, update };
}

function brokenNote(text) {
  const back = h("a", { href: link("adjust") }, "Go back and mend the groups");
  const advice = `${text}. Until that is mended, they can only be printed or saved as CSV. `;
  return h("div.note.bad", {}, icon("warning"), h("p", {}, advice, back));
}

function printChoices(update) {
  const change = (apply) => (event) => {
    apply(event.target);
    rememberPrinting();
    update();
  };
  const tick = (label, checked, apply) =>
    h("label.tick", {}, h("input", { type: "checkbox", checked, onchange: change(apply) }), label);
  const column = ({ heading }) =>
    tick(heading, printing.columns.includes(heading), ({ checked }) => {
      printing.columns = printing.columns
        .filter((one) => one !== heading)
        .concat(checked ? [heading] : []);
    });
  const oninput = change(({ value }) => (printing.title = value));
  const { columns } = store.items;
  return [
    h(
      "label.stacked",
      {},
      "Title",
      h("input", { value: printing.title, placeholder: "Optional", oninput }),
    ),
    tick(
      "Each group on a page of its own",
      printing.apart,
      ({ checked }) => (printing.apart = checked),
    ),
    tick(
      "In order of last name",
      printing.byLastName,
      ({ checked }) => (printing.byLastName = checked),
    ),
    columns.length > 0 &&
      h(
        "fieldset",
        {},
        h("legend", {}, "Private columns to print too"),
        h("p.quiet", {}, "With none ticked, only the names are printed."),
        h("div.ticks", {}, columns.map(column)),
      ),
  ];
}

function downloadRow([ending, title, help], source, broken) {
  const name = `${source.replace(/(-groups)?( \(\w+\))*\.[^.]*$/, "")}-groups.${ending}`;
  const save = () => download(`/plan.${ending}`, name);
  const disabled = broken && ending !== "csv";
  return h(
    "div.download",
    {},
    button("", [icon("download"), title], save, { disabled }),
    h("p.quiet", {}, help),
  );
}

function commandBox([text, source]) {
  const code = h("code.command", {}, text);
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      tell("Copied.");
    } catch {
      getSelection().selectAllChildren(code);
      tell("The command is selected. Copy it with Ctrl+C.");
    }
  }
  const isOwnFile =
    source === store.state.data.name && (store.state.data.corrected || source === "pasted.txt");
  return [
    code,
    h(
      "p.quiet",
      {},
      `Run it in the folder that has ${source}. It has these settings, but no moves or locks.`,
    ),
    h(
      "div.row",
      {},
      button("", "Copy the command", copy),
      isOwnFile && button("", `Download ${source}`, () => download("/data", source)),
    ),
  ];
}

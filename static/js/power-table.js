// Joins the grid to its page: the form, the buttons, the links to errors and the live verdict.
import { connectClipboard } from "./grid/clipboard.js";
import { Controls } from "./grid/controls.js";
import { Sheet } from "./grid/sheet.js";
import { View } from "./grid/view.js";
import { showLiveVerdict } from "./live-verdict.js";
import { checkBeforeSending } from "./session.js";

const panel = document.querySelector("[data-power-table]");
const form = panel.closest("form");
const field = form.elements.cells;
const band = panel.querySelector(".shortcuts select");

export const sheet = new Sheet(panel.querySelectorAll("[data-key]").length, field.value);
const view = new View(panel.querySelector("[role=grid]"), sheet, panel.querySelector("#cell-message"));
export const controls = new Controls(view);

sheet.addEventListener("change", () => field.dispatchEvent(new Event("input", { bubbles: true })));
form.addEventListener("formdata", ({ formData }) => {
  field.value = JSON.stringify(sheet.rows.flat()); // which the Back button restores
  formData.set(field.name, field.value);
});

band.addEventListener("input", (event) => event.stopPropagation()); // choosing is not yet a change
panel.addEventListener("click", ({ target }) => {
  const { command, usual } = target.dataset;
  if (command) controls.run(() => sheet[command]());
  if (usual === undefined) return;
  const cells = usual || band.value;
  if (cells) controls.run(() => sheet.append(sheet.unpack(cells), view.columnOf("tune_up")));
  else band.focus();
});

// The cell that an error links to may not be drawn yet.
form.addEventListener("click", (event) => {
  const [, number, key] = event.target.hash?.match(/^#cell-(\d+)-(\w+)$/) ?? [];
  if (!key) return;
  event.preventDefault();
  controls.run(() => sheet.select({ row: number - 1, column: view.columnOf(key) }));
});

view.showProblems(JSON.parse(panel.querySelector("#cell-problems").textContent));
connectClipboard(controls, Number(panel.dataset.mostRows));
checkBeforeSending(form, panel.dataset.live);
showLiveVerdict(form, panel.dataset.live, panel.querySelector(".live"), view);

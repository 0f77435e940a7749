// Draws the rows that are in view. Each cell is a real input, so that input methods and screen
// readers work unaided.
import { isBlank } from "./sheet.js";

const ROW_PX = 30; // as in grid.css
const SPARE_ROWS = 6;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export class View {
  #drawn = new Map();
  /** Messages by column, for a row's text. They go when the row is edited. */
  #problems = new Map();
  /** By row number, and only for the text as it stands. */
  #verdicts = new Map();
  #refusal = "";

  constructor(grid, sheet, message) {
    Object.assign(this, { grid, sheet, message, body: grid.querySelector(".rows") });
    this.columns = [...grid.querySelectorAll("[data-key]")].map((head) => head.dataset);
    grid.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(grid);
    for (const name of ["change", "select"]) {
      sheet.addEventListener(name, () => {
        this.#refusal = "";
        this.draw();
      });
    }
  }

  get pageRows() {
    return Math.max(1, Math.floor(this.grid.clientHeight / ROW_PX) - 2);
  }

  columnOf(key) {
    return this.columns.findIndex((column) => column.key === key);
  }

  /** The place of an element in a row. The row's number is column -1. */
  placeOf(target) {
    const cell = target.closest?.(".rows > * > *");
    if (!cell) return null;
    return { row: cell.parentNode.ariaRowIndex - 2, column: [...cell.parentNode.children].indexOf(cell) - 1 };
  }

  input({ row, column } = this.sheet.active) {
    return this.#drawn.get(row)?.children[column + 1].firstChild;
  }

  /** With its text selected, so that typing replaces it. */
  focus() {
    this.input().focus({ preventScroll: true });
    this.input().select();
  }

  reveal(place = this.sheet.active) {
    this.input(place).scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    this.draw();
  }

  showProblems(problems) {
    this.#problems = new Map();
    for (const [index, key, words] of problems) {
      const row = this.sheet.rows[index];
      const found = this.#problems.get(row) ?? {};
      this.#problems.set(row, { ...found, [key]: `${found[key] ?? ""} ${words}`.trim() });
    }
    this.draw();
  }

  showVerdicts(rows, labels) {
    this.#verdicts = new Map(rows.map(([row, verdict, share]) => [row, { verdict, share, label: labels[verdict] }]));
    this.draw();
  }

  draw() {
    const { rows, active, corner, range } = this.sheet;
    this.grid.ariaRowCount = rows.length + 1;
    this.body.style.height = `${rows.length * ROW_PX}px`;
    const first = Math.max(0, Math.floor(this.grid.scrollTop / ROW_PX) - SPARE_ROWS);
    const end = Math.min(rows.length, first + this.pageRows + 2 * SPARE_ROWS);
    const wanted = new Set([active.row, corner.row]);
    for (let index = first; index < end; index++) wanted.add(index);

    for (const [index, line] of this.#drawn) {
      if (wanted.has(index)) continue;
      this.#drawn.delete(index);
      line.remove();
    }
    // A row that is drawn is never moved, which would take its focus.
    let below = null;
    for (const index of [...wanted].sort((a, b) => b - a)) {
      if (!this.#drawn.has(index)) this.#drawn.set(index, this.body.insertBefore(this.#newRow(index), below));
      below = this.#drawn.get(index);
      this.#fill(below, index, range);
    }
    this.#say(this.#problems.get(rows[active.row])?.[this.columns[active.column].key] ?? this.#refusal);
  }

  /** Says why something was not done, until the selection moves. */
  refuse(words) {
    this.#refusal = words;
    this.#say(words);
  }

  #say(words) {
    if (this.message.textContent !== words) this.message.textContent = words;
  }

  #newRow(index) {
    const cells = this.columns.map(({ key, label }) => {
      const input = element("input", { id: `cell-${index + 1}-${key}`, ariaLabel: `${label}, row ${index + 1}`, autocomplete: "off" });
      if (document.getElementById(`choices-${key}`)) input.setAttribute("list", `choices-${key}`);
      return element("div", { role: "gridcell", className: key }, input);
    });
    const number = element("div", { role: "rowheader" }, index + 1);
    const outcome = element("div", { role: "gridcell", className: "judged" });
    const line = element("div", { role: "row", ariaRowIndex: index + 2 }, number, ...cells, outcome);
    line.style.top = `${index * ROW_PX}px`;
    return line;
  }

  #fill(line, index, { top, bottom, left, right, height, width }) {
    const { rows, active } = this.sheet;
    const problems = this.#problems.get(rows[index]) ?? {};
    const inRange = height * width > 1 && top <= index && index <= bottom;
    this.columns.forEach(({ key, example }, column) => {
      const cell = line.children[column + 1];
      const input = cell.firstChild;
      const isActive = index === active.row && column === active.column;
      if (input.value !== rows[index][column]) input.value = rows[index][column];
      cell.ariaSelected = inRange && left <= column && column <= right;
      input.tabIndex = isActive ? 0 : -1;
      input.ariaInvalid = key in problems;
      input.placeholder = index === 0 && isBlank(rows[0]) ? example : "";
      input.title = problems[key] ?? "";
    });
    this.#fillOutcome(line.lastChild, Object.values(problems).join(" "), this.#verdicts.get(index));
  }

  #fillOutcome(cell, problem, { verdict, label, share } = {}) {
    const shown = problem || (verdict ? `${label} ${share}` : "");
    if (cell.title === shown) return;
    cell.title = shown;
    cell.replaceChildren();
    if (problem) cell.append(element("span", { className: "problem" }, problem));
    else if (verdict) cell.append(element("span", { className: `verdict ${verdict}` }, label), " ", element("span", { className: "hint" }, share));
  }
}

// The table's text, its selection and its history. A row is never changed, only replaced, so that
// a step of history is one list and a message can follow its row.
const STEPS_KEPT = 100;
const REPEATED_COLUMNS = [0, 1];

export const isBlank = (row) => row.every((text) => !text.trim());
const clamp = (value, count) => Math.max(0, Math.min(value, count - 1));

export class Sheet extends EventTarget {
  #past = [];
  #future = [];
  active = { row: 0, column: 0 };
  /** The corner of the selection that is opposite the active cell. */
  corner = this.active;

  constructor(width, cells) {
    super();
    this.width = width;
    this.rows = this.unpack(cells);
  }

  unpack(cells) {
    const texts = JSON.parse(cells);
    const length = texts.length / this.width;
    return Array.from({ length }, (_, row) => texts.slice(row * this.width, (row + 1) * this.width));
  }

  blankRows(length) {
    return Array.from({ length }, () => Array(this.width).fill(""));
  }

  get range() {
    const [top, bottom] = [this.active.row, this.corner.row].sort((a, b) => a - b);
    const [left, right] = [this.active.column, this.corner.column].sort((a, b) => a - b);
    return { top, bottom, left, right, height: bottom - top + 1, width: right - left + 1 };
  }

  get selected() {
    const { top, bottom, left, right } = this.range;
    return this.rows.slice(top, bottom + 1).map((row) => row.slice(left, right + 1));
  }

  select(active, corner = active) {
    [this.active, this.corner] = [active, corner].map(({ row, column }) => ({
      row: clamp(row, this.rows.length),
      column: clamp(column, this.width),
    }));
    this.dispatchEvent(new Event("select"));
  }

  /** Each key of one entry after the first is `continued`, so that the entry is undone whole. */
  type(text, continued) {
    const { row, column } = this.active;
    this.#change(this.rows.with(row, this.rows[row].with(column, text)), continued);
  }

  /** Lays a block over the cells from `top` and `left`, adding rows as it needs them. */
  write(block, top, left) {
    const rows = this.rows.concat(this.blankRows(Math.max(0, top + block.length - this.rows.length)));
    block.forEach((texts, down) => {
      rows[top + down] = rows[top + down].map((text, column) => texts[column - left] ?? text);
    });
    this.#change(rows);
  }

  /** Repeats one row's texts down the selection. */
  fill(texts) {
    const { top, left, height } = this.range;
    this.write(Array(height).fill(texts), top, left);
  }

  clear() {
    this.fill(Array(this.range.width).fill(""));
  }

  fillDown() {
    const { top, left, right, height } = this.range;
    const source = this.rows[height > 1 ? top : top - 1];
    if (source) this.fill(source.slice(left, right + 1));
  }

  /** Writes rows after the last one in use, and goes to a column of the first. */
  append(block, column = 0) {
    const row = this.rows.findLastIndex((texts) => !isBlank(texts)) + 1;
    this.write(block, row, 0);
    this.select({ row, column });
  }

  addRow(column = 0) {
    this.#change([...this.rows, ...this.blankRows(1)]);
    this.select({ row: Infinity, column });
  }

  insertRows() {
    const { top, height } = this.range;
    this.#change([...this.rows.slice(0, top), ...this.blankRows(height), ...this.rows.slice(top)]);
    this.select({ row: top, column: this.active.column });
  }

  removeRows() {
    const { top, height } = this.range;
    const rows = [...this.rows];
    const removed = rows.splice(top, height);
    // The next row may be repeating a removed one's radio and mode, and must not take another's.
    const heir = rows.findIndex((row, index) => index >= top && !isBlank(row));
    for (const column of heir < 0 ? [] : REPEATED_COLUMNS) {
      const source = removed.findLast((row) => row[column].trim());
      if (source && !rows[heir][column].trim()) rows[heir] = rows[heir].with(column, source[column]);
    }
    this.#change(rows.length ? rows : this.blankRows(1));
    this.select({ row: top, column: this.active.column });
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  #travel(from, to) {
    const step = from.pop();
    if (!step) return;
    to.push({ ...step, rows: this.rows });
    this.#show(step.rows);
    this.select(step.active, step.corner);
  }

  #change(rows, continued = false) {
    if (!continued) this.#past.push({ rows: this.rows, active: this.active, corner: this.corner });
    if (this.#past.length > STEPS_KEPT) this.#past.shift();
    this.#future = [];
    this.#show(rows);
  }

  #show(rows) {
    this.rows = rows;
    if (this.range.bottom >= rows.length) this.select(this.active, this.corner);
    this.dispatchEvent(new Event("change"));
  }
}

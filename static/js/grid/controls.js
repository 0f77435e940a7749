// The keyboard and the pointer. A cell is ready, when typing replaces it and arrows leave it;
// entered, once something is typed; or opened by F2 or a double click, when arrows move the caret.
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const COMMANDS = { d: "fillDown", z: "undo", y: "redo" };

export class Controls {
  #mode = "ready";
  #typed = false;
  #leaving = false;

  constructor(view) {
    const { grid, sheet } = view;
    Object.assign(this, { view, sheet });
    grid.addEventListener("keydown", (event) => this.#press(event) && event.preventDefault());
    grid.addEventListener("input", (event) => this.#type(event));
    grid.addEventListener("focusin", ({ target }) => this.#follow(view.placeOf(target)));
    grid.addEventListener("mousedown", (event) => this.#point(event));
    grid.addEventListener("dblclick", ({ target }) => target === view.input() && this.#open());
    // The browser's own history knows single inputs, and dropped text would miss the active cell.
    grid.addEventListener("beforeinput", (event) => /^history|Drop$/.test(event.inputType) && event.preventDefault());
    sheet.addEventListener("select", () => this.#setMode("ready"));
  }

  get isEditing() {
    return this.#mode !== "ready";
  }

  /** Does something to the sheet, and leaves the user in its active cell. */
  run(action) {
    this.#setMode("ready");
    action();
    this.view.focus();
    this.view.reveal();
  }

  #setMode(mode) {
    this.#mode = mode;
    this.#typed &&= mode !== "ready";
    this.view.grid.classList.toggle("editing", this.isEditing);
  }

  #open() {
    const input = this.view.input();
    if (!this.isEditing) input.setSelectionRange(input.value.length, input.value.length);
    this.#setMode("opened");
  }

  #type(event) {
    event.stopPropagation(); // the sheet announces its own changes
    if (!this.isEditing) this.#setMode("entered");
    this.sheet.type(event.target.value, this.#typed);
    this.#typed = true;
  }

  #follow(place) {
    const { active } = this.sheet;
    if (place && (place.row !== active.row || place.column !== active.column)) this.sheet.select(place);
    this.#leaving = false;
  }

  #go(place, extend = false) {
    if (!extend) return this.run(() => this.sheet.select(place));
    this.sheet.select(this.sheet.active, place);
    this.view.focus();
    this.view.reveal(this.sheet.corner);
  }

  #point(event) {
    const { sheet, view } = this;
    const start = view.placeOf(event.target);
    if (!start || event.button || (this.isEditing && event.target === view.input())) return;
    event.preventDefault();
    const wholeRows = start.column < 0;
    const from = event.shiftKey ? sheet.active : start;
    const reach = (to) => {
      if (wholeRows) sheet.select({ ...from, column: 0 }, { ...to, column: Infinity });
      else sheet.select(from, to);
    };
    reach(start);
    view.focus();

    const drag = new AbortController();
    const over = ({ target }) => view.placeOf(target) && reach(view.placeOf(target));
    view.grid.addEventListener("mouseover", over, { signal: drag.signal });
    addEventListener("mouseup", () => drag.abort(), { signal: drag.signal });
  }

  /** Whether the key was the grid's. */
  #press(event) {
    // Safari reports the key that ends a composition only by this code.
    if (!event.key || event.isComposing || event.keyCode === 229 || event.altKey) return false;
    const { key, shiftKey } = event;
    const control = event.ctrlKey || event.metaKey;
    const leaving = this.#leaving;
    if (key !== "Shift") this.#leaving = key === "Escape" && !this.isEditing;

    if (key === "Tab") return !leaving && !control && this.#tab(shiftKey ? -1 : 1);
    if (key === "Enter" && control) event.target.form.requestSubmit();
    else if (key === "Enter") this.#enter(shiftKey ? -1 : 1);
    else if (key === "Escape") this.#cancel();
    else if (key === "F2") this.#open();
    else if (!this.isEditing && (key === "Delete" || key === "Backspace")) this.run(() => this.sheet.clear());
    else return this.#move(key, control, shiftKey) || (control && this.#command(key.toLowerCase(), shiftKey));
    return true;
  }

  #cancel() {
    if (this.#typed) this.sheet.undo();
    this.#go(this.sheet.active);
  }

  #tab(step) {
    const { active, width, rows } = this.sheet;
    const next = active.row * width + active.column + step;
    if (next < 0 || next >= rows.length * width) return false;
    this.#go({ row: Math.floor(next / width), column: next % width });
    return true;
  }

  #enter(step) {
    const { active, rows } = this.sheet;
    if (active.row + step === rows.length) this.run(() => this.sheet.addRow(active.column));
    else this.#go({ ...active, row: active.row + step });
  }

  #move(key, control, extend) {
    const ends = { Home: [control ? -Infinity : 0, -Infinity], End: [control ? Infinity : 0, Infinity] };
    const pages = { PageUp: [-this.view.pageRows, 0], PageDown: [this.view.pageRows, 0] };
    const arrow = ARROWS[key]?.map((step) => (control && step ? step * Infinity : step));
    const [down, across] = arrow ?? (this.isEditing ? null : ends[key]) ?? (control ? null : pages[key]) ?? [0, 0];
    if (!(down || across) || (across && this.#mode === "opened")) return false;
    const from = extend ? this.sheet.corner : this.sheet.active;
    this.#go({ row: from.row + down, column: from.column + across }, extend);
    return true;
  }

  #command(letter, shift) {
    const { sheet } = this;
    if (letter === "a" && !this.isEditing) {
      sheet.select({ row: 0, column: 0 }, { row: Infinity, column: Infinity });
      this.view.focus();
      return true;
    }
    const name = letter === "z" && shift ? "redo" : COMMANDS[letter];
    if (name) this.run(() => sheet[name]());
    return Boolean(name);
  }
}

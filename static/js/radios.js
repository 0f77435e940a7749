// Keeps every list of radios in step with the typing. The keys are those of forms/references.py.
import { sheet } from "./power-table.js";

const editor = document.querySelector("[data-guard]");
const radioList = editor.querySelector(".radios");
const field = (part, name) => part.querySelector(`[name$="-${name}"]`);

function currentRadios() {
  const radios = new Map();
  const described = new Set([""]);
  for (const part of radioList.children) {
    const input = field(part, "name");
    const stored = part.dataset.storedName ?? "";
    const name = input.value.trim() || stored;
    const removed = field(part, "DELETE").checked;
    if (name) radios.set(input.name.replace(/-name$/, ""), { name, removed });
    described.add(name).add(stored);
  }
  for (const [radio] of sheet.rows) {
    const name = radio.trim();
    if (!described.has(name)) radios.set(`=${name}`, { name });
  }
  return radios;
}

// A choice follows its radio from the power table to a form. One whose radio has gone stays in
// view, for the user to settle.
function choices(radios, chosen) {
  const offered = new Map([...radios].map(([key, radio]) => [key, { ...radio, key, on: false }]));
  for (const [key, name] of chosen) {
    const same = offered.get(key) ?? [...offered.values()].find((radio) => radio.name === name);
    if (same) same.on = true;
    else offered.set(key, { key, name, on: true });
  }
  return [...offered.values()];
}

function fillSelect(select, radios) {
  const chosen = [...select.selectedOptions].filter((o) => o.value).map((o) => [o.value, o.text]);
  const offered = choices(radios, chosen).filter(({ removed, on }) => on || !removed);
  const options = offered.map(({ key, name, on }) => new Option(name, key, on, on));
  select.replaceChildren(new Option("Choose", ""), ...options);
}

function fillTicks(group, radios) {
  const chosen = [...group.querySelectorAll(":checked")].map((box) => [box.value, box.parentNode.textContent]);
  const labels = choices(radios, chosen).map(({ key, name, on, removed }) => {
    const box = Object.assign(document.createElement("input"), {
      type: "checkbox", className: "form-check-input", name: group.dataset.radioTicks, value: key, checked: on,
    });
    const label = Object.assign(document.createElement("label"), { hidden: Boolean(removed) });
    label.append(box, name);
    return label;
  });
  group.replaceChildren(...labels);
}

// A list is rebuilt only when the radios change, so that it never loses a click or the focus.
const filledWith = new WeakMap();

function update() {
  const radios = currentRadios();
  const state = JSON.stringify([...radios]);
  for (const list of editor.querySelectorAll("[data-radio-choice], [data-radio-ticks]")) {
    if (filledWith.get(list) !== state) (list.matches("select") ? fillSelect : fillTicks)(list, radios);
    filledWith.set(list, state);
  }
  for (const part of radioList.children) {
    part.classList.toggle("several", /[;；]/.test(field(part, "gain_dbi").value));
  }
  radioList.classList.toggle("several", Boolean(radioList.querySelector(".several")));
}

editor.addEventListener("input", update);
editor.querySelector("[name=simultaneous][value=groups]").addEventListener("change", () => {
  const groups = editor.querySelector("[data-formset=groups]");
  if (!groups.querySelector(".group")) groups.querySelector("[data-add-form]").click();
});
update();

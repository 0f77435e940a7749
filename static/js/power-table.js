// The power table: adding and removing rows, and sending its cells as one field.
const table = document.querySelector("[data-power-table]");
const body = table.querySelector("tbody");
const form = table.closest("form");
const inputsOf = (element) => [...element.querySelectorAll("input")];
const isBlank = (row) => inputsOf(row).every((input) => !input.value.trim());

function renumber(first) {
  for (let row = first; row; row = row.nextElementSibling) {
    const number = row.sectionRowIndex + 1;
    row.cells[0].textContent = number;
    for (const control of row.querySelectorAll("[aria-label]")) {
      control.ariaLabel = control.ariaLabel.replace(/\d*$/, number);
    }
  }
}

function addRow() {
  body.append(table.querySelector("template").content.cloneNode(true));
  renumber(body.lastElementChild);
  return body.lastElementChild;
}

function removeRow(row) {
  // The next row may be repeating this one's radio and mode, and must not take another's.
  let heir = row.nextElementSibling;
  while (heir && isBlank(heir)) heir = heir.nextElementSibling;
  for (const column of heir ? [0, 1] : []) {
    inputsOf(heir)[column].value = inputsOf(heir)[column].value.trim() || inputsOf(row)[column].value;
  }
  const next = row.nextElementSibling;
  const neighbour = next ?? row.previousElementSibling ?? addRow();
  row.remove();
  renumber(next ?? neighbour);
  neighbour.querySelector("button").focus();
  form.dispatchEvent(new Event("input"));
}

table.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add-row]")) inputsOf(addRow())[0].focus();
  if (target.matches("[data-remove-row]")) removeRow(target.closest("tr"));
});

// Enter moves down a column, as in a spreadsheet, instead of saving half a table.
body.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
  event.preventDefault();
  if (event.ctrlKey || event.metaKey) return form.requestSubmit();
  const row = event.target.closest("tr");
  const next = event.shiftKey ? row.previousElementSibling : (row.nextElementSibling ?? addRow());
  if (next) inputsOf(next)[inputsOf(row).indexOf(event.target)].focus();
});

form.addEventListener("formdata", ({ formData }) => {
  formData.set("cells", JSON.stringify(formData.getAll("cell")));
  formData.delete("cell");
});

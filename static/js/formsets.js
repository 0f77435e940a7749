// Adds a form to a formset, blank or filled from a preset. Formsets may hold formsets.
const own = (formset, selector) => formset.querySelector(`:scope > ${selector}`);
const totalOf = (formset) => own(formset, "[name$=TOTAL_FORMS]");

export function addForm(formset, values = {}) {
  const name = formset.dataset.formset;
  const prefix = `${name}-${totalOf(formset).value++}`;
  const blank = own(formset, "template").innerHTML;
  const parts = own(formset, ".parts");
  parts.insertAdjacentHTML("beforeend", blank.replaceAll(`${name}-__prefix__`, prefix));
  for (const [field, value] of Object.entries(values)) {
    parts.querySelector(`[name="${prefix}-${field}"]`).value = value;
  }
  parts.dispatchEvent(new Event("input", { bubbles: true }));
  return parts.lastElementChild;
}

// A browser may restore the count without the forms.
for (const formset of document.querySelectorAll("[data-formset]")) {
  totalOf(formset).value = own(formset, ".parts").children.length;
}

document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-add-form]")) return;
  const values = JSON.parse(target.dataset.addForm || "{}");
  addForm(target.closest("[data-formset]"), values).querySelector("input, select").focus();
});

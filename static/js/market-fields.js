// Shows the fields of the ticked rule sets. A hidden field is still sent, so it loses nothing.

function show() {
  const ticked = [...document.querySelectorAll("[name=rules]:checked")].map((box) => box.value);
  for (const field of document.querySelectorAll("[data-for-rules]")) {
    const isWanted = field.dataset.forRules.split(" ").some((id) => ticked.includes(id));
    field.hidden = !isWanted && !field.querySelector(".is-invalid");
  }
}

document.addEventListener("change", (event) => event.target.name === "rules" && show());
window.addEventListener("pageshow", show);
show();

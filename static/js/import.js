// Takes a paste or a dropped file straight to its preview, and keeps the preview up to date.
import { checkBeforeSending, checkSession } from "./session.js";

const source = document.querySelector("[data-source]");
const form = source.closest("form");
const { pasted, pasted_html: pastedHtml, file } = form.elements;
const preview = form.querySelector("[data-preview]");

// On the new-device page the grid does this.
if (form.dataset.session) checkBeforeSending(form, form.dataset.session);

const send = () => form.requestSubmit(source.querySelector("button"));

function takeFiles(files) {
  file.files = files;
  send();
}

document.addEventListener("paste", (event) => {
  const { target, clipboardData: clipboard } = event;
  if (event.defaultPrevented || target.closest?.("[data-power-table]")) return;
  const [text, html] = [clipboard.getData("text/plain"), clipboard.getData("text/html")];
  const hasTable = /<table/i.test(html);
  // One cell from a spreadsheet is a table too, but is meant for the field that has the cursor.
  const isBlock = /\t|\n/.test(text.trim()) && (hasTable || /\n.*\d/s.test(text.trim()));
  const isEditing = target === pasted && pasted.selectionEnd - pasted.selectionStart < pasted.value.length;
  if (isEditing || (target !== pasted && text.trim() && !isBlock)) return;
  if (!text.trim() && !hasTable) return clipboard.files.length && takeFiles(clipboard.files);
  event.preventDefault();
  file.value = "";
  pasted.value = text;
  pastedHtml.value = hasTable ? html : "";
  send();
});
pasted.addEventListener("input", () => (pastedHtml.value = ""));
file.addEventListener("change", () => file.files.length && send());

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    form.classList.toggle("dropping", type === "dragover");
    if (type !== "drop") return;
    if (event.dataTransfer.files.length === 1) return takeFiles(event.dataTransfer.files);
    file.setCustomValidity("Drop one file at a time.");
    file.reportValidity();
    file.setCustomValidity("");
  });
}

let timer, request;

function cancelRefresh() {
  clearTimeout(timer);
  request?.abort();
}

async function refresh() {
  const { signal } = (request = new AbortController());
  const obstacle = await checkSession(form, form.dataset.session);
  if (obstacle) return obstacle.focus();
  const page = await fetch(form.action, { method: "POST", body: new FormData(form), signal })
    .then((response) => response.text())
    .then((html) => new DOMParser().parseFromString(html, "text/html"))
    .catch(() => null);
  if (signal.aborted) return;
  const fresh = page?.querySelector("[data-preview]");
  if (!fresh) return form.querySelector("[data-status]").replaceChildren("The preview could not be updated.");
  const { id, selectionStart, selectionEnd } = document.activeElement;
  for (const open of preview.querySelectorAll("details[id][open]")) {
    page.getElementById(open.id)?.toggleAttribute("open", true);
  }
  form.querySelector("[data-status]").replaceChildren(...page.querySelector("[data-status]").childNodes);
  form.querySelector("[data-refusal]")?.remove();
  preview.replaceChildren(...fresh.childNodes);
  preview.removeAttribute("aria-busy");
  const focused = document.getElementById(id);
  focused?.focus({ preventScroll: true });
  if (typeof selectionStart === "number") focused?.setSelectionRange(selectionStart, selectionEnd);
}

form.addEventListener("submit", cancelRefresh);
form.addEventListener("input", ({ target }) => {
  if (target.closest("[data-details]")) target.classList.remove("is-invalid");
  if (!preview || target === file || target.matches("[data-details] input")) return;
  cancelRefresh();
  preview.setAttribute("aria-busy", "true");
  timer = setTimeout(refresh, target.matches("[type=text], textarea") ? 500 : 0);
});

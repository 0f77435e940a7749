// Takes a paste or a dropped file straight to its preview, and keeps the preview up to date.
import { showPassages } from "./passages.js";
import { checkBeforeSending, checkSession } from "./session.js";

const source = document.querySelector("[data-source]");
const form = source.closest("form");
const { pasted, pasted_html: pastedHtml, file } = form.elements;
const preview = form.querySelector("[data-preview]");

// On the new-device page the grid does this.
if (form.dataset.session) checkBeforeSending(form, form.dataset.session);

if (preview) showPassages(preview);

const send = () => form.requestSubmit(source.querySelector("button"));

// The server says the same, but only after the upload, and refuses a very large one unread.
function sendFiles() {
  const { mostFiles, mostMb } = file.dataset;
  const bytes = [...file.files].reduce((sum, each) => sum + each.size, 0);
  if (file.files.length <= mostFiles && bytes <= mostMb * 2 ** 20) return send();
  file.value = "";
  file.closest("details")?.toggleAttribute("open", true);
  file.setCustomValidity(`One import takes up to ${mostFiles} files, of ${mostMb} MB together.`);
  file.reportValidity();
  file.setCustomValidity("");
}

function takeFiles(files) {
  file.files = files;
  sendFiles();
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
file.addEventListener("change", () => file.files.length && sendFiles());

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    form.classList.toggle("dropping", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) takeFiles(event.dataTransfer.files);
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
  const headers = { "Preview-Only": "true" };
  const page = await fetch(form.action, { method: "POST", body: new FormData(form), headers, signal })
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

form.addEventListener("click", ({ target }) => {
  // A click on what is preselected changes nothing, but makes it the user's own choice.
  const marker = target.matches("[type=radio]") && form.elements[`${target.name}_offered`];
  if (marker) marker.value = "";
  const fields = target.dataset.fills?.trim().split(" ").map((id) => document.getElementById(id));
  if (!fields) return;
  for (const field of fields) field.value = target.value;
  fields[0].focus({ preventScroll: true });
  fields[0].dispatchEvent(new Event("input", { bubbles: true }));
});

form.addEventListener("submit", cancelRefresh);
form.addEventListener("submit", () => form.setAttribute("aria-busy", "true"));
addEventListener("pageshow", () => form.removeAttribute("aria-busy"));
form.addEventListener("input", ({ target, isTrusted }) => {
  if (target.closest("[data-details]")) target.classList.remove("is-invalid");
  if (!preview || target === file) return;
  // A detail alters nothing else, but an answer that is on its way would undo the typing.
  if (target.matches("[data-details] :is(input, textarea)") && !preview.hasAttribute("aria-busy")) return;
  cancelRefresh();
  preview.setAttribute("aria-busy", "true");
  timer = setTimeout(refresh, isTrusted && target.matches("[type=text], textarea") ? 500 : 0);
});

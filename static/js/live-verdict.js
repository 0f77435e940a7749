// Asks the server for the verdict after each pause in the typing. Any change first takes every
// verdict off the page, and an answer to an earlier text is dropped.
import { checkSession } from "./session.js";

const PAUSE_MS = 300;

export function showLiveVerdict(form, url, line, view) {
  const [badge, sentence] = line.children;
  let edition = 0;
  let timer = null;
  let asking = false;

  function show({ verdict, labels, summary, rows = [], problems }) {
    badge.className = verdict ? `verdict ${verdict}` : "";
    badge.textContent = verdict ? labels[verdict] : "";
    sentence.textContent = summary;
    view.showVerdicts(rows, labels);
    if (problems) view.showProblems(problems);
  }

  async function fetchVerdict() {
    if (await checkSession(form, url)) throw new Error("The form cannot be sent.");
    const body = new FormData(form);
    for (const { name } of form.querySelectorAll("[type=file]")) body.delete(name);
    const response = await fetch(url, { method: "POST", body, redirect: "error" });
    if (!response.ok) throw new Error(response.statusText);
    return response.json();
  }

  // One question at a time, so that a large table cannot pile work on the server.
  async function ask() {
    if (asking) return;
    asking = true;
    const asked = edition;
    const answer = await fetchVerdict().catch(() => ({ summary: "No verdict: the server did not give one." }));
    asking = false;
    if (asked !== edition) return refresh();
    line.ariaBusy = false;
    show(answer);
  }

  function refresh() {
    edition++;
    clearTimeout(timer);
    line.ariaBusy = true;
    show({ summary: "Calculating…" });
    timer = setTimeout(ask, PAUSE_MS);
  }

  form.addEventListener("input", refresh);
  addEventListener("focus", () => form.querySelector("[data-obstacle]:not([hidden])") && refresh());
  if (view.sheet.rows.some((row) => row.some(Boolean))) refresh();
  else show({ summary: "The verdict appears here as you type." });
}

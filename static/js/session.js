// Sends a form only when the server will take it, since a sign-in page or a refusal in its place
// would lose the typing.
async function obstacleTo(form, url) {
  try {
    const response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout(30_000) });
    if (response.type === "opaqueredirect") return "signed-out";
    if (!response.ok) return response.status < 500 ? "refused" : "unreachable";
    form.elements.csrfmiddlewaretoken.value = (await response.json()).token;
    return null;
  } catch {
    return "unreachable";
  }
}

/** Renews the form's token. Gives the notice that says why it cannot be sent, if it cannot. */
export async function checkSession(form, url) {
  const obstacle = await obstacleTo(form, url);
  for (const notice of form.querySelectorAll("[data-obstacle]")) notice.hidden = notice.dataset.obstacle !== obstacle;
  return form.querySelector("[data-obstacle]:not([hidden])");
}

export function checkBeforeSending(form, url) {
  let cleared = false;
  async function hold(event) {
    if (event.target !== form) return;
    // Spent only here, since another script may hold the form back once more on its way.
    if (cleared) return void (cleared = false);
    event.preventDefault();
    event.stopPropagation(); // the work is still unsaved
    const notice = await checkSession(form, url);
    if (notice) return notice.focus();
    cleared = true;
    form.requestSubmit(event.submitter);
  }
  document.addEventListener("submit", hold, { capture: true });
}

// A click anywhere on a result row opens its arithmetic. The row's button serves the keyboard.
document.addEventListener("click", ({ target }) => {
  const button = target.closest("tr.opens")?.querySelector(".disclose");
  if (!button || (!button.contains(target) && !getSelection().isCollapsed)) return;
  const working = document.getElementById(button.getAttribute("aria-controls"));
  working.hidden = !working.hidden;
  button.setAttribute("aria-expanded", !working.hidden);
});

// Ask before leaving unsaved typing, and send a double click once.
for (const form of document.querySelectorAll("[data-guard]")) {
  let sentAt = -Infinity;
  form.addEventListener("input", () => (form.dataset.guard = "changed"));
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sentAt < 3000) return event.preventDefault();
    sentAt = event.timeStamp;
    form.dataset.guard = "";
  });
  addEventListener("beforeunload", (event) => form.dataset.guard && event.preventDefault());
}

// When the session has ended or access is gone, show the whole page that says so.
document.addEventListener("htmx:beforeSwap", (event) => {
  const { xhr, pathInfo, requestConfig } = event.detail;
  const asked = new URL(pathInfo.requestPath, location).pathname;
  const redirected = new URL(xhr.responseURL).pathname !== asked;
  const passing = xhr.status >= 500 && requestConfig.verb === "get";
  if (redirected || (xhr.status >= 400 && !passing)) {
    event.preventDefault();
    if (requestConfig.verb === "post" && !redirected) requestConfig.elt.submit();
    else location.reload();
  }
});

// Pointing at a row that was read, or going to it with the keyboard, marks it in the source.
function show(preview, row) {
  for (const marked of preview.querySelectorAll(".pointed-at")) marked.classList.remove("pointed-at");
  row.classList.add("pointed-at");
  preview.querySelector("[data-pointed]").textContent = row.dataset.passage;
  const mark = preview.querySelector(`[data-channels~="${row.dataset.channel}"]`);
  if (!mark) return;
  mark.classList.add("pointed-at");
  // Only the source's own pane scrolls, so that the row stays under the pointer.
  const pane = mark.closest(".excerpts");
  const [inner, outer] = [mark.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

export function showPassages(preview) {
  for (const type of ["pointermove", "focusin"]) {
    preview.addEventListener(type, ({ target }) => {
      const row = target.closest("[data-channel]:not(.pointed-at)");
      if (row) show(preview, row);
    });
  }
  // The table is one stop for Tab, however long it is.
  preview.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const rows = [...(event.target.closest("[data-rows]")?.querySelectorAll("[data-channel]") ?? [])];
    if (!step || !rows.length) return;
    event.preventDefault();
    rows[rows.indexOf(event.target) + step]?.focus();
  });
}

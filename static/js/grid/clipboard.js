// Blocks of cells as spreadsheets exchange them: tabs between cells, and quotes around a cell that
// holds a tab, a line break or a quote.
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/gy;

function parse(text) {
  const block = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n").matchAll(CELL)) {
    block.at(-1).push((plain ?? quoted.replaceAll('""', '"').replace(/[\t\n]+/g, " ")).trim());
    if (end === "\n") block.push([]);
  }
  return block.slice(0, -1);
}

const quote = (text) => (/^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const format = (block) => block.map((row) => `${row.map(quote).join("\t")}\n`).join("");

export function connectClipboard(controls, mostRows) {
  const { view, sheet } = controls;

  function copy(event) {
    if (controls.isEditing) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", format(sheet.selected));
    if (event.type === "cut") controls.run(() => sheet.clear());
  }

  function paste(event) {
    if (!event.clipboardData.types.includes("text/plain")) return;
    const block = parse(event.clipboardData.getData("text/plain"));
    const width = block.reduce((widest, row) => Math.max(widest, row.findLastIndex(Boolean) + 1), 1);
    if (controls.isEditing && block.length === 1 && block[0].length === 1) return;
    event.preventDefault();
    const { top, left, height, width: selectedWidth } = sheet.range;
    if (left + width > sheet.width) {
      return view.refuse(`Nothing was pasted: the block has ${width} columns, and ${sheet.width - left} fit from this cell. Start further left, or import the table.`);
    }
    if (top + block.length > mostRows) {
      return view.refuse(`Nothing was pasted: the table holds at most ${mostRows.toLocaleString("en")} rows.`);
    }
    controls.run(() => {
      if (block.length === 1) sheet.fill(block[0].length === 1 ? Array(selectedWidth).fill(block[0][0]) : block[0]);
      else sheet.write(block, top, left);
      const bottom = top + (block.length === 1 ? height : block.length) - 1;
      sheet.select({ row: top, column: left }, { row: bottom, column: left + (block.flat().length === 1 ? selectedWidth : width) - 1 });
    });
  }

  view.grid.addEventListener("copy", copy);
  view.grid.addEventListener("cut", copy);
  view.grid.addEventListener("paste", paste);
}

// Lays out a Document (document.py). Its strings are placed as text, never evaluated;
// the one exception is a formula, which comes from a method's description.
#let doc = json(bytes(sys.inputs.document))

#let accent = rgb("#14577a")
#let muted = rgb("#56636c")
#let hairline = 0.4pt + rgb("#c9d2d8")
#let wash = rgb("#f2f6f8")
#let tones = (
  "pass": rgb("#17693b"),
  "incomplete": rgb("#56636c"),
  "evaluation-required": rgb("#9a5400"),
  "fail": rgb("#ad2323"),
)

// A label such as 802.11ax_HE160_MIMO_Ant1 would overprint its neighbour unless it can break.
#let long-word = regex("[^\s\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}]{15,}")
#let piece = regex("(?:[^_/\-\p{M}]\p{M}*){1,11}[_/\-]?|[_/\-]")
#let breakable(value) = if value.len() < 15 { value } else {
  let start = 0
  for found in value.matches(long-word) {
    value.slice(start, found.start)
    for part in found.text.matches(piece) { box(part.text) }
    start = found.end
  }
  value.slice(start)
}
#let clipped(value, most) = {
  let letters = value.clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { value }
}

#set document(title: doc.title + ": " + doc.running_head, author: doc.publisher)
#set text(font: ("Source Sans 3", "Noto Sans CJK JP"), size: 10pt, lang: "en", ligatures: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set page(
  paper: if doc.paper == "a4" { "a4" } else { "us-letter" },
  margin: (x: 19mm, top: 23mm, bottom: 21mm),
  header: {
    set text(8pt, fill: muted)
    grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      clipped(doc.running_head, 110),
      if doc.draft { text(fill: tones.fail, weight: 600, size: 10pt)[DRAFT] },
    )
  },
  footer: context {
    set text(8pt, fill: muted)
    line(length: 100%, stroke: hairline)
    v(-0.4em)
    [#doc.running_foot #h(1fr) Page #counter(page).display() of #counter(page).final().first()]
  },
)

#set heading(numbering: (..n) => if n.pos().len() == 1 { numbering("1", ..n) })
#show heading.where(level: 1): it => block(above: 1.35em, below: 0.75em, sticky: true, {
  set text(12pt, weight: 600, fill: accent)
  [#counter(heading).display() #h(0.5em) #it.body]
})
#show heading.where(level: 2): it => block(
  above: 1.1em, below: 0.65em, sticky: true, text(10pt, weight: 600, it.body),
)

#let data-table(block-data) = {
  let (columns, rows, marked) = block-data
  let crowded = columns.len() > 9
  set text(if crowded { 7.8pt } else { 8.8pt })
  set par(leading: 0.4em)
  // Rows stay whole, which is also quicker to lay out, unless one might be taller than a page.
  set table.cell(breakable: rows.any(row => row.join().len() > 300))
  // Numbers never wrap: their columns fit their content, and words share what is left.
  let longest(index) = calc.max(0, ..rows.map(row => row.at(index)).map(str.clusters).map(array.len))
  let width(index, column) = {
    let word = calc.max(..column.title.split().map(word => word.clusters().len()))
    let letters = calc.max(word, calc.min(longest(index), if column.numeric { 30 } else { 22 }))
    (letters + 2.5) * 1fr
  }
  // Arrays, not functions: a function here is called for every cell of a long table.
  let gap(x) = x > 0 and columns.at(x - 1).numeric and not columns.at(x).numeric
  let worded = range(columns.len()).filter(x => not columns.at(x).numeric)
  block(breakable: rows.len() > 6, table(
    columns: columns.enumerate().map(((index, column)) => width(index, column)),
    align: columns.map(column => if column.numeric { right } else { left }),
    inset: range(columns.len()).map(x => (y: 3.6pt, right: 3pt, left: if gap(x) { 8pt } else { 3pt })),
    stroke: (bottom: hairline, rest: none),
    table.header(..columns.map(column => table.cell(
      align: bottom + if column.numeric { right } else { left },
      stroke: (bottom: 0.8pt + accent),
      text(weight: 600, fill: accent, {
        show regex("\\(\\S+\\)"): box
        column.title
      }),
    ))),
    ..rows.enumerate().map(((index, row)) => {
      for x in worded { if row.at(x).len() > 14 { row.at(x) = breakable(row.at(x)) } }
      if index not in marked { return row }
      row.map(each => table.cell(fill: rgb("#e1edf4"), text(weight: 600, each)))
    }).flatten(),
  ))
}

#let layouts = (
  heading: it => heading(level: it.level, breakable(it.text)),
  paragraph: it => if it.small {
    par(text(8.5pt, fill: muted, breakable(it.text)))
  } else { par(breakable(it.text)) },
  facts: it => grid(
    columns: (30mm, 1fr),
    row-gutter: 0.62em,
    ..for (label, value) in it.pairs { (text(fill: muted, label), breakable(value)) },
  ),
  conclusion: it => {
    let tone = tones.at(it.verdict)
    show regex("[\\d.]+ (MHz|[cm]m|mW)"): box
    block(
      width: 100%, inset: (x: 10pt, y: 9pt), breakable: false,
      fill: tone.lighten(93%), stroke: (left: 3pt + tone),
      [#text(12pt, weight: 600, fill: tone, it.label) \ #text(11pt, breakable(it.text))],
    )
  },
  table: data-table,
  figure: it => block(breakable: false, above: 1.1em, {
    image(bytes(it.svg), width: 100%, alt: it.caption)
    v(-0.5em)
    text(8.5pt, fill: muted, it.caption)
  }),
  signatures: it => block(breakable: false, inset: (top: 1em), grid(
    columns: (1fr,) * it.people.len(),
    column-gutter: 8mm,
    ..it.people.map(person => block(width: 100%, inset: (top: 6pt), stroke: (top: 0.8pt + accent), {
      set par(spacing: 0.6em, leading: 0.45em)
      par(text(8.5pt, fill: muted, person.role))
      if person.name != "" { par(text(11pt, weight: 600, breakable(person.name))) }
      par(text(9pt, breakable(person.detail)))
    })),
  )),
  formula: it => math.equation(block: true, alt: it.text, eval(it.typst, mode: "math")),
  working: it => block(width: 100%, inset: 8pt, fill: wash, breakable: it.steps.len() > 16, {
    set text(9pt)
    set par(spacing: 0.6em)
    par(text(weight: 600, breakable(it.title)))
    for step in it.steps { par(breakable(step)) }
  }),
)

#let has-logo = doc.logo_png.len() > 0
#if has-logo or doc.publisher != "" {
  grid(
    columns: (auto, 1fr),
    column-gutter: 8mm,
    align: (left + horizon, right + horizon),
    if has-logo {
      let logo = image.with(bytes(doc.logo_png), alt: "The lab's logo")
      context if measure(logo(height: 14mm)).width > 55mm { logo(width: 55mm) } else { logo(height: 14mm) }
    },
    {
      set par(leading: 0.4em)
      text(11pt, weight: 600, breakable(doc.publisher))
      linebreak()
      text(8.5pt, fill: muted, breakable(doc.publisher_details))
    },
  )
  v(0.3em)
}
#grid(
  columns: (auto, 1fr),
  align: (left + bottom, right + bottom),
  text(21pt, weight: 600, fill: accent, doc.title),
  text(11pt, fill: muted, doc.subject),
)
#v(-0.2em)
#line(length: 100%, stroke: 1.2pt + accent)

// What only makes sense with the next block stays on its page.
#let leads(it, next) = it.kind == "formula" or (
  it.kind == "table" and it.rows.len() <= 6 and next.kind == "working"
)
// The opening facts stand in two columns: the product's, then the report's.
#let cover(it) = {
  let at = it.pairs.position(pair => pair.first() == "Report number")
  if at == none { return (layouts.facts)(it) }
  let part(pairs) = grid(
    columns: (auto, 1fr), column-gutter: 1em, row-gutter: 0.62em,
    ..for (label, value) in pairs { (text(fill: muted, label), breakable(value)) },
  )
  grid(columns: (3fr, 2fr), column-gutter: 6mm, part(it.pairs.slice(0, at)), part(it.pairs.slice(at)))
}
// The last part stays whole, so that the signatures never stand on a page of their own.
#let last-heading = if doc.blocks.last().kind == "signatures" {
  doc.blocks.len() - 1 - doc.blocks.rev().position(it => it.kind == "heading" and it.level == 1)
} else { doc.blocks.len() }
#for (index, (each, next)) in doc.blocks.zip(doc.blocks.slice(1)).enumerate() {
  let laid = if index == 0 and each.kind == "facts" { cover(each) } else { layouts.at(each.kind)(each) }
  if leads(each, next) or index > last-heading and each.kind != "heading" { block(width: 100%, sticky: true, laid) } else { laid }
}
// The end mark never stands alone on a page.
#block(sticky: true, layouts.at(doc.blocks.last().kind)(doc.blocks.last()))
#block(width: 100%, above: 1.4em, align(center, text(8.5pt, fill: muted)[— #doc.end_mark —]))

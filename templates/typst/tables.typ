// A table, as writers/pdf/table_data.py gives it.

#import "look.typ": *
#import "text.typ": caption, note, rich

#let sides = (left: left, center: center, right: right)

#let cells(row, padding, heading: false) = row.cells.enumerate().map(((n, cell)) => {
  let body = rich(cell.at("text", default: ""))
  if "small" in cell { body = text(size: 0.92em, fill: colour.muted, body) }
  let own = (:)
  if heading {
    body = text(weight: "bold", fill: colour.primary, body)
    own.stroke = (bottom: 1pt + colour.primary)
  } else if row.role in ("group", "marked") {
    body = text(weight: "bold", fill: if row.role == "group" { colour.primary } else { colour.ink }, body)
    own.fill = colour.wash
  } else if row.role == "remark" {
    body = text(style: "italic", body)
  }
  if n == 0 {
    body = target(row.anchor) + body
    if row.revised { body = revision-bar(-1.55em, -padding, 100% + 2 * padding) + body }
  }
  if "after-number" in cell { own.inset = (left: 0.7em) }
  if "gutter" in cell { own.stroke = none }
  if "span" in cell { own.colspan = cell.span }
  if heading or "align" in cell { own.align = sides.at(cell.at("align", default: "left")) + if heading { bottom } else { top } }
  // What cannot break runs off the page unseen, so only a row that is known to be short stays whole.
  if n == 0 and row.short { own.breakable = false }
  if own.len() == 0 { [#body] } else { table.cell(..own, body) }
})

#let ruled(given) = {
  let padding = given.padding * 1em
  let parts = given.rows.map(row => {
    let line = cells(row, padding)
    // A header is never the last thing on a page, and is repeated over the rows that it heads.
    if row.role == "group" and row.short { (table.header(level: 2, ..line),) } else { line }
  })
  if given.head != none {
    let line = cells(given.head, padding, heading: true)
    parts.insert(0, if given.head.short { (table.header(..line),) } else { line })
  }
  if given.note != "" and not given.short {
    let cell = table.cell(colspan: given.widths.len(), stroke: none, inset: (x: 0pt, top: 0.3em, bottom: 0pt), note(given.note))
    parts.push(if given.short-note { (table.footer(repeat: false, cell),) } else { (cell,) })
  }
  let inset = (x: 0.45em, y: padding + 0.25pt)
  set text(size: given.size * 1pt, ..line-height(1.25))
  table(
    columns: given.widths.map(width => width * 1%),
    inset: if given.role == "signing" { (_, y) => if y == 1 { (..inset, bottom: 8mm) } else { inset } } else { inset },
    stroke: (bottom: hairline, x: if given.role == "signing" { hairline }, top: none),
    ..parts.join(default: ()),
  )
}

#let captioned-table(given, above: 0.7em, below: 1em) = block(above: above, below: below, width: 100%, breakable: not given.short, {
  if given.caption != none {
    block(sticky: true, below: 0.2em, target(given.anchor) + caption(given.caption))
  } else {
    target(given.anchor)
  }
  block(spacing: 0pt, width: 100%, ruled(given))
  if given.note != "" and given.short { block(above: 0.3em, note(given.note)) }
})

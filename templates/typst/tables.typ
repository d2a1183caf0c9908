// A table, as writers/pdf/table_data.py gives it.

#import "look.typ": *
#import "text.typ": caption, note, rich

#let sides = (left: left, center: center, right: right)

// Typst keeps rows on one page only if a cell spans them. So a table has a last column, of no width, for such cells.
#let tie(rows) = if rows > 1 { (table.cell(rowspan: rows, breakable: false, inset: 0pt, stroke: none)[],) } else { () }

// Typst remembers every call of a function, with its arguments and result. So a plain cell makes none.
#let cells(row, padding, heading: false, tied: 1) = for (n, cell) in row.cells.enumerate() {
  let body = cell.at("text", default: "")
  if type(body) != str { body = rich(body) }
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
  if tied == 1 and n == row.cells.len() - 1 { own.colspan = cell.at("span", default: 1) + 1 }
  if heading or "align" in cell { own.align = sides.at(cell.at("align", default: "left")) + if heading { bottom } else { top } }
  // What cannot break runs off the page unseen, so only a row that is known to be short stays whole.
  if n == 0 and row.short { own.breakable = false }
  (if own.len() == 0 { [#body] } else { table.cell(..own, body) },)
} + tie(tied)

#let ruled(given) = {
  let padding = given.padding * 1em
  let parts = given.rows.zip(if given.short { (1,) * given.rows.len() } else { given.ties }).map(((row, tied)) => {
    let line = cells(row, padding, tied: tied)
    // A header is never the last thing on a page, and is repeated over the rows that it heads.
    if row.role == "group" and row.short { (table.header(level: 2, ..line),) } else { line }
  })
  if given.head != none {
    let line = cells(given.head, padding, heading: true)
    parts.insert(0, if given.head.short { (table.header(..line),) } else { line })
  }
  let noted = given.note != "" and not given.short
  if noted {
    let words = block(width: 100% * 100 / given.widths.sum(), note(given.note))
    parts.push((table.cell(colspan: given.widths.len(), stroke: none, inset: (x: 0pt, top: 3pt, bottom: 0pt), words),))
  }
  let inset = (x: 0.45em, y: padding + 0.25pt)
  set text(size: given.size * 1pt, ..line-height(1.25))
  // A row of known height is laid out once, and any other twice.
  let line = if given.role == "signing" { auto } else { 1.25em + 2 * inset.y }
  let heights = given.rows.map(row => if row.one-line { line } else { auto })
  table(
    rows: (auto,) * int(given.head != none) + heights + (auto,) * int(noted),
    columns: given.widths.map(width => width * 1%) + (0pt,),
    inset: if given.role == "signing" { (_, y) => if y == 1 { (..inset, bottom: 8mm) } else { inset } } else { inset },
    stroke: if given.role == "signing" { hairline } else { (bottom: hairline, rest: none) },
    ..parts.join(default: ()),
  )
}

#let captioned-table(given, above: 0.7em, below: 1em) = block(above: above, below: below, width: 100%, breakable: not given.short, {
  if given.caption != none {
    block(sticky: true, below: 0.2em, target(given.anchor) + caption(given.caption))
  } else {
    target(given.anchor)
  }
  ruled(given)
  if given.note != "" and given.short { block(above: 0.3em, note(given.note)) }
})

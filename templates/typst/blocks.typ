// Chapters and their blocks, as writers/pdf/block_data.py gives them.

#import "look.typ": *
#import "maths.typ": equation, maths-line, sequence
#import "tables.typ": captioned-table
#import "text.typ": caption, note, rich

#let titled(level, given) = heading(level: level, bookmarked: given.bookmarked, {
  if given.number != "" { text(fill: colour.accent, given.number) + [ ] + h(0.35em) }
  rich(given.title)
})

#let anchored(level, given) = if given.anchor in data.linked [#titled(level, given)#label(given.anchor)] else { titled(level, given) }

#let prose(given) = {
  let (role, words) = (given.role, rich(given.text))
  if role == "note" {
    block(above: 0.3em, par(note(given.text)))
  } else if role == "subheading" {
    block(above: 1em, below: 0.3em, sticky: true, par(text(size: 1.05em, weight: "bold", fill: colour.primary, words)))
  } else {
    let body = par(text(size: if "small" in role { 0.9em } else { 1em }, words))
    if "lead" in role { block(above: 0.7em, sticky: given.short, body) } else { body }
  }
}

#let banner(given) = {
  let (ink, ground) = (colour.at(given.ink), rgb(given.ground))
  let (edge, x, y) = if given.large { (5pt, 11pt, 7pt) } else { (3pt, 9pt, 4.5pt) }
  let lines = given.lines.map(line => par(text(size: if given.large { 1em } else { 0.92em }, rich(line)))).join()
  let body = if given.large {
    par(text(size: 1.6em, weight: "bold", fill: ink, rich(given.label)))
    lines
  } else {
    let equation = if given.equation != "" { block(below: 0.4em, par(rich(given.equation))) }
    grid(columns: (1fr, auto), column-gutter: 1em, equation + lines, pad(top: 0.1em, text(size: 1.1em, rich(given.label))))
  }
  set par(spacing: 0.15em)
  // The first column is the revision bar, in the margin, and the third is the coloured edge.
  block(above: 0.6em, below: 0.9em, breakable: not given.short, inset: (left: -11pt), grid(
    columns: (2pt, 9pt, edge, 1fr),
    fill: (if given.revised { colour.ink }, none, ink, ground),
    [], [], [], grid.cell(inset: (x: x, y: y), body),
  ))
}

#let drawn(given) = block(above: 0.9em, below: 1.1em, width: 100%, {
  let picture = image(given.file, width: given.width * 100%, alt: given.alt)
  block(sticky: true, below: 0.2em, align(center, picture))
  block(spacing: 0pt, breakable: not given.short, {
    set par(spacing: 0pt)
    par(caption(given.caption))
    if given.note != "" { par(note(given.note)) }
  })
})

// With a revision bar in the margin, on every page that it runs over.
#let barred(revised, body) = if revised {
  block(spacing: 0.55em, width: 100%, outset: (left: 10pt), stroke: (left: 2pt + colour.ink), body)
} else { body }

#let pictured(given) = block(above: 0.9em, below: 1.1em, width: 100%, breakable: false, barred(given.revised, {
  block(below: 0.2em, width: 100%, align(center, image(given.picture, width: given.width * 100%, alt: given.alt)))
  block(spacing: 0pt, par(caption(given.caption)))
}))

#let indent = 31pt // of a step's symbol
#let symbol-room = 38pt

#let worked(step) = {
  let name = equation(sequence(step.symbol), step.name)
  let left-side = context box(width: calc.max(symbol-room, measure(name).width + 4pt), name)
  let room = data.width * 1pt - indent - symbol-room - 11pt
  set par(hanging-indent: symbol-room + 11pt, spacing: 0.5em, leading: 0.5em)
  show math.equation: set par(leading: 0pt) // or a fraction may reach into it
  if step.how != "" {
    let found = left-side + maths-line(step.lines.first(), room)
    let how = par(hanging-indent: 0pt, leading: 0pt, text(size: 0.86em, fill: colour.muted, ..line-height(1.25), rich(step.how)))
    if step.beside {
      grid(columns: (128pt, 1fr), par(found), pad(top: 0.1em, how))
    } else {
      par(found)
      pad(left: symbol-room, how)
    }
  } else {
    for (n, line) in step.lines.enumerate() {
      par(if n == 0 { left-side } else { box(width: symbol-room) } + maths-line(line, room))
    }
  }
}

#let numbered(step) = {
  let inset = (top: 0.3em, bottom: if step.table == none { 0.45em } else { 0.1em })
  let sticky = step.short and (step.table != none or step.before-verdict)
  let bar = if step.revised { (outset: (left: 10pt), stroke: (left: 2pt + colour.ink)) } else { (:) }
  block(spacing: 0pt, width: 100%, inset: inset, breakable: not step.short, sticky: sticky, ..bar, {
    place(top, dy: -0.3em, line(length: 100%, stroke: 0.5pt + rgb("#e4e9ef")))
    block(sticky: true, below: 0.3em, par(hanging-indent: indent, text(size: 0.88em, fill: colour.muted, {
      target(step.anchor)
      box(width: indent + 4.4pt * calc.max(step.number.len() - 5, 0), "(" + step.number + ")")
      text(fill: colour.primary, rich(step.label))
      if step.source != "" { h(1em) + h(1fr) + box(text(size: 0.92em, rich(step.source))) }
    })))
    block(spacing: 0pt, inset: (left: indent), worked(step))
  })
  if step.table != none {
    block(above: 0.3em, below: 0.5em, inset: (left: indent), captioned-table(step.table))
  }
}

#let blocks(items) = for given in items {
  let kind = given.kind
  if kind == "steps" {
    if given.recalled != "" { block(below: 0.5em, sticky: given.short, par(text(size: 0.9em, fill: colour.muted, rich(given.recalled)))) }
    given.steps.map(numbered).join()
  } else if kind == "table" {
    captioned-table(given)
  } else if kind == "prose" {
    prose(given)
  } else if kind == "heading" {
    anchored(given.level, given)
  } else if kind == "banner" {
    banner(given)
  } else if kind == "figure" {
    drawn(given)
  } else if kind == "picture" {
    pictured(given)
  } else if kind == "passage" {
    barred(given.revised, blocks(given.blocks))
  } else if kind == "list" {
    let spacing = if given.tight { 0pt } else { 0.55em }
    let items = given.items.map(item => [#set par(spacing: spacing);#blocks(item)])
    if given.start == none { list(tight: false, spacing: spacing, indent: 0.5em, ..items) } else {
      enum(tight: false, spacing: spacing, start: given.start, ..items)
    }
  } else if kind == "quote" {
    block(inset: (left: 1.5em), stroke: (left: 1.5pt + colour.rule), blocks(given.blocks))
  } else if kind == "listing" {
    block(width: 100%, inset: 0.5em, fill: colour.wash, par(rich(given.text)))
  } else if kind == "divider" {
    line(length: 100%, stroke: hairline)
  }
}

#let chapter(given) = {
  if given.new-page { pagebreak(weak: true) } else if given.number == "" { v(5mm, weak: true) } else {
    // It starts on the next page unless there is room for more than its heading.
    v(11mm, weak: true)
    block(breakable: false, spacing: 0pt, height: 55mm)
    v(-55mm)
  }
  anchored(1, given)
  if given.tag != "" { block(above: 0.5em, sticky: true, par(text(size: 0.9em, fill: colour.muted, rich(given.tag)))) }
  blocks(given.blocks)
}

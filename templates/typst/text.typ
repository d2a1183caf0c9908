// Running text, as writers/pdf/text_data.py gives it: a string, or a list of strings and nodes.

#import "look.typ": *
#import "maths.typ": maths-line

#let flag(words, ink, ground) = text(size: 0.9em, weight: "bold", fill: colour.at(ink), box(fill: rgb(ground), inset: (x: 0.3em), words))

#let bar(share, fill) = box(width: 100%, height: 0.95em, baseline: 0.2em, fill: colour.wash, {
  place(top + left, rect(width: calc.min(share, 1) * 100%, height: 100%, fill: rgb(fill)))
  place(top + left, dx: 66.6%, dy: -0.2em, rect(width: 0.9pt, height: 1.35em, fill: colour.ink))
  if share >= 1 {
    place(horizon + right, dx: -0.2em, polygon(fill: white, (0em, 0em), (0.45em, 0.25em), (0em, 0.5em)))
  }
})

#let rich(pieces) = {
  if type(pieces) == str { return pieces }
  for piece in pieces {
    if type(piece) == str {
      text(piece)
      continue
    }
    let (kind, ..rest) = piece
    if kind == "symbol" {
      let (upright, italic, subscript) = rest
      text(font: serif, size: 1.06em, weight: "regular", ..line-height(1), {
        if upright != "" { upright }
        if italic != "" { text(style: "italic", italic) }
        if subscript != "" { sub(typographic: false, size: 0.7em, baseline: 0.2em, subscript) }
      })
    } else if kind == "aside" {
      text(size: 0.92em, weight: "regular", fill: colour.muted, rich(rest.at(0)))
    } else if kind == "link" {
      linked(rest.at(0), rich(rest.at(1)))
    } else if kind == "break" {
      linebreak()
    } else if kind == "may break" {
      h(0.001pt) // a space of no width would be dropped
    } else if kind == "serif" {
      text(font: serif, size: 1.06em, ..line-height(1), rich(rest.at(0)))
    } else if kind == "status" {
      let (ink, words) = rest
      text(weight: if ink == "muted" { "regular" } else { "bold" }, fill: colour.at(ink), rich(words))
    } else if kind == "flag" {
      flag(..rest)
    } else if kind == "unbroken" {
      box(rich(rest.at(0)))
    } else if kind == "strong" {
      strong(rich(rest.at(0)))
    } else if kind == "emphasis" {
      emph(rich(rest.at(0)))
    } else if kind == "inserted" {
      text(fill: colour.good, underline(rich(rest.at(0))))
    } else if kind == "deleted" {
      text(fill: colour.bad, strike(rich(rest.at(0))))
    } else if kind == "code" {
      highlight(fill: colour.wash, rich(rest.at(0)))
    } else if kind == "url" {
      link(rest.at(0), text(fill: colour.accent, rich(rest.at(1))))
    } else if kind == "target" {
      target(rest.at(0))
    } else if kind == "bar" {
      bar(..rest)
    } else if kind == "maths" {
      maths-line(rest.at(0), rest.at(1) * 1em)
    }
  }
}

#let caption(words) = text(size: 0.9em, {
  target(words.anchor)
  text(weight: "bold", fill: colour.primary, words.label)
  [ ] + h(0.4em)
  rich(words.title)
})

#let note(words) = text(size: 8.4pt, fill: colour.muted, ..line-height(1.38), rich(words))

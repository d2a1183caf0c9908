// Maths, as writers/pdf/maths_data.py gives it: a list of upright strings, gaps in em, and nodes.

#import "look.typ": *

#let sequence(items) = {
  for item in items {
    if type(item) == str {
      text(item)
    } else if type(item) == float {
      h(item * 1em)
    } else {
      let kind = item.at(0)
      if kind == "symbol" {
        let (_, upright, italic, subscript) = item
        let base = if upright != "" { text(upright) } + if italic != "" { math.italic(italic) }
        if subscript == "" { base } else { math.attach(base, b: text(subscript)) }
      } else if kind == "link" {
        linked(item.at(1), sequence(item.at(2)))
      } else if kind == "fraction" {
        math.frac(math.display(sequence(item.at(1))), math.display(sequence(item.at(2))))
      } else if kind == "power" {
        math.attach(sequence(item.at(1)), tr: sequence(item.at(2)))
      } else if kind == "fence" {
        math.lr([#symbol(item.at(1))] + sequence(item.at(3)) + [#symbol(item.at(2))])
      } else if kind == "root" {
        math.sqrt(sequence(item.at(1)))
      } else if kind == "cases" {
        math.cases(gap: 0.35em, ..item.at(1).map(((value, test)) => h(0.2em) + math.display(sequence(value)) + $&$ + sequence(test)))
      } else if kind == "answer" {
        // Bold maths has digits of its own, which a search would not find.
        let (_, before, exponent, after) = item
        box(text(font: serif, weight: "bold", size: 1.04em, before + super(typographic: false, size: 0.7em, exponent) + after))
      } else if kind == "word" {
        box(text(font: sans, size: 0.95em, item.at(1)))
      } else if kind == "remark" {
        text(fill: colour.muted, sequence(item.at(1)))
      }
    }
  }
}

#let equation(body, alt) = math.equation(alt: alt, math.display(body))

// Typst breaks a line of maths only after a relation, and every sign above is plain text. This one is empty.
#let may-break = h(0.25em) + math.class("relation", box()) + h(0pt)

// It wraps between its parts, and is set smaller if one part alone is wider than `room`.
#let maths-line(line, room) = {
  let parts = line.parts.map(sequence)
  let whole = equation(parts.join(may-break), line.alt)
  if line.short { return whole }
  context {
    let widest = calc.max(..parts.map(part => measure(equation(part, line.alt)).width))
    text(size: calc.min(1, room.to-absolute() / (widest + 3pt)) * 1em, whole)
  }
}

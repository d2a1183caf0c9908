// The data of one document, and what every part takes from it. A string of the data is text, and is never evaluated.

#let data = json("data.json")
#let colour = data.colours.pairs().map(((name, hex)) => (name, rgb(hex))).to-dict()
#let hairline = 0.5pt + colour.rule

#let sans = ("Source Sans 3", "STIXGeneral", "STIX Two Math", ..data.families)
#let serif = ("STIXGeneral", "Source Sans 3", "STIX Two Math", ..data.families)
#let maths-font = ("STIX Two Math", "STIXGeneral", "Source Sans 3", ..data.families)

// With no leading, these edges give each line its height, so that a tall fraction pushes its neighbours apart.
#let line-height(ems) = (top-edge: (ems / 2 + 0.312) * 1em, bottom-edge: -(ems / 2 - 0.312) * 1em)

// A link to what is not printed would stop the compiler, and a label that nothing links to costs time.
#let linked(anchor, body) = if anchor in data.linked { link(label(anchor), body) } else { body }
#let target(anchor) = if anchor in data.linked [#metadata(none)#label(anchor)]

#let revision-bar(dx, dy, height) = place(top + left, dx: dx, dy: dy, pdf.artifact(rect(width: 2pt, height: height, fill: colour.ink)))

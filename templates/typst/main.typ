// A report, a note or a plain document, with its pages, cover and contents.

#import "look.typ": *
#import "blocks.typ": banner, blocks, chapter, titled
#import "tables.typ": ruled
#import "text.typ": rich

#let (words, front, running) = (data.words, data.front, data.running)

#set document(title: data.title, author: data.authors, date: datetime(..data.date))
#set text(font: sans, size: 10pt, fill: colour.ink, lang: "en", ligatures: false, overhang: false, ..line-height(1.38))
#set par(leading: 0pt, spacing: 0.55em, linebreaks: "simple")
#set list(marker: [•])
#show math.equation: set text(font: maths-font, size: 1.02em, weight: "regular", top-edge: 0.85em, bottom-edge: -0.3em)

#show heading: set text(fill: colour.primary, size: 10.5pt, ..line-height(1.2))
#show heading: set block(above: 10pt, below: 3pt)
#show heading.where(level: 1): set text(size: 19pt)
#show heading.where(level: 2): set text(size: 12.5pt)
#show heading.where(level: 2): set block(above: 15.5pt, below: 5.5pt)
#show heading.where(level: 1): it => block(
  width: 100%, above: 0pt, below: 10.5pt, inset: (bottom: 5.5pt), stroke: (bottom: 1.5pt + colour.primary), sticky: true, it.body,
)

#let in-margin(body) = text(size: 8pt, fill: colour.muted, ..line-height(1.25), body)
#set page(
  paper: data.paper,
  margin: (top: 24mm, right: 18mm, bottom: 20mm, left: 22mm),
  header-ascent: 7mm,
  footer-descent: 7mm,
  header: context if here().page() > 1 {
    in-margin(grid(
      columns: (64%, 36%), align: (left + bottom, right + bottom), inset: (bottom: 1.5mm), stroke: (bottom: hairline),
      rich(running.title), rich(running.company),
    ))
  },
  footer: in-margin(grid(
    columns: if data.draft { (1fr, auto, 1fr) } else { (4fr, 0pt, 1fr) },
    column-gutter: 1em,
    rich(running.number),
    if data.draft { text(weight: "bold", fill: colour.bad, words.draft) },
    align(right, context [Page #here().page() of #counter(page).final().first()]),
  )),
  foreground: if data.draft {
    let mark = text(size: 110pt, weight: "bold", fill: colour.bad.transparentize(89%), words.draft)
    pdf.artifact(kind: "watermark", rotate(-35deg, mark))
  },
)

#let letterhead(name) = grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  text(size: 1.4em, weight: "bold", fill: colour.primary, rich(name)),
  if data.logo != none {
    context {
      let size = measure(image(data.logo, alt: "Logo"))
      image(data.logo, alt: "Logo", width: size.width * calc.min(1, 60mm / size.width, 20mm / size.height))
    }
  },
)

#let cover() = {
  context {
    let head = letterhead(front.company)
    block(spacing: 0pt, head)
    v(calc.max(40mm - measure(head, width: data.width * 1pt).height, 5mm))
  }
  block(spacing: 0pt, width: 100%, fill: colour.primary, inset: (top: 22mm, x: 12mm, bottom: 16mm), {
    set text(fill: white)
    par(text(size: 1.05em, tracking: 0.08em, upper(words.report)))
    show title: set text(size: 27pt, ..line-height(1.15))
    show title: set block(above: 8pt, below: 11pt)
    title(rich(front.title))
    if front.project != "" { par(text(size: 1.4em, rich(front.project))) }
  })
  block(spacing: 0pt, width: 100%, height: 3mm, fill: colour.accent)
  block(spacing: 10mm, inset: (left: 12mm), text(size: 1.15em, grid(
    columns: (32mm, 1fr),
    inset: (y: 0.28em),
    ..front.facts.map(((name, fact)) => (text(fill: colour.muted, name), strong(rich(fact)))).join(default: ()),
  )))
  if front.departures != none { banner(front.departures) }
  if front.revisions != none { block(above: if front.departures == none { 22mm } else { 10mm }, ruled(front.revisions)) }
}

#let opening(padding) = {
  titled(1, (number: "", title: words.contents, bookmarked: true))
  grid(
    columns: 1fr,
    inset: (y: padding),
    stroke: (bottom: hairline),
    ..data.chapters.map(one => link(label(one.anchor), par(hanging-indent: 2.2em, {
      box(width: 2.2em, text(weight: "bold", fill: colour.accent, one.number))
      rich(one.title)
      h(1em) + h(1fr) + context locate(label(one.anchor)).page()
    }))),
  )
  if data.introduction != () {
    titled(2, (number: "", title: words.introduction, bookmarked: false))
    blocks(data.introduction)
  }
  if data.abbreviations != none {
    titled(2, (number: "", title: words.abbreviations, bookmarked: false))
    ruled(data.abbreviations)
  }
  titled(2, (number: "", title: words.guide_title, bookmarked: false))
  par(words.guide)
}

// The summary starts a page. So what would run a little over this one is set closer, if that makes it fit.
#let contents() = {
  pagebreak(weak: true)
  context {
    let fits(body) = measure(body, width: data.width * 1pt).height <= page.height - 44mm
    let settings = ((10pt, 0.3em), (10pt, 0.12em), (9pt, 0.08em)).map(((size, padding)) => text(size: size, opening(padding)))
    let fitting = settings.find(fits)
    if fitting == none { settings.first() } else { fitting }
  }
}

#if data.form == "report" {
  cover()
  contents()
} else if data.form == "note" {
  block(below: 5mm, letterhead(front.company))
} else {
  titled(1, (number: "", title: front.title, bookmarked: true))
  blocks(data.introduction)
}
#data.chapters.map(chapter).join()

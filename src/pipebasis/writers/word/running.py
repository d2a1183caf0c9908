"""Headers and footers: ours where a template has none, and the draft mark in all."""

from collections.abc import Iterator

from docx.oxml.ns import qn

from pipebasis.document.front_matter import WORDS, running_heads
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.template import is_blank, is_on, sections
from pipebasis.writers.word.writing import Writing

_KINDS = ("header", "footer")
# Word's own kind of watermark, so that Design > Watermark knows it.
_WATERMARK = (
    '<w:r><w:pict xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office">'
    '<v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800" path="m@7,l@8,m@5,21600l@6,21600e">'
    '<v:formulas><v:f eqn="sum #0 0 10800"/><v:f eqn="prod #0 2 1"/><v:f eqn="sum 21600 0 @1"/>'
    '<v:f eqn="sum 0 0 @2"/><v:f eqn="sum 21600 0 @3"/><v:f eqn="if @0 @3 0"/><v:f eqn="if @0 21600 @1"/>'
    '<v:f eqn="if @0 0 @2"/><v:f eqn="if @0 @4 21600"/></v:formulas>'
    '<v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype>'
    '<v:shape id="{name}" type="#_x0000_t136" o:allowincell="f" fillcolor="{ink}" stroked="f" '
    'style="position:absolute;margin-left:0;margin-top:0;width:400pt;height:130pt;rotation:325;z-index:{layer};'
    "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
    'mso-position-vertical:center;mso-position-vertical-relative:margin"><v:fill opacity=".14"/>'
    '<v:textpath style="font-family:&quot;Calibri&quot;;font-size:1pt" string="{words}"/></v:shape></w:pict></w:r>'
)


def add_running_heads(w: Writing, section: x.Element, *, follows_cover: bool) -> None:
    """Our first page gets only the footer, and a template's cover neither."""
    heads = running_heads(w.document)
    rule = x.tag("pBdr", x.border("bottom", 0.5, w.colours["rule"], 4))
    title, number = x.run(heads["title"]) + x.TAB + x.run(heads["company"]), x.run(heads["number"])
    pages = x.run("Page ") + x.field("PAGE", "1") + x.run(" of ") + x.field("NUMPAGES", "1")
    ours = {
        "header": w.paragraph("Report Running Head", title, rule),
        "footer": w.paragraph("Report Running Head", number + x.TAB + pages),
    }
    lacking = [kind for kind in _KINDS if _lacks(w, section, kind, "default")]
    if section is sections(w.package.body)[0] and len(lacking) == len(_KINDS):
        section.titlePg_val = True
        if not follows_cover and _lacks(w, section, "footer", "first"):
            _set(w, section, "footer", "first", ours["footer"])
    for kind in lacking:
        for page in _pages(w, section):
            if page != "first" and _lacks(w, section, kind, page):
                _set(w, section, kind, page, ours[kind])


def mark_draft(w: Writing) -> None:
    marked = set()
    words = x.run(WORDS["draft"], x.BOLD, x.colour(w.colours["bad"]))
    for section in sections(w.package.body):
        for kind in _KINDS:
            for page in _pages(w, section):
                link = _link(section, kind, page) or _set(w, section, kind, page, w.paragraph("Report Running Head"))
                if link in marked:
                    continue
                marked.add(link)
                if kind == "header":
                    mark = watermark(w, f"PowerPlusWaterMarkObject{next(w.ids)}", -251657216)
                    w.package.linked(link).extend(x.parsed(w.paragraph("Report Gap", mark)))
                else:
                    w.package.linked(link).extend(
                        x.parsed(w.paragraph("Report Running Head", words, x.aligned("center")))
                    )


def watermark(w: Writing, name: str, layer: int) -> str:
    return _WATERMARK.format(name=name, layer=layer, ink=w.colours["bad"], words=WORDS["draft"])


def _pages(w: Writing, section: x.Element) -> Iterator[str]:
    """The kinds of page that have a header and footer of their own."""
    yield "default"
    if is_on(section.find(qn("w:titlePg"))):
        yield "first"
    if is_on(w.package.root("settings").find(qn("w:evenAndOddHeaders"))):
        yield "even"


def _reference(section: x.Element, kind: str, page: str) -> x.Element:
    return section.find(f"{qn(f'w:{kind}Reference')}[@{qn('w:type')}='{page}']")


def _link(section: x.Element, kind: str, page: str) -> str:
    return "" if (found := _reference(section, kind, page)) is None else str(found.get(qn("r:id")))


def _lacks(w: Writing, section: x.Element, kind: str, page: str) -> bool:
    link = _link(section, kind, page)
    return not link or is_blank(w.package.linked(link))


def _set(w: Writing, section: x.Element, kind: str, page: str, content: str) -> str:
    if (old := _reference(section, kind, page)) is not None:
        section.remove(old)
    link = w.package.add(kind, content)
    section.insert(0, *x.parsed(f'<w:{kind}Reference w:type="{page}" r:id="{link}"/>'))
    return link

"""A report's HTML as a tree, and as text."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

_VOID = {"meta", "link", "br", "wbr", "col", "img", "hr"}
_ENDS_A_LINE = {"p", "div", "tr", "h1", "h2", "h3", "h4", "li", "figure"}


@dataclass
class Element:
    tag: str
    attributes: dict
    children: list = field(default_factory=list)

    @property
    def classes(self):
        return (self.attributes.get("class") or "").split()

    def walk(self):
        for child in self.children:
            if isinstance(child, Element):
                yield child
                yield from child.walk()

    def all(self, name):
        """By class, or by tag."""
        return [element for element in self.walk() if name in element.classes or name == element.tag]

    @property
    def text(self):
        inner = "".join(child if isinstance(child, str) else child.text for child in self.children)
        if self.tag in ("td", "th", "text"):
            return " ".join(inner.split()) + " | "
        if "nu" in self.classes or "de" in self.classes:
            return f"[{inner}]" + "/" * ("nu" in self.classes)
        if "source" in self.classes or "number" in self.classes or "lhs" in self.classes or self.tag == "br":
            return inner + " "
        return {"sub": "_", "sup": "^"}.get(self.tag, "") + inner + "\n" * (self.tag in _ENDS_A_LINE)


def parse(html):
    stack = [Element("root", {})]

    class Builder(HTMLParser):
        def handle_starttag(self, tag, attributes):
            stack[-1].children.append(Element(tag, dict(attributes)))
            if tag not in _VOID:
                stack.append(stack[-1].children[-1])

        def handle_endtag(self, tag):
            if tag not in _VOID:
                assert stack.pop().tag == tag

        def handle_data(self, data):
            stack[-1].children.append(data)

    Builder().feed(html)
    return stack[0]


def text_of(html):
    lines = (" ".join(line.split()) for line in parse(html).text.splitlines())
    return "\n".join(line.removesuffix(" |") for line in lines if line) + "\n"


def chapters(html):
    """Each section of the page by its id. A figure keeps only its name: its drawing has tests of its own."""
    plain = re.sub(r'<svg [^>]*?(aria-label="[^"]*").*?</svg>', r"<svg \1></svg>", html, flags=re.DOTALL)
    found = re.findall(r'(<section class="(\w+)[^"]*"(?: id="([^"]*)")?>.*?</section>)', plain, re.DOTALL)
    return {name or kind: section + "\n" for section, kind, name in found}

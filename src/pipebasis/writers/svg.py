"""A document's figures, each as a file of its own."""

from pipebasis.document.tree.blocks import SVG_NAMESPACES, Drawing, Figure
from pipebasis.document.tree.document import Document


def svg_files(document: Document, stem: str) -> dict[str, bytes]:
    figures = (block for chapter in document.chapters for block in chapter.blocks if isinstance(block, Figure))
    return {f"{stem}-{n}.svg": _standalone(figure.drawing).encode() for n, figure in enumerate(figures, 1)}


def _standalone(drawing: Drawing) -> str:
    """It cannot count on the page's white, or on its fonts."""
    svg = drawing.svg.replace(SVG_NAMESPACES, f'{SVG_NAMESPACES} style="background:white"', 1)
    return svg.replace("'Source Sans 3'", "'Source Sans 3', sans-serif")

"""A font made for a test, so that none need be installed."""

import io

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen


def font_with(letters, family="Made Up"):
    """Each letter is a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    pen.lineTo((500, 700))
    pen.lineTo((900, 0))
    pen.closePath()
    names = {ord(letter): f"u{ord(letter):04X}" for letter in f" {letters}"}
    glyphs = dict.fromkeys([".notdef", *names.values()], pen.glyph()) | {"u0020": TTGlyphPen(None).glyph()}
    font, buffer = FontBuilder(1000), io.BytesIO()
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap(names)
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": family, "styleName": "Regular", "psName": family.replace(" ", "")})
    font.setupOS2(fsType=0)
    font.setupPost()
    font.save(buffer)
    return buffer.getvalue()

"""The theme of a file that has no template. It puts the report's colours in Word's palette."""

from collections.abc import Mapping

_PALETTE = {
    **{"dk1": "ink", "lt1": "white", "dk2": "primary", "lt2": "wash", "accent1": "primary", "accent2": "accent"},
    **{"accent3": "good", "accent4": "bad", "accent5": "open", "accent6": "muted", "hlink": "accent"},
    "folHlink": "muted",
}
_FONT = '<a:latin typeface="Calibri"/><a:ea typeface=""/><a:cs typeface=""/>'
_FILL = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>'
_SHAPES = {  # the schema asks for three of each
    "fillStyleLst": _FILL,
    "lnStyleLst": f'<a:ln w="9525">{_FILL}</a:ln>',
    "effectStyleLst": "<a:effectStyle><a:effectLst/></a:effectStyle>",
    "bgFillStyleLst": _FILL,
}


def theme_of(colours: Mapping[str, str]) -> bytes:
    values = {**colours, "white": "#ffffff"}
    palette = "".join(
        f'<a:{slot}><a:srgbClr val="{values[name][1:].upper()}"/></a:{slot}>' for slot, name in _PALETTE.items()
    )
    shapes = "".join(f"<a:{name}>{one * 3}</a:{name}>" for name, one in _SHAPES.items())
    return (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        '<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="Report"><a:themeElements>'
        f'<a:clrScheme name="Report">{palette}</a:clrScheme>'
        f'<a:fontScheme name="Report"><a:majorFont>{_FONT}</a:majorFont><a:minorFont>{_FONT}</a:minorFont>'
        f'</a:fontScheme><a:fmtScheme name="Report">{shapes}</a:fmtScheme></a:themeElements></a:theme>'
    ).encode()

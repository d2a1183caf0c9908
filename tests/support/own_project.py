"""The bare line with a firm's own calculation in a file of its own, and a table in a CSV."""

import pipebasis
from support import line

FIRM = """
format = 1
[checks.shell]
method = "own"
title = "Thin shell"
valid = ["x <= 0.8"]
[checks.shell.inputs]
d = { value = "4.3 mm", title = "Depth of the flaw" }
F = { value = 0.5, title = "Design factor" }
U = { value = "3 W/(m²·K)", title = "Heat transfer coefficient" }
T_sea = { value = "5 °C", title = "Temperature of the sea" }
grade = { value = "high", choices = ["low", "high"] }
[checks.shell.tables]
derating = { title = "Loss of strength", file = "loss.csv" }
[checks.shell.steps]
x = { title = "Relative depth", formula = "d / pipe.wall_thickness" }
f_y = "material.yield_strength - interpolate(process.design_temperature, derating.T, derating.loss)"
gamma = '1 if grade == "high" else 2'
p_f.title = "Failure pressure"
p_f.formula = "2*(pipe.wall_thickness - d)*f_y/gamma/pipe.outer_diameter"
p_f.unit = "MPa"
q = { title = "Heat loss", formula = "U*(process.design_temperature - T_sea)", unit = "W/m²", outcome = "minimum" }
v_e = { formula = "100/process.max_content_density^0.5", empirical.process.max_content_density = "kg/m3", unit = "m/s" }
[checks.shell.criteria]
burst = { title = "Bursting", demand = "process.design_pressure", capacity = "F * p_f" }
heat = { demand = "q", capacity = "300 [W/m²]" }
erosion = { demand = "data.flow.speed", capacity = "v_e" }
"""
PROJECT = """
format = 1
extends = ["line.toml", "firm/firm.toml"]
document.revisions = [{ id = "A", purpose = "First" }]
data.flow.speed = { value = "2 m/s", title = "Speed of the flow" }
[checks.margin]
method = "own"
criteria.room = { demand = "checks.shell.burst.utilisation", capacity = "0.9" }
"""
LOSS = "T [°C],loss [MPa]\n0,0\n90,100\n"  # 50 MPa at the design temperature

BURST, HEAT, EROSION, ROOM = "shell/a/op/burst", "shell/a/op/heat", "shell/a/op/erosion", "margin/a/op/room"


def burst(wall=14.3, flaw=4.3, strength=400, factor=0.5):
    """Barlow's formula at 10 MPa, in mm and MPa."""
    return 10 / (factor * 2 * (wall - flaw) * strength / 323.9)


def write(folder, *edits, more=""):
    """Each edit is a text of any of the files, and what replaces it everywhere."""
    files = {"line.toml": line.BASIS, "firm/firm.toml": FIRM, "firm/loss.csv": LOSS, "basis.toml": PROJECT + more}
    for old, new in edits:
        assert any(old in text for text in files.values()), old
        files = {name: text.replace(old, new) for name, text in files.items()}
    (folder / "firm").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder / "basis.toml"


def load(folder, *edits, more="", settings=None):
    return pipebasis.load(write(folder, *edits, more=more), settings)

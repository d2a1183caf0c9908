"""A firm's file of calculations, under the bare line."""

import pipebasis
from support import line

FIRM = """format = 1
[calculations.hoop]
title = "Hoop stress"
source = "Design manual"
valid = ["0 < F <= 1"]
inputs.p = { title = "Pressure held", unit = "bar" }
inputs.F = { title = "Design factor", value = 0.72, source = "Table 3", status = "assumed", note = "Offshore" }
inputs.wall = { title = "Wall taken", value = "nominal", choices = ["nominal", "half"] }
steps.t = 'pipe.wall_thickness if wall == "nominal" else pipe.wall_thickness / 2'
steps.S = { title = "Hoop stress", formula = "p * pipe.outer_diameter / (2 * t)", source = "Barlow" }
criteria.stress = { demand = "S", capacity = "F * material.yield_strength" }
"""
EXAMPLE = """
[calculations.hoop.examples.one]
source = "Design manual, page 4"
expected = { S = "100.0 MPa", stress.utilisation = "0.500" }
[calculations.hoop.examples.one.inputs]
p = "100 bar"
F = 0.5
wall = "nominal"
pipe = { outer_diameter = "400 mm", wall_thickness = "20 mm" }
"material.yield_strength" = "400 MPa"
"""
CHECK = '[checks.a]\nmethod = "own"\ncalculation = "hoop"\ninputs.p = "100 bar"\n'
HOOP = 10e6 * 323.9 / (2 * 14.3)


def written(folder, project=CHECK, firm=FIRM):
    files = {"line": line.BASIS, "firm": firm, "project": f'extends = ["firm.toml", "line.toml"]\n{project}'}
    for name, text in files.items():
        (folder / f"{name}.toml").write_text(text, encoding="utf-8")
    return folder / "project.toml"


def load(folder, project=CHECK, firm=FIRM, settings=None):
    return pipebasis.load(written(folder, project, firm), settings)


def run(folder, project=CHECK, firm=FIRM, settings=None):
    return pipebasis.run(load(folder, project, firm, settings))


def problems(folder, project=CHECK, firm=FIRM, settings=None):
    try:
        load(folder, project, firm, settings)
    except pipebasis.BasisError as error:
        return error.problems
    raise AssertionError("the basis was accepted")

"""A bare 12 in oil line on sand with no checks, for the tests of the rules that every method shares."""

import math

import pipebasis

BASIS = """
format = 1
document = { title = "Line", number = "T-2" }
seawater = { density = "1025 kg/m3" }
cases.op = { phase = "operation", content = "product" }

[pipe]
outer_diameter = "323.9 mm"
wall_thickness = "14.3 mm"
corrosion_allowance = "3 mm"
wall_tolerance = "1 mm"
ovality = "1 %"
fabrication = "seamless"

[material]
yield_strength = "450 MPa"
tensile_strength = "535 MPa"
youngs_modulus = "207 GPa"
poisson_ratio = 0.3
density = "7850 kg/m3"
thermal_expansion = "1.17e-5 1/K"

[process]
design_pressure = "100 barg"
test_pressure = "125 barg"
design_temperature = "45 °C"
installation_temperature = "10 °C"
min_content_density = "850 kg/m3"
max_content_density = "850 kg/m3"

[soils.bed]
type = "fine sand"
friction = 0.6
submerged_unit_weight = "9 kN/m3"
uplift_factor = 0.5
friction_angle = "30 deg"

[sections.a]
from = "0 km"
to = "20 km"
min_depth = "50 m"
max_depth = "50 m"
soil = "bed"
backfill = "bed"
safety_class = "medium"
"""

G = 9.80665
TEST = {"cases.test": {"phase": "test", "content": "seawater"}}
BURIED = {"cases.op.buried": True, "sections.a.cover": "1 m"}
WALL = {"checks.wall": {"method": "wall.dnv-st-f101", "bending_moment": "50 kN.m"}}
LATERAL = {"checks.lateral": {"method": "buckling.lateral", "storm_allowance": "10 %"}}
ENDS = {"checks.ends": {"method": "expansion.ends", "allowable_movement": "600 mm", "coating_factor": 0.6}}
UPHEAVAL = {"checks.upheaval": {"method": "buckling.upheaval", "imperfection_height": "0.3 m"}}
STRESS = {"checks.stress": {"method": "stress.asme-b31"}}


def load(folder, settings):
    path = folder / "line.toml"
    path.write_text(BASIS, encoding="utf-8")
    return pipebasis.load(path, settings)


def check(folder, settings):
    return pipebasis.run(load(folder, settings))


def utilisations(results):
    return {result.id: result.utilisation for result in results}


def compression(wall, pressure, rise, diameter=0.3239):
    """The fully restrained effective force."""
    bore = math.pi * (diameter - 2 * wall) ** 2 / 4
    return 207e9 * math.pi * (diameter - wall) * wall * 1.17e-5 * rise + 0.4 * pressure * bore

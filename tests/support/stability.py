"""A plain concrete-coated pipe on sand, for the tests of the stability methods."""

import pipebasis

BASIS = """
format = 1
document = { title = "Stability", number = "T-1" }
pipe = { outer_diameter = "500 mm", wall_thickness = "20 mm", corrosion_allowance = "2 mm" }
concrete = { thickness = "50 mm", density = "3000 kg/m3" }
seawater = { density = "1025 kg/m3", kinematic_viscosity = "1.2e-6 m2/s" }
soils.bed = { type = "medium sand", submerged_unit_weight = "9 kN/m3", undrained_strength = "4 kPa" }
cases.laid = { phase = "installation", content = "empty", storms = [{ waves = "1 yr", current = "1 yr" }] }

[material]
density = "7850 kg/m3"
yield_strength = "450 MPa"
youngs_modulus = "200 GPa"
poisson_ratio = 0.3
thermal_expansion = "1.2e-5 1/K"

[process]
design_pressure = "10 MPa"
test_pressure = "15 MPa"
design_temperature = "60 °C"
installation_temperature = "10 °C"
min_content_density = "100 kg/m3"
max_content_density = "200 kg/m3"

[metocean.sea]
depth = "60 m"
highest_tide = "2 m"

[sections.a]
metocean = "sea"
soil = "bed"
backfill = "bed"
safety_class = "high"
"""

FRICTION = {"soils.bed.friction": 0.6}
BURIED = {
    "cases.laid.phase": "operation",
    "cases.laid.buried": True,
    "sections.a.cover": "1 m",
    "soils.bed.uplift_factor": 0.3,
}
PIGGYBACK = {
    f"piggyback.{key}": value
    for key, value in {
        "outer_diameter": "100 mm",
        "wall_thickness": "10 mm",
        "corrosion_allowance": "1 mm",
        "gap": "50 mm",
        "coating_thickness": "0 mm",
        "design_pressure": "20 MPa",
        "test_pressure": "30 MPa",
        "design_temperature": "40 °C",
        "min_content_density": "800 kg/m3",
        "max_content_density": "900 kg/m3",
    }.items()
}
BALLAST = {
    "ballast.block_mass": "1000 kg",
    "ballast.density": "2400 kg/m3",
    "ballast.spacing": "5 m",
    "ballast.clearance": "150 mm",
}
TIDELESS = {"metocean.sea.highest_tide": "0 m", "metocean.sea.surge": "0 m"}
EXACT = {"metocean.sea.sector_width": "0 deg", "metocean.sea.other_directions": "calm"}


def waves(*rows):
    """Each row is a bearing, Hs and Tp. The highest wave is 1.8 times Hs, at the same period."""
    columns = ["return_period [yr]", "from [deg]", "Hs [m]", "Tp [s]", "Hmax [m]", "THmax [s]"]
    return {"metocean.sea.waves": {"columns": columns, "rows": [[1, b, H, T, 1.8 * H, T] for b, H, T in rows]}}


def current(speed, height=2):
    columns = ["return_period [yr]", "height [m]", "speed [m/s]"]
    return {"metocean.sea.currents": {"columns": columns, "rows": [[1, height, speed]]}}


def depth(least, greatest=None):
    return {"sections.a.min_depth": f"{least} m", "sections.a.max_depth": f"{greatest or least} m"}


def profile(quantity, unit, rows):
    return {f"sections.a.{quantity}": {"columns": ["KP [km]", f"{quantity} [{unit}]"], "rows": rows}}


def storm(waves="1 yr", current="1 yr"):
    return {"cases.laid.storms": [{"waves": waves, "current": current}]}


def load(folder, method, settings=None, **options):
    """One check, named `c`, at 30 m in a sea of 4 m and 10 s with a current of 0.5 m/s unless the settings differ."""
    path = folder / "stability.toml"
    path.write_text(f'{BASIS}\n[checks.c]\nmethod = "{method}"\n', encoding="utf-8")
    settings = settings or {}
    defaults = waves((90, 4, 10)) | current(0.5) | ({} if "sections.a.depth" in settings else depth(30))
    return pipebasis.load(path, defaults | settings | {f"checks.c.{key}": value for key, value in options.items()})


def check(folder, method, settings=None, **options):
    return pipebasis.run(load(folder, method, settings, **options))


def values(result):
    return {name: term.value for name, term in result.values.items()}


def warned(results, words):
    return any(words in notice.message for notice in results.warnings)

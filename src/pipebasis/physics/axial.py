"""Stress and axial force in a straight pipe that cannot move along its axis. Tension is positive."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi, sqrt
from pipebasis.physics.sources import ENERSEA, WALLTHICK

_EULER = derived("Euler buckling")
_EFFECTIVE = derived("the effective axial force of restrained pipe", WALLTHICK)


@formula("ΔT", "Temperature rise since laying", derived("definition", ENERSEA.at("§6.6")))
def temperature_rise(T: q.Temperature, T_i: q.Temperature) -> q.TemperatureRange:
    return T - T_i


@formula("σ_h", "Hoop stress", derived("thin-walled pipe, on its mean diameter", ENERSEA.at("§6.1.1")))
def hoop_stress(p: q.Pressure, D: q.Size, t: q.Size) -> q.Stress:
    return p * (D - t) / (2 * t)


@formula("σ_a", "Axial stress in the restrained wall", derived("Hooke's law", ENERSEA.at("§6.6")))
def restrained_stress(
    nu: q.Number, hoop: q.Stress, E: q.Stress, alpha: q.Expansion, dT: q.TemperatureRange
) -> q.Stress:
    return nu * hoop - E * alpha * dT


@formula("σ_a,0", "Axial stress, by statics", derived("Lamé's stresses, in a pipe laid empty and then restrained"))
def locked_in_stress(
    nu: q.Number,
    p_i: q.Pressure,
    p_e: q.Pressure,
    D: q.Size,
    t: q.Size,
    E: q.Stress,
    alpha: q.Expansion,
    dT: q.TemperatureRange,
) -> q.Stress:
    """The pipe is laid free, so the sea's thrust on its ends is locked in."""
    return (2 * nu * p_i * (D - 2 * t) ** 2 - p_e * D**2) / (4 * (D - t) * t) - E * alpha * dT


@formula("σ_a,lay", "Axial stress, with the lay tension", derived("statics"))
def with_lay_tension(stress: q.Stress, lay: q.Force, A: q.SectionArea) -> q.Stress:
    return stress + lay / A


@formula("N_p", "Effective compression from pressure", _EFFECTIVE)
def pressure_compression(nu: q.Number, p: q.Pressure, bore: q.SectionArea) -> q.Force:
    return (1 - 2 * nu) * p * bore


@formula("N_T", "Compression from temperature", _EFFECTIVE)
def thermal_compression(E: q.Stress, A: q.SectionArea, alpha: q.Expansion, dT: q.TemperatureRange) -> q.Force:
    return E * A * alpha * dT


@formula("N_e", "Effective axial compression", _EFFECTIVE)
def effective_compression(N_p: q.Force, N_T: q.Force, lay: q.Force) -> q.Force:
    return N_p + N_T - lay


@formula("P_cr", "Buckling load of the span", _EULER)
def buckling_load(C: q.Number, EI: q.Stiffness, L: q.Length) -> q.Force:
    return C * pi**2 * EI / L**2


@formula("L_b", "Euler buckling length", _EULER)
def buckling_length(C: q.Number, EI: q.Stiffness, N: q.Force) -> q.Length:
    return pi * sqrt(C * EI / abs(N))

"""The working of a flanged joint: its bolt loads, its moments, and the stresses that a moment causes."""

from dataclasses import dataclass
from functools import cached_property

from pipebasis.calc.arithmetic import difference, factored, ratio, total
from pipebasis.calc.result import Limit
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.codes import asme_flange as asme
from pipebasis.codes.asme_hub import hub_factors
from pipebasis.methods.flange.options import FlangeOptions
from pipebasis.situations.pressures import up_to_the_surface
from pipebasis.situations.situation import Situation

_OFF_THE_CHARTS = "The hub lies outside the code's charts. Change its length, or its thickness at the ring."


@dataclass(frozen=True)
class Condition:
    """In operation or test, or while the gasket is seated."""

    name: str
    mark: str  # ends the symbols of its steps
    moment: Term
    allowable: Term

    def own(self, term: Term) -> Term:
        return term.named(f"{term.symbol}{',' if '_' in term.symbol else '_'}{self.mark}", f"{term.label}, {self.name}")


@dataclass(frozen=True)
class Joint:
    s: Situation
    options: FlangeOptions
    force: Term
    moment: Term

    @cached_property
    def _loss(self) -> Term | None:
        """A loose ring does not touch the contents."""
        steel = self.s.steel
        new = self.s.phase != "operation" and not self.s.get("case.corrosion")
        if self.options.hub is None or new or steel.wall.value == steel.nominal_wall.value:
            return None
        return difference.of("t_loss", "Corrosion of the bore", x=steel.nominal_wall, y=steel.wall)

    @cached_property
    def bore(self) -> Term:
        return asme.corroded_bore.of(B=self.options.bore, loss=self._loss) if self._loss else self.options.bore

    @cached_property
    def hub_ends(self) -> tuple[Term, Term]:
        assert self.options.hub
        small, large = self.options.hub.small_end, self.options.hub.large_end
        if self._loss is None:
            return small, large
        if self._loss.value >= small.value:
            raise CalculationError("corrosion leaves no steel in the hub")
        return (
            difference.of("g_0", "Corroded hub, at the weld", x=small, y=self._loss),
            difference.of("g_1", "Corroded hub, at the ring", x=large, y=self._loss),
        )

    @cached_property
    def loads(self) -> dict[str, Term]:
        gasket, bolts = self.options.gasket, self.options.bolts
        basic = asme.flat_width if gasket.type.value == "flat" else asme.ring_joint_width
        b_0 = gasket.basic_width or basic.of(N=gasket.width)
        b = asme.effective_width.of(b_0=b_0)
        G = asme.reaction_diameter.of(G_o=gasket.outer_diameter, N=gasket.width, b_0=b_0, b=b)
        fitting = up_to_the_surface(self.s)
        p = fitting.head.across_wall(fitting.stated_pressure)
        P = asme.equivalent_pressure.of(p=p, F=self.force, M=self.moment, G=G)
        H, H_G = asme.end_force.of(d=G, P=P), asme.gasket_load.of(b=b, G=G, m=gasket.factor, P=P)
        W_m1 = total("W_m1", "Bolt load, operating", [H, H_G])
        W_m2 = asme.seating_load.of(b=b, G=G, y=gasket.seating_stress)
        S_b = self._by_phase(bolts.allowable_stress, bolts.allowable_stress_cold, bolts.allowable_stress_test)
        A_m = asme.required_area.of(W_m1=W_m1, S_b=S_b, W_m2=W_m2, S_a=bolts.allowable_stress_cold)
        A_b = factored.of("A_b", "Bolt area provided", factor=bolts.count, x=bolts.root_area)
        return {"b": b, "G": G, "P": P, "H": H, "H_G": H_G, "W_m1": W_m1, "W_m2": W_m2, "A_m": A_m, "A_b": A_b}

    @cached_property
    def spacing(self) -> Term:
        return asme.bolt_spacing.of(C=self.options.bolts.circle, n=self.options.bolts.count)

    @cached_property
    def moments(self) -> dict[str, Term]:
        bolts, loads, B = self.options.bolts, self.loads, self.bore
        C, G = bolts.circle, loads["G"]
        H_D = asme.end_force.of("H_D", "End force in the bore", d=B, P=loads["P"])
        H_T = difference.of("H_T", "End force on the face", x=loads["H"], y=H_D)
        if self.options.hub:
            h_D = asme.hub_arm.of(C=C, B=B, g_1=self.hub_ends[1])
        else:
            h_D = asme.arm.of("h_D", asme.hub_arm.label, C=C, d=B)
        h_G, h_T = asme.arm.of("h_G", "Arm of the gasket load", C=C, d=G), asme.face_arm.of(C=C, B=B, G=G)
        B_sc = asme.spacing_factor.of(B_s=self.spacing, a=bolts.diameter, t=self.options.thickness)
        parts = {"H_D": H_D, "H_T": H_T, "h_D": h_D, "h_T": h_T, "h_G": h_G, "B_sc": B_sc}
        M_o = asme.operating_moment.of(H_G=loads["H_G"], **parts)
        W = asme.design_bolt_load.of(A_m=loads["A_m"], A_b=loads["A_b"], S_a=bolts.allowable_stress_cold)
        return {**parts, "M_o": M_o, "W": W, "M_g": asme.seating_moment.of(B_sc=B_sc, W=W, h_G=h_G)}

    @cached_property
    def conditions(self) -> tuple[Condition, Condition]:
        options = self.options
        cold = options.allowable_stress_cold or options.allowable_stress
        loaded = self._by_phase(options.allowable_stress, cold, options.allowable_stress_test)
        return (
            Condition("operating", "o", self.moments["M_o"], loaded),
            Condition("at seating", "g", self.moments["M_g"], cold),
        )

    def _by_phase(self, hot: Term, cold: Term, in_test: Term | None) -> Term:
        if self.s.phase == "test" and in_test:
            return in_test
        return hot if self.s.phase == "operation" or self.s.temperature else cold

    @cached_property
    def _hub_ratios(self) -> dict[str, Term]:
        assert self.options.hub
        g_0, g_1 = self.hub_ends
        h_0 = asme.hub_scale.of(B=self.bore, g_0=g_0)
        return {
            "h_0": h_0,
            "X_g": ratio.of("X_g", "Thickening of the hub", x=g_1, y=g_0),
            "X_h": ratio.of("X_h", "Relative length of the hub", x=self.options.hub.length, y=h_0),
        }

    @property
    def limits(self) -> tuple[Limit, ...]:
        if self.options.hub is None or self._hub_ratios["X_g"].value == 1:
            return ()
        ratios = self._hub_ratios
        return Limit(ratios["X_g"], 1, 5, _OFF_THE_CHARTS), Limit(ratios["X_h"], 0.1, 2, _OFF_THE_CHARTS)

    @cached_property
    def shape(self) -> dict[str, Term]:
        K = ratio.of("K", "Ratio of the flange's diameters", x=self.options.outer_diameter, y=self.bore)
        shape = {"K": K, "Y": asme.factor_y.of(K=K)}
        if self.options.hub is None:
            return shape
        ratios, T, U = self._hub_ratios, asme.factor_t.of(K=K), asme.factor_u.of(K=K)
        F, V, f = hub_factors(ratios["X_g"], ratios["X_h"])
        L = asme.stress_factor.of(t=self.options.thickness, F=F, h_0=ratios["h_0"], T=T, V=V, U=U, g_0=self.hub_ends[0])
        return {**shape, "T": T, "U": U, "Z": asme.factor_z.of(K=K), **ratios, "F": F, "V": V, "f": f, "L": L}

    def criteria(self, condition: Condition) -> dict[str, tuple[Term, Term]]:
        """The demand and capacity of each criterion of the flange itself."""
        c, own, M, S_f = self.shape, condition.own, condition.moment, condition.allowable
        t, B, hub = self.options.thickness, self.bore, self.options.hub
        E = self.options.youngs_modulus or self.s["material.youngs_modulus"]
        if hub is None:
            J = asme.loose_rigidity.of(M=M, E=E, t=t, K_L=asme.RING_RIGIDITY, K=c["K"])
            S_T = asme.loose_stress.of(Y=c["Y"], M=M, t=t, B=B)
            return {"tangential": (own(S_T), S_f), "rigidity": (own(J), asme.MOST_RIGIDITY_INDEX)}
        g_0, g_1 = self.hub_ends
        S_H = own(asme.hub_stress.of(f=c["f"], M=M, L=c["L"], g_1=g_1, B=B))
        S_R = own(asme.radial_stress.of(t=t, F=c["F"], h_0=c["h_0"], M=M, L=c["L"], B=B))
        S_T = own(asme.tangential_stress.of(Y=c["Y"], M=M, t=t, B=B, Z=c["Z"], S_R=S_R))
        J = asme.hub_rigidity.of(V=c["V"], M=M, L=c["L"], E=E, g_0=g_0, K_I=asme.HUB_RIGIDITY, h_0=c["h_0"])
        return {
            "hub": (S_H, asme.hub_allowable.of(S_f=S_f, S_n=hub.pipe_allowable_stress)),
            "radial": (S_R, S_f),
            "tangential": (S_T, S_f),
            "combined": (own(asme.combined_stress.of(S_H=S_H, S_R=S_R, S_T=S_T)), S_f),
            "rigidity": (own(J), asme.MOST_RIGIDITY_INDEX),
        }

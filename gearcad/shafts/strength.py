"""A shaft's strength at every notch, each in the load case that is worst for it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcad.checks import Check, Step, at_least
from gearcad.design.edit import with_keys
from gearcad.messages import msg
from gearcad.rating.shafts import (
    BACH_BENDING,
    BACH_SHEAR,
    DiameterRating,
    SectionRating,
    allowed_shear,
    rate_bach,
    rate_section,
    rate_torsion,
    strength_diameter,
)
from gearcad.records import record
from gearcad.result.gearbox import Section
from gearcad.result.loads import LoadCase
from gearcad.shafts.laid import Cure, LaidShaft
from gearcad.shafts.notches import Spot, spots_of
from gearcad.shafts.supports import BACK, FRONT, Span
from gearcad.spec.design import Spec
from gearcad.standards.materials import Material
from gearcad.standards.sections import at_section

# An unloaded section has no finite safety, and a JSON number has to be one.
_AMPLE = 1000.0
# The allowed stress of a hand method has about this margin against yield.
_HAND_METHOD_MARGIN = 2.0
PLAINLY_TOO_THIN = 1.05  # a shaft that has to grow by more is not helped by another bearing of its bore
_SAFETIES = {
    "shaft_fatigue_safety": msg("shaft fatigue safety"),
    "shaft_yield_safety": msg("shaft yield safety"),
    "shaft_safety_by_torsion": msg("shaft safety by torsion"),
    "shaft_safety_by_bach": msg("shaft safety by bach"),
}
_NOTCHES = {
    "shoulder": msg("shoulder"),
    "keyseat": msg("keyseat"),
    "groove": msg("groove"),
    "teeth": msg("teeth"),
    "spline": msg("spline"),
    "hexagon": msg("hexagon"),
    "plain": msg("plain"),
}


@record
class Weakness:
    """A diameter that has to grow, and by what factor. `z` tells on which side of the shaft."""

    cure: Cure
    factor: float
    z: float | None = None


@record
class _SectionLoad:
    """The nominal loads at a spot in one case, in N·m and N."""

    case: LoadCase
    z: float
    moment: float
    torque: float
    axial_force: float


@record
class _RatedSpot:
    spot: Spot
    load: _SectionLoad  # the worst
    rating: SectionRating | DiameterRating
    ruling_section: float
    safeties: dict[str, float]  # by the ids of their checks

    @property
    def safety(self) -> float:
        return min(self.safeties.values())


@record
class Strength:
    shaft: LaidShaft
    spots: tuple[_RatedSpot, ...]  # from the back to the front
    least: float  # safety

    @property
    def _weakest(self) -> _RatedSpot:
        return min(self.spots, key=lambda each: each.safety)

    @property
    def worst(self) -> LoadCase:
        return self._weakest.load.case

    @property
    def sections(self) -> tuple[Section, ...]:
        material, weakest = self.shaft.material, self._weakest
        return tuple(_section(each, material, with_steps=each is weakest) for each in self.spots)

    @property
    def checks(self) -> tuple[Check, ...]:
        name, least = self.shaft.name, self.least
        return *_safety_checks(name, self.spots, least), *_range_checks(name, self._weakest, least)

    @property
    def weaknesses(self) -> tuple[Weakness, ...]:
        return tuple(
            Weakness(each.spot.cure, math.cbrt(self.least / each.safety), each.load.z)
            for each in self.spots
            if each.safety < self.least
        )


def rate_strength(spec: Spec, shaft: LaidShaft, cases: Sequence[LoadCase]) -> Strength:
    if spec.design.rating.shaft_method == "torsion" and not any(case.running.torque for case in cases):
        # An idler's shaft only bends, which that method does not see.
        spec = replace(spec, design=with_keys(spec.design, "rating", shaft_method="bach", shaft_stress=None))
    options = spec.design.rating
    least = options.shaft_safety if options.shaft_method == "fatigue" else 1.0
    spots, thrust_span = spots_of(shaft), _thrust_span(shaft)
    # Collars and teeth set the steel's strength only for themselves.
    bar = max(spot.segment.diameter for spot in spots if spot.segment.role not in ("collar", "teeth"))
    thrusts = [_largest_thrust(case) for case in cases]
    no_thrusts = [0.0] * len(cases)
    rated = []
    for spot in spots:
        loads = _section_loads(spot, cases, thrusts if spot.reaches_into(thrust_span) else no_thrusts)
        rated.append(_rate_spot(spec, shaft.material, spot, loads, bar))
    return Strength(shaft, tuple(sorted(rated, key=lambda each: each.load.z)), least)


def _thrust_span(shaft: LaidShaft) -> Span:
    """From where thrust enters the shaft to where the bearings take it out."""
    supports = shaft.supports
    is_clipped = supports.back_to_back or supports.pair.is_located
    if is_clipped:
        # The thrust goes on to the circlip behind a bearing.
        back, front = shaft.segments[0].start, shaft.segments[-1].end
    else:
        back, front = supports.inner_face(BACK), supports.inner_face(FRONT)
    heights = [back, front, *(gear.z for gear in shaft.gears)]
    heights += [end.z for end in shaft.end_loads if end.axial]
    return min(heights), max(heights)


def _section_loads(spot: Spot, cases: Sequence[LoadCase], thrusts: Sequence[float]) -> list[_SectionLoad]:
    """Of the cases with the same torque and thrust, only the one with the largest moment can be worst."""
    worst: dict[tuple[float, float], _SectionLoad] = {}
    for case, thrust in zip(cases, thrusts, strict=True):
        torque = case.running.torque if spot.reaches_into(case.torque_span) else 0.0
        z, moment = spot.largest_moment(case.beam)
        rival = worst.get((torque, thrust))
        if rival is None or moment > rival.moment:
            worst[torque, thrust] = _SectionLoad(case, z, moment, torque, thrust)
    return list(worst.values())


def _largest_thrust(case: LoadCase) -> float:
    """A thrust on an end passes along the shaft even where the gears' thrust cancels it at the bearing."""
    return max([abs(case.beam.axial_force), *(abs(load.fz) for load in case.ends)])


def _rate_spot(
    spec: Spec, material: Material, spot: Spot, loads: Sequence[_SectionLoad], bar: float
) -> _RatedSpot:
    """`bar` is the diameter of the bar from which the shaft is turned."""
    ruling_section = max(spot.segment.diameter, bar)
    steel = at_section(material, ruling_section)
    ratings = [_rate_section(spec, steel, spot, load) for load in loads]
    rating, load = min(zip(ratings, loads, strict=True), key=lambda entry: entry[0].safety)
    peak = max(spec.peak_factor or 0.0, spec.shock_factor) / spec.shock_factor
    if by_fatigue := [each for each in ratings if isinstance(each, SectionRating)]:
        safeties = {
            "shaft_fatigue_safety": min(each.fatigue_safety for each in by_fatigue),
            "shaft_yield_safety": min(each.yield_safety for each in by_fatigue) / peak,
        }
    else:
        at_start = _HAND_METHOD_MARGIN * rating.safety / peak
        safeties = {f"shaft_safety_by_{spec.design.rating.shaft_method}": min(rating.safety, at_start)}
    return _RatedSpot(spot, load, rating, ruling_section, safeties)


def _rate_section(
    spec: Spec, steel: Material, spot: Spot, load: _SectionLoad
) -> SectionRating | DiameterRating:
    options = spec.design.rating
    shock = spec.shock_factor
    segment = spot.segment
    moment, torque = shock * load.moment, shock * load.torque
    if options.shaft_method == "fatigue":
        return rate_section(
            spot.notch,
            steel.tensile_strength,
            steel.yield_strength,
            moment,
            torque,
            axial_force=shock * load.axial_force,
            kind=steel.kind,
            bore=segment.bore,
        )
    diameter = strength_diameter(segment.diameter, segment.bore)
    if options.shaft_method == "torsion":
        return rate_torsion(diameter, torque, options.shaft_stress or allowed_shear(steel.yield_strength))
    bending = options.shaft_stress or BACH_BENDING
    return rate_bach(diameter, moment, torque, bending, bending * BACH_SHEAR / BACH_BENDING)


def _safety_checks(name: str, rated: Sequence[_RatedSpot], least: float) -> Iterator[Check]:
    for check_id in rated[0].safeties:
        safeties = [each.safeties[check_id] for each in rated]
        weakest = rated[safeties.index(min(safeties))]
        note = msg(
            "{notch} on Ø{diameter:.4g} at z = {z:.1f} mm",
            notch=_NOTCHES[weakest.spot.name],
            diameter=weakest.spot.segment.diameter,
            z=weakest.load.z,
        )
        yield at_least(_SAFETIES[check_id], name, min(safeties), least, note=note, id=check_id)


def _range_checks(name: str, weakest: _RatedSpot, least: float) -> Iterator[Check]:
    if isinstance(weakest.rating, SectionRating) and (note := weakest.rating.warning):
        label = msg("shaft method range")
        yield Check(label, name, weakest.safety, least, "warning", note=note, id="shaft_method_range")


def _section(rated: _RatedSpot, material: Material, *, with_steps: bool) -> Section:
    rating, steps = rated.rating, rated.rating.steps() if with_steps else ()
    if steps and isinstance(rating, SectionRating) and material.kind.endswith("steel"):
        steps = (Step("d_eff", msg("section that sets the strengths"), rated.ruling_section, "mm"), *steps)
    return Section(
        rated.spot.name,
        z=rated.load.z,
        diameter=rated.spot.segment.diameter,
        moment=rating.moment,
        torque=rating.torque,
        safety=min(rated.safety, _AMPLE),
        steps=steps,
    )

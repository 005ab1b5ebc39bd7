"""The end of a shaft that leaves the housing: its diameter, its length, and its key, flat or spline."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from gearcad.design import model
from gearcad.elements.motor import FLAT_DEPTH
from gearcad.errors import DesignError, InputError
from gearcad.geometry.shapes import Piece
from gearcad.records import record
from gearcad.result.gearbox import Flat, Keyseat
from gearcad.result.parts import is_printed
from gearcad.shafts.hubs import Hub, choose_hub, end_stresses, read_key
from gearcad.shafts.laid import Joint
from gearcad.shafts.profile import LEAD_IN_SHARE
from gearcad.shafts.solid import center_hole_cut
from gearcad.shafts.splined import bearing_length, least_length, spline_cuts, usual_length
from gearcad.shafts.supports import BACK, FRONT, BearingPair
from gearcad.spec.design import Spec
from gearcad.standards.bearings import Bearing
from gearcad.standards.materials import Material
from gearcad.standards.seals import Seal
from gearcad.standards.shaft_ends import CenterHole, center_hole, seal_lead_in
from gearcad.standards.splines import spline
from gearcad.subjects import end_name
from gearcad.units import INCH


def _sixteenths(*counts: int) -> tuple[float, ...]:
    return tuple(round(INCH * count / 16, 5) for count in counts)


# Diameters for which bar, reamers and gauges are common.
DIAMETERS = tuple(
    float(size)
    for size in (
        *range(2, 21),
        *(22, 24, 25, 26, 28, 30, 32, 34, 35, 36, 38, 40, 42, 45, 48, 50, 52, 55, 58, 60, 63),
        *range(65, 201, 5),
    )
)
# The same in an inch shop: sixteenths to 1 in, eighths to 3 in, and then quarters.
INCH_DIAMETERS = _sixteenths(*range(2, 16), *range(16, 48, 2), *range(48, 105, 4))
# Couplings and pulleys are stocked in eighths, and in sixteenths below 3/8 in.
INCH_ENDS = tuple(size for size in INCH_DIAMETERS if size not in _sixteenths(7, 9, 11, 13, 15))
END_CLEAR = 2.0  # mm from the housing to the shoulder of a shaft's end
END_MARGIN = 2.0  # mm of end on each side of its key
FLAT_START = 1.0  # mm from the shoulder to a flat
_RARE_ENDS = (13, 17, 26, 34, 36, 52, 58, 63, 105, 115)
_END_LENGTH = 2.0  # diameters, between the short and the long ends of ISO 775
_SHORTEST_END = 12  # mm
LEAST_END = 5.0  # mm; a thinner end bends when it is handled, and few couplings fit it
_LEAST_STEP = 0.5  # mm of diameter, so that a bearing slides freely over an end


@record
class End:
    """The end that leaves the housing. `side` is −1 at the back and 1 at the front."""

    side: int
    diameter: float
    length: float
    hub: Hub
    seal: Seal | None
    name: str
    center_hole: CenterHole | None = None

    def lead_in(self, spec: Spec) -> float:
        """By how much the cone that leads its seal on starts under the seal's seat."""
        return seal_lead_in(self.seal.bore) if self.seal and spec.has_shaft_details else 0.0

    def cuts(
        self, shoulder: float, *, side: int, margin: float = FLAT_START
    ) -> tuple[tuple[Keyseat, ...], tuple[Flat, ...]]:
        """Its keyseat or its flat, where it stands toward `side` from the height `shoulder`.

        A flat begins `margin` from the shoulder.
        """
        tip = shoulder + side * self.length
        if not self.length or self.hub.kind in ("spline", "hex"):
            return (), ()
        if self.hub.section:
            start = (shoulder + tip - self.hub.key_length) / 2
            return (Keyseat(self.name, start, self.hub.key_length, self.diameter, self.hub.section),), ()
        start, end = sorted((shoulder + side * margin, round(tip, 9)))
        return (), (Flat(start, end, (0.5 - FLAT_DEPTH) * self.diameter),)

    def tip_cuts(self, tip: float, side: int) -> list[Piece]:
        """Its tapped hole and its spline, where its tip is at this height and points toward `side`."""
        cuts = [center_hole_cut(self.center_hole, tip, side)] if self.center_hole else []
        if self.hub.spline:
            cuts += spline_cuts(self.hub.spline, self.length, tip=tip, side=side)
        return cuts


def end_joint(spec: Spec, end: End, material: Material, torque: float) -> Joint:
    """Its key, flat or spline, under the shaft's nominal torque in N·m."""
    teeth = end.hub.spline
    return Joint(
        end.name,
        end.hub,
        diameter=end.diameter,
        length=bearing_length(teeth, end.length) if teeth else end.length - 2 * END_MARGIN,
        torque=spec.joint_factor * torque,
        allowed=end_stresses(spec.design.rating, material, end.diameter),
        cure="end",
    )


def diameter_from(least: float, sizes: Sequence[float] = DIAMETERS) -> float:
    """The smallest of the rising `sizes` that is at least this, or else the largest."""
    return sizes[min(bisect_left(sizes, least - 1e-9), len(sizes) - 1)]


def exit_sides(spec: Spec, index: int) -> tuple[int, ...]:
    """The sides on which a run's shaft leaves a box: none, one, or the front and the back."""
    layout = spec.design.layout
    word = {0: layout.input_side, len(spec.stages): layout.output_side}.get(index, "neither")
    return {"neither": (), "back": (BACK,), "front": (FRONT,), "both": (FRONT, BACK)}[word]


def end_step(spec: Spec, end: float, *, under_seal: bool) -> float:
    """How much thicker than its end a shaft has to be behind it: for a seal, by room for the lead-in."""
    if under_seal and spec.has_shaft_details:
        return math.floor(2 * seal_lead_in(end + _LEAST_STEP) / LEAD_IN_SHARE) / 2
    return _LEAST_STEP


def end_diameter(
    spec: Spec, shoulder: float, *, least: float, under_seal: bool, sizes: Sequence[float] = DIAMETERS
) -> float:
    """The largest that leaves a full step; one for which couplings are stocked, if that is strong enough."""
    below = [size for size in sizes if size < shoulder - 1e-9]
    stepped = [size for size in below if size + end_step(spec, size, under_seal=under_seal) <= shoulder]
    strong = [size for size in stepped if size >= least]
    if below and least < math.inf and not strong:
        return next((size for size in below if size >= least), below[-1])
    stocked = [size for size in strong or stepped if size not in _RARE_ENDS]
    return max(stocked or strong or below, default=shoulder)


def size_end(
    spec: Spec,
    index: int,
    bearing: Bearing,
    seal: Seal | None,
    *,
    side: int,
    material: Material,
    torque: float,
    least: float = math.inf,
    most: float = math.inf,
    plain: bool = False,
    sizes: Sequence[float] = DIAMETERS,
    slenderness: float = _END_LENGTH,
) -> End:
    """The stated end of a shaft, or the largest up to `most` that its bearing and seal pass over.

    `torque` is the nominal one, in N·m. A `plain` shaft needs no step before its end, and prefers a flat.
    An open length is `slenderness` diameters.
    """
    stated, name = spec.shaft(index), spec.shaft_name(index).capitalize()
    shoulder = seal.bore if seal else bearing.bore
    diameter = stated.end_diameter or shoulder
    if not stated.end_diameter and (seal or not plain):
        largest = end_diameter(spec, shoulder, least=least, under_seal=seal is not None, sizes=sizes)
        diameter = min(largest, most)
    cuts_the_seal = seal is not None and diameter == seal.bore
    if shoulder > bearing.bore or diameter > shoulder or cuts_the_seal:
        raise DesignError(
            f"{name} cannot be put together: its end (Ø{diameter:g}) must be smaller than its seal, and both "
            f"must pass through its bearing (Ø{bearing.bore:g}). Make the end or the seal smaller."
        )
    key = read_key(stated.end_key) if stated.end_key else None
    if key and key.kind == "spline":
        hub, length = _splined(spec, index, diameter, key)
    else:
        length = stated.end_length or float(max(math.ceil(slenderness * diameter), _SHORTEST_END))
        allowed = end_stresses(spec.design.rating, material, diameter)
        joint = diameter, length - 2 * END_MARGIN, spec.joint_factor * torque, allowed
        extra = 0.0 if stated.end_length else None
        hub = choose_hub(*joint, stated=key, extra=extra, prefer_flat=plain)
        if hub.count > 1:
            # Couplings and pulleys come with one keyway.
            hub = choose_hub(*joint, stated=key, count=1, extra=extra)
        if stated.end_length and hub.extra:
            raise DesignError(
                f"{name}: an end of {length:g} mm is too short for the key {hub.label}. "
                f"Make end_length at least {length + hub.extra:g} mm."
            )
        length += hub.extra
    hole = center_hole(diameter) if spec.has_shaft_details and hub.kind != "flat" else None
    is_tapped = hole is not None and hole.depth <= length and not is_printed(material, spec.process)
    return End(
        side,
        diameter,
        length,
        replace(hub, extra=0.0),
        seal,
        name=end_name(spec.shaft_name(index)),
        center_hole=hole if is_tapped else None,
    )


def hex_end(spec: Spec, index: int, size: float, *, side: int) -> End:
    """A hexagonal bar that goes on as it is."""
    length = spec.shaft(index).end_length or _END_LENGTH * size
    return End(side, size, length, Hub("hex"), seal=None, name=end_name(spec.shaft_name(index)))


def _splined(spec: Spec, index: int, diameter: float, key: Hub) -> tuple[Hub, float]:
    """The spline on an end of this diameter, and the end's length."""
    stated, name = spec.shaft(index), spec.shaft_name(index).capitalize()
    if spec.process.printed:
        raise DesignError(f'{name}: a printed gearbox takes no spline. Make end_key a key or "flat".')
    try:
        teeth = key.spline or spline(diameter)
    except InputError as error:
        raise DesignError(f"{name}: {error}") from None
    length = stated.end_length or usual_length(teeth)
    if length < least_length(teeth):
        raise DesignError(
            f"{name}: an end of {length:g} mm is too short for the spline {teeth.label}. "
            f"Make end_length at least {least_length(teeth):g} mm."
        )
    return replace(key, spline=teeth), length


def shaft_table(
    stated: model.Shaft,
    *,
    diameter: float,
    bearing: Bearing | BearingPair,
    material: Material | None,
    end: End | None,
) -> model.Shaft:
    """What is stated of a shaft, with all that was chosen for it. `material` is None where a gear sets it."""
    values: dict[str, object] = {"diameter": diameter, "bearing": bearing.label}
    if material:
        values["material"] = material.label
    if end:
        values["seal"] = end.seal.label if end.seal else "none"
    if end and end.length:
        values |= {"end_diameter": end.diameter, "end_length": end.length, "end_key": end.hub.label}
    elif stated.bore:
        values["end_diameter"] = None  # a spline's designation gave it one
    return stated.model_copy(update=values)

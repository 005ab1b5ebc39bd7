"""Chooses the bearings, the diameter and the ends of a shaft between two walls.

Each is as stated, or the least that meets the shaft's `Needs`. Those start from torsion alone, and grow
with each rating until the shaft passes.
"""

import math
from dataclasses import replace
from functools import cached_property

from gearcad.elements.casing import Casing, least_seal_bore
from gearcad.elements.rings import setback
from gearcad.elements.seats import flange_inset, least_depth, overhang, retaining_clip
from gearcad.errors import DesignError
from gearcad.rating.shafts import allowed_shear, torsion_diameter
from gearcad.records import record
from gearcad.shafts.bearings import BearingLoad
from gearcad.shafts.choice import Room, choose_bearings
from gearcad.shafts.ends import (
    LEAST_END,
    End,
    diameter_from,
    end_step,
    hex_end,
    size_end,
)
from gearcad.shafts.hollow import Hollow, least_over_bore, least_under_gear, size_hollow, stub_end
from gearcad.shafts.hubs import read_key
from gearcad.shafts.rating import RatedShaft
from gearcad.shafts.sealing import declines_seal, named_seal, seal_behind_shoulder
from gearcad.shafts.stack.site import Site
from gearcad.shafts.supports import BACK, FRONT, SIDES, BearingPair, Span, on_side, read_pair
from gearcad.spec.stock import FLANGED, is_hex
from gearcad.standards.bearings import Bearing, BearingKind, with_closure
from gearcad.standards.hexagons import hex_size
from gearcad.standards.keys import key_diameter_range
from gearcad.standards.materials import Material
from gearcad.standards.seals import Seal
from gearcad.subjects import second_end_name

_LARGEST_SEAT = 190.0  # mm; the key table ends at 200
_LARGEST_STEP = 1.5  # a gear's seat over its bearing's bore; more makes a weak, tall shoulder
_STEP_ALLOWANCE = 2.0  # mm by which a thin shaft's step may be taller than that
# Stock couplings join a motor's shaft to an end of about this share of it.
_COUPLED = 0.6
_LEAST_GROWTH = 1.002
# A plain rod grows only this share of the way at a time, since its next bearing makes it thicker still.
_ROD_GROWTH = 0.7
_LEVER = 0.7  # an end's overhang over the span between the bearings, usually
_SEAT_OVER_BEARING = 1.0  # mm; gears slide on more easily over a bearing's seat that is a little thinner


@record
class Needs:
    """The least diameters that earlier ratings asked for, and the loads that they found on the bearings."""

    seat: float  # under the gears
    end: float
    bores: Span = (0.0, 0.0)  # of the back and the front bearing
    loads: tuple[BearingLoad, ...] = ()
    tried: tuple[BearingPair, ...] = ()  # in the layouts so far; those loads were found on the last
    at_least: BearingPair | None = None  # it ends a swing between two sizes
    most_outside: float = math.inf  # what a stated center distance leaves for the bearings
    between: float = math.inf  # mm between the bearings, in the last layout
    most_end: float = math.inf  # what a coupling on the end has room for


@record
class Sizes:
    """What is chosen of a shaft before it is laid out along its length."""

    index: int
    name: str
    material: Material
    diameter: float  # under the gears
    bearings: BearingPair
    plain: bool  # a rod of one diameter
    ends: tuple[End, ...]  # the main one first
    hollow: Hollow | None
    is_hex: bool  # its diameter is then measured across flats
    inset: float  # how far flanged bearings stand in from the walls

    @property
    def end(self) -> End | None:
        """The main one: where a motor or a neighboring run joins it."""
        return self.ends[0] if self.ends else None

    @cached_property
    def seat(self) -> float:
        """The largest diameter of its seats in the housing."""
        return max(self.seat_at(side) for side in SIDES)

    def bearing_at(self, side: int) -> Bearing:
        return self.bearings.at(side)

    def end_at(self, side: int) -> End | None:
        return next((end for end in self.ends if end.side == side), None)

    def seal_at(self, side: int) -> Seal | None:
        end = self.end_at(side)
        return end.seal if end else None

    def seat_at(self, side: int) -> float:
        seal = self.seal_at(side)
        bearing = self.bearing_at(side)
        return max(bearing.outer_diameter, bearing.flange_diameter, seal.outer_diameter if seal else 0.0)

    def faces(self, walls: Span) -> Span:
        """The inner faces of its bearings, between the insides of two walls."""
        back, front = walls
        return back - self.setback(BACK) + self.inset, front + self.setback(FRONT) - self.inset

    def setback(self, side: int) -> float:
        """From the wall's inside to the bearing, where a circlip holds its outer ring."""
        return setback(self.bearing_at(side)) if self.bearings.is_located else 0.0

    def least_depth(self, casing: Casing, side: int) -> float:
        """From the wall's inside to the outside of the housing."""
        bearing, seal = self.bearing_at(side), self.seal_at(side)
        clip_before_seal = overhang(bearing) if seal and self.bearings.is_located else 0.0
        return self.setback(side) + least_depth(casing, bearing, seal) + clip_before_seal


def first_needs(site: Site, material: Material, *, gear_force: float, speed: float) -> Needs:
    """Torsion alone gives a diameter that is never too large.

    The bearings' loads are guessed from the gears' force across the shaft, in N, until the first rating.
    """
    stress = site.spec.design.rating.shaft_stress or allowed_shear(material.yield_strength)
    least = min(torsion_diameter(site.spec.shock_factor * site.torque, stress), _LARGEST_SEAT)
    on_end = site.spec.overhung_load(site.index, site.torque) if site.exits else 0.0
    on_far_bearing = gear_force / 2 + _LEVER * on_end
    back, front = (on_far_bearing + (on_end if side in site.exits else 0.0) for side in SIDES)
    return Needs(seat=least, end=least, loads=(BearingLoad((back, front), 0.0, speed),))


def with_stated_needs(site: Site, needs: Needs) -> Needs:
    """With what a stated key, a motor's coupling and a hollow shaft's wall ask for."""
    stated = site.stated
    motor_shaft = site.spec.motor_shaft if site.index == 0 else 0.0
    for_key = read_key(stated.end_key).usual_shaft if stated.end_key else 0.0
    for_coupling = max(_COUPLED * motor_shaft, min(motor_shaft, LEAST_END))
    for_process = 0.0 if site.spec.process.printed else LEAST_END
    needs = replace(needs, end=max(needs.end, for_key, for_coupling, for_process))
    if stated.bore:
        needs = replace(needs, seat=max(needs.seat, least_under_gear(stated.bore)))
    return needs


def grown_needs(needs: Needs, sizes: Sizes, rated: RatedShaft) -> Needs:
    """After a rating. A weak root of teeth that are cut on the shaft is the stage's to cure."""
    seat, end = needs.seat, needs.end
    bores = dict(zip(SIDES, needs.bores, strict=True))
    back, front = rated.laid.supports.inner_faces
    middle = (back + front) / 2
    share = _ROD_GROWTH if sizes.plain else 1.0
    for weakness in rated.weaknesses:
        factor = max(1 + share * (weakness.factor - 1), _LEAST_GROWTH)
        if weakness.cure == "seat":
            seat = max(seat, min(sizes.diameter * factor, _LARGEST_SEAT))
        elif weakness.cure == "end" and sizes.end:
            end = max(end, min(sizes.end.diameter * factor, _LARGEST_SEAT))
        elif weakness.cure == "bore":
            sides = SIDES if weakness.z is None else (BACK if weakness.z < middle else FRONT,)
            for side in sides:
                bores[side] = max(bores[side], min(sizes.bearing_at(side).bore * factor, _LARGEST_SEAT))
    return replace(
        needs,
        seat=seat,
        end=end,
        bores=(bores[BACK], bores[FRONT]),
        loads=rated.bearing_loads,
        tried=(*needs.tried, BearingPair(*(with_closure(each, "open") for each in sizes.bearings))),
        between=front - back,
    )


def choose_pair(site: Site, needs: Needs) -> BearingPair:
    stated = site.stated
    if stated.bearing:
        pair = read_pair(stated.bearing)
    else:
        blind = (side for side in SIDES if side not in site.sides)
        room = Room(
            least_bores=(_least_bore(site, needs, BACK), _least_bore(site, needs, FRONT)),
            largest_bore=stated.diameter and site.largest_bore(stated.diameter),
            kinds=_suitable_kinds(site),
            floating_side=next(blind, BACK),
            at_least=needs.at_least,
            most_outside=needs.most_outside,
            between=needs.between,
            series=site.series,
            tried=needs.tried,
        )
        pair = choose_bearings(site.spec, needs.loads, room, site.casing.lubrication)
    _require_assembly(site, pair)
    return pair


def _suitable_kinds(site: Site) -> tuple[BearingKind, ...]:
    """Only ball bearings come with seals of their own, and only they leave a shaft free to float."""
    if site.must_float or site.series in FLANGED or (site.sides and declines_seal(site.stated)):
        return ("ball",)
    # In halves, a middle shaft's gears would keep pliers from the circlip in the bore.
    can_locate = len(site.sides) == 1 or site.casing.is_split
    return ("ball", "tapered", "angular", "cylindrical") if can_locate else ("ball", "tapered", "angular")


def least_bore_beside(seat: float, step: float = _LARGEST_STEP) -> float:
    """Of a bearing beside a gear's seat of this diameter."""
    return (seat - _STEP_ALLOWANCE) / step


def _least_bore(site: Site, needs: Needs, side: int) -> float:
    seat = site.stated.diameter or needs.seat
    if site.series == "hex":
        # The bar is one size from end to end.
        return site.stated.diameter or max(seat, *needs.bores, site.stated.end_diameter or needs.end)
    # Bearings that must give way to their neighbors may leave a taller step.
    step = _LARGEST_STEP if needs.most_outside == math.inf else 2 * _LARGEST_STEP
    under_the_step = seat if site.plain else least_bore_beside(seat, step)
    # A plain rod has one bore, and so one bearing, from end to end.
    for_strength = max(needs.bores) if site.plain else on_side(needs.bores, side)
    passes_an_end = side in site.sides or (site.spec.process.printed and bool(site.sides))
    over_the_end = _least_bore_over_end(site, needs) if passes_an_end else 0.0
    return max(for_strength, under_the_step, over_the_end)


def _least_bore_over_end(site: Site, needs: Needs) -> float:
    """The bearing slides on over the end, and over the seal's seat."""
    if seal := named_seal(site.stated):
        return seal.bore
    smallest_oil_seal = least_seal_bore() if site.casing.lubrication == "oil" else 0.0
    return max(_least_seat_of_seal(site, needs), smallest_oil_seal)


def _least_seat_of_seal(site: Site, needs: Needs) -> float:
    stated = site.stated
    if stated.bore:
        wall = least_over_bore(stated.bore)
        return wall if stated.seal else max(wall, needs.end)
    end = stated.end_diameter or diameter_from(needs.end, site.end_sizes)
    if site.plain:
        return end
    has_seal = not (site.spec.process.printed or declines_seal(stated))
    return end + end_step(site.spec, end, under_seal=has_seal and not stated.end_diameter)


def _require_assembly(site: Site, pair: BearingPair) -> None:
    name, diameter = site.name.capitalize(), site.stated.diameter
    for bearing in pair:
        if diameter and bearing.bore > diameter:
            raise DesignError(
                f"{name}: a gear of bore {diameter:g} mm cannot pass over the seat of bearing "
                f"{bearing.designation}, of {bearing.bore:g} mm. Use a smaller bearing or a larger diameter."
            )
        if diameter and bearing.bore > site.largest_bore(diameter):
            raise DesignError(
                f"{name}: the seat of bearing {bearing.designation} stands above the roots of the spline on "
                f"Ø{diameter:g}, which cannot be cut then. Use a bearing of at most "
                f"{site.largest_bore(diameter):g} mm bore, or a larger spline."
            )
        if pair.is_located and retaining_clip(bearing) is None:
            raise DesignError(
                f"{name}: bearing {bearing.designation} is too slim for a circlip behind its inner ring, so "
                "it cannot hold the shaft both ways. Use one of series 60, 62 or 63."
            )


def seat_diameter(site: Site, needs: Needs, pair: BearingPair) -> float:
    """Under the gears."""
    if site.stated.diameter:
        return site.stated.diameter
    if site.series == "hex":
        return pair.bore
    is_stepped = not (site.plain or site.is_hex)
    least = max(pair.bore + _SEAT_OVER_BEARING, key_diameter_range()[0]) if is_stepped else pair.bore
    seats = site.seats
    if site.splines:
        seats = tuple(size for size in seats if site.largest_bore(size) >= pair.bore)
    return diameter_from(max(needs.seat, least), seats)


def size_shaft(
    site: Site, needs: Needs, pair: BearingPair, *, diameter: float, material: Material, plain: bool
) -> Sizes:
    """Add the ends to the bearings and the diameter. `plain` says whether the gears allow a plain rod."""
    plain = plain and all(each.bore == diameter for each in pair) and not pair.is_located
    ends = _ends(replace(site, plain=plain), needs, pair, material)
    hollow = None
    if site.stated.bore:
        hollow = size_hollow(site.spec, site.index, material, site.torque)
    if site.casing.lubrication == "grease":
        is_exposed = any(end.seal is None for end in ends)
        back, front = (_with_own_grease(each, is_exposed=is_exposed) for each in pair)
        pair = BearingPair(back, front)
    return Sizes(
        site.index,
        site.name,
        material,
        diameter=diameter,
        bearings=pair,
        plain=plain,
        ends=ends,
        hollow=hollow,
        is_hex=site.is_hex,
        inset=flange_inset(site.casing, *pair),
    )


def _with_own_grease(bearing: Bearing, *, is_exposed: bool) -> Bearing:
    if bearing.kind != "ball" or bearing.closure != "open":
        return bearing
    # Flanged bearings are stocked with shields.
    return with_closure(bearing, "2RS" if is_exposed and not bearing.is_flanged else "ZZ")


def _ends(site: Site, needs: Needs, pair: BearingPair, material: Material) -> tuple[End, ...]:
    """Two ends are alike, so both pass through the smaller bearing."""
    if not site.sides:
        return ()
    bearing = min((pair.at(side) for side in site.sides), key=lambda each: (each.bore, each.outer_diameter))
    seal, main = _seal(site, needs, bearing), site.sides[0]
    if site.stated.bore:
        end = stub_end(site.spec, site.index, bearing, seal, side=main)
    elif _has_hex_end(site, pair):
        end = hex_end(site.spec, site.index, bearing.bore, side=main)
    else:
        end = size_end(
            site.spec,
            site.index,
            bearing,
            seal,
            side=main,
            material=material,
            torque=site.torque,
            least=needs.end,
            most=needs.most_end,
            plain=site.plain,
            sizes=site.end_sizes,
        )
    return (end, *(replace(end, side=side, name=second_end_name(site.name)) for side in site.sides[1:]))


def _has_hex_end(site: Site, pair: BearingPair) -> bool:
    """A bar goes on through its bearing as it is, unless the design asks for a key or a thinner end."""
    stated = site.stated
    if stated.end_key:
        return is_hex(stated.end_key)
    is_turned_down = stated.end_diameter is not None and hex_size(stated.end_diameter) != pair.bore
    return all(pair.at(side).hex_bore for side in site.sides) and not is_turned_down


def _seal(site: Site, needs: Needs, bearing: Bearing) -> Seal | None:
    if site.stated.seal or site.spec.process.printed:
        return named_seal(site.stated)
    return seal_behind_shoulder(bearing, _least_seat_of_seal(site, needs) - 0.01)

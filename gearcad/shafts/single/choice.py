"""Chooses the bearings of a shaft with one gear, which set its diameters, and rates it on them."""

from collections.abc import Callable

from gearcad.elements.casing import least_seal_bore
from gearcad.errors import DesignError
from gearcad.rating.bearings import rate_bearing
from gearcad.rating.shafts import torsion_diameter
from gearcad.records import record
from gearcad.shafts.bearings import bearings_by_size
from gearcad.shafts.choice import may_carry
from gearcad.shafts.hollow import least_over_bore
from gearcad.shafts.laid import LaidShaft
from gearcad.shafts.rating import RatedShaft, rate_shaft
from gearcad.shafts.sealing import named_seal
from gearcad.shafts.single.site import Cut, GearShaft, Keyed, Site
from gearcad.shafts.strength import PLAINLY_TOO_THIN
from gearcad.shafts.supports import BearingPair, read_pair
from gearcad.standards.bearings import Bearing, BearingKind

_KINDS: tuple[BearingKind, ...] = ("ball", "angular", "tapered")  # that take thrust
_LEAST_BORE, _LEAST_PRINTED_BORE = 5.0, 8.0  # mm
_LEAST_LOAD_SHARE = 0.8  # other bearings change the span, and so the loads, by less than this leaves
_LAST_RESORTS = 5  # of the largest bearings, where a first look rules out all


@record
class RatedGearShaft:
    shaft: GearShaft
    rated: RatedShaft

    @property
    def shortfall(self) -> float:
        """How far its failed checks are from passing, together; 0 if none fails."""
        return -sum(check.margin for check in self.rated.checks if check.status == "fail")


def choose_shaft(
    site: Site, *, lay: Callable[[Site, BearingPair], GearShaft], describe: Callable[[GearShaft], LaidShaft]
) -> RatedGearShaft:
    """The shaft on the smallest equal bearings that pass every check, or on those that come nearest."""
    tried: list[RatedGearShaft] = []
    refusal = DesignError(
        f"{site.name.capitalize()}: no listed bearing suits it. Leave its diameter, end and seal open."
    )
    if (bore := site.spec.shaft(site.index).bore) and isinstance(site.gear, Keyed):
        refusal = DesignError(
            f"{site.name.capitalize()}: the {site.gear_name} has room for a shaft of "
            f"Ø{site.gear.most_bore:.0f}, which leaves no wall around a bore of {bore:g} mm. "
            "Use a smaller bore, or a larger module."
        )
    pairs = _pairs(site)
    for pair in pairs:
        if tried and pair not in pairs[-_LAST_RESORTS:] and _is_ruled_out(pair.back, tried):
            continue
        try:
            shaft = lay(site, pair)
        except DesignError as error:
            refusal = error
            continue
        tried.append(RatedGearShaft(shaft, rate_shaft(site.spec, describe(shaft), site.casing.lubrication)))
        cures = {each.cure for each in tried[-1].rated.weaknesses}
        if not tried[-1].shortfall or (cures and cures <= _set_by_teeth(site)):
            break
    if not tried:
        raise refusal
    return min(tried, key=lambda each: each.shortfall)


def _set_by_teeth(site: Site) -> set[str]:
    """The weak places that no bearing helps: under teeth that are cut on the shaft, and beside them."""
    return {"root", "seat"} if isinstance(site.gear, Cut) and not site.gear.is_overhung else {"root"}


def _is_ruled_out(bearing: Bearing, tried: list[RatedGearShaft]) -> bool:
    """By what the shafts that were tried showed: too thin a bore, or far too heavy a load."""
    for each in tried:
        weaknesses = each.rated.strength.weaknesses
        curable = (own for own in weaknesses if own.cure not in _set_by_teeth(each.shaft.site))
        is_too_thin = any(own.factor > PLAINLY_TOO_THIN for own in curable)
        if is_too_thin and bearing.bore <= each.shaft.bearing.bore:
            return True
    site = tried[0].shaft.site
    radial = min(max(own.radial_load for own in each.rated.bearings) for each in tried)
    return not may_carry(site.spec, bearing, _LEAST_LOAD_SHARE * radial, site.running.speed)


def _pairs(site: Site) -> list[BearingPair]:
    stated = site.spec.shaft(site.index).bearing
    return [read_pair(stated)] if stated else [BearingPair(each, each) for each in _bearings(site)]


def _bearings(site: Site) -> list[Bearing]:
    hobby = site.spec.process.printed
    listed = [each for kind in (_KINDS[:1] if hobby else _KINDS) for each in bearings_by_size(kind, hobby)]
    listed = sorted(
        filter(lambda each: _fits(site, each), listed), key=lambda each: (each.outer_diameter, each.mass)
    )
    least = torsion_diameter(site.running.torque, site.material.yield_strength / 2)
    return [each for each in listed if each.bore >= least and _may_last(site, each)] or listed[
        -_LAST_RESORTS:
    ]


def _fits(site: Site, bearing: Bearing) -> bool:
    """Whether it passes over the end and the seal's seat, and is no larger than the gear's seat."""
    stated, seal = site.spec.shaft(site.index), named_seal(site.spec.shaft(site.index))
    least = _LEAST_PRINTED_BORE if site.printed else _LEAST_BORE
    if site.casing.lubrication == "oil":
        least = least_seal_bore()
    least = max(least, stated.end_diameter or 0.0, seal.bore if seal else 0.0)
    least = max(least, least_over_bore(stated.bore) if stated.bore else 0.0)
    if isinstance(site.gear, Keyed):
        return least <= bearing.bore <= (stated.diameter or site.gear.most_bore - 1)
    return least <= bearing.bore


def _may_last(site: Site, bearing: Bearing) -> bool:
    """A first look, under the gear's thrust and the least share of its force that a bearing can have."""
    load, factor = max(site.loads, key=lambda load: abs(load.fz)), site.spec.application_factor
    rating = rate_bearing(bearing, factor * load.radial / 2, factor * abs(load.fz), site.running.speed)
    return rating.life >= site.spec.duty.life

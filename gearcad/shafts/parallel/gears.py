"""How each gear of a parallel train sits on its shaft: cut on it, keyed to it, or running free."""

import math
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.body import has_room_for_web, keyway_reach, least_width_for_web, web
from gearcad.geometry.checks import least_rim
from gearcad.geometry.gear import Gear, with_blank
from gearcad.messages import named
from gearcad.rating.keys import AllowedStresses
from gearcad.shafts.fits import GearHub, fit_for_torque
from gearcad.shafts.hubs import Hub, choose_hub, joint_stresses, read_key, with_hub
from gearcad.shafts.parallel.clusters import least_groove
from gearcad.shafts.parallel.dogs import Dogs
from gearcad.shafts.parallel.train import Place, Train
from gearcad.shafts.profile import relief_room
from gearcad.shafts.shaped import shaped_hub
from gearcad.shafts.splined import shortest_hub
from gearcad.shafts.stack.sizes import Sizes
from gearcad.standards.hexagons import Hexagon
from gearcad.standards.keys import key_diameter_range
from gearcad.standards.materials import Material
from gearcad.standards.sections import at_section, disc_section
from gearcad.standards.splines import Spline

_SET_SCREW_SHAFT = 1.5  # the least shaft under a set screw, in its diameters
_LEAST_WEBBED = 70.0  # mm of root diameter; a smaller wheel loses too little to be worth the turning
# Rules of thumb for the thinnest web, in mm and of the root diameter. A thinner one chatters in the lathe,
# and a carburized one also hardens right through and warps in the quench.
_METAL_WEB, _CARBURIZED_WEB = (4.0, 0.02), (5.0, 0.03)
_HUB_MARGIN = 1.0  # mm that keep the keyseat's cutter off the shoulder
_THINNEST_RIM = 0.25  # of a full one; a gear with less over its bore stays blank


def hub_torque(train: Train, place: Place) -> float:
    """What a gear's hub, or the sleeve of its selector, is sized for."""
    if train.has_idle_joint(place.shaft):
        return 0.0
    runs = train.running[place.shaft] if train.is_free(place) else train.engaged(place)
    return train.spec.joint_factor * max(running.torque for running in runs)


def joint_name(train: Train, place: Place) -> str:
    """What is keyed to the shaft here: the gear, or a free wheel's selector."""
    if not train.is_free(place):
        return train.body_name(place)
    first = train.pair_spec(replace(place, pair=place.pair // 2 * 2))
    return named("selector", "{pair} selector", pair=first.name)


def hub_stresses(train: Train, place: Place, shaft: Material, diameter: float) -> AllowedStresses:
    """What the joint of a gear on a shaft of this diameter may carry."""
    gear = train.gear(place)
    hub = at_section(train.material(place), disc_section(gear.reference_diameter, gear.width))
    return joint_stresses(train.spec.design.rating, at_section(shaft, diameter), hub)


def _stated_hub(train: Train, place: Place) -> Hub | None:
    if train.spec.shaft(place.shaft).shape == "hex":
        return Hub("hex")
    key = train.stated_key(place)
    return read_key(key) if key else None


def stated_splines(train: Train, places: list[Place]) -> tuple[Spline | None, ...]:
    """Under these gears. None is one whose size is left open."""
    hubs = (_stated_hub(train, place) for place in places)
    return tuple(hub.spline for hub in hubs if hub and hub.kind == "spline")


def least_seat_for_joints(train: Train, places: list[Place]) -> float:
    """The thinnest shaft that the stated keys and set screws suit."""
    least = 0.0
    for place in places:
        pair = train.pair_spec(place)
        if hub := _stated_hub(train, place):
            least = max(least, hub.usual_shaft)
        if pair.stated.key_count and pair.stated.key_count[place.side] > 1:
            least = max(least, key_diameter_range()[0])
        if thread := pair.set_screw(place.side):
            least = max(least, _SET_SCREW_SHAFT * thread.diameter)
    return least


def root_for_bore(gear: Gear, diameter: float, hub: Hub | None) -> float:
    """The root diameter that leaves a full rim over this bore and its keyway. With no hub, the usual one."""
    section = hub.section if hub else None
    is_keyed = section is not None if hub else diameter >= key_diameter_range()[0]
    reach = (diameter + gear.hole_allowance) / 2
    if hub and hub.kind == "hex":
        reach = Hexagon(2 * reach).across_corners / 2
    if is_keyed:
        key = (section.width, section.height) if section else None
        reach = keyway_reach(diameter, key, gear.hole_allowance)
    return 2 * (reach + least_rim(gear))


def integral_gears(train: Train, index: int, diameter: float, material: Material | None) -> list[Place]:
    """The gears to cut on the shaft: as stated, or where a bore would leave too thin a rim.

    `material` is the shaft's, where that has to stay.
    """
    fixed = [place for place in train.places(index) if not train.is_free(place)]
    stated = [place for place in fixed if (hub := _stated_hub(train, place)) and hub.kind == "integral"]
    free_to_cut = [place for place in fixed if _may_be_cut(train, place, material)]

    def root(place: Place) -> float:
        return train.gear(place).root_diameter

    too_small = [each for each in free_to_cut if root(each) < root_for_bore(train.gear(each), diameter, None)]
    first = min(stated or too_small, key=root, default=None)
    if first is None:
        return []
    if train.carries_cluster(index):
        return fixed
    # One piece has one material. The other gears keep their bores, and must grow to have room for them.
    alike = [each for each in free_to_cut if train.material(each).label == train.material(first).label]
    # The pinions of a selectable stage are cut together, as a cluster.
    stages = {place.stage for place in stated} | {place.stage for place in too_small if place in alike}
    return [place for place in fixed if place in stated or (place in alike and place.stage in stages)]


def _may_be_cut(train: Train, place: Place, material: Material | None) -> bool:
    has_joint = _stated_hub(train, place) or train.pair_spec(place).set_screw(place.side)
    is_of_another_material = material is not None and train.material(place).label != material.label
    return not (has_joint or is_of_another_material or train.spec.shaft(place.shaft).bore)


def integral_material(train: Train, integral: list[Place], stated: Material | None) -> Material:
    first, *others = [train.material(place) for place in integral]
    for other in (*others, *([stated] if stated else [])):
        if other.label != first.label:
            raise DesignError(
                f"{train.spec.shaft_name(integral[0].shaft).capitalize()} is one piece with the "
                f"{train.name(integral[0])}, so it cannot be of both {first.label} and {other.label}. "
                "Give the shaft and the gears cut on it one material."
            )
    return first


def choose_joint(train: Train, place: Place, shaft: Sizes, dogs: Dogs | None) -> Hub:
    pair, stated_hub = train.pair_spec(place), _stated_hub(train, place)
    if stated_hub and stated_hub.kind in ("hex", "spline"):
        return _shaped_joint(train, place, shaft, stated_hub)
    is_sleeve = dogs is not None and train.is_free(place)
    length = dogs.least_sleeve if dogs and is_sleeve else train.gear(place).width
    # A key whose length is open leaves room for the relief groove at the collar.
    has_relief = train.spec.has_shaft_details and not (shaft.plain or is_sleeve)
    is_open = not (stated_hub and stated_hub.key_length)
    hub = choose_hub(
        shaft.diameter,
        length,
        hub_torque(train, place),
        hub_stresses(train, place, shaft.material, shaft.diameter),
        stated=stated_hub,
        count=pair.stated.key_count[place.side] if pair.stated.key_count else None,
        extra=pair.stated.hub_length[place.side] if pair.stated.hub_length else None,
        prefer_flat=shaft.plain,
        margin=_HUB_MARGIN,
        reserve=relief_room(shaft.diameter) if has_relief and is_open else 0.0,
    )
    return replace(hub, extra=max(hub.extra, pair.least_hub(place.side)))


def _shaped_joint(train: Train, place: Place, shaft: Sizes, stated: Hub) -> Hub:
    pair, width = train.pair_spec(place), train.gear(place).width
    hub = shaped_hub(
        stated,
        shaft.diameter,
        width,
        torque=hub_torque(train, place),
        allowed=hub_stresses(train, place, shaft.material, shaft.diameter),
        extra=pair.stated.hub_length[place.side] if pair.stated.hub_length else None,
    )
    if hub.spline and width + hub.extra < shortest_hub(hub.spline):
        raise DesignError(
            f"The {train.name(place)} is too narrow for the spline {hub.label}, whose cutter runs out under "
            f"it. Make its hub_length at least {math.ceil(shortest_hub(hub.spline) - width)} mm."
        )
    return replace(hub, extra=max(hub.extra, pair.least_hub(place.side)))


def cluster_joint(train: Train, shaft: Sizes) -> Hub:
    """The one joint of a cluster, which needs no hub."""
    places = train.places(shaft.index)
    hub = choose_joint(train, max(places, key=lambda place: train.gear(place).width), shaft, None)
    length = sum(train.gear(place).width for place in places) + least_groove(train, shaft.index)
    if hub.key_length > length:
        raise DesignError(
            f"The {train.body_name(places[0])} is {length:g} mm long, and its key {hub.key_length:g} mm. "
            "Use a shorter key, or wider gears."
        )
    return replace(hub, extra=0.0)


def bored_gear(train: Train, place: Place, diameter: float, hub: Hub | None, dogs: Dogs | None) -> Gear:
    """The gear as it is made. Where the bore would break through it stays blank, and is reported later."""
    gear, pair = train.gear(place), train.pair_spec(place)
    if hub is None or train.is_free(place):
        assert dogs is not None
        return (
            with_blank(gear, bore=dogs.bush) if gear.root_diameter >= dogs.least_root(gear.module) else gear
        )
    if hub.kind == "integral":
        return gear
    least_root = root_for_bore(gear, diameter, hub) - 2 * (1 - _THINNEST_RIM) * least_rim(gear)
    if gear.root_diameter < least_root:
        return gear
    gear = with_hub(gear, train.name(place), diameter, hub, pair.set_screw(place.side))
    if train.carries_cluster(place.shaft):
        return gear
    is_webbed = (
        pair.stated.web[place.side] if pair.stated.web else _is_worth_a_web(gear, train.material(place))
    )
    return with_blank(gear, web=True) if is_webbed else gear


def _is_worth_a_web(gear: Gear, material: Material) -> bool:
    """A wheel that is too narrow for a stout web stays solid."""
    if gear.root_diameter < _LEAST_WEBBED or not has_room_for_web(gear):
        return False
    return material.plastic or web(gear).thickness >= _thinnest_web(gear, material)


def _thinnest_web(gear: Gear, material: Material) -> float:
    least, share = _CARBURIZED_WEB if material.kind == "case-hardened steel" else _METAL_WEB
    return max(least, share * gear.root_diameter)


def width_for_web(gear: Gear, material: Material) -> float:
    """The least width at which a gear of this size gets a web; 0 where its width does not decide that."""
    if gear.root_diameter < _LEAST_WEBBED or material.plastic:
        return 0.0
    return least_width_for_web(gear.module, _thinnest_web(gear, material))


def gear_fit(train: Train, place: Place, gear: Gear, hub: Hub, shaft: Material) -> str:
    """Of a hub on its seat. A selector's sleeve and bushes are slid on, and so is one with no torque."""
    if hub.section is None or train.is_free(place) or train.has_idle_joint(place.shaft):
        return train.spec.design.fits.gear
    torque = max(running.torque for running in train.engaged(place))
    grip = GearHub(train.material(place), gear.bore or 0.0, gear.width + gear.hub_length, gear.root_diameter)
    return fit_for_torque(train.spec, grip, torque, shaft)

"""Plans one shaft of a parallel train: its bearings, its diameter, its gears' joints, and its ends."""

from dataclasses import field, fields, replace

from gearcad.elements.casing import Casing
from gearcad.geometry.gear import Gear
from gearcad.records import record
from gearcad.shafts.ends import diameter_from, exit_sides
from gearcad.shafts.hubs import Hub
from gearcad.shafts.parallel.dogs import Dogs, size_dogs
from gearcad.shafts.parallel.gears import (
    bored_gear,
    choose_joint,
    cluster_joint,
    gear_fit,
    hub_stresses,
    hub_torque,
    integral_gears,
    integral_material,
    least_seat_for_joints,
    stated_splines,
)
from gearcad.shafts.parallel.train import Place, Train
from gearcad.shafts.stack.site import Site
from gearcad.shafts.stack.sizes import (
    Needs,
    Sizes,
    choose_pair,
    first_needs,
    seat_diameter,
    size_shaft,
    with_stated_needs,
)
from gearcad.shafts.supports import BearingPair
from gearcad.spec.stock import bearing_series
from gearcad.standards.materials import Material, default_material


@record
class Plan(Sizes):
    hubs: dict[Place, Hub] = field(hash=False)  # a selector's sleeve goes by its first wheel
    gears: dict[Place, Gear] = field(hash=False)
    fits: dict[Place, str] = field(hash=False)  # of each hub on its seat
    dogs: Dogs | None = None

    def is_integral(self, place: Place) -> bool:
        return place in self.hubs and self.hubs[place].kind == "integral"


def usual_material(train: Train, index: int) -> Material:
    """A shaft is steel unless stated, in a printed gearbox too."""
    stated = train.spec.shaft(index).material
    return train.spec.material(stated, "shaft") if stated else default_material("shaft", "machined")


def site_of(train: Train, casing: Casing, index: int) -> Site:
    spec, places = train.spec, train.places(index)
    has_plastic_gears = all(train.material(place).plastic for place in places)
    stated = spec.shaft(index)
    series = bearing_series(spec.design, stated, is_hexagon=stated.shape == "hex")
    # A plain rod is held by circlips, which are metric.
    is_metric_rod = series == "metric" and stated.shape != "hex"
    is_steel_rod = is_metric_rod and not (usual_material(train, index).plastic or stated.bore)
    return Site(
        spec,
        casing,
        index,
        torque=train.heaviest_torque(index),
        exits=exit_sides(spec, index),
        plain=casing.making.printed and has_plastic_gears and is_steel_rod,
        must_float=any(train.gear(place).herringbone for place in train.meshing(index) if place.side == 0),
        series=series,
        splines=stated_splines(train, places),
    )


@record
class _OnSeat:
    """A shaft's gears as they sit on it; see `Plan`."""

    hubs: dict[Place, Hub]
    gears: dict[Place, Gear]
    fits: dict[Place, str]
    dogs: Dogs | None


class Planner:
    """Plans one shaft for each new set of needs. Most change little, so it keeps what it has worked out."""

    def __init__(self, train: Train, casing: Casing, index: int) -> None:
        self.train = train
        self.site = site_of(train, casing, index)
        self.material = usual_material(train, index)
        self.places = train.places(index)
        self._least_seat = least_seat_for_joints(train, self.places)
        self._plans: dict[tuple[object, ...], Plan] = {}
        self._on_seats: dict[tuple[object, ...], _OnSeat] = {}

    def first_needs(self) -> Needs:
        train, index = self.train, self.site.index
        force = sum(train.tooth_force(place) for place in train.meshing(index) if place.pair == 0)
        return first_needs(self.site, self.material, gear_force=force, speed=train.running[index][0].speed)

    def plan(self, needs: Needs) -> Plan:
        needs = with_stated_needs(self.site, replace(needs, seat=max(needs.seat, self._least_seat)))
        bearings = choose_pair(self.site, needs)
        diameter = seat_diameter(self.site, needs, bearings)
        key = bearings.back.label, bearings.front.label, diameter, needs.end, needs.most_end
        if key not in self._plans:
            self._plans[key] = self._around(needs, bearings, diameter)
        return self._plans[key]

    def _around(self, needs: Needs, bearings: BearingPair, diameter: float) -> Plan:
        train, site, material = self.train, self.site, self.material
        stated = site.stated
        lasting_material = material if stated.material or site.plain else None
        integral = integral_gears(train, site.index, diameter, lasting_material)
        if integral:
            material = integral_material(train, integral, material if stated.material else None)
        if len(integral) == len(self.places) and not stated.diameter:
            # With no gear to slide on, the shaft's body is its bearings' shoulder.
            diameter = max(diameter, diameter_from(max(each.shaft_abutment for each in bearings), site.seats))
        sizes = size_shaft(
            site, needs, bearings, diameter=diameter, material=material, plain=site.plain and not integral
        )
        key = sizes.diameter, sizes.plain, *integral
        if key not in self._on_seats:
            self._on_seats[key] = _on_seat(train, sizes, integral)
        of_sizes = {each.name: getattr(sizes, each.name) for each in fields(sizes)}
        return Plan(**of_sizes, **vars(self._on_seats[key]))


def _on_seat(train: Train, sizes: Sizes, integral: list[Place]) -> _OnSeat:
    places, dogs = train.places(sizes.index), _dogs(train, sizes)
    hubs = {
        place: Hub("integral") if place in integral else choose_joint(train, place, sizes, dogs)
        for place in places
        if not (train.is_free(place) and place.pair % 2)
    }
    if train.carries_cluster(sizes.index) and not integral:
        hubs = dict.fromkeys(places, cluster_joint(train, sizes))
    gears = {place: bored_gear(train, place, sizes.diameter, hubs.get(place), dogs) for place in places}
    fits = {place: gear_fit(train, place, gears[place], hub, sizes.material) for place, hub in hubs.items()}
    return _OnSeat(hubs, gears, fits, dogs)


def _dogs(train: Train, sizes: Sizes) -> Dogs | None:
    free = [place for place in train.places(sizes.index) if train.is_free(place)]
    if not free:
        return None
    allowed = min(hub_stresses(train, place, sizes.material, sizes.diameter).pressure for place in free)
    return size_dogs(sizes.diameter, hub_torque(train, free[0]), allowed)

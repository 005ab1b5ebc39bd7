"""What all boxes of parallel shafts share: cavity, seats, rod holes and the wall between coaxial shafts."""

import math
from dataclasses import field

from gearcad.elements.bought import seal_part
from gearcad.elements.caps import CapRing
from gearcad.elements.casing import Casing, screw_for
from gearcad.elements.fastening import Fastening, Line
from gearcad.elements.seats import floor
from gearcad.errors import DesignError
from gearcad.geometry.plane import Circle, Outline, Point, area, extent, heading, hull, outline, polar, reach
from gearcad.geometry.shapes import Feature, Prism, cylinder, own_class
from gearcad.housings.detents import add_detents
from gearcad.housings.eyes import mass_within
from gearcad.housings.features import Features
from gearcad.housings.flange import add_flange, screw_angles
from gearcad.housings.mounts.loads import MountLoads, ShaftEnd, mount_loads
from gearcad.housings.mounts.mount import RatedMount
from gearcad.housings.seats import cut_seat, hold_outer_ring
from gearcad.messages import msg
from gearcad.records import record
from gearcad.result.gearbox import Bore
from gearcad.result.parts import Direction, Part, Placed, Shape, made
from gearcad.result.pose import Z
from gearcad.shafts.parallel.clearance import swept
from gearcad.shafts.parallel.lanes import Span
from gearcad.shafts.parallel.layout import Layout, neck_length
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.parallel.rods import Selector
from gearcad.shafts.parallel.seats import flange_of
from gearcad.shafts.supports import on_side
from gearcad.spec.runs import Face
from gearcad.standards.fasteners import Screw
from gearcad.subjects import rod_name, seal_name, selector_name

SIDE_NAMES = {-1: "back", 1: "front"}
DESCRIPTIONS = {
    "housing_back": msg("Housing, back"),
    "housing_front": msg("Housing, front"),
    "housing_plate": msg("Housing, plate"),
    "housing_base": msg("Housing, base"),
    "housing_cover": msg("Housing, cover"),
}

# In screw diameters. Farther apart, a joint that holds oil weeps between its screws.
_SCREW_SPACING = {"oil": 16.0, "grease": 24.0}
_FOOT_PER_SCREW = 1.5  # the least bolt for the mount, over the housing's screws
_BOSS_PER_SEAT = 0.08  # the least thickness of a boss, over its seat's diameter
_AROUND_BOSS = 2.0  # mm of cavity
_BRIDGE_WIDTH = 0.6  # of its boss
_GEAR_SHARE = 0.25  # an estimate: of a box's volume, what its gears, shafts and bearings fill


@record
class CapScrews:
    """The equal screws of an end cap on the shaft of index `shaft`."""

    shaft: int
    ring: CapRing
    joint: Fastening
    face: Face | None = None  # for a run that rides on the cap
    mount: RatedMount | None = None  # where the cap carries the gearbox's flange or its torque arm


@record
class Adjuster:
    """The threaded plug behind one bearing of the shaft of index `shaft`. Its sizes are in mm."""

    shaft: int
    side: int
    diameter: float
    pitch: float
    engaged: float  # the least length of its thread

    @property
    def thread(self) -> str:
        return f"M{self.diameter:g}x{self.pitch:g}"

    @property
    def tap_drill(self) -> float:
        return self.diameter - self.pitch


@record
class Standoff:
    """The tube around each screw between two plates. Its `length` is that between them."""

    diameter: float
    bore: float
    length: float


@record
class Shell:
    """A finished housing. `inside` and `outside` are its extents along Z."""

    placed: list[Placed]
    bores: list[Bore]
    cavity: list[Circle]
    inside: Span
    outside: Span
    screws: list[Point]
    joint: Fastening
    oil_level: float | None
    caps: tuple[CapScrews, ...] = ()
    adjusters: tuple[Adjuster, ...] | None = None  # None where the style has no blind seats
    faces: dict[int, Face] = field(default_factory=dict)  # for the runs that ride on it, by their shaft
    floor: float | None = None  # the Y on which its feet stand
    outline: list[Circle] = field(default_factory=list)  # seen along the shafts, without the feet
    mount: RatedMount | None = None
    surface: float | None = None  # that gives off heat, mm²; None for that of its plain walls
    standoff: Standoff | None = None
    mass: float | None = None  # in g; None for the estimate of a closed box


def screw_spacing(casing: Casing) -> float:
    return _SCREW_SPACING[casing.lubrication] * casing.screw.diameter


def foot_bolt(casing: Casing) -> Screw:
    return screw_for(_FOOT_PER_SCREW * casing.screw.diameter - 0.5)


def boss_radius(casing: Casing, seat: float) -> float:
    return seat / 2 + max(casing.wall, _BOSS_PER_SEAT * seat)


def cavity_circles(layout: Layout) -> list[Circle]:
    """Room for all that turns on each shaft, for its seats, and for each selector rod."""
    casing, circles = layout.casing, []
    for center, stack in zip(layout.centers, layout.stacks, strict=True):
        turning = max(each.radius for each in swept(layout, stack)) + casing.clearance
        circles.append(Circle(*center, max(turning, boss_radius(casing, stack.plan.seat) + _AROUND_BOSS)))
    for selector in layout.selectors:
        circles.append(Circle(*selector.rod, boss_radius(casing, selector.seat) + _AROUND_BOSS))
    return circles


def rough_mass(layout: Layout) -> float:
    """Of the whole box, in g."""
    walls = [circle.grown(layout.casing.wall) for circle in cavity_circles(layout)]
    length = layout.lanes.walls[1] - layout.lanes.walls[0] + sum(layout.depths)
    return mass_within(layout.train.spec, layout.casing, area(hull(walls)) * length, gear_share=_GEAR_SHARE)


def loads_on_mount(layout: Layout) -> MountLoads:
    """The box's weight is taken to act in the middle of its cavity."""
    train, cavity = layout.train, cavity_circles(layout)
    ends = []
    for index, stack in enumerate(layout.stacks):
        for end in stack.plan.ends:
            point = (*layout.centers[index], stack.end_middle(end))
            ends.append(ShaftEnd(index, point, Z, train.heaviest_torque(index) / len(stack.plan.ends)))
    x, y = ((reach(cavity, angle) - reach(cavity, angle + 180)) / 2 for angle in (0, 90))
    return mount_loads(train.spec, ends, rough_mass(layout), (x, y, sum(layout.lanes.walls) / 2))


def housing_part(casing: Casing, name: str, shape: Shape, *, joints: list[Feature], bed: Direction) -> Part:
    """A half, the plate, the base or the cover. `joints` are its faces that bear on the others."""
    description = DESCRIPTIONS[name]
    return made(
        name,
        "housing",
        shape,
        casing.material,
        casing.making,
        description=description,
        bed=bed,
        features=joints,
    )


def wall_line(layout: Layout, center: Point, side: int) -> Line:
    """Heights on it are depths outward from the wall's inside."""
    return Line(center, on_side(layout.lanes.walls, side), side)


def seated(layout: Layout, side: int) -> list[Plan]:
    """The shafts that have a bearing in the outer wall on this side."""
    wall = on_side(layout.lanes.walls, side)
    return [plan for plan in layout.plans if wall in layout.lanes.faces(plan)]


def seat_in_wall(
    features: Features, layout: Layout, plan: Plan, side: int, *, wall: Line, depth: float
) -> None:
    """A seat in a wall of one piece, with all that holds its bearing."""
    cut_seat(features, layout.casing, plan, side, wall=wall, depth=depth, fits=layout.train.spec.design.fits)
    hold_outer_ring(features, plan, side, wall)


def guide_rods(features: Features, layout: Layout, side: int) -> None:
    """Each selector rod ends in a blind hole on one side, and leaves through a seal on the other."""
    if side == layout.rod_side:
        add_detents(features, layout)
    for number, selector in enumerate(layout.selectors, 1):
        _guide_rod(features, layout, selector, number, side)


def _guide_rod(features: Features, layout: Layout, selector: Selector, number: int, side: int) -> None:
    casing = layout.casing
    fits = layout.train.spec.design.fits
    seal = selector.seal
    line, depth = wall_line(layout, selector.rod, side), layout.depth(side)
    leaves = side == layout.rod_side
    is_sealed = leaves and not casing.printed
    boss = boss_radius(casing, selector.seat if leaves else seal.bore)
    features.added.append(line.cylinder(2 * boss, 0.0, depth))

    bore = seal.bore + casing.allowance
    if is_sealed:
        guided = depth - seal.width
        steps = [(bore, guided), (seal.outer_diameter, depth + 1)]
    elif leaves:
        guided = depth
        steps = [(bore, depth + 1)]
    else:
        guided = depth - floor(casing)
        steps = [(bore, guided)]
    rod = rod_name(number)
    hole = line.steps(-0.5, steps).hole(rod, fit=fits.sliding, mate=rod.ref.key, at=line.at(0))
    if is_sealed:
        name, part = seal_name(selector_name(number)), seal_part(seal)
        hole = hole.hole(name, fit=fits.seal_housing, mate=part.name, at=line.at(depth))
        features.placed.append(line.place(part, depth, reverse=True))
        features.note(name, line, seal.outer_diameter, guided, depth, fit=fits.seal_housing)
    features.cut.append(hole)
    features.note(rod, line, bore, 0.0, guided, fit=own_class(fits.sliding, "hole"))


def bar(start: Point, end: Point, width: float) -> Outline:
    """A rectangle along a line."""
    across = heading(start, end) + 90
    return outline(
        polar(way * width / 2, across, at) for at, way in ((start, -1), (end, -1), (end, 1), (start, 1))
    )


def _between_stages(layout: Layout) -> float:
    """The direction through the common axis that passes farthest from the other shafts."""

    def room(angle: int) -> float:
        across = polar(1.0, angle + 90)
        return min(abs(x * across[0] + y * across[1]) for x, y in layout.centers[1:-1])

    return float(max(range(0, 180, 5), key=room))


def _bar_across(layout: Layout, cavity: list[Circle], boss: float) -> Outline:
    """From wall to wall, through a boss of this radius. Each end follows the wall, a little inside it."""
    direction = _between_stages(layout)
    starts = [polar(share * _BRIDGE_WIDTH * boss, direction + 90) for share in (-1, -0.5, 0, 0.5, 1)]

    def in_wall(start: Point, angle: float) -> Point:
        return polar(extent(cavity, start, angle) + layout.casing.wall / 2, angle, start)

    one_end = [in_wall(start, direction) for start in starts]
    other_end = [in_wall(start, direction + 180) for start in reversed(starts)]
    return outline(one_end + other_end)


def bridge(features: Features, layout: Layout, cavity: list[Circle]) -> None:
    """The wall between coaxial shafts: a bar across the cavity, with both seats in it."""
    assert layout.lanes.inner_wall is not None
    casing = layout.casing
    start, end = layout.lanes.inner_wall
    coaxial = layout.plans[0], layout.plans[-1]
    radius = max(plan.bearings.outer_diameter for plan in coaxial) / 2 + casing.wall
    features.added += [
        cylinder(2 * radius, start, end),
        Prism(_bar_across(layout, cavity, radius), start, end),
    ]
    for plan in coaxial:
        assert plan.end is not None
        line = Line((0.0, 0.0), end if plan.end.side > 0 else start, -plan.end.side)
        seat_in_wall(features, layout, plan, -plan.end.side, wall=line, depth=end - start)
    for center, stack in list(zip(layout.centers, layout.stacks, strict=True))[1:-1]:
        passing = max(each.radius for each in swept(layout, stack) if each.end > start and each.start < end)
        if stack.plan.index in layout.lanes.clusters:  # its smaller gear has to be put through
            passing = max(passing, min(gear.tip_diameter for gear in stack.plan.gears.values()) / 2)
        features.cut.append(cylinder(2 * passing + 2, start - 1, end + 1, center))
    for selector in layout.selectors:
        features.cut.append(cylinder(selector.seal.bore + 2, start - 1, end + 1, selector.rod))


def require_end_room(layout: Layout, plan: Plan, radius: float) -> None:
    """Refuse a motor or a riding run of this radius on one end, where the other end leaves beside it."""
    first, last = layout.plans[0], layout.plans[-1]
    other, spec = last if plan is first else first, layout.train.spec
    assert plan.end is not None
    other_radius = rider.radius if (rider := spec.rider(other.index)) else other.seat / 2
    if other.end_at(plan.end.side) and math.hypot(*layout.centers[-1]) < radius + other_radius:
        what = f"the stages on {plan.name}" if spec.rider(plan.index) else "the motor"
        which = "output" if plan is first else "input"
        if len(other.ends) == 1:
            advice = "Let the input and the output leave on opposite sides."
        else:
            key = "bore" if other.hollow else 'output_side = "both"'
            advice = (
                f"With {key} it passes through both walls, and needs {radius + other_radius:.0f} mm between "
                f"the box's first and last shaft, which are {math.hypot(*layout.centers[-1]):.0f} mm apart. "
                "Leave that key out, or give the parallel stages a larger center_distance."
            )
        raise DesignError(f"The {which} shaft would run into {what}. {advice}")


def outer_face(layout: Layout, plan: Plan) -> Line:
    """The face through which a shaft leaves, with heights that count outward."""
    assert plan.end is not None
    side, neck = plan.end.side, neck_length(layout.train, layout.casing, layout.plans, plan)
    wall = wall_line(layout, layout.centers[plan.index], side)
    return Line(wall.center, wall.at(layout.depth(side) + neck), side)


def add_rider_flange(
    features: Features, layout: Layout, plan: Plan, obstacles: list[Circle], depth: float
) -> dict[int, Face]:
    """The flange for the run that rides on this shaft, if one does. A print's nuts go in from `depth`."""
    flange, rider = flange_of(layout.train, layout.casing, plan), layout.train.spec.rider(plan.index)
    if not (flange and rider and plan.end):
        return {}
    require_end_room(layout, plan, max(rider.radius, flange.radius))
    face = outer_face(layout, plan)
    return {
        plan.index: add_flange(
            features,
            flange,
            layout.casing,
            face,
            name=plan.name,
            end=plan.end,
            angles=screw_angles(flange, face, obstacles),
            depth=depth if layout.casing.printed else flange.thickness,
            is_output=plan.index > 0,
        )
    }

"""Where each gear, selector and wall lies along the shafts. Stages that clear each other share a lane."""

import math
from dataclasses import field, replace
from itertools import pairwise, product

from gearcad.elements.casing import Casing
from gearcad.elements.seats import inner_wall_thickness
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Point
from gearcad.geometry.run_out import hob_runout
from gearcad.geometry.shapes import Teeth
from gearcad.records import record
from gearcad.shafts.parallel.clusters import LaidCluster, lay_cluster, least_groove, room_between
from gearcad.shafts.parallel.dogs import BUSH_FLANGE, WHEEL_PLAY
from gearcad.shafts.parallel.hob import hobbed_gears
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.parallel.train import Place, Train, row_of
from gearcad.shafts.supports import BACK
from gearcad.shafts.supports import Span as Span
from gearcad.spec.idlers import stage_meshes

# Between two lanes there is room for a collar and a neck.
_COLLAR_SHARE = 0.12  # of the thickest shaft's diameter
_NECK = 1.5  # mm
_LEAST_GAP = 4.0  # mm


@record
class Lanes:
    """Positions along Z, with the whole centered on 0."""

    middles: dict[tuple[int, int], float] = field(hash=False)  # of the teeth, by (stage, pair)
    sleeves: dict[Place, Span] = field(hash=False)  # of each selector, by its first wheel
    bands: tuple[Span, ...]  # all that each stage takes up
    walls: Span  # the insides of the back and the front wall
    inner_wall: Span | None  # between coaxial input and output shafts
    clusters: dict[int, LaidCluster] = field(default_factory=dict, hash=False)  # by their shafts

    def teeth(self, place: Place, gear: Gear) -> Teeth:
        """A gear at its height. In a cluster it may be wider than its mesh."""
        if place.shaft in self.clusters:
            return self.clusters[place.shaft].teeth[place]
        return Teeth(gear, self.middle(place) - gear.width / 2)

    def middle(self, place: Place) -> float:
        return self.middles[place.stage, place.pair]

    def faces(self, plan: Plan) -> Span:
        """The insides of the two walls that hold a shaft."""
        if self.inner_wall is None or plan.end is None:
            return self.walls
        if plan.end.side == BACK:
            return self.walls[0], self.inner_wall[0]
        return self.inner_wall[1], self.walls[1]


@record
class _Band:
    """One stage, with positions counted from its back."""

    width: float
    middles: list[float]
    sleeves: dict[Place, Span]


def _band(train: Train, plans: list[Plan], meshes: range, gap: float) -> _Band:
    """Of one stage. An idler lies in one plane with its two mates."""
    first = meshes[0]
    if (count := len(train.meshes[first])) > 1:
        return _selectable_band(plans, first, count, gap)
    gears = [plans[place.shaft].gears[place] for place in row_of(meshes)]
    middle = max(gear.width for gear in gears) / 2
    width = max(middle + gear.width / 2 + gear.hub_length for gear in gears)
    return _Band(width, [middle], sleeves={})


def _selectable_band(plans: list[Plan], stage: int, count: int, gap: float) -> _Band:
    """From the back: a wheel, a selector's sleeve and its second wheel, and so on for every two speeds."""
    driving, driven = plans[stage], plans[stage + 1]
    assert driven.dogs is not None
    middles: list[float] = []
    sleeves: dict[Place, Span] = {}
    front = -gap  # of all that is placed so far
    for pair in range(count):
        place = Place(stage, pair, 1)
        pinion, wheel = driving.gears[Place(stage, pair, 0)], driven.gears[place]
        follows_sleeve = pair % 2 == 1
        half_bush = wheel.width / 2 + WHEEL_PLAY
        # A bush's flange faces away from the sleeve.
        back_flange, front_flange = (0.0, BUSH_FLANGE) if follows_sleeve else (BUSH_FLANGE, 0.0)
        middle = front + gap + max(pinion.width / 2, half_bush + back_flange)
        if follows_sleeve:
            # The sleeve grows to fill the room between its two wheels.
            first = Place(stage, pair - 1, 1)
            sleeve_start, least_end = sleeves[first]
            middle = max(middle, least_end + half_bush)
            sleeves[first] = sleeve_start, middle - half_bush
        middles.append(middle)
        bush_end = middle + half_bush
        front = max(middle + pinion.width / 2 + pinion.hub_length, bush_end + front_flange + wheel.hub_length)
        if not follows_sleeve:
            sleeves[place] = bush_end, bush_end + driven.dogs.least_sleeve + driven.hubs[place].extra
    return _Band(max(front, *(end for _, end in sleeves.values())), middles, sleeves)


def _clash(train: Train, centers: list[Point], first: int, second: int, clearance: float) -> bool:
    """Whether two stages cannot lie in one lane."""
    share_a_shaft = abs(first - second) == 1
    has_selector = max(len(train.meshes[first]), len(train.meshes[second])) > 1
    if share_a_shaft or has_selector:
        return True
    return any(
        math.dist(centers[a.shaft], centers[b.shaft])
        < (train.gear(a).tip_diameter + train.gear(b).tip_diameter) / 2 + clearance
        for a in (Place(first, 0, 0), Place(first, 0, 1))
        for b in (Place(second, 0, 0), Place(second, 0, 1))
    )


def _wall_gaps(casing: Casing, plans: list[Plan], lane_of: list[int]) -> dict[int, float]:
    """From each lane to a wall beside it: the clearance, or more where a hob would cut a bearing's seat."""
    inset = max(plan.inset for plan in plans)
    gaps = dict.fromkeys(lane_of, casing.clearance + inset)
    for plan in plans:
        for place, gear in hobbed_gears(casing, plan).items():
            lane = lane_of[place.stage]
            gaps[lane] = max(gaps[lane], math.ceil(hob_runout(gear, plan.bearings.bore)) + inset)
    return gaps


def _inner_wall_thickness(casing: Casing, plans: list[Plan]) -> float:
    """It holds the blind ends of the input and the output."""
    blind = [(plan, -end.side) for plan in (plans[0], plans[-1]) for end in plan.ends[:1]]
    first, last = (plan.bearing_at(side) for plan, side in blind)
    return inner_wall_thickness(casing, first, last) + sum(plan.setback(side) for plan, side in blind)


def lane_numbers(train: Train, casing: Casing, centers: list[Point]) -> list[int]:
    """Each stage takes the first lane in which it clears the others."""
    lane_of: list[int] = []
    for meshes in stage_meshes(train.spec):
        earlier = product(enumerate(lane_of), meshes)
        taken = {lane for (i, lane), own in earlier if _clash(train, centers, i, own, casing.clearance)}
        if lane_of and train.spec.design.layout.arrangement == "coaxial":
            taken.add(0)
        lane_of += [min(set(range(len(lane_of) + 1)) - taken)] * len(meshes)
    return lane_of


@record
class _Row:
    """The lanes side by side, with positions counted from the back wall."""

    spans: dict[int, Span]  # by the lane's number, from the back to the front
    inner_wall: Span | None
    length: float  # to the front wall


def _row(
    train: Train,
    casing: Casing,
    plans: list[Plan],
    *,
    lane_of: list[int],
    bands: list[_Band],
    gaps: dict[int, float],
) -> _Row:
    """`gaps` has the least room behind each lane."""
    layout = train.spec.design.layout
    # The first stage lies next to the side on which the power comes in.
    order = sorted(set(lane_of), reverse=layout.input_side == "front")
    to_wall = _wall_gaps(casing, plans, lane_of)
    widths = {
        lane: max(band.width for band, own in zip(bands, lane_of, strict=True) if own == lane)
        for lane in order
    }
    first, last = order[0], order[-1]
    spans = {first: (to_wall[first], to_wall[first] + widths[first])}
    inner_wall = None
    for before, lane in pairwise(order):
        _, taken = spans[before]
        # The wall between coaxial shafts stands beside the first stage's lane.
        if layout.arrangement == "coaxial" and 0 in (before, lane):
            wall_start = taken + to_wall[before]
            inner_wall = wall_start, wall_start + _inner_wall_thickness(casing, plans)
            start = max(inner_wall[1] + to_wall[lane], taken + gaps[lane])
        else:
            start = taken + gaps[lane]
        spans[lane] = start, start + widths[lane]
    return _Row(spans, inner_wall, length=spans[last][1] + to_wall[last])


def lane_gap(thickest_shaft: float) -> float:
    return max(_LEAST_GAP, float(math.ceil(_COLLAR_SHARE * thickest_shaft + _NECK)))


def lay_lanes(train: Train, casing: Casing, plans: list[Plan], centers: list[Point]) -> Lanes:
    gap = lane_gap(max(plan.diameter for plan in plans))
    bands = [_band(train, plans, meshes, gap) for meshes in stage_meshes(train.spec) for _ in meshes]
    lane_of = lane_numbers(train, casing, centers)
    gaps = dict.fromkeys(lane_of, gap)
    row = _row(train, casing, plans, lane_of=lane_of, bands=bands, gaps=gaps)
    lanes = _in_row(row, lane_of, bands)
    clustered = [plan for plan in plans if train.carries_cluster(plan.index)]
    # A cluster that reaches over other lanes comes last, since the grooves between those widen it too.
    for plan in sorted(clustered, key=lambda plan: abs(lane_of[plan.index] - lane_of[plan.index - 1])):
        missing = least_groove(train, plan.index) - room_between(train, _middles(lanes, plan))
        if missing > 0:
            order = list(row.spans)
            front = max(order.index(lane_of[place.stage]) for place in plan.gears)
            gaps[order[front]] = round(
                row.spans[order[front]][0] - row.spans[order[front - 1]][1] + missing, 6
            )
            row = _row(train, casing, plans, lane_of=lane_of, bands=bands, gaps=gaps)
            lanes = _in_row(row, lane_of, bands)
    if not clustered:
        return lanes
    return replace(lanes, clusters={plan.index: _cluster(train, lanes, plan) for plan in clustered})


def _middles(lanes: Lanes, plan: Plan) -> dict[Place, float]:
    return {place: lanes.middle(place) for place in plan.gears}


def _cluster(train: Train, lanes: Lanes, plan: Plan) -> LaidCluster:
    middles, wall = _middles(lanes, plan), lanes.inner_wall
    has_wall = wall is not None and min(middles.values()) < wall[0] < max(middles.values())
    return lay_cluster(train, plan.gears, middles, has_wall_between=has_wall)


def _in_row(row: _Row, lane_of: list[int], bands: list[_Band]) -> Lanes:
    half = row.length / 2
    *_, front_lane = row.spans
    middles: dict[tuple[int, int], float] = {}
    sleeves: dict[Place, Span] = {}
    taken_up = []
    for stage, (band, lane) in enumerate(zip(bands, lane_of, strict=True)):
        # A narrow stage in a wide lane moves toward the nearer bearing.
        lane_start, lane_end = row.spans[lane]
        start = (lane_end - band.width if lane == front_lane else lane_start) - half
        middles |= {(stage, pair): start + middle for pair, middle in enumerate(band.middles)}
        sleeves |= {place: (start + back, start + front) for place, (back, front) in band.sleeves.items()}
        taken_up.append((start, start + band.width))
    return Lanes(
        middles,
        sleeves,
        bands=tuple(taken_up),
        walls=(-half, half),
        inner_wall=(row.inner_wall[0] - half, row.inner_wall[1] - half) if row.inner_wall else None,
    )

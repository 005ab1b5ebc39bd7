"""Where the gears of a proposed train will probably sit on their shafts, before anything is laid out.

These are rules of thumb, fitted to the layouts of random duties. They only steer the search.
"""

from itertools import accumulate

import numpy as np

from gearcad.elements.casing import Casing
from gearcad.records import record
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.lanes import lane_gap, lane_numbers
from gearcad.shafts.parallel.train import Train
from gearcad.stages.cylindrical.search.sizes import hub_estimate, shaft_estimate

_OVER_WIDTH = 1.2  # what a stage takes up along its shafts, at least, in face widths
_PAST_WALLS = 6.0  # mm by which the bearings' load centers lie farther apart than the walls
_THICKEST, _UNDER_PINION = 1.2, 1.6  # real shafts, over `shaft_estimate`
# A shaft over its pinion's diameter: from where the teeth are cut on it, and the thickest that leaves roots.
_CUT_ON_SHAFT, _WITHIN_ROOTS = 0.5, 0.85
# In rad: how far the walls let the side loads tilt a stage's shafts. A lone stage has the shortest span.
_LONE_TILT, _SLOWEST_TILT, _OTHER_TILT = 4e-4, 1.5e-4, 3e-5


@record
class _Sketch:
    span: float  # between the bearings
    offsets: list[float]  # of each stage's teeth from its middle


def likely_mountings(train: Train, casing: Casing) -> list[Mounting]:
    """Of each stage's smaller gear, in a housing."""
    torques = [train.heaviest_torque(index) for index in range(train.shaft_count)]
    shafts = shaft_estimate(train.spec.application_factor * np.array(torques)).tolist()
    sketch = _sketch(train, casing, torques, gap=lane_gap(_THICKEST * max(shafts)))
    mountings = []
    for stage, (lead, *_) in enumerate(train.meshes):
        index = stage + 1 if lead.ratio < 1 else stage
        pinion = min(lead.pinion.reference_diameter, lead.wheel.reference_diameter)
        stated, usual = train.spec.shaft(index).diameter, _UNDER_PINION * shafts[index]
        mountings.append(
            Mounting(
                sketch.span,
                sketch.offsets[stage],
                shaft_diameter=stated or min(usual, max(_WITHIN_ROOTS * pinion, shafts[index])),
                bending_allowance=None if stated else train.bending_allowance,
                integral=not stated and usual > _CUT_ON_SHAFT * pinion,
                misalignment=_tilt(torques, stage),
            )
        )
    return mountings


def _tilt(torques: list[float], stage: int) -> float:
    if len(torques) == 2:
        return _LONE_TILT
    return _SLOWEST_TILT if max(torques) in torques[stage : stage + 2] else _OTHER_TILT


def _sketch(train: Train, casing: Casing, torques: list[float], *, gap: float) -> _Sketch:
    """The lanes side by side, with `gap` between them, as if the shafts stood in a row."""
    stages = range(len(train.meshes))
    in_a_row = [(x, 0.0) for x in accumulate(map(train.distance, stages), initial=0.0)]
    lane_of = lane_numbers(train, casing, in_a_row)
    bands = [_band(train, stage, max(torques[stage : stage + 2])) for stage in stages]
    widths = [0.0] * (max(lane_of) + 1)
    for band, lane in zip(bands, lane_of, strict=True):
        widths[lane] = max(widths[lane], band)
    length = sum(widths) + gap * (len(widths) - 1)
    offsets = []
    for (lead, *_), band, lane in zip(train.meshes, bands, lane_of, strict=True):
        # The last lane's stages stand against the front wall, and a wheel's hub points to the front.
        start = length - band if lane == len(widths) - 1 else sum(widths[:lane]) + gap * lane
        offsets.append(abs(start + lead.width / 2 - length / 2))
    return _Sketch(length + 2 * casing.clearance + _PAST_WALLS, offsets)


def _band(train: Train, stage: int, torque: float) -> float:
    """What a stage takes up along its shafts. `torque` is its larger gear's."""
    faces = sum(mesh.width for mesh in train.meshes[stage])
    return max(_OVER_WIDTH * faces, float(hub_estimate(torque)))

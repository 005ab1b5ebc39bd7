"""All that acts on a gearbox from outside at the start, and the worst that it does to the mount's bolts.

The torques may turn either way, and a side load may point anywhere. Each takes its worst for each bolt.
"""

from collections.abc import Sequence

import numpy as np

from gearcad.geometry.plane import polar
from gearcad.housings.mounts.mount import Mount
from gearcad.housings.position import up_of
from gearcad.rating.housing import Array, bolt_shares
from gearcad.records import record
from gearcad.result.pose import Vector, X, Y, Z, cross, pose_at, scaled
from gearcad.spec.design import Spec
from gearcad.spec.runs import GRAVITY

_NOTHING: Vector = (0.0, 0.0, 0.0)


@record
class ShaftEnd:
    """Where the shaft of this index leaves the run: the middle of its end, with its nominal torque in N·m."""

    index: int
    point: Vector
    axis: Vector
    torque: float


@record
class MountLoads:
    """Each load has a row for each direction that it may take: its force, and its moment about the origin.

    There are three rows, and those that a load does not need are 0.
    """

    loads: Array
    factor: float  # the largest load over the nominal one


@record
class BoltForces:
    """In N, under the largest load."""

    tension: float  # on the worst bolt
    shear: float  # on the worst bolt
    total_shear: float
    lift: float  # of all the bolts together


def _force(size: float, point: Vector, directions: Sequence[Vector]) -> Array:
    return np.multiply(size, [(*each, *cross(point, each)) for each in directions])


def _moment(size: float, axes: Sequence[Vector]) -> Array:
    return np.multiply(size, [(*_NOTHING, *each) for each in axes])


def _on_end(spec: Spec, end: ShaftEnd) -> list[Array]:
    carried = spec.run.carried
    if carried and end.index == 0:
        return [_force(carried.force, end.point, (X, Y, Z)), _moment(carried.moment, (X, Y, Z))]
    stated, frame = spec.shaft(end.index), pose_at(axis=end.axis)
    sideways = [frame.across, frame.up]
    motor = _motor_weight(spec, end) if end.index == 0 and spec.hanging_motor.force else []
    if stated.overhung_direction is not None and abs(end.axis[2]) == 1:
        sideways = [(*polar(1.0, stated.overhung_direction), 0.0)]
    return [
        _moment(1000 * end.torque, [end.axis]),
        _force(spec.overhung_load(end.index, end.torque), end.point, sideways),
        _force(stated.axial_load or 0.0, end.point, [end.axis]),
        *motor,
    ]


def _motor_weight(spec: Spec, end: ShaftEnd) -> list[Array]:
    up, motor = up_of(spec), spec.hanging_motor
    return [_force(motor.force, end.point, [up]), _moment(motor.moment, [cross(end.axis, up)])]


def mount_loads(spec: Spec, ends: Sequence[ShaftEnd], mass: float, center: Vector) -> MountLoads:
    """Of a run whose own `mass`, in g, lies at `center`. The runs before it hang on its input."""
    factor = spec.largest_factor
    on_ends = [factor * load for end in ends for load in _on_end(spec, end)]
    acting = [*on_ends, _force(GRAVITY * mass, center, [scaled(up_of(spec), -1)])]
    loads = np.zeros((len(acting), 3, 6))
    for rows, load in zip(loads, acting, strict=True):
        rows[: len(load)] = load
    return MountLoads(loads, factor)


def bolt_forces(mount: Mount, loads: MountLoads) -> BoltForces:
    if mount.pivot is not None:
        return _on_torque_arm(mount, mount.pivot, loads)
    shares, normal = bolt_shares(mount.centers), np.array(mount.direction)
    in_face = np.eye(3) - np.outer(normal, normal)
    forces = shares[:, np.newaxis] @ loads.loads.transpose(0, 2, 1)  # by bolt, load, axis and direction
    tension = np.linalg.norm(normal @ forces, axis=2).sum(axis=1)
    shear = np.linalg.norm(in_face @ forces, ord=2, axis=(2, 3)).sum(axis=1)
    lift = float(np.linalg.norm(loads.loads[:, :, :3] @ normal, axis=1).sum())
    return BoltForces(float(tension.max()), float(shear.max()), float(shear.sum()), lift)


def _on_torque_arm(mount: Mount, pivot: Vector, loads: MountLoads) -> BoltForces:
    """The arm takes the moment about the driven shaft, and that shaft takes all the rest."""
    axis = mount.direction
    about_shaft = np.array([*cross(pivot, axis), *axis])
    moment = sum(float(np.linalg.norm(load @ about_shaft)) for load in loads.loads)
    arms = np.linalg.norm(np.cross(np.add(mount.centers, scaled(pivot, -1)), axis), axis=1)
    total = moment / float(arms.min())
    return BoltForces(tension=0.0, shear=total / len(arms), total_shear=total, lift=0.0)

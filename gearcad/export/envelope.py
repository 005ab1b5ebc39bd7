"""About how large a gearbox is, from the outlines of its parts. Needs no CAD kernel."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.curves import Arc, loop_of
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Outline
from gearcad.geometry.shapes import Body, Piece, Prism, Teeth, Turned
from gearcad.result.gearbox import Gearbox
from gearcad.result.parts import Group
from gearcad.result.pose import Pose

Points = NDArray[np.float64]

_AROUND = np.exp(2j * np.pi * np.arange(24) / 24)
_ALONG_AN_ARC = np.arange(16) / 16


def envelope(gearbox: Gearbox) -> tuple[float, float, float] | None:
    """Along X, Y and Z in mm, with the ends of the shafts, and nothing cut away. None for bare gears."""
    if gearbox.housing is None:
        return None
    clouds = [cloud for group in gearbox.groups for cloud in _clouds(group, Pose())]
    x, y, z = np.ptp(np.concatenate(clouds), axis=0).tolist()
    return x, y, z


def _clouds(group: Group, parent: Pose) -> Iterator[Points]:
    pose = parent * group.pose.turned(group.angle)
    for placed in group.placed:
        matrix = np.array((pose * placed.pose).matrix)
        shape = placed.part.shape
        if isinstance(shape, Gear):
            shape = Body().add(Teeth(shape))
        if isinstance(shape, Body) and placed.part.kind not in ("bearing", "key", "circlip", "seal"):
            yield _body_points(shape) @ matrix[:3, :3].T + matrix[:3, 3]


def _body_points(shape: Body) -> Points:
    points = np.empty((0, 3))
    for operation in (each for each in shape.operations if each.action != "cut"):
        own = np.concatenate([_piece_points(piece) for piece in operation.pieces])
        if operation.action == "add":
            points = np.concatenate([points, own])
        elif len(own):
            points = np.clip(points, own.min(axis=0), own.max(axis=0))
    return points


def _piece_points(piece: Piece) -> Points:
    """Other pieces than these lie within the housing."""
    plane: NDArray[Any]
    if isinstance(piece, Teeth):
        gear, axis = piece.gear, "z"
        plane, span = _AROUND * (gear.rim_diameter or gear.tip_diameter) / 2, (piece.z, piece.z + gear.width)
    elif isinstance(piece, Turned):
        radius = max(corner.x for corner in piece.profile)
        plane = complex(*piece.center) + _AROUND * radius
        span = piece.span
        axis = piece.axis
    elif isinstance(piece, Prism):
        plane = _outline_points(piece.outline)
        span = piece.span
        axis = piece.axis
    else:
        return np.empty((0, 3))
    at_ends = np.empty((2, len(plane), 3))
    first, second = (index for index, name in enumerate("xyz") if name != axis)
    at_ends[:, :, first], at_ends[:, :, second] = plane.real, plane.imag
    at_ends[:, :, "xyz".index(axis)] = np.reshape(span, (2, 1))
    return at_ends.reshape(-1, 3)


def _outline_points(outline: Outline) -> NDArray[np.complex128]:
    curves = loop_of(outline)
    return np.concatenate(
        [each.points(_ALONG_AN_ARC) if isinstance(each, Arc) else [each.first] for each in curves]
    )

"""The solid of any part, from its description."""

from itertools import pairwise

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.TopTools import TopTools_ListOfShape

from gearcad.cad.bevel import bevel_solid
from gearcad.cad.cast import blank_solid
from gearcad.cad.cluster import cluster_solid
from gearcad.cad.gear import gear_on_shaft, gear_solid
from gearcad.cad.rack import rack_solid
from gearcad.cad.rollers import roller_solid, with_rollers
from gearcad.cad.worm import wheel_solid, worm_on_shaft, worm_solid
from gearcad.errors import DesignError
from gearcad.geometry.bevel.gear import BevelGear
from gearcad.geometry.cluster import ClusterBody
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Outline, Point, arc_middle, polar
from gearcad.geometry.rack import Rack
from gearcad.geometry.shapes import (
    Arch,
    Axis,
    Bevel,
    Blank,
    Body,
    Leaning,
    Piece,
    Prism,
    Roller,
    Swung,
    Teeth,
    Threads,
    Turned,
)
from gearcad.geometry.worm.gears import Worm, WormWheel
from gearcad.result.parts import Shape

_BOOLEANS = {"add": BRepAlgoAPI_Fuse, "cut": BRepAlgoAPI_Cut, "keep": BRepAlgoAPI_Common}
# Enough for several gearboxes, so that a watched design rebuilds only the parts that changed.
_KEPT_SOLIDS = 256
_kept: dict[Shape, cq.Solid] = {}  # the least recently used first


def solid(shape: Shape) -> cq.Solid:
    """Build a shape. Equal shapes give the same object, so copy it before changing or meshing it."""
    _kept[shape] = found = _kept.pop(shape) if shape in _kept else _build(shape)
    while len(_kept) > _KEPT_SOLIDS:
        del _kept[next(iter(_kept))]
    return found


def is_built(shape: Shape) -> bool:
    return shape in _kept


def adopt(shape: Shape, built: cq.Solid) -> None:
    """Keep a solid that another process has built."""
    _kept.setdefault(shape, cq.Solid(built.wrapped))


def _build(shape: Shape) -> cq.Solid:
    if isinstance(shape, Gear):
        return gear_solid(shape)
    if isinstance(shape, BevelGear):
        return bevel_solid(shape)
    if isinstance(shape, Worm):
        return worm_solid(shape)
    if isinstance(shape, WormWheel):
        return wheel_solid(shape)
    if isinstance(shape, Rack):
        return rack_solid(shape)
    return cluster_solid(shape) if isinstance(shape, ClusterBody) else _body(shape)


def _first_operation(pieces: tuple[Piece, ...]) -> tuple[cq.Solid, list[cq.Solid]]:
    """A solid, and those that remain to be fused to it. Rollers and teeth join it in quicker ways."""
    if rollers := [piece for piece in pieces[1:] if isinstance(piece, Roller)]:
        return with_rollers(_piece(pieces[0]), rollers), []
    teeth = [piece for piece in pieces if isinstance(piece, Teeth | Threads)]
    first, *rest = [_piece(piece) for piece in pieces if len(pieces) == 1 or piece not in teeth]
    if teeth and len(rest) == len(teeth):
        return _toothed_shaft([first, *rest], teeth), []
    if len(pieces) > 1:
        rest += [_piece(piece) for piece in teeth]
    return first, rest


def _body(body: Body) -> cq.Solid:
    pieces = body.operations[0].pieces
    first, rest = _first_operation(pieces)
    result: cq.Shape = _fused(first, rest) if rest else first
    for operation in body.operations[1:]:
        tools = [_piece(piece) for piece in operation.pieces]
        result = _boolean(operation.action, result, tools)
    if result is not first and not any(isinstance(piece, Teeth | Bevel | Threads) for piece in pieces):
        result = result.clean()
    solids = result.Solids()
    if len(solids) != 1:
        raise DesignError(f"A part came out as {len(solids)} pieces. Try a thicker wall or more clearance.")
    return solids[0]


def _boolean(action: str, shape: cq.Shape, tools: list[cq.Solid]) -> cq.Shape:
    """As CadQuery's, but with no history and no threads. Parts are shared out among processes instead."""
    operation = _BOOLEANS[action]()
    shapes, others = TopTools_ListOfShape(), TopTools_ListOfShape()
    shapes.Append(shape.wrapped)
    for tool in tools:
        others.Append(tool.wrapped)
    operation.SetArguments(shapes)
    operation.SetTools(others)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    return cq.Shape.cast(operation.Shape())


def _fused(first: cq.Shape, rest: list[cq.Solid]) -> cq.Shape:
    """Where pieces graze each other the kernel may lose them all. One at a time is slower, but surer."""
    result = _boolean("add", first, rest)
    if result.Solids():
        return result
    for piece in rest:
        first = first.fuse(piece)
    return first


def _toothed_shaft(lengths: list[cq.Solid], teeth: list[Teeth | Threads]) -> cq.Solid:
    """Lengths of shaft from back to front, with a gear between each two."""
    shaft = lengths[0]
    for piece, above in zip(sorted(teeth, key=lambda piece: piece.z), lengths[1:], strict=True):
        ends = shaft.moved(z=-piece.z), above.moved(z=-piece.z)
        joined = (
            gear_on_shaft(piece.gear, *ends) if isinstance(piece, Teeth) else worm_on_shaft(piece.worm, *ends)
        )
        shaft = joined.moved(z=piece.z)
    return shaft


def _point(plane: Point, height: float, axis: Axis) -> cq.Vector:
    u, v = plane
    return cq.Vector(*{"z": (u, v, height), "y": (u, height, v), "x": (height, u, v)}[axis])


def _face(outline: Outline, origin: cq.Vector, first: cq.Vector, second: cq.Vector) -> cq.Face:
    # CadQuery's vectors are slow to add up.
    axes = list(zip(origin.toTuple(), first.toTuple(), second.toTuple(), strict=True))

    def at(u: float, v: float) -> cq.Vector:
        return cq.Vector(*(start + per_u * u + per_v * v for start, per_u, per_v in axes))

    corners = [(corner, at(corner.x, corner.y)) for corner in outline]
    edges = [
        cq.Edge.makeThreePointArc(start, at(*arc_middle(a, b)), end)
        if a.sweep
        else cq.Edge.makeLine(start, end)
        for (a, start), (b, end) in pairwise([*corners, corners[0]])
    ]
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))


def _prism(prism: Prism) -> cq.Solid:
    axis = prism.axis
    face = _face(
        prism.outline, _point((0, 0), prism.start, axis), _point((1, 0), 0, axis), _point((0, 1), 0, axis)
    )
    return cq.Solid.extrudeLinear(face, _point((0, 0), prism.end - prism.start, axis))


def _turned(piece: Turned) -> cq.Solid:
    origin, along = _point(piece.center, 0, piece.axis), _point((0, 0), 1, piece.axis)
    # The seam lies off the main planes, where keyseats, ribs and parting faces meet the surface.
    face = _face(piece.profile, origin, _point((-0.28, -0.96), 0, piece.axis), along)
    return cq.Solid.revolve(face, 360, origin, origin + along)


def _arch(arch: Arch) -> cq.Solid:
    origin, along = _point(arch.center, 0, "z"), cq.Vector(0, 0, 1)
    first = _point(polar(1.0, arch.middle - arch.sweep / 2), 0, "z")
    return cq.Solid.revolve(_face(arch.profile, origin, first, along), arch.sweep, origin, origin + along)


def _piece(piece: Piece) -> cq.Solid:
    if isinstance(piece, Blank):
        return blank_solid(piece, _point)
    if isinstance(piece, Swung):
        return _piece(piece.piece).rotate((0, 0, 0), (0, 1, 0), piece.angle)
    if isinstance(piece, Leaning):
        return _prism(piece).rotate((0, 0, piece.pivot), (1, 0, piece.pivot), piece.tilt)
    if isinstance(piece, Prism):
        return _prism(piece)
    if isinstance(piece, Arch):
        return _arch(piece)
    if isinstance(piece, Turned):
        return _turned(piece)
    if isinstance(piece, Roller):
        return roller_solid(piece)
    if isinstance(piece, Bevel):
        return bevel_solid(piece.gear)
    if isinstance(piece, Threads):
        return worm_solid(piece.worm).moved(z=piece.z)
    return gear_solid(piece.gear).moved(z=piece.z)

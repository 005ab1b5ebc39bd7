"""The first critical speed of each shaft, with the gears that it carries and the give of its bearings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcad.checks import Check, Status, at_least
from gearcad.messages import msg
from gearcad.rating.stiffness import Disc, critical_speed, light_compliance
from gearcad.result.gearbox import Gearbox, Shaft
from gearcad.result.places import Piece, pieces
from gearcad.spec.read import read_spec

# Times the shaft's own speed. Shigley asks for twice; the last is where the whirl has grown threefold.
_LEAST_RATIO, _DANGEROUS_RATIO = 2.0, 1.25
_ON_AXIS = 0.01  # mm
_DIGITS = 6  # of a millimeter, so that turning the gearbox changes no result


def with_critical_speeds(gearbox: Gearbox) -> Gearbox:
    """Each is held against the shaft's top speed, which a CVT or a vehicle may put above the nominal one."""
    if not any(shaft.beam for shaft in gearbox.shafts):
        return gearbox
    overspeed = read_spec(gearbox.design).top_input_speed / gearbox.shafts[0].running[0].speed
    geared = list(pieces(gearbox.groups, kinds=("gear", "shaft", "carrier")))
    shafts = tuple(replace(shaft, critical_speed=_critical_speed(shaft, geared)) for shaft in gearbox.shafts)
    checks = [_check(shaft, speed, overspeed) for shaft in shafts if (speed := shaft.critical_speed)]
    return replace(gearbox, shafts=shafts, checks=(*gearbox.checks, *checks))


def _critical_speed(shaft: Shaft, geared: Sequence[Piece]) -> float | None:
    if not (shaft.beam and shaft.material):
        return None
    back, front = (light_compliance(support.bearing) for support in shaft.bearings)
    ends = shaft.beam.segments[0][0], shaft.beam.segments[-1][1]
    return critical_speed(
        shaft.beam, shaft.material.density, list(_discs(shaft, ends, geared)), (back, front)
    )


def _discs(shaft: Shaft, ends: tuple[float, float], geared: Sequence[Piece]) -> Iterator[Disc]:
    """Each gear as a plain disc of its reference diameter, which is no lighter than it is."""
    seen = shaft.pose.inverse()
    for piece in geared:
        for teeth in piece.teeth:
            gear = teeth.gear
            x, y, z = seen.point(piece.middle_of(teeth))
            if math.hypot(x, y) < _ON_AXIS and ends[0] <= z <= ends[1] and not gear.internal:
                inside = gear.bore or (gear.root_diameter if piece.part.name == shaft.part else 0.0)
                volume = math.pi / 4 * (gear.reference_diameter**2 - inside**2) * gear.width
                yield Disc(round(z, _DIGITS), piece.part.density * volume / 1000)


def _check(shaft: Shaft, critical: float, overspeed: float) -> Check:
    speed = overspeed * max(running.speed for running in shaft.running)
    miss: Status = "fail" if critical < _DANGEROUS_RATIO * speed else "warning"
    return at_least(
        msg("first critical speed"),
        shaft.name,
        critical,
        _LEAST_RATIO * speed,
        "rpm",
        miss=miss,
        note=msg("twice the running speed, with nothing on the shaft's end; a thicker shaft raises it"),
        estimated=True,
        id="critical_speed",
    )

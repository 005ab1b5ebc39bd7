"""A shaft's load cases: what its gears do, with the loads on its ends in each direction that may be worst."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from gearcad.geometry.mesh import Mesh
from gearcad.geometry.plane import polar
from gearcad.rating.beam import Beam, Load, solve_beam, support_forces
from gearcad.rating.bearings import equivalent_loads, share_thrust
from gearcad.rating.shafts import stiffness_diameter
from gearcad.records import record
from gearcad.result.gearbox import Segment
from gearcad.result.loads import EndLoad, LoadCase
from gearcad.shafts.laid import Drive, LaidShaft
from gearcad.spec.design import Spec
from gearcad.standards.hexagons import Hexagon

_SWEEP_STEP = 10  # degrees


class ToothForces(NamedTuple):
    """On the pinion at the pitch point, in N. The tangential and the axial force have the torque's sign."""

    tangential: float
    radial: float
    axial: float


def tooth_forces(mesh: Mesh, torque: float) -> ToothForces:
    """F_t = 2 T / d_w, F_r = F_t tan α_wt and F_a = F_t tan β_w, for the pinion's torque in N·m."""
    pinion, diameter = mesh.pinion, mesh.working_diameters[0]
    tangential = 2000 * torque / diameter
    helix = math.tan(math.radians(pinion.helix)) * diameter / pinion.reference_diameter
    radial = abs(tangential) * math.tan(math.radians(mesh.working_pressure_angle))
    return ToothForces(tangential, radial, 0.0 if pinion.herringbone else tangential * helix)


def end_load(spec: Spec, index: int, *, z: float, torque: float, with_thrust: bool = True) -> EndLoad:
    """The load at the height `z` on an end of the shaft `index`, whose largest nominal torque is `torque`."""
    stated = spec.shaft(index)
    return EndLoad(
        z,
        radial=spec.overhung_load(index, torque),
        direction=stated.overhung_direction,
        axial=(stated.axial_load or 0.0) if with_thrust else 0.0,
    )


@record
class LoadCases:
    """The housing needs `every` case. The others leave out those that only mirror another."""

    bending: tuple[LoadCase, ...]  # that can bend the shaft most
    on_bearings: tuple[LoadCase, ...]  # those, and any that load a bearing still more
    every: tuple[LoadCase, ...]


def load_cases(shaft: LaidShaft) -> LoadCases:
    segments = _beam_segments(shaft)
    centers, modulus = shaft.supports.load_centers, shaft.material.elastic_modulus
    has_loaded_end = shaft.overhang or any(end.radial or end.axial for end in shaft.end_loads)
    bending: list[LoadCase] = []
    every: list[LoadCase] = []
    swept: list[LoadCase] = []

    def case_of(drive: Drive, ends: tuple[Load, ...]) -> LoadCase:
        beam = solve_beam(segments, centers, [*(force.load for force in drive.forces), *ends], modulus)
        return LoadCase(drive.speed, drive.sense, drive.running, drive.forces, ends, beam, drive.torque_span)

    for number, drive in enumerate(shaft.drives):
        is_mirrored = number > 0 and _mirrors(shaft, drive, shaft.drives[number - 1])
        cases = [case_of(drive, ())]
        if has_loaded_end:
            lines = _lines_of_action(cases[0].beam, shaft.more_directions)
            worst = dict.fromkeys(_loads_on_ends(shaft, drive, lines))
            cases = [case_of(drive, ends) for ends in worst]
            if shaft.supports.pair.induces_thrust and not is_mirrored:
                others = _worst_for_angled_bearings(shaft, drive, lines)
                swept += [case_of(drive, ends) for ends in others if ends not in worst]
        every += cases
        if not is_mirrored:
            bending += cases
    return LoadCases(tuple(bending), on_bearings=(*bending, *swept), every=(*every, *swept))


def _mirrors(shaft: LaidShaft, drive: Drive, other: Drive) -> bool:
    """Whether the other sense of rotation loads the shaft alike, as spur gears in one plane do."""
    has_fixed_direction = any(end.radial and end.direction is not None for end in shaft.end_loads)
    is_same_speed = (drive.speed, drive.running, drive.torque_span) == (
        other.speed,
        other.running,
        other.torque_span,
    )
    if has_fixed_direction or not is_same_speed or len(drive.forces) != len(other.forces):
        return False
    # A mirror at the angle a takes the force F to e^(2ia) times its conjugate.
    mirrors = []
    for own, image in zip(drive.forces, other.forces, strict=True):
        first, second = own.load, image.load
        if first.fz or second.fz or first.z != second.z or not first.radial:
            return False
        mirrors.append(complex(second.fx, second.fy) / complex(first.fx, -first.fy))
    return all(math.isclose(abs(each), 1) and cmath.isclose(each, mirrors[0]) for each in mirrors)


def _worst_for_angled_bearings(
    shaft: LaidShaft, drive: Drive, lines: Sequence[float]
) -> list[tuple[Load, ...]]:
    """Each one's load pushes on the other, so their worst lies between the lines of action."""
    supports, gears = shaft.supports, [force.load for force in drive.forces]
    bearings, centers = (supports.pair.back, supports.pair.front), supports.load_centers
    between = [lines[0] + turn for turn in range(0, 180, _SWEEP_STEP)]
    worst: list[tuple[float, tuple[Load, ...]]] = [(-1.0, ()), (-1.0, ())]
    for ends in _loads_on_ends(shaft, drive, between):
        loads = [*gears, *ends]
        back, front = support_forces(centers, loads)
        radial = abs(back), abs(front)
        thrusts = share_thrust(bearings, radial, supports.thrust_on_front(sum(load.fz for load in loads)))
        for index, bearing in enumerate(bearings):
            load = equivalent_loads(bearing, radial[index], thrusts[index]).dynamic
            if load > worst[index][0]:
                worst[index] = load, ends
    return list(dict.fromkeys(ends for _, ends in worst))


def _stiffness_diameter(segment: Segment) -> float:
    if isinstance(segment.contour, Hexagon):
        return segment.contour.stiffness_diameter
    return stiffness_diameter(segment.diameter, segment.bore)


def _beam_segments(shaft: LaidShaft) -> list[tuple[float, float, float]]:
    """What carries a force out past a tip, a hub or a carrier, is at least as stiff as the shaft there."""
    segments = [(each.start, each.end, _stiffness_diameter(each)) for each in shaft.segments]
    heights = [force.load.z for drive in shaft.drives for force in drive.forces]
    heights += [shaft.overhang.z] if shaft.overhang else []
    heights += [end.z for end in shaft.end_loads]
    heights += shaft.supports.load_centers
    back, _, back_diameter = segments[0]
    _, front, front_diameter = segments[-1]
    if min(heights, default=back) < back:
        segments.insert(0, (min(heights), back, back_diameter))
    if max(heights, default=front) > front:
        segments.append((front, max(heights), front_diameter))
    return segments


def _lines_of_action(beam: Beam, more: Sequence[float]) -> list[float]:
    """The lines, in degrees from 0 to 180, along which to try a force on the shaft's end.

    A bearing's load, and the moment between it and the gear, are largest with the force in line with that
    bearing's reaction. A helical gear's couple turns the two reactions away from the gear's own force.
    """
    lines = [math.degrees(math.atan2(each.fy, each.fx)) for each in (*beam.loads, *beam.reactions)]
    return list(dict.fromkeys(round(line, 6) % 180 for line in (*lines, *more)))


def _loads_on_ends(shaft: LaidShaft, drive: Drive, lines: Sequence[float]) -> Iterator[tuple[Load, ...]]:
    """Each end is loaded both ways along each line, whichever way the other end is."""
    for line in lines:
        choices = [_ways(end, line) for end in shaft.end_loads if end.radial or end.axial]
        if shaft.overhang:
            directions = (polar(1.0, line), polar(1.0, line + 180))
            torque = drive.running.torque
            choices.append([load for each in directions for load in shaft.overhang.loads(torque, *each)])
        yield from product(*choices)


def _ways(end: EndLoad, line: float) -> list[Load]:
    directions = (line, line + 180) if end.direction is None else (end.direction,)
    across = [polar(end.radial, each) for each in directions] if end.radial else [(0.0, 0.0)]
    along = (end.axial, -end.axial) if end.axial else (0.0,)
    return [Load(end.z, fx, fy, fz) for fx, fy in across for fz in along]

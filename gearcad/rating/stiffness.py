"""How far a rolling bearing gives, and the speed at which a shaft on two of them whirls."""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.rating.beam import Beam
from gearcad.records import record
from gearcad.standards.bearings import Bearing

# Catalogs do not list what is inside. Estimates: a ball's or a roller's diameter as a share of the outer
# diameter less the bore, their number as a share of pitch diameter over that, and a roller's length as a
# share of the outer ring's width. They give a 6205 nine balls of 8.1 mm, and it has nine of 7.9.
_BALL, _BALL_COUNT = 0.3, 1.9
_ROLLER = 0.25
_ROLLER_COUNT = 2.4
_ROLLER_LENGTH = 0.7
# The most loaded ball or roller carries five times its even share, where the bearing has its usual play.
_STRIBECK = 5.0
_LIGHT_LOAD = 0.02  # of the dynamic rating
_SHAFT_PIECES = 8


@record
class Disc:
    """A mass in g at the height `z` on a shaft."""

    z: float
    mass: float


def radial_deflection(bearing: Bearing, load: float) -> float:
    """In mm, under a radial load in N and beyond the play, by Palmgren's equations.

    δ = 4.36·10⁻⁴ Q^(2/3) / D^(1/3) for balls and 7.68·10⁻⁵ Q^0.9 / l^0.8 for rollers.

    >>> from gearcad.standards.bearings import bearing
    >>> round(radial_deflection(bearing("6205"), 1000), 3)
    0.015
    """
    section, pitch = bearing.outer_diameter - bearing.bore, (bearing.outer_diameter + bearing.bore) / 2
    if bearing.has_balls:
        diameter = _BALL * section
        heaviest = _STRIBECK * load / (_BALL_COUNT * pitch / diameter)
        return 4.36e-4 * math.cbrt(heaviest**2 / diameter)
    heaviest = _STRIBECK * load / (_ROLLER_COUNT * pitch / (_ROLLER * section))
    return 7.68e-5 * math.pow(heaviest, 0.9) / math.pow(_ROLLER_LENGTH * bearing.cup_width, 0.8)


def light_compliance(bearing: Bearing) -> float:
    """In mm/N, under the light load that a bearing needs to roll. A heavier one makes it stiffer."""
    load = _LIGHT_LOAD * bearing.dynamic_rating
    return radial_deflection(bearing, load) / load


def _flexibility(
    beam: Beam, places: Sequence[float], bearings: tuple[float, float] = (0.0, 0.0)
) -> np.ndarray:
    """How far each place of the beam's shaft moves for 1 N on each, in mm. `bearings` give in mm/N.

    By the unit-load method, the bending is δ_ij = ∫ M_i M_j / (E I) dz.
    """
    first, second = (reaction.z for reaction in beam.reactions)
    starts, ends, diameters = np.array(beam.segments).T
    heights = np.array(places, float)
    share = (heights - first) / (second - first)  # of each load, on the second bearing

    # Between these knots the moments are straight, so two Gauss points give the integral exactly.
    knots = np.sort([*starts, ends[-1], first, second, *places])
    middles, halves = (knots[1:] + knots[:-1]) / 2, np.diff(knots) / 2
    z = np.concatenate([middles - halves / math.sqrt(3), middles + halves / math.sqrt(3)])
    diameter = diameters[np.maximum(np.searchsorted(starts, z) - 1, 0)]
    weights = np.concatenate([halves, halves]) / (beam.elastic_modulus * math.pi * diameter**4 / 64)
    moments = (
        np.maximum(z - heights[:, None], 0)
        - np.outer(1 - share, np.maximum(z - first, 0))
        - np.outer(share, np.maximum(z - second, 0))
    )
    bending = (moments * weights) @ moments.T
    return np.asarray(
        bending + bearings[0] * np.outer(1 - share, 1 - share) + bearings[1] * np.outer(share, share)
    )


def critical_speed(
    beam: Beam, density: float, discs: Sequence[Disc], bearings: tuple[float, float] = (0.0, 0.0)
) -> float:
    """The first critical speed in bending, in rpm, of the beam's shaft with `discs` on it.

    The shaft's own mass is lumped in pieces. `density` is in g/cm³, and `bearings` give in mm/N.
    The discs' gyroscopic moments, which raise the speed, are left out.
    """
    start, end = beam.segments[0][0], beam.segments[-1][1]
    cuts = np.linspace(start, end, _SHAFT_PIECES + 1)
    lows, highs, diameters = np.array([segment[:3] for segment in beam.segments]).T
    lengths = np.maximum(np.minimum(highs, cuts[1:, None]) - np.maximum(lows, cuts[:-1, None]), 0)
    pieces = density / 1000 * lengths @ (math.pi / 4 * diameters**2)
    places = [*((cuts[1:] + cuts[:-1]) / 2).tolist(), *(disc.z for disc in discs)]
    # In tonnes, which go with N and mm.
    roots = np.sqrt(np.array([*pieces, *(disc.mass for disc in discs)]) / 1e6)
    slowest = np.linalg.eigvalsh(roots[:, None] * _flexibility(beam, places, bearings) * roots)[-1]
    return 30 / math.pi / math.sqrt(slowest)

"""The involute function, its inverse, and the few other functions that the tooth geometry shares."""

import math
from collections.abc import Callable


def involute(angle: float) -> float:
    """inv α = tan α − α, in radians.

    >>> round(involute(math.radians(20)), 6)
    0.014904
    """
    return math.tan(angle) - angle


def overlap_ratio(width: float, helix: float, module: float) -> float:
    """ε_β = b sin β / (π m), with the helix in degrees."""
    return width * abs(math.sin(math.radians(helix))) / (math.pi * module)


def inverse_involute(value: float) -> float:
    """The angle in radians whose involute is `value`, which must not be negative.

    >>> round(math.degrees(inverse_involute(0.014904384)), 5)
    20.0
    """
    if value <= 0:
        return 0.0
    # Both starts lie above the root, from where Newton's method on a convex function cannot overshoot.
    angle = min(math.cbrt(3 * value), math.atan(value + math.pi / 2))
    for _ in range(30):
        tangent = math.tan(angle)
        step = (tangent - angle - value) / (tangent * tangent)
        angle -= step
        if step < 1e-9 * angle:
            break
    return angle


def roll_length(radius: float, base_radius: float) -> float:
    """Length of the tangent from the base circle to `radius`: the involute's radius of curvature there.

    It is 0 inside the base circle.

    >>> roll_length(5, 4)
    3.0
    """
    square = radius * radius - base_radius * base_radius
    return 0.0 if square < 0 else math.sqrt(square)


def involute_at(radius: float, base_radius: float) -> float:
    """Polar angle in radians that the involute has turned through on reaching `radius`."""
    roll = roll_length(radius, base_radius) / base_radius
    return roll - math.atan(roll)


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 48) -> float:
    """The value nearest to `bad` for which `holds` is still true, by bisection from `good`.

    >>> round(last_true(lambda x: x * x <= 2, 0, 2), 9)
    1.414213562
    """
    for _ in range(steps):
        middle = (good + bad) / 2
        if holds(middle):
            good = middle
        else:
            bad = middle
    return good

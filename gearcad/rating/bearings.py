"""Rolling bearings: basic rating life (ISO 281), static safety (ISO 76) and the speed limit."""

import math
from typing import Literal, NamedTuple

from gearcad.checks import Origin, Step
from gearcad.errors import InputError
from gearcad.messages import msg
from gearcad.records import record
from gearcad.standards.bearings import Bearing
from gearcad.standards.hardness import interpolate

Lubrication = Literal["oil", "grease"]

# Estimate: the usual least static safety for normal running. Rollers dent more easily than balls.
LEAST_STATIC_SAFETY = {"ball": 1.0, "angular": 1.0, "tapered": 1.5, "cylindrical": 1.5}

# ISO 281 holds up to this share of the dynamic rating, and for the thrust on balls, of the static one.
MOST_LOAD_SHARE = 0.5

# ISO 281: the radial factor X, once the axial load counts.
_RADIAL_FACTOR = {"ball": 0.56, "angular": 0.35, "tapered": 0.4}

# ISO 281, Table 3: single-row ball bearings of normal clearance, against f0 Fa / C0.
_RELATIVE_LOAD = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_E = tuple(zip(_RELATIVE_LOAD, (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44), strict=True))
_Y = tuple(zip(_RELATIVE_LOAD, (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00), strict=True))

# Estimate for a bearing with no f0: just under the table's least, which gives the largest Y.
_CAUTIOUS_F0 = 11.0
# Estimate: the lips of contact seals heat up, and allow a little over half the speed of a greased bearing.
_SEALED_SPEED_SHARE = 0.55
# Estimate for a bearing with no speed: speed × mean diameter, under that of any greased one in the tables.
_CAUTIOUS_SPEED_FACTOR = 250_000.0


@record
class BearingRating:
    """One bearing under one load. Forces are in N, speeds in rpm, and the life in hours.

    A bearing that stands still or has no load has an infinite life.
    """

    bearing: Bearing
    radial_load: float
    axial_load: float
    speed: float
    e: float
    X: float
    Y: float
    equivalent_load: float
    reliability_factor: float
    life: float
    static_load: float
    static_safety: float
    speed_limit: float

    @property
    def warning(self) -> str:
        """Why the rating is outside its method's range. Empty if it is not."""
        if self.bearing.kind == "ball" and self.axial_load > MOST_LOAD_SHARE * self.bearing.static_rating:
            return msg("The axial load is above half the static rating, where the factors of ISO 281 end.")
        if self.equivalent_load > MOST_LOAD_SHARE * self.bearing.dynamic_rating:
            return msg("The load is above half the dynamic rating, where the life equation of ISO 281 ends.")
        return ""

    def steps(self) -> tuple[Step, ...]:
        """The working, line by line."""
        bearing, ball = self.bearing, self.bearing.kind == "ball"
        factors: Origin = "estimate" if ball and bearing.f0 is None and self.axial_load else "table"
        speed: Origin = "estimate" if bearing.closure == "2RS" or bearing.grease_speed is None else "table"
        source = msg("ISO 281, Table 3") if ball else msg("catalog")
        rated: Origin = "estimate" if bearing.rated_as else "table"
        catalog = msg("that of {other}", other=bearing.rated_as) if bearing.rated_as else msg("catalog")
        life = f"a_1 (C / P)^{'3' if bearing.has_balls else '(10/3)'} · 10⁶ / (60 n)"
        static = "max(F_r, 0.6 F_r + 0.5 F_a)" if ball else "F_r"
        static = f"max(F_r, 0.5 F_r + {bearing.Y0:g} F_a)" if bearing.is_angled else static
        return (
            Step("F_r", msg("radial load"), self.radial_load, "N"),
            Step("F_a", msg("axial load"), self.axial_load, "N"),
            Step("n", msg("speed"), self.speed, "rpm"),
            Step("C", msg("dynamic load rating"), bearing.dynamic_rating, "N", "", catalog, rated),
            Step("C_0", msg("static load rating"), bearing.static_rating, "N", "", catalog, rated),
            Step("e", msg("limit of F_a / F_r"), self.e, "", "", source, factors),
            Step("X", msg("radial load factor"), self.X, "", "", source, "table"),
            Step("Y", msg("axial load factor"), self.Y, "", "", source, factors),
            Step("P", msg("equivalent load"), self.equivalent_load, "N", "X F_r + Y F_a", "ISO 281"),
            Step(
                "a_1",
                msg("reliability factor"),
                self.reliability_factor,
                "",
                "",
                msg("ISO 281, Table 12"),
                "table",
            ),
            Step("L_h", msg("rating life"), self.life, "h", life, "ISO 281"),
            Step("P_0", msg("static equivalent load"), self.static_load, "N", static, "ISO 76"),
            Step("s_0", msg("static safety"), self.static_safety, "", "C_0 / P_0", "ISO 76"),
            Step("n_max", msg("speed limit"), self.speed_limit, "rpm", "", msg("catalog"), speed),
        )


def ball_factors(relative_axial_load: float) -> tuple[float, float]:
    """e and Y of a deep groove ball bearing for f0 Fa / C0, held at the ends of ISO 281, Table 3.

    >>> [round(factor, 3) for factor in ball_factors(1.082)]
    [0.283, 1.535]
    """
    return interpolate(_E, relative_axial_load), interpolate(_Y, relative_axial_load)


def reliability_factor(reliability: float) -> float:
    """The life factor a1 = 0.95 (ln R / ln 0.9)^(2/3) + 0.05, which gives ISO 281, Table 12.

    >>> round(reliability_factor(0.99), 2)
    0.25
    """
    if not 0.9 <= reliability <= 0.9995:
        raise InputError(f"ISO 281 covers a bearing's reliability from 0.9 to 0.9995, not {reliability:g}.")
    return 0.95 * math.pow(math.log(reliability) / math.log(0.9), 2 / 3) + 0.05


def speed_limit(bearing: Bearing, lubrication: Lubrication = "oil") -> float:
    """The catalog's limiting speed in rpm. A closed bearing runs on its own grease.

    >>> from gearcad.standards.bearings import bearing
    >>> speed_limit(bearing("6205")), speed_limit(bearing("6205-ZZ"))
    (15000.0, 13000.0)
    """
    if lubrication not in ("oil", "grease"):
        raise InputError(f"Unknown lubrication {lubrication!r}: use 'oil' or 'grease'.")
    limit = bearing.oil_speed if lubrication == "oil" and bearing.closure == "open" else bearing.grease_speed
    if limit is None:
        limit = 2 * _CAUTIOUS_SPEED_FACTOR / (bearing.bore + bearing.outer_diameter)
    return limit * _SEALED_SPEED_SHARE if bearing.closure == "2RS" else limit


def basic_life(bearing: Bearing, load: float, speed: float) -> float:
    """L_10h in hours, under an equivalent load in N at a speed in rpm."""
    if not (load and speed):
        return math.inf
    return math.pow(bearing.dynamic_rating / load, bearing.life_exponent) * 1e6 / (60 * speed)


def static_safety(bearing: Bearing, load: float) -> float:
    """s_0 under a static equivalent load in N."""
    return bearing.static_rating / load if load else math.inf


def rating_for_life(like: Bearing, load: float, speed: float, life: float) -> float:
    """`basic_life` solved for C: the rating in N with which a bearing of this kind lasts `life` hours."""
    return load * math.pow(60 * speed * life / 1e6, 1 / like.life_exponent)


class EquivalentLoads(NamedTuple):
    e: float
    X: float
    Y: float
    dynamic: float
    static: float


def equivalent_loads(bearing: Bearing, F_r: float, F_a: float) -> EquivalentLoads:
    """P = X F_r + Y F_a by ISO 281, and P_0 by ISO 76, in N."""
    X = _RADIAL_FACTOR.get(bearing.kind, 1.0)
    if bearing.kind == "cylindrical":
        if F_a:
            raise InputError(f"The cylindrical roller bearing {bearing.designation} takes no axial load.")
        e, Y, P_0 = 0.0, 0.0, F_r
    elif bearing.e is None or bearing.Y is None or bearing.Y0 is None:
        e, Y = ball_factors((bearing.f0 or _CAUTIOUS_F0) * F_a / bearing.static_rating)
        P_0 = max(F_r, 0.6 * F_r + 0.5 * F_a)
    else:
        e, Y = bearing.e, bearing.Y
        P_0 = max(F_r, 0.5 * F_r + bearing.Y0 * F_a)
    # The second test keeps the tables' rounded factors from making an axial load lighten the bearing.
    if F_a <= e * F_r or X * F_r + Y * F_a < F_r:
        X, Y = 1.0, 0.0
    return EquivalentLoads(e, X, Y, X * F_r + Y * F_a, P_0)


def rate_bearing(
    bearing: Bearing,
    radial_load: float,
    axial_load: float,
    speed: float,
    lubrication: Lubrication = "oil",
    *,
    reliability: float = 0.9,
) -> BearingRating:
    """Rate one bearing for loads in N at a speed in rpm: L = a1 (C / P)^p million turns.

    A tapered or angular bearing's axial load must include what its pair induces: see `share_thrust`.

    >>> from gearcad.standards.bearings import bearing
    >>> round(rate_bearing(bearing("6205"), 1400, 0, 1000).life)
    16667
    """
    F_r, F_a, n = abs(radial_load), abs(axial_load), abs(speed)
    e, X, Y, P, P_0 = equivalent_loads(bearing, F_r, F_a)
    a_1 = reliability_factor(reliability)
    life = a_1 * basic_life(bearing, P, n)
    safety = static_safety(bearing, P_0)
    return BearingRating(
        bearing, F_r, F_a, n, e, X, Y, P, a_1, life, P_0, safety, speed_limit(bearing, lubrication)
    )


def share_thrust(
    bearings: tuple[Bearing, Bearing], radial_loads: tuple[float, float], axial_force: float
) -> tuple[float, float]:
    """The axial load on each bearing of a shaft, in N. A positive `axial_force` bears on the second.

    Beside a cylindrical roller bearing, the other takes it all. Otherwise each stops the shaft one way, with
    no preload, and a tapered or angular contact bearing induces a thrust of F_r / 2Y.

    >>> from gearcad.standards.bearings import bearing
    >>> share_thrust((bearing("30205"), bearing("30205")), (3200, 1600), 500)
    (1000.0, 1500.0)
    """
    first, second = bearings
    if first.kind == "cylindrical":
        return 0.0, abs(axial_force)
    if second.kind == "cylindrical":
        return abs(axial_force), 0.0
    first_thrust = abs(radial_loads[0]) / (2 * first.Y) if first.Y else 0.0
    second_thrust = abs(radial_loads[1]) / (2 * second.Y) if second.Y else 0.0
    on_first = max(first_thrust, second_thrust - axial_force)
    return on_first, on_first + axial_force

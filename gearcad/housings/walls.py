"""Rates the wall around a bearing's boss, and tells how far it lets the bearing move.

The wall is a round plate, simply supported at its rim, with a rigid boss in its middle. A bearing that does
not lie in the plate's own plane tilts the boss. Ribs from the boss to the rim are beams beside the plate,
and take their share of that by stiffness.
"""

import math
from collections.abc import Iterable

from gearcad.checks import Check, Step, at_most
from gearcad.messages import msg
from gearcad.rating import housing
from gearcad.records import record
from gearcad.standards.materials import Material
from gearcad.subjects import HOUSING

MOST_WALL_STEPS = 8  # by which an open wall may grow; it is then three times as thick
_WIDEST_BOSS = 0.9  # of the plate's radius; a wider boss is a part of the rim
# A radial force pushes on the plate in front of the boss and pulls on it behind, most in its own line.
_IN_PLANE_SHARE = 2 / math.pi
# An estimate, fitted to finite elements: a force F in a wall's plane moves its boss by this × F / (E t).
_IN_PLANE_GIVE = 0.6


@record
class BearingWall:
    """The wall around the boss of the shaft `name`. Ribs form a cross."""

    name: str
    material: Material
    boss_radius: float
    plate_radius: float
    thickness: float
    offset: float = 0.0  # of the bearing's load from the wall's neutral plane
    rib_depth: float = 0.0  # with the plate
    rib_walls: float = 1.0  # the ribs' mean thickness over the wall's

    @property
    def rib_thickness(self) -> float:
        return self.rib_walls * self.thickness

    @property
    def k(self) -> float:
        return min(self.boss_radius / self.plate_radius, _WIDEST_BOSS)

    @property
    def rib_length(self) -> float:
        return self.plate_radius * (1 - self.k)

    @property
    def plate_stiffness(self) -> float:
        """Against the boss's tilt, in N·mm per rad."""
        return 1 / housing.boss_tilt(self.k, self.thickness, self.material)

    @property
    def rib_stiffness(self) -> float:
        """The same, of the two ribs in the plane of the tilt. Each is a cantilever, in bending and shear."""
        modulus, area = self.material.elastic_modulus, self.rib_thickness * self.rib_depth
        if not area:
            return 0.0
        bending = 4 * self.rib_length**3 / (modulus * area * self.rib_depth**2)
        shear = 2 * (1 + self.material.poisson) * self.rib_length / (modulus * area)
        return 2 * self.plate_radius**2 / (bending + shear)

    @property
    def plate_share(self) -> float:
        of_plate = self.plate_stiffness
        return of_plate / (of_plate + self.rib_stiffness)

    @property
    def give(self) -> float:
        """How far the bearing moves, in mm for each N of its radial load."""
        in_plane = _IN_PLANE_GIVE / (self.material.elastic_modulus * self.thickness)
        return in_plane + self.offset**2 / (self.plate_stiffness + self.rib_stiffness)


@record
class LoadedWall:
    """Under its largest load: forces in N, and the moment about the wall's neutral plane in N·mm."""

    wall: BearingWall
    radial: float
    axial: float
    moment: float

    @property
    def in_plane_stress(self) -> float:
        wall = self.wall
        return _IN_PLANE_SHARE * self.radial / (wall.thickness * (wall.boss_radius + wall.rib_depth))

    @property
    def plate_stress(self) -> float:
        wall, poisson = self.wall, self.wall.material.poisson
        from_tilt = housing.tilt_factor(wall.k, poisson) * self.moment / wall.boss_radius
        from_thrust = housing.thrust_factor(wall.k, poisson) * self.axial
        return self.in_plane_stress + 6 * wall.plate_share * (from_tilt + from_thrust) / wall.thickness**2

    @property
    def rib_stress(self) -> float:
        """Two ribs hold the moment, and all four the thrust."""
        wall = self.wall
        if not wall.rib_depth:
            return 0.0
        force = (1 - wall.plate_share) * (self.moment / (2 * wall.plate_radius) + self.axial / 4)
        return self.in_plane_stress + 6 * force * wall.rib_length / (wall.rib_thickness * wall.rib_depth**2)

    @property
    def stress(self) -> float:
        return max(self.plate_stress, self.rib_stress)


def walls_hold(walls: Iterable[LoadedWall]) -> bool:
    return all(each.stress <= housing.allowed_stress(each.wall.material) for each in walls)


def rate_walls(walls: Iterable[LoadedWall]) -> tuple[list[Check], tuple[Step, ...]]:
    """The check and the working of the wall with the highest stress. Nothing, if there are no walls."""
    worst = max(walls, key=lambda each: each.stress, default=None)
    if worst is None:
        return [], ()
    check = at_most(
        msg("wall stress"),
        HOUSING,
        worst.stress,
        housing.allowed_stress(worst.wall.material),
        "MPa",
        note=msg("around a bearing of {shaft}", shaft=worst.wall.name),
        estimated=True,
        id="wall_stress",
    )
    return [check], (*_steps(worst), *housing.allowed_stress_steps(worst.wall.material))


def _steps(loaded: LoadedWall) -> list[Step]:
    wall, poisson = loaded.wall, loaded.wall.material.poisson
    theory = msg("a simply supported plate with a rigid boss")
    tilt, thrust = housing.tilt_factor(wall.k, poisson), housing.thrust_factor(wall.k, poisson)
    steps = [
        Step("F_r", msg("largest radial force on the boss"), loaded.radial, "N", source=wall.name),
        Step("F_a", msg("largest thrust on the boss"), loaded.axial, "N"),
        Step("M", msg("largest moment on the boss"), loaded.moment, "N·mm"),
        Step("r_b", msg("radius of the boss"), wall.boss_radius, "mm"),
        Step("r", msg("radius of the wall around it"), wall.plate_radius, "mm"),
        Step("t", msg("its thickness"), wall.thickness, "mm"),
        Step("h", msg("depth of its ribs"), wall.rib_depth, "mm"),
        Step("ν", msg("Poisson's ratio"), poisson, origin="table"),
        Step("k", msg("share of the boss"), wall.k, "", f"min(r_b / r, {_WIDEST_BOSS})"),
        Step("s", msg("share of the load that the ribs leave"), wall.plate_share, "", msg("by stiffness")),
        Step("C_M", msg("factor for the moment"), tilt, "", housing.TILT_FACTOR, theory),
        Step("C_F", msg("factor for the thrust"), thrust, "", housing.THRUST_FACTOR, theory),
        Step(
            "sigma_0",
            msg("stress in the wall's plane"),
            loaded.in_plane_stress,
            "MPa",
            "2 F_r / (π t (r_b + h))",
        ),
        Step(
            "sigma_w",
            msg("stress in the wall"),
            loaded.plate_stress,
            "MPa",
            "σ_0 + 6 s (C_M M / r_b + C_F F_a) / t²",
        ),
    ]
    if wall.rib_depth:
        equation = "σ_0 + 6 (1 − s) (M / (2 r) + F_a / 4) r (1 − k) / (t_r h²)"
        steps.append(Step("t_r", msg("thickness that counts for a rib"), wall.rib_thickness, "mm"))
        steps.append(Step("sigma_r", msg("stress in a rib"), loaded.rib_stress, "MPa", equation))
    return steps

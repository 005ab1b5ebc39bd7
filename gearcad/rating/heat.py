"""Power losses and the running temperature of a closed gearbox. Every result here is an estimate.

The equations are the usual ones of ISO/TR 14179-2 and the literature, read second-hand. docs/heat.md holds
them against published losses and a catalog's thermal ratings.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import field

from gearcad.checks import Step
from gearcad.errors import InputError
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import roll_length
from gearcad.geometry.mesh import Mesh
from gearcad.messages import msg
from gearcad.rating.bearings import BearingRating
from gearcad.rating.oils import HOTTEST, MINERAL, Oil
from gearcad.records import record

# In W/(m²·K): a bare metal housing in freely moving room air, convection and radiation together.
HEAT_TRANSFER = 15.0
# A few millimeters of plastic wall hold back about a third of that.
PLASTIC_HEAT_TRANSFER = 10.0
# Rossi's factor on a reducer's thermal power for an electric fan.
FAN_FACTOR = 1.8

ROUGHNESS = 0.8  # Ra in µm of run-in, hobbed flanks
# With no oil film, teeth slide in boundary friction, which is also the most that oil gives.
_BOUNDARY_FRICTION = 0.1
# The upper ends of Koyo's ranges, on the bore's radius. Those of angular and cylindrical ones are estimates.
_BEARING_FRICTION = {"ball": 0.0015, "angular": 0.002, "tapered": 0.0025, "cylindrical": 0.0012}
# Palmgren's factor for the lubricant's drag in an oil bath. Grease drags half as much.
# Those of angular and cylindrical ones are estimates.
_BEARING_DRAG = {"ball": 2.0, "angular": 3.3, "tapered": 4.0, "cylindrical": 2.2}
_USUAL_RISE = 30.0  # K above the air, where the search for the running temperature starts
_SETTLED = 0.002  # K
_MOST_BALANCES = 40


@record
class Lubricant:
    """Oil, or grease with that base oil."""

    oil: Oil = MINERAL
    grade: float = 220.0  # ISO VG
    volume: float | None = None  # ml of oil; None for grease
    roughness: float = ROUGHNESS  # Ra of the flanks that it parts, µm


_USUAL = Lubricant()


@record
class Cooling:
    """How a housing sheds heat."""

    area: float  # mm²
    heat_transfer: float = HEAT_TRANSFER  # W/(m²·K)
    ambient: float = 20.0  # °C
    cooler: float = 0.0  # W that a cooler takes out of the oil
    duty_cycle: float = 1.0  # the share of each hour that it runs

    def __post_init__(self) -> None:
        if not (self.area > 0 and self.heat_transfer > 0):
            raise InputError("A housing needs a cooling area and a heat transfer coefficient above 0.")

    @property
    def conductance(self) -> float:
        """In W/K."""
        return self.heat_transfer * self.area / 1e6

    @property
    def share(self) -> float:
        """Of the running loss, the share that counts. Rossi takes the cubic mean of a load in spells."""
        return math.cbrt(self.duty_cycle)

    def temperature(self, loss: float) -> float:
        return self.ambient + max(self.share * loss - self.cooler, 0.0) / self.conductance


@record
class HeatBalance:
    """Losses in W, the hot oil's viscosity in mm²/s, and the fastest teeth's speed in m/s."""

    mesh_loss: float
    bearing_loss: float
    seal_loss: float
    churning_loss: float
    viscosity: float
    cooling: Cooling
    lubricant: Lubricant
    # The same gearbox with its oil held at another temperature.
    held_at: Callable[[float], "HeatBalance"] = field(compare=False, repr=False)
    pitch_speed: float = 0.0

    @property
    def power_loss(self) -> float:
        return self.mesh_loss + self.bearing_loss + self.seal_loss + self.churning_loss

    @property
    def temperature(self) -> float:
        """In °C."""
        return self.cooling.temperature(self.power_loss)

    def surplus(self, temperature: float) -> float:
        """The heat in W that must also be removed, for the oil to stay at this temperature."""
        cooling = self.cooling
        shed = cooling.conductance * (temperature - cooling.ambient) + cooling.cooler
        return cooling.share * self.held_at(temperature).power_loss - shed

    def steps(self) -> tuple[Step, ...]:
        """The working, line by line."""
        of_meshes, of_bearings = msg("P μ H_V of each mesh"), msg("(μ P d / 2 + M_0) ω of each bearing")
        of_seals = msg("7.69·10⁻⁶ d² n of each seal")
        of_gears = msg("ρ ω³ r³ S C_m / 2 of each gear that dips")
        lines = (
            ("ν", msg("viscosity when running"), self.viscosity, "mm²/s", "", "Walther"),
            ("P_mesh", msg("mesh loss"), self.mesh_loss, "W", of_meshes, "Ohlendorf, Schlenk"),
            ("P_bearing", msg("bearing loss"), self.bearing_loss, "W", of_bearings, "Koyo, Palmgren"),
            ("P_seal", msg("seal loss"), self.seal_loss, "W", of_seals, "ISO/TR 14179-2"),
            ("P_churn", msg("churning loss"), self.churning_loss, "W", of_gears, "Changenet, Velex"),
            ("P_loss", msg("power loss"), self.power_loss, "W", "P_mesh + P_bearing + P_seal + P_churn", ""),
            *self._cooling_lines(),
        )
        return tuple(Step(*line, origin="estimate") for line in lines)

    def _cooling_lines(self) -> list[tuple[str, str, float, str, str, str]]:
        cooling, heat = self.cooling, "P_loss"
        lines = []
        if cooling.duty_cycle < 1:
            heat = "ED^(1/3) P_loss"
            lines.append(("ED", msg("duty cycle"), cooling.duty_cycle, "", "", ""))
        if cooling.cooler:
            heat = f"({heat} − P_cooler)"
            taken = min(cooling.cooler, cooling.share * self.power_loss)
            lines.append(("P_cooler", msg("heat taken by the cooler"), taken, "W", "", ""))
        return [
            *lines,
            ("A", msg("cooling area"), cooling.area / 1e6, "m²", "", ""),
            ("k", msg("heat transfer coefficient"), cooling.heat_transfer, "W/(m²·K)", "", ""),
            ("θ_0", msg("ambient temperature"), cooling.ambient, "°C", "", ""),
            ("θ", msg("running temperature"), self.temperature, "°C", f"θ_0 + {heat} / (k A)", ""),
        ]


def _pitch_roll(mesh: Mesh) -> float:
    """The pinion's radius of curvature at the pitch point."""
    return roll_length(mesh.working_diameters[0] / 2, mesh.pinion.base_diameter / 2)


def loss_factor(mesh: Mesh) -> float:
    """Ohlendorf's H_V: the loss over P μ."""
    pinion, pitch_roll = mesh.pinion, _pitch_roll(mesh)
    start, end = mesh.path_of_contact
    parts = (end - pitch_roll) / pinion.base_pitch, (pitch_roll - start) / pinion.base_pitch
    return ohlendorf(
        (pinion.teeth, mesh.wheel.sign * mesh.wheel.teeth), math.radians(pinion.base_helix), parts
    )


def ohlendorf(teeth: tuple[float, float], base_helix: float, parts: tuple[float, float]) -> float:
    """H_V = π (1/z₁ + 1/z₂) (1 − ε_α + ε₁² + ε₂²) / cos β_b, for the two `parts` of the contact ratio.

    A ring's teeth count negative, and the angle is in radians.
    """
    path = 1 - sum(parts) + parts[0] ** 2 + parts[1] ** 2
    return math.pi * (1 / teeth[0] + 1 / teeth[1]) * path / math.cos(base_helix)


def tooth_friction(
    mesh: Mesh, power: float, speed: float, viscosity: float, lubricant: Lubricant = _USUAL
) -> float:
    """Schlenk's mean friction of oiled teeth, for a power in W at a pinion speed in rpm.

    μ = 0.048 (F_bt / (b v_Σ ρ))^0.2 η^−0.05 Ra^0.25 X_L, in N, mm, m/s, mPa·s and µm.
    """
    if not (power and speed):
        return _BOUNDARY_FRICTION
    omega = abs(speed) * math.pi / 30
    pinion = mesh.pinion
    # The fit starts at a line load of 150 N/mm, and ends at a sum of rolling speeds of 50 m/s.
    line_load = max(2000 * abs(power) / (omega * pinion.base_diameter * mesh.width), 150.0)
    roll = _pitch_roll(mesh)
    rolling_speed = min(2 * omega * roll / 1000, 50.0)
    radius = roll * mesh.ratio / (mesh.ratio + mesh.wheel.sign) / math.cos(math.radians(pinion.base_helix))
    load = math.pow(line_load / (rolling_speed * radius), 0.2)
    oil = math.pow(viscosity * lubricant.oil.density / 1000, -0.05) * lubricant.oil.friction_factor
    return min(0.048 * load * oil * math.pow(lubricant.roughness, 0.25), _BOUNDARY_FRICTION)


def mesh_loss(
    mesh: Mesh, power: float, speed: float, viscosity: float | None, lubricant: Lubricant = _USUAL
) -> float:
    """Sliding loss P μ H_V in W, at a pinion speed in rpm. `viscosity` is None for greased teeth."""
    friction = (
        _BOUNDARY_FRICTION if viscosity is None else tooth_friction(mesh, power, speed, viscosity, lubricant)
    )
    return abs(power) * friction * loss_factor(mesh)


def seal_loss(diameter: float, speed: float) -> float:
    """Loss of a lip seal in W: 7.69·10⁻⁶ d² n, in mm and rpm.

    >>> round(seal_loss(30, 1500), 1)
    10.4
    """
    return 7.69e-6 * diameter**2 * abs(speed)


def bearing_loss(rating: BearingRating, viscosity: float, *, oil: bool = True) -> float:
    """Loss of a bearing in W, from its load (μ P d / 2), its lubricant's drag and its own seals."""
    bearing, speed = rating.bearing, rating.speed
    f_0 = _BEARING_DRAG[bearing.kind] / (1 if oil and bearing.closure == "open" else 2)
    mean_diameter = (bearing.bore + bearing.outer_diameter) / 2
    drag = 1e-7 * f_0 * math.pow(max(viscosity * speed, 2000), 2 / 3) * mean_diameter**3
    friction = _BEARING_FRICTION[bearing.kind] * rating.equivalent_load * bearing.bore / 2
    # Two light lips are taken as one shaft seal on the inner ring.
    lips = seal_loss(bearing.largest_shaft_abutment, speed) if bearing.closure == "2RS" else 0.0
    return (friction + drag) / 1000 * speed * math.pi / 30 + lips


def churning_loss(gear: Gear, speed: float, depth: float, viscosity: float, oil_volume: float) -> float:
    """Loss in W of a gear whose tips dip `depth` mm into `oil_volume` ml of mineral oil.

    Changenet and Velex: P = ρ ω³ r³ S C_m / 2 for the wetted surface S. C_m has one fit for slow gears
    and one for gears that fling the oil off, and is linear between them.
    """
    if depth <= 0 or oil_volume <= 0 or not speed:
        return 0.0
    omega = abs(speed) * math.pi / 30
    d, b, m = gear.reference_diameter / 1000, gear.width / 1000, gear.module / 1000
    r = d / 2
    dip, sump = min(depth / 1000 / d, 1.0), oil_volume / 1e6 / d**3
    angle = math.acos(1 - 2 * dip)
    flanks = 2 * gear.teeth * angle * gear.tooth_depth / 1000 * b / math.pi
    flanks /= math.cos(math.radians(gear.pressure_angle)) * math.cos(math.radians(gear.helix))
    surface = r**2 * (2 * angle - math.sin(2 * angle)) + d * b * angle + flanks
    # Above a Reynolds number of 4000 the viscosity no longer counts.
    viscous = math.pow(min(omega * r * b / (viscosity / 1e6), 4000), -0.21)
    froude = omega**2 * r / 9.81
    slow = 1.366 * dip**0.45 * sump**0.1 * froude**-0.6 * (b / r) ** 0.21
    fast = 20.797 * dip**0.1 * sump**-0.35 * froude**-0.88 * (b / d) ** 0.85
    flung = min(max((omega**2 * math.cbrt(r * b * m) - 750) / 500, 0.0), 1.0)
    return float(MINERAL.density * omega**3 * r**3 * surface * viscous * (slow + flung * (fast - slow)) / 2)


def heat_balance(
    cooling: Cooling,
    lubricant: Lubricant,
    meshes: Sequence[tuple[Mesh, float, float]],
    *,
    bearings: Sequence[BearingRating] = (),
    seals: Sequence[tuple[float, float]] = (),
    dipped: Sequence[tuple[Gear, float, float]] = (),
    teeth_loss: float = 0.0,
) -> HeatBalance:
    """The steady temperature at which a housing sheds its losses: θ = θ₀ + P / (k A).

    `meshes` are (mesh, power in W, pinion rpm), `seals` are (shaft diameter, rpm), and `dipped` gears are
    (gear, rpm, depth of the tips in the oil). `teeth_loss` is that of other teeth, in W.

    >>> round(heat_balance(Cooling(100_000), Lubricant(), [], seals=[(30, 1500)]).temperature, 1)
    26.9
    """
    is_oiled = lubricant.volume is not None
    sealing = sum(seal_loss(diameter, speed) for diameter, speed in seals)

    def held_at(temperature: float) -> HeatBalance:
        nu = lubricant.oil.viscosity(lubricant.grade, temperature)
        film = nu if is_oiled else None
        sliding = sum(mesh_loss(mesh, power, speed, film, lubricant) for mesh, power, speed in meshes)
        rolling = sum(bearing_loss(rating, nu, oil=is_oiled) for rating in bearings)
        churning = sum(churning_loss(*each, nu, lubricant.volume or 0) for each in dipped)
        churning *= lubricant.oil.density / MINERAL.density
        return HeatBalance(sliding + teeth_loss, rolling, sealing, churning, nu, cooling, lubricant, held_at)

    return _settled(held_at, cooling.ambient)


def _settled(held_at: Callable[[float], HeatBalance], ambient: float) -> HeatBalance:
    """The losses follow the viscosity, and that the temperature. Secants find where the two agree."""
    hottest = max(ambient, HOTTEST)
    too_cold, too_hot = ambient, hottest
    temperature, earlier = min(ambient + _USUAL_RISE, hottest), None
    for _ in range(_MOST_BALANCES):
        balance = held_at(temperature)
        rise = min(balance.temperature, hottest) - temperature
        if rise > 0:
            too_cold = temperature
        else:
            too_hot = temperature
        if min(abs(rise), too_hot - too_cold) < _SETTLED:
            break
        # At first, the losses are taken to stay as they are.
        slope = (rise - earlier[1]) / (temperature - earlier[0]) if earlier else -1.0
        earlier = temperature, rise
        temperature -= rise / slope if slope < 0 else math.inf
        if not too_cold <= temperature <= too_hot:
            temperature = (too_cold + too_hot) / 2
    return balance

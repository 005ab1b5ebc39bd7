"""What is decided about a housing before the shafts are: walls, screws, clearances and lubrication."""

import math
from dataclasses import replace
from typing import Literal

from gearcad.design import model
from gearcad.design.styles import STYLES
from gearcad.elements.room import half_up
from gearcad.errors import DesignError
from gearcad.rating.screws import thread_engagement
from gearcad.records import record
from gearcad.result.parts import is_printed
from gearcad.spec.design import Spec
from gearcad.standards.bearings import bearing
from gearcad.standards.fasteners import Screw, screw, screws
from gearcad.standards.materials import Material
from gearcad.standards.processes import Process
from gearcad.standards.seals import seals
from gearcad.units import INCH

# Rules of thumb. A wall grows with the fourth root of the torque and with the length of the box.
_WALL_PER_TORQUE = 1.1  # mm for 1 N·m
_WALL_PER_LENGTH = 0.007
_WALL_AT_NO_LENGTH = 1.5
_LEAST_WALL = 3.0
_PLASTIC_WALL = 1.3  # times a metal one, against creep under the screws and the bearings
_SCREW_PER_WALL = 0.95
_LEAST_CLEARANCE, _CLEARANCE_PER_WALL = 3.0, 0.7  # between a gear and a wall
# Below both, the drag of two lip seals is a real share of the power, and grease serves as well.
_OIL_POWER, _OIL_TORQUE = 150.0, 20.0  # W and N·m
HEAD_ROOM = 1.2  # counterbore over head diameter, as in the usual tables
_LEAST_RIM, _RIM_PER_SCREW = 1.2, 0.2  # mm and diameters, around a counterbore
# Sand castings. Aluminum is the lighter; in a large gearbox iron keeps the bearings' fits better when warm.
_CAST_ALUMINUM, _CAST_IRON = "Aluminum A356 T6", "EN-GJL-250"
_IRON_TORQUE = 5000.0  # N·m
_LEAST_ALUMINUM_WALL, _LEAST_IRON_WALL = 4.0, 6.0  # mm that the melt still fills: estimates
_CAST_SCREW_PER_WALL = 1.1
_DRAFT = 2.0  # degrees
_FILLET = 0.6  # walls
_SHIM = 0.5  # mm
_WALL_STEP = 1.15  # by which a wall that is too weak grows


@record
class Casing:
    style: str
    material: Material
    making: Process
    wall: float
    screw: Screw
    clearance: float
    lubrication: Literal["oil", "grease"]
    # Rules of shape, as the design's [housing] has them.
    feet: str = "stout"
    bearing_walls: str = "stiff"
    seals_from: str = "outside"
    nut_pockets: str = "socket"
    # A split housing with an inspection cover, jacking screws, and a screw on each side of every bearing.
    service_access: bool = False
    rib: float | None = None  # of milled halves: the thickness of the thickest ribs
    has_adjusters: bool = False  # of milled halves: for the play of tapered and angular contact bearings
    # Of a casting.
    draft: float = 0.0  # degrees
    shim: float = 0.0  # the pack under each end cap, mm
    fins: bool = False

    @property
    def is_split(self) -> bool:
        """Whether it parts in the plane of the shafts, and has end caps."""
        return STYLES[self.style].is_split

    @property
    def is_cast(self) -> bool:
        return STYLES[self.style].is_cast

    @property
    def has_milled_ribs(self) -> bool:
        """Whether it has ribs whose thickness is their own. A casting's are as thick as its wall."""
        return not (self.is_split or self.is_open) and self.bearing_walls == "stiff"

    @property
    def is_open(self) -> bool:
        """Whether it is two plates, each one wall thick."""
        return STYLES[self.style].is_open

    @property
    def fillet(self) -> float:
        """The radius at the foot of a casting's walls, bosses and ribs."""
        return round(_FILLET * self.wall, 1)

    @property
    def printed(self) -> bool:
        return is_printed(self.material, self.making)

    @property
    def allowance(self) -> float:
        """Added to the diameter of the housing's holes and seats."""
        return self.making.hole_allowance if self.printed else 0.0

    def engagement(self, thread: Screw) -> float:
        """The length of thread that a tapped hole needs, to half a millimeter."""
        return (
            math.ceil(2 * thread_engagement(thread, self.material.tensile_strength, self.material.kind)) / 2
        )

    def lug_radius(self, thread: Screw) -> float:
        """Metal around a screw: room for its counterbore or its nut, and a rim."""
        counterbore = HEAD_ROOM * thread.head_diameter + self.allowance
        return counterbore / 2 + max(_LEAST_RIM, _RIM_PER_SCREW * thread.diameter)


def common_screws() -> list[Screw]:
    """Smallest first. M14 is a second choice, which few workshops stock."""
    return [entry for entry in screws() if entry.size != "M14"]


def screw_for(diameter: float) -> Screw:
    """The smallest common screw of at least this diameter."""
    common = common_screws()
    return next((entry for entry in common if entry.diameter >= diameter), common[-1])


def least_seal_bore() -> float:
    return seals()[0].bore


def choose_casing(spec: Spec, torque: float, length: float) -> Casing:
    """The casing for the largest shaft torque in N·m, around gears that span `length` mm."""
    stated = spec.design.housing
    material = spec.material(stated.material, "housing")
    for_torque = _WALL_PER_TORQUE * torque**0.25
    for_length = _WALL_PER_LENGTH * length + _WALL_AT_NO_LENGTH
    metal_wall = max(for_torque, for_length, _LEAST_WALL)
    wall = stated.wall or half_up(_PLASTIC_WALL * metal_wall if material.plastic else metal_wall)
    if STYLES[stated.style].is_open and not stated.wall:
        wall = plate_from(wall)
    thread = screw(stated.screw) if stated.screw else screw_for(_SCREW_PER_WALL * metal_wall)
    clearance = stated.clearance or max(_LEAST_CLEARANCE, float(math.ceil(_CLEARANCE_PER_WALL * metal_wall)))
    return Casing(
        style=stated.style,
        material=material,
        making=spec.process,
        wall=wall,
        screw=thread,
        clearance=clearance,
        lubrication=_lubrication(spec, torque, material),
        feet=stated.feet,
        bearing_walls=stated.bearing_walls,
        seals_from=stated.seals_from,
        nut_pockets=stated.nut_pockets,
        rib=stated.rib,
    )


def as_casting(spec: Spec, casing: Casing, torque: float) -> Casing:
    """The casing as a foundry needs it, where the design leaves that open. `torque` is in N·m."""
    stated = spec.design.housing
    usual = _CAST_IRON if torque > _IRON_TORQUE else _CAST_ALUMINUM
    material = spec.material(stated.material or usual, "housing")
    least = _LEAST_ALUMINUM_WALL if material.kind == "aluminum" else _LEAST_IRON_WALL
    wall = stated.wall or max(casing.wall, least)
    return replace(
        casing,
        material=material,
        wall=wall,
        screw=casing.screw if stated.screw else screw_for(_CAST_SCREW_PER_WALL * casing.wall + 1),
        draft=_DRAFT,
        shim=_SHIM,
        fins=bool(stated.fins),
    )


def plate_from(least: float) -> float:
    """The thinnest stock plate of at least this thickness: 1/4 in, which seats a bearing, or eighths more."""
    return round(max(math.ceil(8 * least / INCH), 2) * INCH / 8, 3)


def with_thicker_wall(casing: Casing) -> Casing:
    if casing.is_open:
        return replace(casing, wall=plate_from(_WALL_STEP * casing.wall))
    return replace(casing, wall=half_up(_WALL_STEP * casing.wall))


def _has_no_seal(shaft: model.Shaft) -> bool:
    """As stated, or because its stated size is below the smallest seal."""
    if shaft.seal:
        return shaft.seal.casefold() == "none"
    names = [shaft.bearing] if isinstance(shaft.bearing, str) else shaft.bearing or ()
    bore = min((bearing(name).bore for name in names), default=shaft.diameter or math.inf)
    return bore < least_seal_bore()


def _lubrication(spec: Spec, torque: float, material: Material) -> Literal["oil", "grease"]:
    stated = spec.design.housing.lubrication
    unsealed = [spec.shaft_name(index) for index in (0, len(spec.stages)) if _has_no_seal(spec.shaft(index))]
    if stated == "oil" and unsealed:
        raise DesignError(
            f"Oil needs a seal on {unsealed[0]}, which has none: seals start at "
            f'Ø{least_seal_bore():g} mm. Use a larger shaft with a seal, or lubrication = "grease".'
        )
    if stated == "oil" and is_printed(material, spec.process):
        raise DesignError('A printed housing does not hold oil. Use lubrication = "grease".')
    if stated:
        return stated
    worth_it = spec.input_running.power >= _OIL_POWER or torque >= _OIL_TORQUE
    return "oil" if worth_it and not unsealed and not spec.process.printed else "grease"

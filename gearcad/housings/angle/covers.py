"""The covers that hold the bearings of a straddled shaft, and the plain lid, in the frame of their shaft.

Each is a plate with a spigot. A large one is hollow inside, and has ribs from its boss to its rim.
"""

import math
from dataclasses import field

from gearcad.elements.bought import seal_part
from gearcad.elements.fastening import Fastening, Line
from gearcad.elements.seats import seal_span, seat_steps
from gearcad.geometry.plane import outline, polar
from gearcad.geometry.shapes import Body, Piece, Prism, body, face_feature, tube, turned
from gearcad.housings.angle.opening import SPIGOT, SPIGOT_FIT, Opening
from gearcad.housings.angle.pads import Fixed, Holding, Pad, PadSite, add_to_pad
from gearcad.housings.features import Features
from gearcad.housings.walls import BearingWall
from gearcad.messages import key_of, msg
from gearcad.records import record
from gearcad.result.parts import Placed, made
from gearcad.shafts.single.site import GearShaft
from gearcad.shafts.supports import on_side
from gearcad.subjects import JOINT_FACE, bearing_name, seal_name

_RIB_ANGLES = range(0, 360, 60)  # none points up or down, where the level plug is
_IN_A_CROSS = 4  # ribs, as the rating has them
_SHORTEST_RIB = 3.0  # walls
_LEAST_RIB_SLOPE, _MOST_RIB_SLOPE = 0.25, 0.6  # its height over its length
_UNDER_BOSS = 1.0  # mm by which a rib stays under the top of its boss
_NARROWEST_POCKET = 4.0  # mm


@record
class Cover:
    """It lies on the case's face at the height `seated`. The heights of its `outside` count outward."""

    opening: Opening
    seated: float
    outside: Line
    placed: list[Placed]
    joints: list[Fastening]
    fixed: Fixed
    volume: float  # of its material, roughly, in mm³
    wall: BearingWall | None = None  # its plate, as the rating sees it

    @property
    def side(self) -> int:
        return self.outside.sign

    @property
    def plane(self) -> float:
        """The height of its plate's middle."""
        return self.seated + self.side * self.opening.plate / 2


@record
class Seat:
    """Where a cover lies, and what it has besides its bearing."""

    opening: Opening
    side: int
    seated: float
    pad: Pad
    holding: Holding | None = None
    extras: Features = field(default_factory=lambda: Features(""))


@record
class _Blank:
    """The heights of its `line` count outward from its inner face. `stem` is its boss's diameter."""

    opening: Opening
    line: Line
    spigot: float
    stem: float
    depth: float

    @property
    def plate_top(self) -> float:
        return self.spigot + self.opening.plate

    @property
    def rim(self) -> float:
        """The radius inside its spigot."""
        return self.opening.diameter / 2 - self.opening.casing.wall

    @property
    def is_hollow(self) -> bool:
        """A print lies on its inner face."""
        return not self.opening.casing.printed and self.rim - self.stem / 2 >= _NARROWEST_POCKET

    @property
    def rib_height(self) -> float:
        """At the boss; 0 where there is no room for ribs."""
        length, wall = self.opening.diameter / 2 - self.stem / 2, self.opening.casing.wall
        height = min(self.depth - self.plate_top - _UNDER_BOSS, _MOST_RIB_SLOPE * length)
        return height if length >= _SHORTEST_RIB * wall and height >= wall / 2 else 0.0

    @property
    def thickness(self) -> float:
        return self.opening.plate if self.is_hollow else self.plate_top

    @property
    def volume(self) -> float:
        """As if its boss were half full."""
        opening, inside = self.opening, self.rim**2 if self.is_hollow else 0.0
        spigot = (opening.diameter**2 / 4 - inside) * self.spigot
        boss = self.stem**2 / 8 * (self.depth - self.thickness)
        return math.pi * (opening.radius**2 * opening.plate + spigot + boss)

    def shape(self) -> Body:
        opening, line = self.opening, self.line
        steps = [
            (opening.diameter, self.spigot),
            (2 * opening.radius, self.plate_top),
            (self.stem, self.depth),
        ]
        disk = line.steps(0.0, steps).seat(SPIGOT, fit=SPIGOT_FIT, at=line.at(self.spigot / 2))
        cuts = [tube(self.stem, 2 * self.rim, line.at(-1.0), line.at(self.spigot))] if self.is_hollow else []
        if not self.rib_height:
            return body(disk).cut(*cuts)
        return body(disk, *map(self._rib, _RIB_ANGLES)).cut(*cuts, self._over_ribs())

    def _rib(self, angle: float) -> Piece:
        half = self.opening.casing.wall / 2
        inner = self.stem / 2 - 1
        outer = self.opening.diameter / 2 - 1
        corners = [(inner, -half), (outer, -half), (outer, half), (inner, half)]
        edge = outline(polar(aside, angle + 90, polar(out, angle)) for out, aside in corners)
        return Prism(edge, self.line.at(self.plate_top - 1), self.line.at(self.plate_top + self.rib_height))

    def _over_ribs(self) -> Piece:
        """A hollow cone, which gives the ribs their slope."""
        inner = self.stem / 2 + 1
        outer = self.opening.diameter / 2 + 1
        top = self.plate_top + self.rib_height
        corners = [(inner, top + 0.5), (outer, top + 0.5), (outer, self.plate_top + 0.5)]
        return turned((radius, self.line.at(height)) for radius, height in corners)


def least_boss(opening: Opening, stem: float) -> float:
    """How far a boss of this diameter has to stand out of its plate, to give the ribs their height."""
    length = (opening.diameter - stem) / 2
    has_ribs = length >= _SHORTEST_RIB * opening.casing.wall
    return float(math.ceil(_LEAST_RIB_SLOPE * length + _UNDER_BOSS)) if has_ribs else 0.0


def make_cover(shaft: GearShaft, seat: Seat) -> Cover:
    """The cover with the bearing on the `seat`'s side."""
    site = shaft.site
    opening = seat.opening
    side = seat.side
    features = seat.extras
    line, outside = (Line((0.0, 0.0), on_side(each, side), side) for each in (shaft.stack.faces, shaft.outer))
    depth, stem = abs(outside.origin - line.origin), seat.pad.stem_on(opening)
    blank = _Blank(opening, line, spigot=abs(seat.seated - line.origin), stem=stem, depth=depth)
    fixed = add_to_pad(features, seat.pad, PadSite(shaft, opening, outside, depth), seat.holding)
    _add_seats(features, shaft, line, depth)
    kind = "open" if side == site.side else "second_open" if shaft.plan.end_at(side) else "blind"
    wall = BearingWall(
        site.name,
        opening.casing.material,
        boss_radius=stem / 2,
        plate_radius=opening.circle,
        thickness=blank.thickness,
        # A sloping rib counts with its mean height.
        rib_depth=blank.thickness + blank.rib_height / 2 if blank.rib_height else 0.0,
        rib_walls=len(_RIB_ANGLES) / _IN_A_CROSS * opening.casing.wall / blank.thickness,
    )
    text = msg("Cover that holds a bearing; seal the joint, and set the end play with shims")
    name, is_pad_wider = f"{key_of(site.name)}_{kind}_cover", seat.pad.radius > opening.radius
    placed, joints = _screwed(blank, features, name, text, lies_on=side if is_pad_wider else -side)
    return Cover(opening, seat.seated, outside, placed, joints, fixed, volume=blank.volume, wall=wall)


def make_lid(seat: Seat) -> Cover:
    """A cover that holds no bearing."""
    opening, side = seat.opening, seat.side
    line = Line((0.0, 0.0), seat.seated - side * opening.spigot, side)
    blank = _Blank(opening, line, opening.spigot, stem=0.0, depth=opening.spigot + opening.plate)
    placed, joints = _screwed(blank, seat.extras, "lid", msg("Lid; seal the joint"), lies_on=side)
    outside = Line((0.0, 0.0), line.at(blank.depth), side)
    return Cover(opening, seat.seated, outside, placed, joints, Fixed(seat.pad), volume=blank.volume)


def _screwed(
    blank: _Blank, features: Features, name: str, text: str, *, lies_on: int
) -> tuple[list[Placed], list[Fastening]]:
    """The part and all that sits in it, and the joints of its screws. A print `lies_on` that side."""
    opening = blank.opening
    side = blank.line.sign
    seated = blank.line.at(blank.spigot)
    joints = [opening.joint(Line(at, seated, side), blank.depth - blank.spigot) for at in opening.screws]
    holes = (piece for joint in joints for piece in joint.above)
    part = made(
        name,
        "cap",
        blank.shape().add(*features.added).cut(*features.cut, *holes),
        opening.casing.material,
        opening.casing.making,
        description=text,
        bed="+z" if lies_on > 0 else "-z",
        features=[face_feature(JOINT_FACE, seated, -side)],
    )
    return [Placed(part), *features.placed, *(each for joint in joints for each in joint.placed)], joints


def _add_seats(features: Features, shaft: GearShaft, line: Line, depth: float) -> None:
    site = shaft.site
    bearing = shaft.plan.bearing_at(line.sign)
    fits = shaft.site.spec.design.fits
    leaves, seal = shaft.plan.end_at(line.sign) is not None, shaft.plan.seal_at(line.sign)
    hole = line.steps(-1.0, seat_steps(site.casing, bearing, seal, leaves, depth))
    hole = hole.hole(bearing_name(site.name), fit=fits.bearing_housing, at=line.at(bearing.width / 2))
    if seal:
        start, end = seal_span(site.casing, bearing, seal, depth)
        hole = hole.hole(seal_name(site.name), fit=fits.seal_housing, at=line.at((start + end) / 2))
        features.placed.append(line.place(seal_part(seal), end, reverse=True))
    features.cut.append(hole)
    floor = math.ceil(shaft.plan.least_depth(site.casing, line.sign))
    if not leaves and depth - floor > 2 * site.casing.wall:
        # A long blind cover is turned hollow from outside.
        features.cut.append(line.cylinder(bearing.housing_abutment, floor, depth + 1))

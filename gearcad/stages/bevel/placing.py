"""Places a bevel pair in its housing, whose origin is the cones' apex. The wheel's hub points to the output.

The pinion is cut on an overhung shaft. The wheel sits between two bearings, up to 90° between the shafts.
Past that the pinion reaches across the wheel's axis, so the wheel is overhung too.
"""

import math
from dataclasses import replace
from functools import cached_property

from gearcad.elements.casing import Casing
from gearcad.elements.room import RUNNING_ROOM
from gearcad.errors import DesignError
from gearcad.geometry.bevel.blank import blank_of, largest_hub, profile_of
from gearcad.geometry.bevel.gear import BevelGear
from gearcad.geometry.bevel.mesh import BevelMesh
from gearcad.geometry.plane import Point
from gearcad.housings.angle.box import AngleBox
from gearcad.housings.angle.cartridge import Cartridge, cartridge_diameter, make_cartridge
from gearcad.housings.angle.crossing import Crossing
from gearcad.housings.angle.needs import Axes, Wheel, axes_of, overhung_frame
from gearcad.housings.angle.opening import Opening
from gearcad.housings.angle.pads import Fixing
from gearcad.rating.beam import Load
from gearcad.rating.bevel.forces import tooth_forces
from gearcad.rating.shafts import gear_deflection_limit, torsion_diameter
from gearcad.records import record
from gearcad.result.pose import Pose, X, pose_at, scaled
from gearcad.shafts.hubs import Hub
from gearcad.shafts.single.in_cartridge import choose_overhung, mounted_on
from gearcad.shafts.single.site import Cut, Keyed, Site, abutment
from gearcad.shafts.stack.spacers import collar_diameter
from gearcad.shafts.supports import BACK
from gearcad.spec.design import Spec
from gearcad.stages.bevel import stage
from gearcad.stages.bevel.gears import SIDES, Bevels, has_overhung_wheel, stated_hub, with_blank
from gearcad.subjects import gear_name

_SEAT_STRESS = 30.0  # MPa of torsion: a first guess at the wheel's bore, which sets its hub's length
_SHORT_OF_APEX = 1.0  # mm; there a boss as wide as the drum would only just touch it


@record
class Placing:
    spec: Spec
    bevels: Bevels
    casing: Casing

    @property
    def mesh(self) -> BevelMesh:
        return self.bevels.mesh

    @property
    def axes(self) -> Axes:
        return axes_of(self.spec, self.mesh.shaft_angle)

    @property
    def pinion_pose(self) -> Pose:
        """With the wheel on its +X side."""
        return Pose((0.0, 0.0, -self._distance), across=scaled(X, self.axes.way))

    def crossing(self) -> Crossing:
        """The pinion's shaft in its cartridge."""
        site = Site(
            self.spec,
            self.casing,
            index=0,
            material=self.bevels.pair.materials[0],
            running=self.spec.input_running,
            side=BACK,
            gear=_cut(self._pinion),
            gear_name=self._name(0),
            loads=self._loads(self.pinion_pose, on_wheel=False),
            room=lambda seat, stack: self._cartridge(seat, stack).room,
            deflection_limit=gear_deflection_limit(self._pinion.module),
        )
        chosen = choose_overhung(site)
        cartridge = self._cartridge(chosen.shaft.plan.seat, mounted_on(site, chosen.shaft.bearing).end)
        # Under 90° the boss would lengthen the drum, if it ran on to the apex.
        past_toe = self._distance - site.gear.span[1] - self.casing.clearance - self.casing.wall
        return Crossing(
            self.axes,
            chosen,
            fixing=self._at_input,
            pose=pose_at(z=-self._distance),  # the pinion's, but upright on whichever side the wheel is
            covers=(make_cartridge(cartridge, chosen.shaft),),
            gear_mass=stage.gear_mass(self.bevels),
            closed_at=-max(math.floor(past_toe) if self.axes.cosine > 0 else 0.0, _SHORT_OF_APEX),
        )

    def at_output(self, inlet: Opening) -> Fixing:
        """The drum goes round the wheel, and is wider than the bore of the `inlet` for the cartridge."""
        round_wheel = self.mesh.wheel.tip_diameter / 2 + self.casing.clearance
        cavity = float(math.ceil(max(round_wheel, inlet.diameter / 2 + self.casing.wall)))
        return Fixing(self.spec, self.casing, 1, stage.runnings(self.spec, self.bevels)[1].torque, cavity)

    def wheel(self) -> Wheel:
        frame, gear = self.axes.wheel, self._wheel
        held: Keyed | Cut
        if has_overhung_wheel(self.spec):
            held, back = _cut(gear), blank_of(gear).mounting_distance
            frame *= overhung_frame(back)
        else:
            held = self._keyed()
            back = held.span[1]
        return Wheel(
            self._name(1),
            held,
            running=stage.runnings(self.spec, self.bevels)[1],
            loads=self._loads(frame, on_wheel=True),
            span=(0.0, back),
            radius=gear.tip_diameter / 2,
            deflection_limit=gear_deflection_limit(gear.module),
        )

    def finished_mesh(self, box: AngleBox) -> BevelMesh:
        """The gears with the hubs and the bore that their shafts have given them."""
        pinion = replace(self._pinion, hub_diameter=abutment(box.crossing.chosen.shaft.bearing))
        shaft = box.wheel_shaft.shaft
        if has_overhung_wheel(self.spec):
            wheel = replace(self._wheel, hub_diameter=abutment(shaft.bearing))
            behind = shaft.plan.seat / 2 + self.casing.wall
        else:
            wheel = self._bored_wheel(box)
            behind = collar_diameter(shaft.plan.diameter) / 2
        blank = blank_of(wheel)
        hub = (blank.hub_diameter or 0.0) / 2
        corners = [
            (max(hub, behind), blank.mounting_distance),
            (hub, blank.mounting_distance - blank.hub_length),
        ]
        if not all(self._clears_cartridge(each, box.crossing.opening) for each in corners):
            raise DesignError(
                f"The hub of the {self._name(1)} would rub on the cartridge of the {self._name(0)}. "
                "Use a larger module or more teeth."
            )
        return BevelMesh(pinion, wheel)

    def _name(self, side: int) -> str:
        return gear_name(SIDES[side], self.bevels.pair.name)

    def _from_mate(self, point: Point) -> Point:
        """A point at (radius, distance from the apex) about one gear's axis, as the other gear has it."""
        radius, out = point
        axes = self.axes
        return abs(out * axes.sine - radius * axes.cosine), out * axes.cosine + radius * axes.sine

    def _clears_cartridge(self, point: Point, inlet: Opening) -> bool:
        """For a point that turns with the wheel."""
        radius, out = self._from_mate(point)
        return out <= self._distance - RUNNING_ROOM or radius >= inlet.diameter / 2 + RUNNING_ROOM

    def _solid(self, side: int) -> BevelGear:
        return with_blank(self.spec, side, self.mesh.gears[side], None, Hub("integral"))

    def _standing_back(self, side: int) -> BevelGear:
        """An overhung gear. Its back face, and so its cartridge, stands clear of its mate's teeth."""
        gear, mate = self._solid(side), self._solid(1 - side)
        apex = blank_of(mate).mounting_distance
        rim = [(radius, apex - z) for radius, z in profile_of(mate) if radius >= blank_of(mate).back[0]]
        least = math.ceil(max(self._from_mate(each)[1] for each in rim) + self.casing.clearance)
        if gear.mounting_distance is None and gear.hub_length is None:
            no_hub = blank_of(replace(gear, hub_length=0.0)).mounting_distance
            return replace(gear, mounting_distance=float(max(least, math.ceil(no_hub + 1))))
        if (distance := blank_of(gear).mounting_distance) < least or gear.hub_length == 0:
            raise DesignError(
                f"The {self._name(side)}: at a mounting distance of {distance:.4g} mm its bearings would rub "
                f"on the {SIDES[1 - side]}. Give it a hub that brings that to at least {least} mm."
            )
        return gear

    @cached_property
    def _pinion(self) -> BevelGear:
        return self._standing_back(0)

    @cached_property
    def _wheel(self) -> BevelGear:
        return self._standing_back(1) if has_overhung_wheel(self.spec) else self._solid(1)

    @property
    def _distance(self) -> float:
        """The pinion's mounting distance."""
        return blank_of(self._pinion).mounting_distance

    @cached_property
    def _at_input(self) -> Fixing:
        return Fixing(self.spec, self.casing, 0, self.spec.input_running.torque)

    def _cartridge(self, seat: float, stack: float) -> Cartridge:
        """Its flange and its pad stand clear of the drum, and its screws end short of the cavity."""
        opening = self._at_input.opening(cartridge_diameter(self.casing, seat, self._pinion.tip_diameter))
        drum = self.at_output(opening).drum_opening
        pad = self._at_input.pad(seat)
        axes = self.axes
        outside = drum.radius + RUNNING_ROOM
        for_screws = axes.clear_from(opening.radius, of=drum.diameter / 2) + opening.ring
        face = max(axes.clear_from(opening.radius, of=outside), for_screws)
        # A neighboring box stands off on its lantern.
        widest = pad.radius if pad.gap else max(pad.reach, pad.radius)
        for_pad = axes.clear_from(widest, of=outside) + pad.thickness
        return Cartridge(
            opening,
            pad,
            stack=stack,
            least_face=face - self._distance,
            least_outside=for_pad - self._distance,
        )

    def _loads(self, frame: Pose, *, on_wheel: bool) -> tuple[Load, ...]:
        """The tooth force in a shaft's frame, for each way in which the pinion turns."""
        gear, seen = self._pinion, frame.inverse() * self.pinion_pose
        height = self._distance - gear.behind_apex(gear.mean_cone_distance, 0.0)
        x, y, z = seen.point((gear.mean_diameter / 2, 0.0, height))
        forces = (tooth_forces(self.mesh, self.spec.input_running.torque, sense)[0] for sense in (1, -1))
        vectors = (scaled((-f.radial, f.tangential, -f.axial), -1 if on_wheel else 1) for f in forces)
        return tuple(Load(z, *seen.direction(vector), x, y) for vector in vectors)

    @cached_property
    def _spacer_room(self) -> float:
        """The largest spacer for the wheel, which lies on its front face and passes the pinion's toe."""
        axes = self.axes
        nearest = min((self._distance - z) * axes.sine - r * axes.cosine for r, z in profile_of(self._pinion))
        return 2 * min(blank_of(self.mesh.wheel).front[0], nearest - RUNNING_ROOM)

    def _keyed(self) -> Keyed:
        (pair,) = self.spec.stages[0].pairs
        gear = self._wheel
        room = self._spacer_room
        blank, hub = blank_of(gear), stated_hub(pair, 1)
        most = next((bore for bore in range(math.floor(room), 0, -1) if collar_diameter(bore) <= room), 0)
        front, back = round(blank.mounting_distance - blank.bore_length, 9), blank.mounting_distance
        is_placed = gear.mounting_distance is not None or gear.hub_length is not None
        if not is_placed:
            torque = stage.runnings(self.spec, self.bevels)[1].torque
            bore = self.spec.shaft(1).diameter or min(torsion_diameter(torque, _SEAT_STRESS), most)
            back = float(math.ceil(max(back, front + bore)))
        return Keyed(
            (front, back),
            pair.materials[1],
            most_bore=most,
            largest_spacer=room,
            stated=hub if pair.stated.key else None,
            count=hub.count if pair.stated.key_count else None,
            extra=0.0 if is_placed else None,
        )

    def _bored_wheel(self, box: AngleBox) -> BevelGear:
        shaft = box.wheel_shaft.shaft
        diameter = shaft.plan.diameter
        front, back = shaft.hub_span
        gear = with_blank(self.spec, 1, self.mesh.wheel, diameter, shaft.hub)
        if gear.hub_length is None:
            gear = replace(gear, mounting_distance=back)
        spacer = max(collar_diameter(diameter), *map(abutment, shaft.plan.bearings))
        # Round a wide bore the front face moves out, off the spacer that the shaft has for it.
        if spacer > self._spacer_room or not math.isclose(blank_of(gear).bore_length, back - front):
            raise DesignError(
                f"The {self._name(1)} has no room for a shaft of Ø{diameter:g} with its spacer. "
                "Use a larger module or more teeth."
            )
        return gear


def _cut(gear: BevelGear) -> Cut:
    """From its back face to its toe."""
    return Cut((0.0, max(z for _, z in profile_of(gear))), largest_hub(gear), is_overhung=True)

"""The mounts around an output shaft: a spigoted flange, or a torque arm."""

import math
from dataclasses import field, replace
from functools import partial

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import HEAD_ROOM, Line, screw_joint
from gearcad.elements.flange import PILOT_FIT, Flange
from gearcad.geometry.plane import Circle, extent, hull, polar
from gearcad.geometry.shapes import Prism, body
from gearcad.housings.features import Features
from gearcad.housings.flange import add_flange, add_pad, screw_angles
from gearcad.housings.mounts.loads import MountLoads
from gearcad.housings.mounts.mount import Mount, RatedMount, Section
from gearcad.housings.mounts.rating import rate_mount
from gearcad.housings.mounts.sizing import size_mount
from gearcad.housings.service import clamped_length
from gearcad.housings.shell import cavity_circles, loads_on_mount, outer_face, require_end_room
from gearcad.messages import msg, named
from gearcad.records import record
from gearcad.result.parts import Placed, made
from gearcad.result.pose import Pose, along_z
from gearcad.shafts.ends import End
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.seats import flange_of
from gearcad.spec.design import Spec
from gearcad.spec.runs import Face
from gearcad.standards.fasteners import Screw
from gearcad.subjects import MOUNTING_HOLE, SCREW

_ARM_STEEL = "AISI 1020 hot rolled"
_ARM_THICKNESS = 0.6  # diameters of the screws that hold it, at least
_EYE = 1.4  # bolt diameters: the radius of the arm's eye
_BELOW_WALL = 4.0  # walls from the cavity to the eye, which leaves room for a bracket


@record
class Output:
    """Where the output leaves a housing, along the Z of `frame`. The `loads` are in the run's frame."""

    spec: Spec
    casing: Casing
    name: str  # of the shaft
    end: End
    flange: Flange
    face: Line
    angles: list[float]  # of the flange's screws
    depth: float  # of the material behind the face
    cavity: list[Circle]
    loads: MountLoads
    frame: Pose = field(default_factory=Pose)

    @property
    def holes(self) -> list[Line]:
        return [
            replace(self.face, center=polar(self.flange.circle, at, self.face.center)) for at in self.angles
        ]


def add_output_mount(
    features: Features, layout: Layout, obstacles: list[Circle], depth: float
) -> RatedMount | None:
    """On the part of a box through which the output leaves. A print's nuts go in from `depth` behind it."""
    plan = layout.plans[-1]
    flange = flange_of(layout.train, layout.casing, plan)
    if not (layout.train.spec.mount_around(plan.index) and flange and plan.end):
        return None
    require_end_room(layout, plan, flange.radius)
    face = outer_face(layout, plan)
    output = Output(
        layout.train.spec,
        layout.casing,
        name=plan.name,
        end=plan.end,
        flange=flange,
        face=face,
        angles=screw_angles(flange, face, obstacles),
        depth=depth if layout.casing.printed else flange.thickness,
        cavity=cavity_circles(layout),
        loads=loads_on_mount(layout),
    )
    return add_mount(features, output)


def add_mount(features: Features, output: Output) -> RatedMount:
    """The flange or the torque arm that the design asks for."""
    add = _add_flange if output.spec.design.housing.mount == "flange" else _add_arm
    return add(features, output)


def _add_flange(features: Features, output: Output) -> RatedMount:
    """On an end cap its bolts pass through to nuts. On a wall they come from the machine's side."""
    casing = output.casing
    flange = output.flange
    face = output.face
    bolt = flange.screw
    add_pad(features, flange, face, output.name)
    size = bolt.clearance_hole + casing.allowance if flange.nut_room or casing.printed else bolt.tap_drill
    for line in output.holes:
        if casing.printed and not flange.nut_room:
            trap = screw_joint(casing, bolt, line, grip=flange.grip, top=0.0, bottom=output.depth)
            features.cut += trap.below
            features.placed += [each for each in trap.placed if each.part.kind == "nut"]
            continue
        length = flange.thickness + 0.01 if flange.nut_room else flange.thickness - bolt.pitch
        thread = "" if flange.nut_room else bolt.size
        features.cut.append(line.cylinder(size, -length, 1.0).hole(MOUNTING_HOLE, thread=thread))
        features.note(MOUNTING_HOLE, line, size, -length, 0.0, fit=thread)

    lever = flange.circle - flange.root
    pitch = 2 * math.pi * flange.root / flange.count
    root = Section(
        msg("root of the flange"), min(pitch, 2 * lever + bolt.head_diameter), flange.thickness, lever
    )
    centers = tuple((*line.center, face.origin) for line in output.holes)
    mount = Mount("flange", bolt, size, centers, along_z(face.sign), flange.thickness, (root,))
    rated = rate_mount(casing, mount.placed(output.frame), output.loads)
    return replace(rated, chosen=(("mount_bolt", bolt.size), ("mount_thickness", flange.thickness)))


def _add_arm(features: Features, output: Output) -> RatedMount:
    """A plate that is screwed to the pad. The driven shaft carries the gearbox, and the arm its torque."""
    spec = output.spec
    casing = output.casing
    flange = output.flange
    grip = None
    if not casing.printed:
        # Steel needs less under each head than a rider's cover does.
        grip = clamped_length(casing, flange.screw, _ARM_THICKNESS * flange.screw.diameter)
        flange = replace(flange, grip=grip)
    seat = add_flange(
        features,
        flange,
        casing,
        output.face,
        name=output.name,
        end=output.end,
        angles=output.angles,
        depth=output.depth,
        is_output=True,
        most_grip=grip,
    )
    assert seat.screws is not None
    plate = casing if casing.printed else replace(casing, material=spec.material(_ARM_STEEL, "housing"))
    rated = size_mount(
        spec,
        plate,
        output.loads,
        partial(_arm, output),
        least_bolt=flange.screw,
        least_thickness=math.ceil(seat.screws.grip),
    )
    features.placed.append(_arm_part(plate, output, seat, rated.mount.placed(output.frame.inverse())))
    return rated


def _arm(output: Output, bolt: Screw, thickness: float) -> Mount:
    """It points down, past the housing; or up, where the input lies below the output."""
    casing = output.casing
    flange = output.flange
    x, y = output.face.center
    direction, eye = 90.0 if y > 1e-6 else -90.0, _EYE * bolt.diameter
    walls = extent(output.cavity, (x, y), direction) + _BELOW_WALL * casing.wall
    lever = 5.0 * math.ceil((max(walls, 1.5 * flange.radius) + eye) / 5)
    hole = bolt.clearance_hole + casing.allowance
    # It bends in its own plane, where it leaves the last screws.
    across = 2 * (flange.radius - (flange.radius - eye) * flange.circle / lever) - flange.screw.head_diameter
    sections = (
        Section(msg("root of the arm"), thickness, across, bolt_arm=0.0, shear_arm=lever - flange.circle),
        Section(
            msg("eye of the arm"), thickness, eye - hole / 2, bolt_arm=0.0, shear_arm=hole / 8, bolts=0.5
        ),
    )
    center = (*polar(lever, direction, (x, y)), output.face.at(thickness))
    pivot = (x, y, output.face.origin)
    arm = Mount("shaft", bolt, hole, (center,), along_z(output.face.sign), thickness, sections, pivot)
    return arm.placed(output.frame)


def _arm_part(plate: Casing, output: Output, seat: Face, mount: Mount) -> Placed:
    assert seat.screws is not None
    face = output.face
    flange = output.flange
    thickness = mount.thickness
    screw = output.flange.screw
    eye = replace(face, center=mount.centers[0][:2])
    edge = hull([Circle(*face.center, flange.radius), Circle(*eye.center, _EYE * mount.bolt.diameter)])
    grip = seat.screws.grip
    steps = [(screw.clearance_hole + plate.allowance, grip), (HEAD_ROOM * screw.head_diameter, thickness + 1)]
    shape = body(Prism(edge, face.origin, face.at(thickness))).cut(
        face.cylinder(flange.pilot, -1.0, thickness + 1).hole(named("bore", "bore"), fit=PILOT_FIT),
        eye.cylinder(mount.hole, -1.0, thickness + 1).hole(MOUNTING_HOLE),
        *(
            line.steps(-1.0, steps).hole(SCREW, mate=seat.screws.part, torque=seat.screws.torque)
            for line in output.holes
        ),
    )
    description = msg("Torque arm; hold its eye in a rubber bush or a link, never rigidly")
    return Placed(made("torque_arm", "cap", shape, plate.material, plate.making, description=description))

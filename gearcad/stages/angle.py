"""What the right-angle kinds of stage share in a housing: its walls, its shafts, and what it cannot have."""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace

from gearcad.checks import Check
from gearcad.design import model
from gearcad.design.mistakes import Mistake
from gearcad.design.model import Design
from gearcad.design.styles import STYLES
from gearcad.elements.casing import Casing, choose_casing, screw_for, with_thicker_wall
from gearcad.errors import GearcadError
from gearcad.housings.angle.box import AngleBox
from gearcad.housings.walls import MOST_WALL_STEPS
from gearcad.messages import key_of, msg, named
from gearcad.result.gearbox import Stage
from gearcad.result.parts import Group, Placed
from gearcad.shafts.single.parts import filled_shaft, shaft_fits
from gearcad.shafts.single.site import Cut, GearShaft
from gearcad.shafts.stack.parts import fitted_parts, shaft_part
from gearcad.shafts.supports import read_pair
from gearcad.spec.design import Spec, changed_keys
from gearcad.spec.runs import run_of
from gearcad.stages.limits import unused_check
from gearcad.stages.tables import housing_table, with_mount
from gearcad.stages.unit import Enclosure, Unit, port_of
from gearcad.subjects import HOUSING

_LAYOUT = named("layout", "layout")
_THICKEST_SCREW = 2.0  # walls
_OTHER_HOUSINGS = ("bearing_walls", "nut_pockets")


def angle_casing(spec: Spec, torque: float, length: float, *, usually_finned: bool) -> Casing:
    """For the larger shaft torque in N·m, round gears that span `length` mm. Plastic gets no fins."""
    casing, stated = choose_casing(spec, torque, length), spec.design.housing.fins
    is_wanted = usually_finned and casing.lubrication == "oil" if stated is None else stated
    return replace(casing, fins=is_wanted and not casing.material.plastic)


def strong_box(spec: Spec, casing: Casing, build: Callable[[Casing], AngleBox]) -> AngleBox:
    """A wall and screws that are left open grow until the covers and the drum hold their bearings."""
    box, stated = build(casing), spec.design.housing
    for _ in range(MOST_WALL_STEPS):
        casing = box.casing
        if not (stated.wall or box.rated.walls_hold):
            casing = with_thicker_wall(casing)
        screws_may_grow = not stated.screw and casing.screw.diameter < _THICKEST_SCREW * casing.wall
        if screws_may_grow and not box.rated.screws_hold:
            casing = replace(casing, screw=screw_for(casing.screw.diameter + 0.5))
        if casing == box.casing:
            break
        box = build(casing)
    return box


def keyed_shaft_parts(shaft: GearShaft) -> list[Placed]:
    """The shaft with its bearings, keys and spacer. The wheel is the kind's own."""
    spec = shaft.site.spec
    return [Placed(shaft_part(spec, shaft.stack, [], msg("Shaft"))), *fitted_parts(spec, shaft.stack)]


def angle_unit(
    box: AngleBox, stage: Stage, groups: tuple[Group, Group], table: model.Stage, checks: Sequence[Check]
) -> Unit:
    """`groups` are those of the input and of the output, and `checks` those of the gears."""
    crossing = box.crossing
    driving, driven = groups
    spec, both = crossing.fixing.spec, (crossing.chosen, box.wheel_shaft)
    shafts = []
    for chosen, group in zip(both, groups, strict=True):
        site = chosen.shaft.site
        part = key_of(site.gear_name) if isinstance(site.gear, Cut) else ""
        shafts.append(chosen.rated.shaft(group.pose, [site.running], part))
    driving = replace(driving, placed=(*driving.placed, *crossing.coupling()))
    return Unit(
        spec,
        stages=(stage,),
        shafts=tuple(shafts),
        ratios=stage.ratios,
        groups=(box.group, driving, driven),
        checks=(*checks, *box.checks, *_idle_keys(spec, box)),
        tables=(table,),
        gear_mass=crossing.gear_mass,
        entry=port_of(driving, crossing.entry, face=crossing.covers[0].fixed.face),
        exit=port_of(driven, box.exit, face=box.exit_face),
        enclosure=_enclosure(spec, box),
    )


def _enclosure(spec: Spec, box: AngleBox) -> Enclosure:
    shafts, table = (box.crossing.chosen.shaft, box.wheel_shaft.shaft), housing_table(spec, box.casing)
    stands = box.mount is not None and box.mount.mount.kind == "feet"
    enclosure = Enclosure(
        box.rated.housing,
        casing=box.casing,
        table=table.model_copy(update={"fins": table.fins or box.casing.fins}),
        shaft_tables=tuple(map(filled_shaft, shafts)),
        fits=tuple(dict.fromkeys(fit for shaft in shafts for fit in shaft_fits(shaft))),
        corners=box.corners,
        floor=box.mount.mount.centers[0][1] if box.mount and stands else None,
        mass=box.mass,
    )
    return with_mount(enclosure, box.mount)


def housing_problems(design: Design, in_cartridges: Container[int] = ()) -> Iterator[Mistake]:
    """What a right-angle housing cannot have. `in_cartridges` are the shafts with an overhung gear."""
    if run_of(design).alone and STYLES[design.housing.style].is_split:
        yield ("housing", "style"), "style: a right-angle housing is one piece with covers. Leave it out."
    if run_of(design).has_mounts and design.housing.mount == "lugs":
        yield (
            ("housing", "mount"),
            'mount: a right-angle housing has no lugs. Use "feet", "flange" or "shaft".',
        )
    if design.layout.input_side != "back":
        yield ("layout", "input_side"), 'input_side: the input of a right-angle housing is at the "back".'
    if design.shaft and design.shaft[0].bore:
        yield ("shaft", 0, "bore"), "bore: the input shaft is one piece with its teeth. Leave it out."
    for index, shaft in enumerate(design.shaft):
        if not isinstance(shaft.bearing, tuple):
            continue
        path = "shaft", index, "bearing"
        if index in in_cartridges:
            yield path, "bearing: an overhung bevel gear has two equal bearings in its cartridge. State one."
        elif _is_located(shaft.bearing):
            yield (
                path,
                "bearing: the covers of a right-angle housing cannot hold an NU. State two that take thrust.",
            )


def _is_located(names: tuple[str, str]) -> bool:
    try:
        return read_pair(names).is_located
    except GearcadError:
        return False  # it is reported with the other names


def _idle_keys(spec: Spec, box: AngleBox) -> list[Check]:
    """In a train of several kinds, the keys of [housing] and [layout] serve the other stages."""
    why, checks = msg("on a shaft that is one piece with its teeth"), []
    for site in (box.crossing.chosen.shaft.site, box.wheel_shaft.shaft.site):
        if isinstance(site.gear, Cut) and spec.shaft(site.index).material:
            checks += unused_check(site.name, ["material"], why)
    if not spec.run.alone:
        return checks
    why, housing = msg("on a right-angle housing"), spec.design.housing
    of_layout = ["arrangement"] if spec.design.layout.arrangement in ("folded", "coaxial") else []
    checks += unused_check(HOUSING, changed_keys(housing, _OTHER_HOUSINGS), why)
    if housing.fins and not box.casing.fins:
        checks += unused_check(HOUSING, ["fins"], msg("on a housing of plastic"))
    return checks + unused_check(_LAYOUT, of_layout, why)

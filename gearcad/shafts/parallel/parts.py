"""The sub-assembly of each shaft: the shaft, its gears, keys, spacers, bearings and circlips."""

import math
from dataclasses import replace
from functools import reduce

from gearcad.elements.bought import in_inches, set_screw_part
from gearcad.geometry.body import set_screw_of
from gearcad.geometry.gear import Gear
from gearcad.geometry.mesh import mate_angle
from gearcad.geometry.shapes import Teeth
from gearcad.messages import key_of, msg
from gearcad.result.features import gear_features
from gearcad.result.parts import Group, Part, Placed, made
from gearcad.result.pose import X, Y, pose_at
from gearcad.shafts.parallel.clusters import placed_cluster, twist_at
from gearcad.shafts.parallel.forks import selector_rods
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.parallel.selector import free_wheels, selector_parts
from gearcad.shafts.parallel.stack import Stack
from gearcad.shafts.parallel.train import Place
from gearcad.shafts.stack.parts import fitted_parts, shaft_part


def _shaft_with_teeth(layout: Layout, stack: Stack) -> Part:
    plan = stack.plan
    cut = {place: gear for place, gear in plan.gears.items() if plan.is_integral(place)}
    laid = (layout.lanes.teeth(place, gear) for place, gear in cut.items())
    teeth = [Teeth(_unchamfered(each.gear), each.z) for each in laid]
    description = msg("Hollow shaft") if plan.hollow else msg("Shaft")
    if plan.is_hex:
        description = msg("Hexagonal shaft of {size} bar", size=in_inches(plan.diameter))
    if cut:
        names = map(layout.train.name, cut)
        gears = reduce(lambda some, last: msg("{some} and the {last}", some=some, last=last), names)
        description = msg("Shaft with the {gears} cut on it", gears=gears)
    return shaft_part(layout.train.spec, stack, teeth, description)


def _unchamfered(gear: Gear) -> Gear:
    """Teeth on a shaft do not lie on a printer's bed."""
    return gear if gear.first_layer_chamfer == 0 else replace(gear, first_layer_chamfer=0)


def set_screws(gear: Gear, back: float) -> list[Placed]:
    """The set screw, if any, of a gear whose lower face is at `back`. It stays inside the hub."""
    if not (gear.set_screw and gear.bore and gear.hub_diameter):
        return []
    point = gear.bore / 2 if gear.flat is None else gear.flat - gear.bore / 2
    part = set_screw_part(set_screw_of(gear), gear.hub_diameter / 2 - point)
    z = back + gear.width + gear.hub_length / 2
    return [
        Placed(part, pose_at(y=point, z=z, axis=Y))
        if gear.keyway
        else Placed(part, pose_at(x=point, z=z, axis=X))
    ]


def gear_part_name(layout: Layout, place: Place) -> str:
    """The part that carries a gear's teeth."""
    plan = layout.plans[place.shaft]
    return key_of(
        plan.name if plan.is_integral(layout.train.seated(place)) else layout.train.body_name(place)
    )


def _keyed_gear(layout: Layout, plan: Plan, place: Place) -> list[Placed]:
    """With its set screw, if it has one."""
    train, gear = layout.train, plan.gears[place]
    back = layout.lanes.middle(place) - gear.width / 2
    screws = set_screws(gear, back)
    part = made(
        train.name(place),
        "gear",
        gear,
        train.material(place),
        layout.casing.making,
        description=msg("Gear of {teeth} teeth, module {module:.6g}", teeth=gear.teeth, module=gear.module),
        features=gear_features(
            gear,
            fit=plan.fits[place],
            keyway_fit=train.spec.design.fits.keyway,
            screw=screws[0].part.name if screws else "",
        ),
    )
    return [Placed(part, pose_at(z=back)), *screws]


def _on_shaft(layout: Layout, stack: Stack) -> list[Placed]:
    plan, placed = stack.plan, [Placed(_shaft_with_teeth(layout, stack))]
    keyed = [place for place in plan.gears if not (plan.is_integral(place) or layout.train.is_free(place))]
    if keyed and plan.index in layout.lanes.clusters:
        placed.append(placed_cluster(layout.train, layout.lanes.clusters[plan.index]))
    else:
        placed += [each for place in keyed for each in _keyed_gear(layout, plan, place)]
    return placed + fitted_parts(layout.train.spec, stack)


def group_name(plan: Plan) -> str:
    return f"{key_of(plan.name)}_assembly"


def shaft_groups(layout: Layout) -> list[Group]:
    """The shafts in mesh, in the engaged speed. In neutral the selector's shaft stands still."""
    train = layout.train
    engaged = train.spec.design.layout.engaged
    pairs = train.speeds[max(engaged - 1, 0)]
    groups: list[Group] = []
    angle, turns = 0.0, 1.0
    for index, stack in enumerate(layout.stacks):
        placed, wheels = _on_shaft(layout, stack), []
        if index:
            stage = index - 1
            meshes, direction = train.meshes[stage], layout.directions[stage]
            driving, driven = (twist_at(layout.lanes.clusters, Place(stage, 0, side)) for side in (0, 1))
            motions = [
                ((mate_angle(mesh, angle + driving, direction) - driven) % 360, -turns / mesh.ratio)
                for mesh in meshes
            ]
            angle, turns = motions[pairs[stage]]
            if len(meshes) > 1:
                pair = pairs[stage] if engaged else None
                turns = turns if engaged else 0.0
                wheels = free_wheels(layout, stage, motions)
                placed += selector_parts(layout, stage, pair)
                wheels += selector_rods(layout, stage, pair)
        groups += [
            Group(
                group_name(stack.plan),
                tuple(placed),
                pose_at(*layout.centers[index]),
                math.remainder(angle, 360),
                turns,
            ),
            *wheels,
        ]
    return groups

"""The checks of cylindrical pairs, and of what they ask of their shafts."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from gearcad.checks import Check, at_least, at_most
from gearcad.elements.seats import end_play
from gearcad.geometry.body import bore_reach
from gearcad.geometry.checks import gear_checks, mesh_checks
from gearcad.geometry.cluster import groove_diameter
from gearcad.geometry.mesh import Mesh
from gearcad.messages import msg
from gearcad.rating.shafts import strength_diameter
from gearcad.result.gearbox import Pair, Stage
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.overhung.stem import stem_safety
from gearcad.shafts.parallel.clusters import LaidCluster
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.loads import gear_force
from gearcad.shafts.parallel.train import Train
from gearcad.spec.design import Spec, is_housed
from gearcad.spec.idlers import stage_meshes
from gearcad.stages.limits import (
    backlash_check,
    distance_checks,
    ratio_check,
    span_checks,
    total_ratio_checks,
)
from gearcad.subjects import gear_name

MOST_GIVE = 1.0  # added to K_Hβ: the shaft alone doubles the load at one end of the teeth
_HARDENED = 400.0  # HB; flanks below it are cut as they are
_MOST_ERROR_LOAD = 5.0  # K_v K_Hβ K_Hα; a well-loaded pair has 1.5 to 3
_SLIM_MARGIN = 0.3


def rated_mesh_checks(pair: Pair) -> list[Check]:
    """The geometry of the mesh, and its rating."""
    assert isinstance(pair.mesh, Mesh)
    return [*mesh_checks(pair.mesh, pair.name, pair.roles), *(pair.rating.checks if pair.rating else ())]


def stage_checks(spec: Spec, stages: Sequence[Stage]) -> list[Check]:
    """Of every pair. Gears are named after their pair, or after their stage where that has an idler."""
    return [
        check
        for stage in stages
        for pair in stage.pairs
        for check in pair_checks(spec, pair, owner=stage.name if "idler" in pair.roles else "")
    ]


def pair_checks(spec: Spec, pair: Pair, owner: str = "") -> list[Check]:
    """Both gears, their mesh and their rating. An idler's own checks come with its first mesh."""
    assert isinstance(pair.mesh, Mesh)
    pinion, wheel = (gear_name(role, owner or pair.name) for role in pair.roles)
    checks = gear_checks(pair.mesh.wheel, wheel, spec.process)
    if pair.roles[0] != "idler":
        checks = gear_checks(pair.mesh.pinion, pinion, spec.process) + checks
    checks += rated_mesh_checks(pair) + backlash_check(spec, pair.mesh, pair.name)
    return checks + _soft_teeth_check(pair)


def _soft_teeth_check(pair: Pair) -> list[Check]:
    """Soft teeth need a light load, under which their errors count for so much that size hardly helps."""
    rating = pair.rating
    is_soft = any((each.hardness or _HARDENED) < _HARDENED for each in pair.materials)
    if rating is None or rating.method != "iso6336" or not is_soft:
        return []
    factor = math.prod(float(np.max(rating.factors[name])) for name in ("K_v", "K_Hbeta", "K_Halpha"))
    sets_the_size = any(
        check.id == "contact_safety" and check.margin < _SLIM_MARGIN for check in rating.checks
    )
    if factor <= _MOST_ERROR_LOAD or not sets_the_size:
        return []
    note = msg(
        "by ISO 6336 the errors of these soft teeth set their size, which can be many times a textbook's; "
        'harden them, state a finer accuracy, or compare with method = "agma"'
    )
    name = msg("load factor from tooth errors")
    return [at_most(name, pair.name, factor, _MOST_ERROR_LOAD, miss="warning", note=note, id="soft_teeth")]


def neck_checks(train: Train, clusters: Mapping[int, LaidCluster]) -> list[Check]:
    """The torque between a cluster's gears, on a tube whose bore reaches as far as the keyway or the corners.

    Gears that are cut on a housed shaft are rated with that shaft.
    """
    spec, checks = train.spec, []
    for shaft, laid in clusters.items() if spec.design.duty else ():
        large, small = (each.gear for each in laid.teeth.values())
        neck, bore = groove_diameter(large, small), 2 * bore_reach(small)
        is_cut_on_shaft = is_housed(spec.design) and small.bore is None
        if is_cut_on_shaft or bore >= neck:  # a bore that breaks through is reported as that
            continue
        place, torque = train.places(shaft)[0], train.heaviest_torque(shaft)
        safety = stem_safety(spec, train.material(place), small, strength_diameter(neck, bore), torque=torque)
        note = msg("torsion between the gears, on Ø{neck:g} around Ø{bore:.1f}", neck=neck, bore=bore)
        name, least = msg("neck safety"), spec.design.rating.shaft_safety
        subject = train.body_name(place)
        checks.append(
            at_least(name, subject, safety, least, note=note, estimated=True, id="cluster_neck_safety")
        )
    return checks


def limit_checks(train: Train, span: float) -> list[Check]:
    """The ratios and distances that the design asks for. `span` is from the input shaft to the output."""
    spec, distances = train.spec, []
    ratios = total_ratio_checks(spec, train.ratios)
    for stage, meshes in zip(spec.whole.stages, stage_meshes(spec), strict=True):
        distances += distance_checks(stage, train.span(meshes[0]))
        for number, pair in enumerate(stage.pairs):
            if pair.stated.ratio:
                ratio = math.prod(train.meshes[index][number].ratio for index in meshes)
                ratios.append(ratio_check(spec, pair.name, ratio, pair.stated.ratio))
    return distances + ratios + span_checks(spec, span)


def bending_checks(train: Train, mountings: Sequence[Sequence[Mounting]]) -> list[Check]:
    """Names the shaft where it is why the teeth are loaded at one end."""
    note = msg(
        "the smaller gear's shaft bends, and loads one end of the teeth; thicken it, or narrow the face"
    )
    return [
        at_most(
            msg("face load from shaft bending"),
            pair.name,
            added,
            MOST_GIVE,
            miss="warning",
            note=note,
            id="face_load_from_shaft_bending",
        )
        for stage, meshes, places in zip(train.spec.stages, train.meshes, mountings, strict=True)
        for pair, mesh, at in zip(stage.pairs, meshes, places, strict=True)
        if (added := at.added_load(pair, mesh)) > MOST_GIVE
    ]


def float_checks(layout: Layout) -> list[Check]:
    """A herringbone's apex ties its two shafts together, so one of them has to find its own place."""
    casing, note = layout.casing, msg("one shaft must float; give it ball bearings")
    return [
        at_least(
            msg("herringbone end play"),
            stage.name,
            play,
            casing.making.axial_play,
            "mm",
            miss="warning",
            note=note,
            id="herringbone_end_play",
        )
        for index, stage in enumerate(layout.train.spec.stages)
        if any(pair.stated.herringbone for pair in stage.pairs)
        and (play := max(end_play(casing, *plan.bearings) for plan in layout.plans[index : index + 2]))
        < casing.making.axial_play
    ]


def thrust_checks(layout: Layout) -> list[Check]:
    """Warns of each shaft on which stated hands make the thrusts of a wheel and a pinion add up."""
    train, checks = layout.train, []
    note = msg(
        "the thrusts of its wheel and its pinion add up; give one of the two stages the opposite helix"
    )
    for plan in layout.plans[1:-1]:
        adding = []
        for speed, pairs in enumerate(train.speeds):
            engaged = [place for place in train.meshing(plan.index) if pairs[place.stage] == place.pair]
            first, second = (gear_force(layout, place, speed, 1).fz for place in engaged)
            if first * second > 0:
                adding.append((abs(first + second), abs(first - second)))
        if adding:
            thrust, opposed = max(adding)
            checks.append(
                at_most(
                    msg("helical thrust"),
                    plan.name,
                    thrust,
                    opposed,
                    "N",
                    miss="warning",
                    note=note,
                    id="helical_thrust",
                )
            )
    return checks

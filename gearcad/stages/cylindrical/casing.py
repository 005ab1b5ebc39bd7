"""The casing of a run of parallel shafts. Where no style is stated, a box too large to mill is cast."""

from dataclasses import replace

from gearcad.design.model import Design
from gearcad.design.styles import STYLES
from gearcad.elements.casing import Casing, as_casting, choose_casing
from gearcad.housings.position import up_of
from gearcad.result.pose import Y
from gearcad.shafts.parallel.train import Train
from gearcad.spec.stock import stated_shafts

_CAST = "cast"
_LARGEST_BILLET = 1e7  # mm³ for one half: 27 kg of aluminum, about what one person still lifts onto a mill
_SERVICED_TORQUE = 500.0  # N·m; a smaller box is light enough to open on a bench
# Estimates of a half, before its shafts are laid out, by the diameter of the largest gear.
_AROUND_GEARS = 0.25  # what walls, screws and feet add to its length and height
_BEARING_DEPTH = 0.2


def box_casing(train: Train, *, may_cast: bool = True) -> Casing:
    spec, torque = train.spec, max(run.torque for shaft in train.running for run in shaft)
    casing = choose_casing(spec, torque, _length(train))
    housing = spec.design.housing
    needs_other_plugs = up_of(spec) != Y and casing.lubrication == "oil"
    is_wanted = _billet(train) > _LARGEST_BILLET or housing.fins or needs_other_plugs
    if may_cast and is_wanted and is_style_open(spec.design) and _can_be_cast(train, casing):
        casing = replace(casing, style=_CAST)
    if casing.is_split and housing.service_access and torque >= _SERVICED_TORQUE and not casing.printed:
        casing = replace(casing, service_access=True)
    if housing.adjusters and not (casing.is_split or casing.is_open or casing.material.plastic):
        casing = replace(casing, has_adjusters=True)
    return as_casting(spec, casing, torque) if casing.is_cast else casing


def is_style_open(design: Design) -> bool:
    return "style" not in design.housing.model_fields_set


def _length(train: Train) -> float:
    """From the input's axis to the far tips of the last wheel, if the shafts stand in a line."""
    distances = sum(train.distance(stage) for stage in range(len(train.meshes)))
    return distances + train.meshes[-1][0].wheel.tip_diameter / 2


def _billet(train: Train) -> float:
    """About the block from which one of two halves would be milled, in mm³."""
    meshes = [mesh for stage in train.meshes for mesh in stage]
    largest = max(gear.tip_diameter for mesh in meshes for gear in (mesh.pinion, mesh.wheel))
    depth = sum(mesh.wheel.width for mesh in meshes) / 2 + _BEARING_DEPTH * largest
    return (_length(train) + 2 * _AROUND_GEARS * largest) * (1 + _AROUND_GEARS) * largest * depth


def _can_be_cast(train: Train, casing: Casing) -> bool:
    """Whether nothing that the design states rules a casting out."""
    design, housing = train.spec.design, train.spec.design.housing
    arrangement, directions = design.layout.arrangement, [each.stated.direction for each in train.spec.stages]
    in_one_plane = arrangement == "inline" or (arrangement == "coaxial" and len(directions) == 2)
    is_level = all(direction is None or direction % 180 == 0 for direction in directions)
    is_level = is_level and not any(train.leans)
    is_foundry_metal = "iron" in casing.material.kind or "A356" in casing.material.name
    return (
        in_one_plane
        and is_level
        and (is_foundry_metal or not (housing.material or casing.making.printed))
        and housing.mount in STYLES[_CAST].mounts
        and not any(shaft.has_flanges for shaft in stated_shafts(design, len(train.spec.whole.stages)))
    )


def may_be_milled(train: Train) -> bool:
    """Whether halves should take the place of a casting whose caps have no room between stated shafts."""
    stages = train.spec.stages
    is_held = any(
        each.is_fixed or each.stated.center_distance or each.stated.max_center_distance for each in stages
    )
    return is_held and is_style_open(train.spec.design)

"""What any kind of stage writes back into its tables, so that sizing them again leaves nothing to choose."""

from dataclasses import replace
from typing import Any

from gearcad.design import model
from gearcad.design.fields import unchecked
from gearcad.elements.casing import Casing
from gearcad.geometry.bevel.gear import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.housings.mounts.mount import RatedMount
from gearcad.spec.design import PairSpec, Spec, StageSpec, stated_values
from gearcad.stages.unit import Enclosure

_STAGE_KEYS = model.Stage.model_fields.keys() - model.Pair.model_fields.keys() - {"pair"}


def pair_values(
    pair: PairSpec, pinion: Gear | BevelGear, teeth: int, width: float, *, rated: bool
) -> dict[str, Any]:
    """The keys of a pair that its spec and its pinion settle; `teeth` and `width` are the wheel's."""
    values = stated_values(pair.stated)
    values.pop("width_factor", None)
    return values | {
        **({} if pair.stated.diametral_pitch else {"module": pinion.module}),
        "teeth": (pinion.teeth, teeth),
        "width": (pinion.width, width),
        "helix": pinion.helix,
        "pressure_angle": pinion.pressure_angle,
        "dedendum": pinion.dedendum,
        "root_radius": pinion.root_radius,
        "backlash": pinion.backlash,
        "tip_shortening": pinion.tip_shortening,
        "shift": (pinion.shift, 0.0),
        "material": (pair.materials[0].label, pair.materials[1].label),
        "density": (pair.materials[0].density, pair.materials[1].density),
        "efficiency": pair.efficiency if rated else pair.stated.efficiency,
    }


def stage_table(stage: StageSpec, own: dict[str, Any], pairs: list[dict[str, Any]]) -> model.Stage:
    """What is stated of the stage itself, with its `own` chosen values and those of each pair."""
    own = {key: value for key, value in stated_values(stage.stated).items() if key in _STAGE_KEYS} | own
    if len(pairs) == 1:
        return unchecked(model.Stage, **own, **pairs[0])
    return unchecked(model.Stage, **own, pair=tuple(unchecked(model.Pair, **each) for each in pairs))


def housing_table(spec: Spec, casing: Casing) -> model.Housing:
    return spec.design.housing.model_copy(
        update={
            "style": casing.style,
            "fins": casing.fins if casing.draft else spec.design.housing.fins,
            "material": casing.material.label,
            "wall": casing.wall,
            "rib": casing.rib,
            "screw": casing.screw.size,
            "clearance": casing.clearance,
            "lubrication": casing.lubrication,
        }
    )


def with_mount(enclosure: Enclosure, rated: RatedMount | None) -> Enclosure:
    """With the mount's holes, its working and its chosen sizes. Its checks are the caller's to add."""
    if rated is None:
        return enclosure
    return replace(
        enclosure,
        housing=replace(enclosure.housing, mounting_holes=rated.mount.holes, mount_steps=rated.steps),
        table=enclosure.table.model_copy(update=dict(rated.chosen)),
    )

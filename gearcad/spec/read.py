"""Makes the spec of a design: merges the tables of each pair, applies defaults, and looks names up."""

from dataclasses import replace
from typing import Any

from gearcad.design import model
from gearcad.design.ends import with_ends_listed
from gearcad.design.fields import unchecked
from gearcad.design.model import Design
from gearcad.geometry.values import INCH
from gearcad.messages import named
from gearcad.rating.application import application_factor
from gearcad.rating.gears import RatingOptions, rating_method, stated_application_factor
from gearcad.spec.design import (
    RIVAL_KEYS,
    PairSpec,
    Spec,
    StageSpec,
    find_material,
    free_for_selector,
    is_housed,
    stated_values,
)
from gearcad.spec.hands import hand_of, opposed_hands
from gearcad.spec.runs import gear_temperature, run_of
from gearcad.spec.stock import with_implied_shafts
from gearcad.standards.materials import Material, default_material
from gearcad.standards.processes import Process, process
from gearcad.subjects import stage_name

# The middle of the usual 97 to 99 % for cut, oiled teeth; an estimate for printed, greased ones.
_EFFICIENCY = {False: 0.98, True: 0.95}
# Where the axial forces cancel, a steep helix costs nothing.
_HERRINGBONE_HELIX = 30.0
_PAIR_KEYS = frozenset(model.Pair.model_fields)


def read_spec(design: Design, stage_count: int = 0) -> Spec:
    """The spec of a design. One with no [[stage]] gets `stage_count` empty ones."""
    settings = {} if design.process == "machined" else stated_values(design.printing)
    settings.pop("bed", None)
    making = replace(process(design.process), **settings)
    count = len(design.stage) or stage_count
    design = with_implied_shafts(with_ends_listed(design, count), count, is_housed=is_housed(design))
    stages = design.stage or tuple(unchecked(model.Stage) for _ in range(count))
    speeds = len(design.duty.ratio or ()) if design.duty else 0
    if speeds > 1 and not any(stage.pair for stage in stages):
        # The selector goes where the torque is least: the first stage whose teeth are free.
        index = free_for_selector(stages)[0]
        selectable = stages[index].model_copy(update={"pair": (unchecked(model.Pair),) * speeds})
        stages = (*stages[:index], selectable, *stages[index + 1 :])
    specs = [_stage(design, making, index, stage) for index, stage in enumerate(stages)]
    return Spec(design, making, _with_opposed_hands(specs), run_of(design))


def _with_opposed_hands(stages: list[StageSpec]) -> tuple[StageSpec, ...]:
    hands = [hand_of(stage.stated, stage.pairs[0].stated) for stage in stages]
    return tuple(
        stage if sign == hand.sign else stage.with_other_hand()
        for stage, hand, sign in zip(stages, hands, opposed_hands(hands), strict=True)
    )


def _stage(design: Design, making: Process, index: int, stage: model.Stage) -> StageSpec:
    name = stage_name(run_of(design).first + index + 1)
    if not stage.pair:
        return StageSpec(name, stage, (_pair(design, making, name, stage, [design.gears, stage]),))
    pairs = tuple(
        _pair(
            design,
            making,
            named("speed", "{stage} speed {number}", stage=name, number=number),
            stage,
            [design.gears, stage, pair],
        )
        for number, pair in enumerate(stage.pair, 1)
    )
    return StageSpec(name, stage, pairs)


def _merged(tables: list[model.Gears]) -> model.Pair:
    """Later tables over earlier ones. A key also replaces the other way to say the same thing."""
    values: dict[str, Any] = {}
    for table in tables:
        own = {key: value for key, value in stated_values(table).items() if key in _PAIR_KEYS}
        factors = values.get("factors", {}) | own.get("factors", {})
        values = {key: value for key, value in values.items() if RIVAL_KEYS.get(key) not in own} | own
        if factors:
            values["factors"] = factors
    return unchecked(model.Pair, **values)


def _pair(
    design: Design, making: Process, name: str, stage: model.Stage, tables: list[model.Gears]
) -> PairSpec:
    stated = _merged(tables)

    def gear_material(side: int) -> Material:
        default = default_material("gear", making.name)
        found = find_material(design, stated.material[side]) if stated.material else default
        return replace(found, density=stated.density[side]) if stated.density else found

    materials = gear_material(0), gear_material(1)
    options = _options(design, stated)
    factor = 1.0
    if duty := design.duty:
        method = rating_method(materials, options)
        factor = duty.application_factor or application_factor(
            duty.driver, duty.load, duty.hours_per_day, method
        )
        # Shocks that are stated for the teeth reach the shafts and bearings too.
        factor = max(factor, stated_application_factor(method, options) or 0.0)
    return PairSpec(
        name,
        stated,
        stage.kind,
        module=INCH / stated.diametral_pitch if stated.diametral_pitch else stated.module,
        helix=_HERRINGBONE_HELIX if stated.herringbone and stated.helix is None else stated.helix or 0.0,
        pressure_angle=20.0 if stated.pressure_angle is None else stated.pressure_angle,
        dedendum=stated.dedendum or 1.25,
        materials=materials,
        efficiency=stated.efficiency or _EFFICIENCY[making.printed],
        options=options,
        application_factor=factor,
    )


def _options(design: Design, stated: model.Pair) -> RatingOptions:
    values = stated_values(design.rating)
    factors = (*values.pop("factors", {}).items(), *(stated.factors or {}).items())
    known = {key: value for key, value in values.items() if key in RatingOptions.__dataclass_fields__}
    return RatingOptions(
        **known,
        temperature=gear_temperature(design),
        factors=factors,
        printed=design.process != "machined",
        lubricated=design.housing.style != "none" or design.housing.lubrication is not None,
    )

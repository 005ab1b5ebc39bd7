"""The one pipeline from a design to its gearbox.

read -> cut into runs -> size each run -> place the runs -> rate the whole -> write back

Each kind of stage sizes its own runs: gears, then shafts, then its part of the housing.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from gearcad.design.ends import with_ends_listed
from gearcad.design.formats import migrated
from gearcad.design.model import Design
from gearcad.elements.motor import frame_checks
from gearcad.errors import InputError
from gearcad.result.gearbox import Gearbox
from gearcad.result.pose import Pose
from gearcad.sizing.assumed import judged_gearboxes
from gearcad.sizing.cooling import cooled_gearboxes
from gearcad.sizing.driven import driven_gearboxes, is_driven
from gearcad.sizing.ground import ground_gearboxes
from gearcad.sizing.position import positioned_gearboxes
from gearcad.sizing.rated import rated_gearboxes
from gearcad.sizing.refusal import require_passing
from gearcad.sizing.right_angle import is_turn_open, turned_gearboxes
from gearcad.sizing.train import sections_of
from gearcad.sizing.unused.keys import unused_keys
from gearcad.sizing.validate import problems
from gearcad.sizing.whirl import with_critical_speeds
from gearcad.spec.design import place_name
from gearcad.spec.read import read_spec
from gearcad.stages.limits import side_load_checks, start_checks

_AT_ORIGIN = Pose()


def size(design: Design, base: Pose = _AT_ORIGIN) -> Gearbox:
    """Keep and check what the design states, and size the rest. The same design gives the same gearbox.

    The input shaft lies on the axis of `base`, and gravity acts along its −Y. A stated value that fails a
    check is reported in the gearbox's `checks`. Raises `InputError` for a design that contradicts itself,
    and `DesignError` where no gearbox can meet it.
    """
    return next(candidates(design, base))


def candidates(design: Design, base: Pose = _AT_ORIGIN) -> Iterator[Gearbox]:
    """At least one gearbox for the design, the best first."""
    design = _read(design)
    if is_turn_open(design):
        yield from turned_gearboxes(design, partial(candidates, base=base))
        return
    part_keys = [key for section in sections_of(design) for key in section.kind.part_keys]
    chosen = partial(_with_choices, base=base)
    for rank, gearbox in enumerate(driven_gearboxes(design, chosen) if is_driven(design) else chosen(design)):
        whirled = with_critical_speeds(gearbox)
        if rank == 0:
            require_passing(design, whirled.checks, part_keys)
        yield replace(
            whirled,
            checks=(
                *whirled.checks,
                *start_checks(whirled.design),
                *side_load_checks(whirled),
                *frame_checks(whirled.design, whirled.next_motor),
                *unused_keys(whirled),
            ),
        )


def _with_choices(design: Design, base: Pose) -> Iterator[Gearbox]:
    """Each step may set open keys and size again. The gearboxes still tell what the user stated."""
    judged = partial(judged_gearboxes, sizer=partial(rated_gearboxes, base=base))
    cooled = partial(cooled_gearboxes, sizer=judged)
    positioned = partial(positioned_gearboxes, sizer=cooled)
    for gearbox in ground_gearboxes(design, positioned):
        yield replace(gearbox, stated=read_spec(design, len(gearbox.stages)).design)


def _read(design: Design) -> Design:
    if not isinstance(design, Design):
        raise InputError(
            f"size needs a gearbox's design, as gearcad.load gives it, not a {type(design).__name__}."
        )
    if found := problems(design):
        raise InputError(*(f"{place_name(path[:-1])}: {text}".removeprefix(": ") for path, text in found))
    return with_ends_listed(migrated(design), len(design.stage))

"""Take gearboxes that pass, state a random subset of each one's values, and size that design.

    python -m benchmarks.subsets --count 200

The first gearbox meets the second design, so a refusal would be untrue, and so would a failed check.
Half of the gearboxes are gearcad's own. The others have gears as a person might pick them: more teeth,
a coarser module and an uneven split. Exit status 1 if a design is refused or fails.
"""

import argparse
import random
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import gearcad
from benchmarks.draws import log_even
from gearcad.design.model import Design, Shaft, Stage
from gearcad.result.gearbox import Gearbox

Tables = dict[str, Any]

KINDS = ("spur", "helical", "coaxial", "selector", "bare", "printed", "planetary")
_MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5)


@dataclass(frozen=True)
class Case:
    kind: str
    tables: Tables  # the design, with the stated subset
    known: Gearbox  # a gearbox that meets it


def _duty(draw: random.Random, kind: str) -> Tables:
    """A design with nothing stated of its parts."""
    count = draw.choice([2, 2, 2, 3] if kind == "coaxial" else [1, 2, 2, 3])
    ratio = log_even(draw, 1.6**count, 5.0**count)
    duty: Tables = {"power": log_even(draw, 50, 20_000), "speed": log_even(draw, 700, 3000), "ratio": ratio}
    duty["life"] = draw.choice([200, 5000, 20_000])
    tables: Tables = {"duty": duty, "stage": [{} for _ in range(count)]}
    if kind == "helical":
        tables["gears"] = {"helix": draw.choice([10, 15, 25])}
    if kind == "coaxial":
        tables["layout"] = {"arrangement": "coaxial"}
    if kind == "selector":
        duty["ratio"] = [ratio, round(ratio / draw.uniform(1.3, 1.6), 3)]
    if kind == "bare":
        tables["housing"] = {"style": "none"}
    if kind == "printed":
        tables["process"] = "fdm"
        duty |= {"power": log_even(draw, 1, 30), "life": 200}
    if kind == "planetary":
        duty["ratio"] = log_even(draw, 3.0**count, 7.0**count)
        duty["power"] = log_even(draw, 50, 5000)
        tables["stage"] = [{"kind": "planetary"} for _ in range(count)]
    return tables


def _with_picked_gears(draw: random.Random, tables: Tables, sized: Gearbox) -> Tables:
    """The design with other teeth, and with modules at least as coarse as gearcad's own."""
    stages, ratio = [], 1.0
    for table, own in zip(tables["stage"], sized.design.stage, strict=True):
        assert own.module is not None
        module = draw.choice([each for each in _MODULES if each >= own.module][:3] or [own.module])
        if own.kind == "planetary":
            sun = 3 * draw.randint(5, 12)
            teeth = [sun, 3 * round(sun * draw.uniform(0.7, 2.5) / 3)]
            ratio *= 2 + 2 * teeth[1] / sun
        else:
            pinion = draw.randint(17, 48)
            teeth = [pinion, round(pinion * draw.uniform(1.2, 5))]
            ratio *= teeth[1] / pinion
        stages.append(table | {"module": module, "teeth": teeth})
    return tables | {"stage": stages, "duty": tables["duty"] | {"ratio": float(f"{ratio:.3g}")}}


def _passing(tables: Tables) -> Gearbox | None:
    try:
        gearbox = gearcad.size(Design.model_validate(tables))
    except gearcad.DesignError:
        return None
    return gearbox if gearbox.passes else None


def _some(draw: random.Random, values: Tables, share: float) -> Tables:
    return {key: value for key, value in values.items() if value is not None and draw.random() < share}


def _gear_subset(draw: random.Random, filled: Any, ratio: float, share: float) -> Tables:
    values = _some(draw, {"module": filled.module, "teeth": filled.teeth, "ratio": round(ratio, 3)}, share)
    # Stated teeth of a stated module have no shift unless it is stated too: they would be other gears.
    if "module" in values and "teeth" in values:
        values["shift"] = filled.shift
    if "teeth" in values and isinstance(filled, Stage) and filled.kind == "planetary":
        values |= {"ring_teeth": filled.ring_teeth, "planets": filled.planets}
    return values


def _stage_subset(draw: random.Random, filled: Stage, ratios: tuple[float, ...], share: float) -> Tables:
    values = _some(draw, {"center_distance": filled.center_distance}, share)
    if not filled.pair:
        return values | _gear_subset(draw, filled, ratios[0], share)
    pairs = zip(filled.pair, ratios, strict=True)
    return values | {"pair": [_gear_subset(draw, pair, ratio, share) for pair, ratio in pairs]}


def _shaft_subset(draw: random.Random, filled: Shaft, share: float) -> Tables:
    return _some(draw, {"diameter": filled.diameter, "bearing": filled.bearing}, share)


def _subset(draw: random.Random, tables: Tables, known: Gearbox) -> Tables:
    share = draw.choice([0.2, 0.4, 0.6])
    stages = [
        table | _stage_subset(draw, filled, stage.ratios, share)
        for table, filled, stage in zip(tables["stage"], known.design.stage, known.stages, strict=True)
    ]
    shafts = [_shaft_subset(draw, filled, share) for filled in known.design.shaft]
    return tables | {"stage": stages, "shaft": shafts}


def cases(seed: int, kinds: tuple[str, ...] = KINDS, subsets: int = 3) -> Iterator[Case]:
    """For each kind in turn, one gearbox and several subsets of its values."""
    draw = random.Random(seed)
    while True:
        for kind in kinds:
            tables = _duty(draw, kind)
            known = _passing(tables)
            if known and kind not in ("coaxial", "selector") and draw.random() < 0.5:
                picked = _with_picked_gears(draw, tables, known)
                known, tables = _passing(picked), tables | {"duty": picked["duty"]}
            if known:
                yield from (Case(kind, _subset(draw, tables, known), known) for _ in range(subsets))


def fault_of(case: Case) -> str:
    """Why the design is not found again; empty if it is."""
    try:
        gearbox = gearcad.size(Design.model_validate(case.tables))
    except gearcad.GearcadError as error:
        return f"refused: {error}"
    failed = [f"{check.subject}: {check.name}" for check in gearbox.checks if check.status == "fail"]
    return f"fails {failed}" if failed else ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=200, help="designs to size")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--kind", choices=KINDS, action="append", help="only these kinds of gearbox")
    options = parser.parse_args()
    times, faults = [], 0
    for number, case in enumerate(islice(cases(options.seed, tuple(options.kind or KINDS)), options.count)):
        start = time.process_time()
        fault = fault_of(case)
        times.append(time.process_time() - start)
        if fault:
            faults += 1
            print(f"{number}: {case.tables}\n    {fault}", flush=True)
    print(f"{len(times) - faults} of {len(times)} found and passing")
    print(f"processor time to size: median {statistics.median(times):.2f} s, longest {max(times):.2f} s")
    return int(faults > 0)


if __name__ == "__main__":
    raise SystemExit(main())

"""Size seeded random duties across gearcad's range, and build some of them for the assembly checker.

    python -m benchmarks.sweep --count 200 --build 20

Each duty must pass all its checks and size again to the same gearbox from its filled-in design, or be
refused with a reason. Exit status 1 if one does neither, or if under 95 % are designed.
"""

import argparse
import math
import random
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import gearcad
from benchmarks.draws import log_even
from gearcad.design.model import Design
from gearcad.result.gearbox import Gearbox
from tools.assemblycheck import inspect, read_parts

EXAMPLES = Path(__file__).parents[1] / "assemblies"
OVERLAP, GAP = 1e-3, 0.5  # the checker's own limits, in mm³ and mm
MOST_TORQUE = 10_000.0  # N·m, on the slow shaft
LEAST_DESIGNED = 0.95


def duties(seed: int, *, varied: bool = False) -> Iterator[Design]:
    """5 W to 50 kW and ratios of 1 to 500, both even on a log scale. One in ten increases the speed."""
    draw = random.Random(seed)
    between = partial(log_even, draw)
    while True:
        power, fast, ratio = between(5, 50_000), between(300, 6000), between(1, 500)
        if power / (fast / ratio * math.pi / 30) > MOST_TORQUE:
            continue
        increases = draw.random() < 0.1
        duty = {"power": power, "speed": fast / ratio if increases else fast}
        duty["ratio"] = 1 / ratio if increases else ratio
        yield Design.model_validate(
            {"name": "sweep", "duty": duty} | (_options(draw, duty) if varied else {})
        )


def _options(draw: random.Random, duty: dict[str, Any]) -> dict[str, Any]:
    """A random layout, housing, helix and material, and now and then a second speed."""
    steep = max(duty["ratio"], 1 / duty["ratio"])
    arrangement = draw.choice(["inline", "inline", "folded", "coaxial" if 2 < steep < 40 else "inline"])
    if arrangement != "coaxial" and duty["ratio"] > 3 and draw.random() < 0.2:
        duty["ratio"] = [duty["ratio"], duty["ratio"] / draw.uniform(1.3, 1.9)]
    sides = draw.choice(
        [("back", "front"), ("front", "back"), ("back", "back")][: 2 + (arrangement == "inline")]
    )
    style = "halves" if arrangement == "folded" else draw.choice(["halves", "split", "cast"])
    gears = draw.choice(
        [{}, {}, {"helix": 15}, {"herringbone": True}, {"material": "AISI 4140 quenched and tempered"}]
    )
    return {
        "layout": {"arrangement": arrangement, "input_side": sides[0], "output_side": sides[1]},
        "housing": {"style": style, "mount": draw.choice(["feet", "lugs"]) if style == "halves" else "feet"},
        "gears": gears,
    }


def fault_of(gearbox: Gearbox) -> str:
    """What is wrong with a sized gearbox; empty if nothing is."""
    if failed := [f"{check.subject}: {check.name}" for check in gearbox.checks if check.status == "fail"]:
        return f"fails {failed}"
    again = gearcad.size(gearbox.design)
    return (
        "" if (again.groups, again.checks) == (gearbox.groups, gearbox.checks) else "sizes differently again"
    )


def assembly_fault(gearbox: Gearbox) -> str:
    """What the assembly checker finds in the written STEP; empty if nothing."""
    with tempfile.TemporaryDirectory() as folder:
        (path,) = gearcad.build(gearbox).export(Path(folder) / "sweep.step")
        parts = read_parts(str(path))
    found = inspect(parts, OVERLAP, GAP)
    sound = found["parts"] == sum(gearbox.parts.values())
    return (
        "" if sound and not any(found[fault] for fault in ("invalid", "overlaps", "floating")) else str(found)
    )


def examples() -> Iterator[Design]:
    """Each example gearbox, and a selectable one in neutral and in every speed."""
    for path in sorted(EXAMPLES.glob("*.toml")):
        design = gearcad.load(path)
        speeds = len(gearcad.size(design).ratios)
        for engaged in range(speeds == 1, speeds + 1):
            yield design.model_copy(update={"layout": design.layout.model_copy(update={"engaged": engaged})})


def main(duties: Callable[..., Iterator[Design]] = duties) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=200, help="duties to size")
    parser.add_argument("--build", type=int, default=0, help="how many of the first to build and check")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--varied", action="store_true", help="also vary layout, housing, helix and speeds")
    parser.add_argument("--examples", action="store_true", help="build and check the examples instead")
    options = parser.parse_args()
    designs = list(
        examples() if options.examples else islice(duties(options.seed, varied=options.varied), options.count)
    )
    times = []
    refused = warned = faults = built = 0
    for number, design in enumerate(designs):
        label = f"{number}: {design.model_dump(exclude_unset=True)}"
        start = time.process_time()
        try:
            gearbox = gearcad.size(design)
        except gearcad.DesignError as error:
            refused += 1
            print(f"{label}\n    refused: {error}", flush=True)
            continue
        times.append(time.process_time() - start)
        warned += any(check.status == "warning" for check in gearbox.checks)
        fault = fault_of(gearbox)
        if not fault and (options.examples or built < options.build):
            fault, built = assembly_fault(gearbox), built + 1
            print(f"{number}: built and checked, {sum(gearbox.parts.values())} pieces", flush=True)
        if fault:
            faults += 1
            print(f"{label}\n    FAULT: {fault}", flush=True)
    print(f"{len(times)} designed, {warned} warned, {refused} refused, {built} built, {faults} with a fault")
    print(f"processor time to size: median {statistics.median(times):.2f} s, longest {max(times):.2f} s")
    return int(faults > 0 or len(times) < LEAST_DESIGNED * len(designs))


if __name__ == "__main__":
    raise SystemExit(main())

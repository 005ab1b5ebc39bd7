"""The sweep of benchmarks/sweep.py, over seeded random trains that mix kinds of stage.

python -m benchmarks.mixed --count 200 --varied --build 10
"""

import math
import random
from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks.draws import log_even
from benchmarks.sweep import main
from gearcad.design.model import Design

MOST_TORQUE = {"machined": 3000.0, "fdm": 8.0}  # N·m, on the slow shaft
MOST_POWER = 30_000.0  # W
STAGE_RATIOS = {"external": (1.5, 6), "planetary": (3.2, 8), "internal": (2.5, 6)}
WEIGHTS = {"external": 3, "planetary": 3, "internal": 1}


def mixed_duties(seed: int, *, varied: bool = False) -> Iterator[Design]:
    """Two to four stages of at least two kinds. `varied` adds helices, styles, sides, loads and speeds."""
    draw = random.Random(seed)
    between = partial(log_even, draw)
    while True:
        kinds = draw.choices(list(WEIGHTS), list(WEIGHTS.values()), k=draw.choice([2, 2, 2, 3, 3, 4]))
        process = draw.choice(["machined"] * 5 + ["fdm"])
        ratio = float(f"{math.prod(between(*STAGE_RATIOS[kind]) for kind in kinds):.3g}")
        output_torque = between(MOST_TORQUE[process] / 100, MOST_TORQUE[process])
        speed = between(300, 3000) if process == "machined" else between(100, 1000)
        if len(set(kinds)) == 1 or output_torque / ratio * speed * math.pi / 30 > MOST_POWER:
            continue
        duty: dict[str, Any] = {
            "torque": float(f"{output_torque / ratio:.3g}"),
            "speed": speed,
            "ratio": ratio,
        }
        design = {
            "name": "sweep",
            "process": process,
            "duty": duty,
            "stage": [{"kind": kind} for kind in kinds],
        }
        yield Design.model_validate(design | (_options(draw, design, output_torque) if varied else {}))


def _options(draw: random.Random, design: dict[str, Any], output_torque: float) -> dict[str, Any]:
    options: dict[str, Any] = {"housing": {"mount": draw.choice(["feet", "feet", "lugs"])}}
    external = [stage for stage in design["stage"] if stage["kind"] == "external"]
    for stage in external if draw.random() < 0.4 else ():
        stage["helix"] = 15
    if external and design["process"] == "machined" and draw.random() < 0.3:
        options["housing"] = {"style": "split"}
    if design["stage"][0]["kind"] == "external" and draw.random() < 0.2:
        design["duty"]["ratio"] = [design["duty"]["ratio"], design["duty"]["ratio"] / 1.4]
    if design["process"] == "machined" and draw.random() < 0.4:
        options["output"] = {"overhung_load": round(100 * math.sqrt(output_torque))}
    return options


if __name__ == "__main__":
    raise SystemExit(main(mixed_duties))

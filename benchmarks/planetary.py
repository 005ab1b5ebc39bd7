"""The sweep of benchmarks/sweep.py, over seeded random planetary gearboxes.

python -m benchmarks.planetary --count 200 --varied --build 5
"""

import random
from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks.draws import log_even
from benchmarks.sweep import main
from gearcad.design.model import Design

MOST_TORQUE = {"machined": 3000.0, "fdm": 8.0, "resin": 5.0}  # N·m, on the slow shaft
STAGE_RATIOS = {"ring": (3, 9), "carrier": (2, 8), "sun": (1.15, 1.5)}


def planetary_duties(seed: int, *, varied: bool = False) -> Iterator[Design]:
    """Each process and fixed member, in one to three stages. `varied` adds helices, lugs and motors."""
    draw = random.Random(seed)
    between = partial(log_even, draw)
    while True:
        process = draw.choice(["machined", "machined", "machined", "fdm", "fdm", "resin"])
        fixed = draw.choice(["ring", "ring", "ring", "ring", "carrier", "sun"])
        count = draw.choice([1, 1, 2, 3]) if fixed == "ring" else 1
        ratio = between(*(each**count for each in STAGE_RATIOS[fixed]))
        torque = between(MOST_TORQUE[process] / 300, MOST_TORQUE[process]) / ratio
        duty = {"torque": float(f"{torque:.3g}"), "ratio": ratio}
        duty["speed"] = between(100, 3000) if process == "machined" else between(30, 1000)
        stage: dict[str, Any] = {"kind": "planetary", "fixed": fixed}
        stage |= draw.choice([{}, {}, {"helix": 15}, {"herringbone": True}]) if varied else {}
        design = {"name": "sweep", "process": process, "duty": duty, "stage": [stage] * count}
        if varied and fixed == "ring":
            design["housing"] = {"mount": draw.choice(["feet", "lugs"])}
            faces = {"NEMA 17": 0.3, "NEMA 23": 1.0} if process != "machined" else {"IEC 71 B14": 4.0}
            face = next((name for name, most in faces.items() if torque <= most), None)
            if face and draw.random() < 0.5:
                design["motor"] = {"face": face}
        yield Design.model_validate(design)


if __name__ == "__main__":
    raise SystemExit(main(planetary_duties))

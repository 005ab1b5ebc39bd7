"""The sweep of `benchmarks.sweep`, with its options, over duties that ask for a right angle.

python -m benchmarks.right_angle --count 200 --build 10
"""

import math
import random
from collections.abc import Iterator
from functools import partial

from benchmarks.draws import log_even
from benchmarks.sweep import main
from gearcad.design.model import Design

MOST_TORQUE = 5000.0  # N·m, on the slow shaft


def duties(seed: int, *, varied: bool = False) -> Iterator[Design]:
    """50 W to 15 kW, 500 to 3000 rpm and ratios of 1 to 100, all even on a log scale."""
    draw = random.Random(seed)
    between = partial(log_even, draw)
    while True:
        power, speed, ratio = between(50, 15_000), between(500, 3000), between(1, 100)
        if power / (speed / ratio * math.pi / 30) > MOST_TORQUE:
            continue
        side, helix = (draw.choice(["front", "back"]), draw.choice([0, 20])) if varied else ("front", 0)
        yield Design.model_validate(
            {
                "name": "sweep",
                "duty": {"power": power, "speed": speed, "ratio": ratio},
                "layout": {"arrangement": "right angle", "output_side": side},
                "gears": {"helix": helix} if helix else {},
            }
        )


if __name__ == "__main__":
    raise SystemExit(main(duties))

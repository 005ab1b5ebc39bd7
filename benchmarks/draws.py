"""What the sweeps draw at random."""

import math
import random


def log_even(draw: random.Random, low: float, high: float) -> float:
    """A figure of three digits, even on a log scale."""
    return float(f"{math.exp(draw.uniform(math.log(low), math.log(high))):.3g}")

"""Times mpmath on the cases of bench/values.tsv, which it reads from standard input.

It prints its version and backend, then a line "NAME/DIGITS NANOSECONDS" for each
case: the median time of one call, over as many runs as the argument says.
"""

import statistics
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import mpmath
from mpmath import mp, mpf

Real = Any  # mpmath has no type stubs
Function = Callable[..., Real]

RUN_NANOSECONDS = 30_000_000

# The functions that mpmath lacks, or calls in another way.
FORMULAS: dict[str, Function] = {
    "log": mp.ln,
    "log2": lambda x: mp.ln(x) / mp.ln2,
    "root": lambda n, x: mp.root(x, n),
    "gd": lambda x: mp.atan(mp.sinh(x)),
    "dawson": lambda x: x * mp.hyp1f1(1, 1.5, -x * x),
    "dawsonm": lambda x: x * mp.hyp1f1(1, 1.5, x * x),
    "dilog": lambda x: mp.polylog(2, x),
    "lowergamma": lambda s, x: mp.gammainc(s, 0, x),
    "uppergamma": mp.gammainc,
    "betainc": lambda a, b, x: mp.betainc(a, b, 0, x),
    "ellipticf": lambda k, x: x * mp.elliprf(1 - x * x, 1 - (k * x) ** 2, 1),
}


def number(text: str) -> Real:
    ratio = Fraction(text)
    return ratio.numerator if ratio.denominator == 1 else mpf(ratio.numerator) / ratio.denominator


def one_run(f: Function, points: list[Real]) -> float:
    calls, start = 0, time.perf_counter_ns()
    while (elapsed := time.perf_counter_ns() - start) < RUN_NANOSECONDS:
        for x in points:
            f(x)
        calls += len(points)
    return elapsed / calls


def main() -> None:
    runs = int(sys.argv[1])
    print(f"mpmath {mpmath.__version__} (backend `{mpmath.libmp.BACKEND}`)")
    for line in sys.stdin:
        if line.startswith("#"):
            continue
        _, name, parameters, low, high = line.strip().split("\t")
        for digits in (50, 1000):
            mp.dps = digits
            f = FORMULAS.get(name) or getattr(mp, name.lower())
            if parameters:
                f = partial(f, *map(number, parameters.split()))
            points = [mpf(low) + (mpf(high) - mpf(low)) * i / 17 for i in range(1, 17)]
            one_run(f, points)  # fills the caches
            print(f"{name}/{digits}", statistics.median(one_run(f, points) for _ in range(runs)))


if __name__ == "__main__":
    main()

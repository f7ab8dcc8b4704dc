"""What an expression tends to, as far as its values on ever finer scales show."""

from enum import Enum
from fractions import Fraction
from itertools import pairwise

from mpmath import mp

from .ball import Ball
from .evaluate import at, is_defined, value_at
from .expr import Expr, lift
from .functions import angles, has_waves

INFINITY = Expr("inf")
SCALES = (30, 10**3, 10**6, 10**12, 10**24, 10**48, 10**96)
_OFFSETS = [Fraction(n, 1009) for n in (1013, 1777, 2903, 4201, 6133, 9001)]


class Lack(Enum):
    OUTSIDE = "it is outside the domain"
    NO_LIMIT = "there is no limit"


Finding = Ball | Lack | None  # a ball may be at infinity, and None is for doubt


def constant_value(e: Expr, digits: int) -> Finding:
    if (v := value_at(e, Fraction(0), digits)) is not None:
        return v
    return Lack.OUTSIDE if is_defined(e, Fraction(0)) is False else None


def sides_of(point: Expr) -> tuple[int, ...]:
    return (-1,) if point is INFINITY else (1,) if point is -INFINITY else (-1, 1)


def one_sided(f: Expr, point: Expr, side: int, scales: tuple[int, ...] = SCALES) -> Finding:
    """From the left if side is -1. The point is a constant, INFINITY or -INFINITY."""
    rows: list[list[Ball]] = []
    for scale in scales:
        far = [scale * offset for offset in _OFFSETS[: None if has_waves(f) else 1]]
        xs = [point + side / n if len(sides_of(point)) > 1 else lift(-side * n) for n in far]
        found = [constant_value(at(f, x), 30) for x in xs]
        row = [v for v in found if isinstance(v, Ball) and v.radius < 1e-20 * max(1, abs(v.mid))]
        if len(row) == len(found):
            rows.append(row)
    if Lack.OUTSIDE in found:
        return None if is_restless(f, point, side) else Lack.OUTSIDE
    return _trend(rows) if len(rows) > 2 else None


def _trend(rows: list[list[Ball]]) -> Finding:
    last = rows[-1][0]
    noise = 16 * max(v.radius for row in rows[-2:] for v in row)
    steps = [max(abs(v.mid - b[0].mid) for v in a + b) for a, b in pairwise(rows)]
    if steps[-1] <= noise + min(steps[-2] / 20, 1e-3 * max(1, abs(last.mid))):
        return Ball(last.mid, steps[-1] + noise)
    sign = mp.sign(last.mid)
    lows = [min(sign * v.mid for v in row) for row in rows[-4:]]
    rises = [b - a for a, b in pairwise(lows)]
    if lows[-1] > 10 and rises[0] > 0 and all(b > 1.5 * a for a, b in pairwise(rises)):
        return Ball(sign * mp.inf, 0)
    spreads = [max(v.mid for v in row) - min(v.mid for v in row) for row in rows]
    return Lack.NO_LIMIT if len(rows) > 4 and min(spreads[-2:]) > spreads[1] / 2 > noise else None


def is_restless(f: Expr, point: Expr, side: int) -> bool:
    """Whether a wave may turn without end. Samples then miss its peaks, poles and gaps."""
    limits = (one_sided(angle, point, side) for angle in angles(f))
    return not all(isinstance(v, Ball) and mp.isfinite(v.mid) for v in limits)


def overlap(a: Ball, b: Ball) -> bool:
    return bool(a.mid == b.mid or abs(a.mid - b.mid) <= 16 * (a.radius + b.radius))


def joined(sides: list[Finding]) -> Finding:
    """The limit, from those on each side."""
    inside = [v for v in sides if v is not Lack.OUTSIDE]
    balls = [v for v in inside if isinstance(v, Ball)]
    if Lack.NO_LIMIT in inside or len(balls) == 2 and not overlap(*balls):
        return Lack.NO_LIMIT
    if not inside:
        return Lack.OUTSIDE
    return None if None in inside else Ball(balls[0].mid, max(v.radius for v in balls))

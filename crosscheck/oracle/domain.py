"""Where a function is analytic, as far as samples show. Every doubt counts against it."""

from enum import Enum
from fractions import Fraction
from itertools import pairwise

from .calculus import derivative, guards
from .evaluate import is_defined, sign_at, value_at
from .expr import Expr
from .zeros import narrow

# Most singular points are on the lattice. None is likely at the points between and beyond.
LATTICE = [Fraction(k, 2) for k in range(-9, 10)]
GENERIC = [Fraction(k, 2) + Fraction(23, 101) for k in (-15, *range(-10, 10), 17)]
GRID = sorted(LATTICE + GENERIC)

_NEAR = Fraction(1, 997)
_SAMPLES = 12
_BISECTIONS = 60


class Place(Enum):
    OUTSIDE = "outside the domain"
    REGULAR = "where the tower is defined"
    FLAT = "on an interval of the domain that the tower misses"
    OTHER = "at a singular point, or in doubt"


def guard_signs(f: Expr, x: Fraction) -> list[int | None]:
    return [sign_at(guard, x) for guard in guards(f)]


def place(f: Expr, x: Fraction) -> Place:
    if not (defined := is_defined(f, x)):
        return Place.OTHER if defined is None else Place.OUTSIDE
    signs = guard_signs(f, x)
    if all(signs):
        return Place.REGULAR
    if None not in signs and guard_signs(f, x - _NEAR) == signs == guard_signs(f, x + _NEAR):
        return Place.FLAT
    return Place.OTHER


def is_analytic_between(f: Expr, a: Fraction, b: Fraction) -> bool:
    """Whether each guard keeps its sign on [a, b], and does not touch 0 either. This is slow."""
    points = [a + (b - a) * k / _SAMPLES for k in range(_SAMPLES + 1)]
    signs = guard_signs(f, a)
    if None in signs or not all(is_defined(f, x) and guard_signs(f, x) == signs for x in points):
        return False
    return not any(
        _may_touch_zero(guard, sign, lo, hi)
        for guard, sign in zip(guards(f), signs)
        if sign
        for lo, hi in pairwise(points)
    )


def _may_touch_zero(guard: Expr, sign: int, lo: Fraction, hi: Fraction) -> bool:
    slope = derivative(guard)
    if sign_at(slope, lo) != -sign or sign_at(slope, hi) != sign:
        return False
    lo, _ = narrow(slope, lo, hi, _BISECTIONS)
    least = value_at(guard, lo, 10)
    return least is None or sign * least.mid < 1e-9 + 100 * least.radius

"""Finds where an expression changes its sign, and tells a root there from a pole or a jump."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from mpmath import mp

from .evaluate import sign_at, value_at
from .expr import Expr

Bracket = tuple[Fraction, Fraction]


def narrow(e: Expr, lo: Fraction, hi: Fraction, steps: int) -> Bracket:
    """Bisects towards a place where e loses the sign that it has at lo."""
    first = sign_at(e, lo)
    for _ in range(steps):
        mid = (lo + hi) / 2
        lo, hi = (mid, hi) if sign_at(e, mid) == first else (lo, mid)
    return lo, hi


def sign_changes(e: Expr, points: Sequence[Fraction], steps: int) -> Iterator[Bracket]:
    """One for each pair of neighbours among the rising points at which e has opposite signs."""
    for lo, hi in pairwise(points):
        if {sign_at(e, lo), sign_at(e, hi)} == {-1, 1}:
            yield narrow(e, lo, hi, steps)


def order_beside(e: Expr, lo: Fraction, hi: Fraction) -> float | None:
    """The n for which e is like (x - lo)^n just above a narrow bracket, if the oracle can tell.

    It is the multiplicity at a root, 0 at a jump or a near miss, and negative at a pole.
    """
    near, far = (value_at(e, lo + k * (hi - lo), 10) for k in (1000, 2000))
    if near is None or far is None or any(abs(v.mid) <= 1000 * v.radius for v in (near, far)):
        return None
    return float(mp.log(abs(far.mid / near.mid), 2))

"""Integrals from a point, by Chebyshev series on panels that are kept for the next upper limit.

A hole in an integrand is seen only on the lattice of quarters, or where it is wide. Any other
singular point keeps the series from converging, and makes the oracle unsure.
"""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import ceil, floor

from mpmath import mp

from .ball import Ball, Real, Undefined, Unsure, Value, add, ball, fraction, negate, real

DIGITS = 30
_DEGREE = 20
_PANEL, _NARROWEST, _LATTICE = Fraction(1, 2), Fraction(1, 256), Fraction(1, 4)
_LONGEST_PATH = 12
_INWARD = 1 - Fraction(1, 2**96)  # a panel is not sampled at its very ends, where f may jump


@cache
def _cosines() -> list[list[Real]]:
    steps = range(_DEGREE + 1)
    return [[mp.cospi(mp.mpf(j * k) / _DEGREE) for j in steps] for k in steps]


def _multiples(step: Fraction, a: Fraction, b: Fraction) -> list[Fraction]:
    """The multiples of step from the last at or below a to the first at or above b."""
    return [k * step for k in range(floor(a / step), ceil(b / step) + 1)]


class _Panel:
    """The antiderivative of the polynomial that interpolates f on [a, b]."""

    def __init__(self, f: Callable[[Fraction], Value], a: Fraction, b: Fraction) -> None:
        self.centre, self.half = (a + b) / 2, (b - a) / 2
        values = [f(self.centre + self.half * _INWARD * fraction(t)) for t in _cosines()[1]]
        self.is_zero = all(v == 0 for v in values)
        samples = [real(v) / (1 if 0 < j < _DEGREE else 2) for j, v in enumerate(values)]
        c = [mp.fdot(row, samples) * 2 / _DEGREE for row in _cosines()]
        tail, size = mp.norm(c[-3:], mp.inf), mp.norm(samples, mp.inf)
        noise = max(ball(v).radius for v in values)
        self.converges = tail <= size * 1e-13 + 4 * noise
        self.is_bounded = tail <= size / 20
        self.error = tail + noise + size * 1e-26
        c[-1:] = [c[-1] / 2, 0, 0]
        self.series = [(c[k - 1] - c[k + 1]) / (2 * k) for k in range(1, _DEGREE + 2)]

    def _at(self, x: Fraction) -> Real:
        t = real((x - self.centre) / self.half)
        chebyshev = [1, t]
        for _ in range(_DEGREE):
            chebyshev.append(2 * t * chebyshev[-1] - chebyshev[-2])
        return mp.fdot(self.series, chebyshev[1:]) * real(self.half)

    def integral(self, a: Fraction, b: Fraction) -> Value:
        if self.is_zero:
            return Fraction(0)
        return Ball(self._at(b) - self._at(a), self.error * real(2 * self.half))


class Integrand:
    def __init__(self, f: Callable[[Fraction], Value]) -> None:
        self._f = f
        self._panel = cache(self._fit)
        self._within = cache(self._integrate)

    def integral(self, start: Fraction, end: Fraction) -> Value:
        """Undefined unless f has a value all the way, both limits included."""
        a, b = sorted((start, end))
        if b - a > _LONGEST_PATH:
            raise Unsure
        with mp.workdps(DIGITS):
            self._probe([a, b, *_multiples(_LATTICE, a, b)[1:-1]])
            if a == b:
                return Fraction(0)
            panels = pairwise(_multiples(_PANEL, a, b))
            total = add([self._within(lo, hi, max(a, lo), min(b, hi)) for lo, hi in panels])
            return total if start < end else negate(total)

    def _probe(self, points: list[Fraction]) -> None:
        doubts = len(points)
        for x in points:
            with suppress(Unsure):
                self._f(x)
                doubts -= 1
        if doubts:
            raise Unsure

    def _fit(self, lo: Fraction, hi: Fraction) -> _Panel | None:
        with suppress(Undefined, Unsure):
            panel = _Panel(self._f, lo, hi)
            ends_at_kink = hi - lo <= _NARROWEST and 0 in (lo % _LATTICE, hi % _LATTICE)
            if panel.converges or ends_at_kink and panel.is_bounded:
                return panel
        return None

    def _integrate(self, lo: Fraction, hi: Fraction, a: Fraction, b: Fraction) -> Value:
        """The integral over [a, b], which lies in [lo, hi]."""
        if a >= b:
            return Fraction(0)
        if panel := self._panel(lo, hi):
            return panel.integral(a, b)
        if hi - lo <= _NARROWEST:
            raise Unsure
        mid = (lo + hi) / 2
        return add([self._within(lo, mid, a, min(b, mid)), self._within(mid, hi, max(a, mid), b)])

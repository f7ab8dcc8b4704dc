"""Numbers that know their error.

A value stays a Fraction for as long as it can, so that the ends of a domain and a radicand that
vanishes are exact. Any other is a Ball, whose radius is a careful estimate and not a proof. A ball
remembers that it is a rational times a power of pi, so that sin(pi) is 0 and tan(pi/2) undefined.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from mpmath import mp, mpf

Real = Any  # mpmath has no type stubs

_MARGIN = 16  # a sign counts only this many radii away from 0
_GUARD_BITS = 64
_LONGEST_FRACTION = 6000  # bits


class Undefined(Exception):
    """The point is outside the domain."""


class Unsure(Exception):
    """The oracle cannot tell."""


class Monomial(NamedTuple):
    """coefficient*pi^degree"""

    coefficient: Fraction
    degree: int


class Ball(NamedTuple):
    mid: Real
    radius: Real
    exact: Monomial | None = None


Value = Fraction | Ball


def real(v: Value) -> Real:
    return v.mid if isinstance(v, Ball) else mpf(v.numerator) / v.denominator


def fraction(x: Real) -> Fraction:
    return int(mp.sign(x)) * int(x.man) * Fraction(2) ** int(x.exp)


def rounded(mid: Real, radius: Real = 0) -> Ball:
    """A ball that also allows for the rounding of mid."""
    return Ball(mid, mp.ldexp(abs(mid), 2 - mp.prec) + radius)


def ball(v: Value) -> Ball:
    return v if isinstance(v, Ball) else rounded(real(v))


def times_pi(coefficient: Fraction, degree: int = 1) -> Value:
    if not coefficient or not degree:
        return coefficient
    mid = real(coefficient) * mp.pi**degree
    return Ball(mid, rounded(mid).radius * (1 + abs(degree)), Monomial(coefficient, degree))


def monomial(v: Value) -> Monomial | None:
    return v.exact if isinstance(v, Ball) else Monomial(v, 0)


def sign(v: Value) -> int:
    """Only an exact value has the sign 0."""
    if isinstance(v, Fraction):
        return (v > 0) - (v < 0)
    if abs(v.mid) <= _MARGIN * v.radius:
        raise Unsure
    return 1 if v.mid > 0 else -1


def add(terms: Sequence[Value]) -> Value:
    exact = sum((term for term in terms if isinstance(term, Fraction)), Fraction(0))
    balls = [term for term in terms if isinstance(term, Ball)]
    if not balls:
        return exact
    if exact:
        balls.append(ball(exact))
    if (first := balls[0].exact) is not None:
        alike = [b.exact.coefficient for b in balls if b.exact and b.exact.degree == first.degree]
        if len(alike) == len(balls):
            return times_pi(sum(alike, Fraction(0)), first.degree)
    return rounded(mp.fsum(b.mid for b in balls), mp.fsum(b.radius for b in balls))


def negate(v: Value) -> Value:
    if isinstance(v, Fraction):
        return -v
    return Ball(-v.mid, v.radius, v.exact and Monomial(-v.exact.coefficient, v.exact.degree))


def multiply(a: Value, b: Value) -> Value:
    if a == 0 or b == 0:
        return Fraction(0)
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        return a * b
    if (p := monomial(a)) and (q := monomial(b)):
        return times_pi(p.coefficient * q.coefficient, p.degree + q.degree)
    a, b = ball(a), ball(b)
    return rounded(a.mid * b.mid, (abs(a.mid) + a.radius) * b.radius + abs(b.mid) * a.radius)


def power(v: Value, n: int) -> Value:
    if n < 0 and sign(v) == 0:
        raise Undefined
    if n == 0:
        return Fraction(1)
    if exact := monomial(v):
        c = exact.coefficient
        if (max(abs(c.numerator), c.denominator).bit_length() - 1) * abs(n) <= _LONGEST_FRACTION:
            return times_pi(c**n, exact.degree * n)
    mid, radius, _ = ball(v)
    steepest = abs(mid) + radius if n > 0 else abs(mid) - radius
    return rounded(mid**n, abs(n) * steepest ** (n - 1) * radius)


def apply(f: Callable[[Real], Real], v: Value) -> Ball:
    """f(v), for an f that is smooth around v. The radius comes from f's values at the rim."""
    mid, radius, _ = ball(v)
    if radius > max(abs(mid), 1) / 100:
        raise Unsure
    is_narrow = radius < mp.ldexp(min(abs(mid), 1), -mp.prec // 2)
    with mp.extraprec(_GUARD_BITS):
        centre = f(mid)
        rim = [mid + radius] if is_narrow else [mid - radius, mid + radius]
        spread = max(abs(f(u) - centre) for u in rim) if radius else 0
    return rounded(+centre, spread)


def agree(a: Value, b: Value) -> bool:
    """False if a and b differ, and True if they are equal to four digits at the least."""
    difference = add([a, negate(b)])
    try:
        return sign(difference) == 0
    except Unsure:
        if ball(difference).radius > max(abs(real(a)), abs(real(b)), 1e-2) * 1e-5:
            raise
        return True


def show(v: Value) -> str:
    return str(mp.nstr(real(v), 12))

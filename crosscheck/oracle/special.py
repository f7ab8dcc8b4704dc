"""Functions that mpmath lacks, or computes too slowly or only to an absolute error."""

from fractions import Fraction
from functools import cache
from math import isqrt

from mpmath import mp, mpf

from .ball import Real


def root(n: Real, u: Real) -> Real:
    return mp.sign(u) * mp.root(abs(u), int(n))


def exact_root(n: Fraction, u: Fraction) -> Fraction | None:
    """The real n-th root of u, if it is rational."""

    def whole(k: int) -> int:
        if n == 2:
            return isqrt(k)
        with mp.workprec(k.bit_length() + 20):
            return int(mp.nint(mp.root(k, int(n))))

    r = Fraction(whole(abs(u.numerator)), whole(u.denominator))
    return None if r ** int(n) != abs(u) else r if u > 0 else -r


@cache
def _zeta(n: int, _precision: int) -> Real:
    return mp.zeta(n)


def polylog(order: Real, u: Real) -> Real:
    n = int(order)
    if n <= 1:
        return -mp.log1p(-u) if n else u / (1 - u)
    if u == 1:
        return mp.zeta(n)
    if abs(u) <= 0.6:
        return u * mp.hyper([1] * (n + 1), [2] * n, u)
    if u < -1:  # by inversion
        log = mp.log(-u)
        rest = mp.fsum(
            mp.altzeta(2 * k) * log ** (n - 2 * k) / mp.factorial(n - 2 * k)
            for k in range(1, n // 2 + 1)
        )
        return (-1) ** (n + 1) * polylog(n, 1 / u) - log**n / mp.factorial(n) - 2 * rest
    if u < 0:  # by duplication
        return polylog(n, u * u) / 2 ** (n - 1) - polylog(n, -u)
    log, total, term = mp.log(u), mpf(0), mpf(1)  # as a series in log(u)
    for k in range(mp.prec // 3 + n + 4):
        total += term * (mp.harmonic(k) - mp.log(-log) if k == n - 1 else _zeta(n - k, mp.prec))
        term *= log / (k + 1)
    return total


def kummer(order: Real, u: Real) -> Real:
    n = int(order)
    if n == 1:
        return mp.log1p(u)
    if u < -1:
        end = kummer(n, mpf(-1))
        return end + mp.log(-u) ** n / n + (-1) ** (n - 1) * (kummer(n, 1 / u) - end)
    log = mp.log(abs(u))
    return mp.fsum(
        (-1) ** (j + 1) * mp.ff(n - 1, j) * log ** (n - 1 - j) * polylog(j + 1, -u)
        for j in range(n)
        if log or j == n - 1
    )


def betainc(a: Real, b: Real, u: Real) -> Real:
    if u <= 0.6:
        return mp.betainc(a, b, 0, u)
    return mp.beta(a, b) - (mp.betainc(b, a, 0, 1 - u) if u != 1 else 0)


def ellipticf(k: Real, u: Real) -> Real:
    return u * mp.elliprf(1 - u * u, max(0, 1 - (k * u) ** 2), 1)

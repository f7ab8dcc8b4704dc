"""Writes values.tsv, the reference values of the built-in functions, with mpmath.

Run it from this folder: python3 values.py > values.tsv

A row has a function, its parameters, an argument and the value. An argument is
an exact sum of terms: a double such as 0.1, or 3p-70 for 3*2^-70. Values have 60
digits, so that they can test enclosures of 50, and each is computed at two
precisions that must agree.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

import mpmath
from mpmath import mp, mpf

Real = Any  # mpmath has no type stubs
Function = Callable[..., Real]

DIGITS = 60
HUGE, TINY = "1p1000000000", "1p-1000000000"


def argument(text: str) -> Real:
    total = mpf(0)
    for term in text.split():
        mantissa, is_binary, exponent = term.partition("p")
        value = mp.ldexp(int(mantissa), int(exponent)) if is_binary else mpf(float(term))
        total = mp.fadd(total, value, exact=True)
    return total


def negated(points: list[str]) -> list[str]:
    return [" ".join(t[1:] if t[0] == "-" else "-" + t for t in p.split()) for p in points]


def both(points: list[str]) -> list[str]:
    """The points, and every other one mirrored."""
    return points + negated(points[::2])


def real_root(n: Real, x: Real) -> Real:
    return mp.sign(x) * mp.exp(mp.log(abs(x)) / n) if x else x


def polylog(n: Real, x: Real) -> Real:
    """The real part. mpmath's own sum stops at an absolute error."""
    order = int(n)
    if order == 1:
        return -mp.log1p(-x) if x < 1 else -mp.log(x - 1)
    if abs(x) < 0.25:
        return x * mp.hyper([1] * (order + 1), [2] * order, x)
    if abs(x) > 1e40:  # Jonquière's inversion formula
        turn = 2j * mp.pi
        bernoulli = mp.bernpoly(order, 0.5 + mp.log(-x) / turn)
        inverse = (-1) ** order * polylog(n, 1 / x)
        return mp.re(-(turn**order) / mp.factorial(order) * bernoulli) - inverse
    return mp.re(mp.polylog(order, x))


def kummer(n: Real, x: Real) -> Real:
    if not x:
        return x
    log, m = mp.log(abs(x)), int(n) - 1
    orders = range(m + 1) if log else [m]
    return -mp.fsum((-1) ** j * mp.ff(m, j) * log ** (m - j) * polylog(j + 1, -x) for j in orders)


def erfi(x: Real) -> Real:
    return 2 / mp.sqrt(mp.pi) * x * mp.hyp1f1(0.5, 1.5, x * x)


def dawson(x: Real) -> Real:
    if abs(x) > 1e40:  # the next term is 3/(8x^5)
        return 1 / (2 * x) + 1 / (4 * x**3)
    return x * mp.hyp1f1(1, 1.5, -x * x)


def lower_gamma(s: Real, x: Real) -> Real:
    return x**s / s * mp.hyp1f1(s, s + 1, -x, maxterms=10**6)


def upper_gamma(s: Real, x: Real) -> Real:
    return mp.gamma(s) - lower_gamma(s, x) if x < 1 else mp.gammainc(s, x)


def beta(a: Real, b: Real, x: Real) -> Real:
    if x > 0.999:
        return mp.beta(a, b) - beta(b, a, 1 - x)
    return x**a / a * mp.hyp2f1(a, 1 - b, a + 1, x, maxterms=10**6, maxprec=10**5)


def elliptic(k: Real, x: Real) -> Real:
    return x * mp.elliprf(1 - x * x, 1 - (k * x) ** 2, 1)


def near_zero(f: Function) -> Function:
    """For f(x) = x + O(x^3), where mpmath would raise its precision by the exponent of x."""
    return lambda x: x if abs(x) < mp.ldexp(1, -10000) else f(x)


def levelled(f: Function) -> Function:
    """For an f that is within exp(-|x|) of its limits, and whose limits are not 0."""
    return lambda x: f(max(min(x, 1000), -1000))


SMALL = [TINY, "1e-300", "1e-30", "3p-18", "0.001", "0.1", "0.3", "0.5", "0.7", "0.9"]
BELOW_ONE = ["0.999", "1 -1e-20", "1 -1e-300"]
ABOVE_ONE = ["1 1e-300", "1 1e-20", "1.001"]
MIDDLE = ["1.5", "2", "3.7", "6", "8.5", "11", "13", "30", "100", "128", "150", "700", "1000"]
LARGE = ["1e5", "1e6"]
FAR = ["1e9", "1e10", "1e16"]
VAST = ["1e30", "1e194", HUGE]
UNIT = SMALL + BELOW_ONE
TO_LARGE = SMALL + ["1"] + MIDDLE + LARGE
TO_FAR = TO_LARGE + FAR
POSITIVE = UNIT + ["1"] + ABOVE_ONE + MIDDLE + LARGE + FAR + VAST
REALS = ["0"] + both(TO_FAR + VAST)
FEW = ["0", TINY, "1e-30", "0.1", "0.47", "0.5", "0.8", "1 -1e-5", "1 -1e-300", "1"]
BEYOND = ["1 1e-300", "1.3", "2.2", "50", "1e194", HUGE]
ANGLES = ["1.5707963267948966", "3.141592653589793", "355", "1e30", "1e194"]
SHAPES = ["1/1000000", "1/3", "1/2", "1", "7/2", "20", "2999/3", "1000"]
GAMMA = ["0", TINY, "1e-30", "0.3", "1", "7", "40", "130", "950", "1100", "2500", "1e6", "1e15"]

# Each case is a name, a function, the lists of parameters and the arguments.
CASES: list[tuple[str, Function, list[str], list[str]]] = [
    ("exp", mp.exp, [""], ["0"] + TO_FAR + negated(TO_FAR)),
    ("log", mp.log, [""], POSITIVE),
    ("log2", lambda x: mp.log(x, 2), [""], POSITIVE),
    ("log10", mp.log10, [""], POSITIVE),
    ("sqrt", mp.sqrt, [""], ["0"] + POSITIVE),
    ("cbrt", lambda x: real_root(3, x), [""], REALS),
    ("root", real_root, ["1", "5", "1048575"], both(FEW + BEYOND)),
    ("root", real_root, ["4", "1048576"], FEW + BEYOND),
    ("asin", near_zero(mp.asin), [""], ["0", "1", "-1"] + both(UNIT)),
    ("acos", mp.acos, [""], ["0", "1", "-1"] + UNIT + negated(UNIT)),
    ("atan", mp.atan, [""], REALS),
    ("sin", mp.sin, [""], ["0"] + both(TO_FAR + ANGLES)),
    ("cos", mp.cos, [""], ["0"] + both(TO_FAR + ANGLES)),
    ("sinh", mp.sinh, [""], ["0"] + both(TO_FAR)),
    ("cosh", mp.cosh, [""], ["0"] + both(TO_FAR)),
    ("tanh", levelled(mp.tanh), [""], REALS),
    ("asinh", near_zero(mp.asinh), [""], REALS),
    ("acosh", mp.acosh, [""], ["1"] + ABOVE_ONE + MIDDLE + FAR + VAST),
    ("atanh", near_zero(mp.atanh), [""], ["0"] + both(UNIT)),
    ("sigmoid", lambda x: 1 / (1 + mp.exp(-x)), [""], ["0"] + both(TO_FAR)),
    ("gd", levelled(lambda x: mp.atan(mp.sinh(x))), [""], REALS),
    ("erf", levelled(lambda x: 2 / mp.sqrt(mp.pi) * x * mp.hyp1f1(0.5, 1.5, -x * x)), [""], REALS),
    ("erfc", lambda x: mp.erfc(x if abs(x) > 1e-305 else 0), [""], ["0"] + both(TO_LARGE)),
    ("erfi", erfi, [""], ["0"] + both(TO_LARGE)),
    ("dawson", dawson, [""], REALS + ["0.9241388730045917"]),
    ("dawsonm", lambda x: x * mp.hyp1f1(1, 1.5, x * x), [""], ["0"] + both(TO_LARGE)),
    ("Ei", mp.ei, [""], TO_FAR + negated(TO_FAR) + ["0.3725074107813666"]),
    ("li", mp.li, [""], [p for p in POSITIVE if p != "1"] + ["0", "1.451369234883381"]),
    ("Shi", near_zero(mp.shi), [""], ["0"] + both(TO_FAR)),
    ("Chi", lambda x: (mp.ei(x) + mp.ei(-x)) / 2, [""], TO_FAR + ["0.5238225713898644"]),
    ("dilog", lambda x: polylog(2, x), [""], ["0", "1"] + UNIT + negated(POSITIVE)),
    ("polylog", polylog, ["1"], FEW[:-1] + negated(FEW[1:] + BEYOND)),
    ("polylog", polylog, ["3", "4", "17", "100"], FEW + negated(FEW[1:] + BEYOND)),
    ("kummer", kummer, ["1"], FEW + BEYOND + negated(FEW[1:-1])),
    ("kummer", kummer, ["2", "3", "6", "41"], FEW + BEYOND + negated(FEW[1:] + BEYOND)),
    ("kummer", kummer, ["100"], ["1e-30", "0.8", "1", "1e194", "-0.1", "-1", "-2.2"]),
    ("lowergamma", lower_gamma, SHAPES, GAMMA),
    ("uppergamma", upper_gamma, SHAPES, GAMMA),
    (
        "betainc",
        beta,
        ["1/2 1/2", "1/3 5/7", "2 3", "1 1/1000000", "1000 1/3", "2/7 1000", "1000 1999/2"],
        FEW + ["0.6", "0.9"],
    ),
    ("ellipticf", elliptic, ["0", "1/1000000", "1/2", "-9/10", "999999/1000000"], both(FEW)),
    ("ellipticf", elliptic, ["1"], both(FEW[:-1])),
    ("ellipticf", elliptic, ["2", "-2"], [TINY, "0.1", "-0.3", "0.5 -1e-300", "0.5", "-0.5"]),
    ("ellipticf", elliptic, ["3"], ["0.2", "0.3333333333333333"]),
    ("ellipticf", elliptic, ["1073741824"], ["1e-10", "1p-30"]),
]


def value(f: Function, parameters: str, point: str, digits: int) -> str:
    # An argument such as 1 - 1e-300 needs room for all of its digits.
    with mp.workdps(digits + (320 if "e-300" in point else 0)):
        ratios = [Fraction(p) for p in parameters.split()]
        result = f(*[mpf(r.numerator) / r.denominator for r in ratios], argument(point))
        return str(mp.nstr(result, DIGITS, min_fixed=0, max_fixed=0))


def rows() -> Iterator[str]:
    for name, f, parameter_lists, points in CASES:
        for parameters in parameter_lists:
            for point in points:
                first, second = (value(f, parameters, point, digits) for digits in (150, 200))
                if first != second:
                    raise ArithmeticError(f"{name}({parameters}; {point}): {first} or {second}")
                yield f"{name}\t{parameters}\t{point}\t{first}"


if __name__ == "__main__":
    print(f"# Made by values.py with mpmath {mpmath.__version__}.")
    for row in rows():
        print(row, flush=True)

"""Writes integrals.tsv, the values of some integrals by mpmath: python3 integrals.py > integrals.tsv"""

from collections.abc import Callable

from mpmath import cbrt, e, ei, erf, erfi, exp, li, log, mp, mpf, pi, polylog, quad, shi, sqrt

mp.dps = 70


def area(f: Callable[[mpf], mpf], *points: mpf | int) -> mpf:
    """The integral of f, cut at each point where it is not analytic."""
    return quad(f, list(points), maxdegree=10)


def gauss(t: mpf) -> mpf:
    return sqrt(pi) / 2 * erf(t)


ROWS: list[tuple[str, str, mpf]] = [
    ("int(exp(-x^2), 0)", "1", gauss(1)),
    ("int(exp(-x^2), 0)", "-1e-30", gauss(mpf("-1e-30"))),
    ("int(exp(-x^2), 0)", "1e6", gauss(10**6)),
    ("int(exp(-x^2), pi)", "1/3", gauss(mpf(1) / 3) - gauss(pi)),
    ("int(exp(x), 0)", "1e6", exp(10**6) - 1),
    ("int(exp(x^2), 0)", "-100", sqrt(pi) / 2 * erfi(-100)),
    ("int(1/x, 1)", "1e6", log(10**6)),
    ("int(1/x, 1)", "1e-12", log(mpf("1e-12"))),
    ("int(1/log(x), 2)", "1e6", li(10**6) - li(2)),
    ("int(exp(x)/x, -1)", "-50", ei(-50) - ei(-1)),
    ("int(1/(x^2 + 1e-8), -1)", "1", 2 * 10**4 * mp.atan(10**4)),
    ("int(exp(-1e6*(x - 7)^2), 0)", "20", sqrt(pi) / 1000),
    ("int(x^x, 1)", "e", area(lambda t: t**t, 1, e)),
    ("int(x^3/(exp(x) - 1), 1)", "30", area(lambda t: t**3 / (exp(t) - 1), 1, 5, 30)),
    ("int(sqrt(x), 0)", "2", 4 * sqrt(2) / 3),
    ("int(sqrt(x)/(exp(x) + 1), 0)", "30", area(lambda t: sqrt(t) / (exp(t) + 1), 0, 1, 5, 30)),
    ("int(x^(5/4)*cbrt(x) + x^pi, 0)", "2", area(lambda t: t ** (mpf(19) / 12) + t**pi, 0, 2)),
    ("int(cbrt(x), 0)", "-8", mpf(12)),
    ("int(sqrt(1 - x^2), 0)", "1", pi / 4),
    ("int(sqrt(x - x^2), 0)", "1", pi / 8),
    ("int(sqrt(x^2 - 2*x + 1), 0)", "3", mpf(5) / 2),
    ("int(cbrt(x - 1/3), -1)", "2", (cbrt(mpf(5) / 3) ** 4 - cbrt(mpf(4) / 3) ** 4) * 3 / 4),
    ("int(Shi(x), -1)", "2", area(shi, -1, 0, 2)),
    ("int(dilog(x), -1)", "1/2", area(lambda t: polylog(2, t).real, -1, 0, mpf(1) / 2)),
    ("int(int(exp(-x^2), 0), 0)", "5", area(gauss, 0, 5)),
    ("int(exp(int(exp(-x^2), 0)), 1)", "-2", area(lambda t: exp(gauss(t)), 1, -2)),
    ("int(int(int(1/x, 1), 1), 1)", "3", area(lambda t: t * log(t) - t + 1, 1, 3)),
    ("int(int(sqrt(x - 1/3), 1/3), 1)", "2", area(lambda t: 2 * (t - mpf(1) / 3) ** mpf(1.5) / 3, 1, 2)),
    ("subst(int(exp(-x^2), 0), 2*x + 1) - int(exp(-x^2), 0)", "1/4", gauss(mpf(3) / 2) - gauss(mpf(1) / 4)),
    ("int(subst(int(exp(-x^2), 0), x^2), 0)", "2", area(lambda t: gauss(t * t), 0, 1, 2)),
]

for expression, point, value in ROWS:
    print(expression, point, mp.nstr(value, 50), sep="\t")

"""int(u, a, b), against quadrature, antiderivatives and the classical closed forms."""

from collections.abc import Callable
from fractions import Fraction
from math import inf
from random import Random
from typing import NamedTuple

from mpmath import mp

from ...generate import angle, constant, cost, entire, pick, tree
from ...oracle.ball import Ball, Real, add, ball, negate, real, rounded
from ...oracle.calculus import derivative
from ...oracle.domain import GENERIC
from ...oracle.evaluate import at, is_defined
from ...oracle.expr import X, ZERO, Expr, compose, lift
from ...oracle.limits import INFINITY, Finding, Lack, constant_value, one_sided
from ...oracle.syntax import parse, text
from ...runner import Case
from .reading import judge_value


class Known(NamedTuple):
    """An integral that converges just if s is above `least` and below `most`, for any c > 0."""

    integral: str
    value: Callable[[Real, Real], Real]
    least: float = 0
    most: float = inf


KNOWN = [
    Known("int(x^(s - 1)*exp(-c*x), 0, inf)", lambda s, c: mp.gamma(s) / c**s),
    Known("int(x^(s - 1)/(c + x), 0, inf)", lambda s, c: c ** (s - 1) * mp.pi / mp.sinpi(s), 0, 1),
    Known("int(x^(s - 1)*(1 - x)^(c - 1), 0, 1)", lambda s, c: mp.beta(s, c)),
    Known("int(x^(s - 1)*(-log(x))^c, 0, 1)", lambda s, c: mp.gamma(c + 1) / s ** (c + 1)),
    Known("int(x^s/(exp(x) - 1), 0, inf)", lambda s, _: mp.gamma(s + 1) * mp.zeta(s + 1)),
    Known("int(1/(x*log(x)^s), e, inf)", lambda s, _: 1 / (s - 1), 1),
    Known("int(1/(x*(-log(x))^s), 0, 1/e)", lambda s, _: 1 / (s - 1), 1),
    Known("int(abs(x)^(s - 1), -1, c)", lambda s, c: (1 + c**s) / s),
    Known("int(sign(x)*abs(x)^(s - 1), -1, c)", lambda s, c: (c**s - 1) / s),
    Known("int(sin(x)^(s - 1), 0, pi)", lambda s, _: mp.beta(s / 2, 0.5)),
    Known("int(tan(x)^s, 0, pi/2)", lambda s, _: mp.pi / 2 / mp.cospi(s / 2), -1, 1),
    Known("int((1 + x^2)^(-s), -inf, inf)", lambda s, _: mp.beta(s - 0.5, 0.5), 0.5),
    Known("int(exp(-s*x)*sin(c*x), 0, inf)", lambda s, c: c / (s**2 + c**2)),
    Known("int(exp(-s*x^2)*cos(x), -inf, inf)", lambda s, _: (mp.pi / s / mp.exp(0.5 / s)) ** 0.5),
    Known("int(sin(x)/x^s, 0, inf)", lambda s, _: mp.pi / 2 / mp.gamma(s) / mp.sinpi(s / 2), 0, 2),
    Known("int(log(1 + x)/x^(s + 1), 0, inf)", lambda s, _: mp.pi / s / mp.sinpi(s), 0, 1),
    Known("int((exp(-c*x) - exp(-s*x))/x, 0, inf)", lambda s, c: mp.ln(s / c)),
]
_EXPONENTS = "-1 -1/2 -1/100 0 0 1/100 1/3 1/2 1/2 2/3 99/100 1 1 101/100 3/2 2 5/2 4".split()


def run_proper(case: Case) -> str:
    r = case.random
    digits = r.choice([5, 20, 20, 50, 120])
    if r.random() < 0.5:
        return judge(case, *_by_quadrature(r), digits)
    f = pick(r, "u; u; u*sin(w); exp(cos(w)) + u; abs(x - 1)*u", u=entire(r, 2), w=angle(r))
    a, b = (pick(r, "c; c; x; x^2; 1 - x; sin(x)", c=r.choice([constant(r), ZERO])) for _ in "ab")
    x = lift(Fraction(r.randint(-9, 9), 4))
    want = constant_value(at(compose(f, b) - compose(f, a), x), digits + 10)
    return judge(case, Expr("int", derivative(f), a, b), want, digits, x)


def _by_quadrature(r: Random) -> tuple[Expr, Finding]:
    """The integrand may lack a value at single points, but not between them."""
    u = tree(r, r.randint(1, 2), wide=True)
    u = u if cost(u) < 8 else entire(r, 2)
    a, b = (Fraction(n, 4) for n in r.sample(range(-4, 13), 2))
    integral = Expr("int", u, lift(a), lift(b))
    if any(min(a, b) < x < max(a, b) and is_defined(u, x) is False for x in GENERIC):
        return integral, Lack.OUTSIDE
    want = constant_value(at(Expr("int", u, lift(a)), lift(b)), 10)
    return integral, want if isinstance(want, Ball) else None


def run_improper(case: Case) -> str:
    r = case.random
    digits = r.choice([5, 20, 20, 40])
    integral, want = _classical(r) if r.random() < 0.6 else _by_antiderivative(r)
    u, a, b = integral.args
    x = ZERO
    if b is lift(1) and r.random() < 0.5 and is_defined(u, Fraction(1)):
        x, b = b, X
    if r.random() < 0.3:
        u, a, b = -u, b, a
    outcome = judge(case, Expr("int", u, a, b), want, digits, x)
    case.tally["divergent"] += outcome == "checked" and want is Lack.NO_LIMIT
    return outcome


def _classical(r: Random) -> tuple[Expr, Finding]:
    """Moved along the line, and stretched."""
    known, s = r.choice(KNOWN), Fraction(r.choice(_EXPONENTS))
    c = Fraction(r.choice(["1", "2", "1/2", "7/3"]))
    u, *ends = parse(known.integral, s=s, c=c).args
    if r.random() < 0.5:
        k, shift = pick(r, "1; 2; 1/3; 10"), pick(r, "0; 1; -2; pi; sqrt(2)")
        u = compose(u, (X - shift) / k) / k
        ends = [end if end in (INFINITY, -INFINITY) else end * k + shift for end in ends]
    if not known.least < s < known.most:
        return Expr("int", u, *ends), Lack.NO_LIMIT
    return Expr("int", u, *ends), rounded(known.value(real(s), real(c)), 1e-90)


def _by_antiderivative(r: Random) -> tuple[Expr, Finding]:
    """f is analytic from 0 to infinity, so the integral of f' turns on its limit."""
    g = compose(entire(r, 1), pick(r, "x; x; x; 1/x; sqrt(x); log(x)"))
    f = pick(r, "g; g*x^p; g*x^p; g*x^p*log(x); g*exp(-x)", g=g, p=pick(r, "1/2; -1/2; 1; -1; 2/3"))
    end, side = r.choice([(ZERO, 1), (INFINITY, -1)])
    integral = Expr("int", derivative(f), end, lift(1))
    far, near = one_sided(f, end, side), constant_value(at(f, lift(1)), 60)
    if not isinstance(far, Ball) or not isinstance(near, Ball):
        return integral, None
    return integral, ball(add([near, negate(far)])) if mp.isfinite(far.mid) else Lack.NO_LIMIT


def judge(case: Case, integral: Expr, want: Finding, digits: int, x: Expr = ZERO) -> str:
    reply = case.program.ask("eval", text(integral), f"--at={text(x)}", f"--digits={digits}")
    return judge_value(reply, want, digits)

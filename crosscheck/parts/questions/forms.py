"""Derivatives against difference quotients, planted solutions, and sums written out."""

from fractions import Fraction
from functools import reduce
from math import factorial
from operator import add, mul

from mpmath import mp

from ...generate import call, cost, entire, leaf, pick, tree
from ...oracle.ball import Ball, real
from ...oracle.calculus import derivative
from ...oracle.domain import GENERIC, Place, place
from ...oracle.evaluate import at, is_defined, value
from ...oracle.expr import ONE, X, ZERO, Expr, compose, lift, replace
from ...oracle.limits import Finding, Lack, constant_value, joined, one_sided
from ...oracle.syntax import text
from ...oracle.zeros import narrow
from ...runner import Case
from .reading import judge_value

# Where u is 0, some have a slope and some do not.
_CORNERS = """
    abs(u); abs(u)*v; u*abs(u); abs(u)^3; abs(u)^(3/2); sqrt(u^2); sqrt(u^4); cbrt(u); cbrt(u^4);
    cbrt(u)*cbrt(u^2); max(u, 0); max(u, 0)^2; min(u, sin(u)); max(u, v); sign(u); sign(u)*u^2;
    sign(u)^2; if(u < 0, u, sin(u)); if(u < 0, u, u + 1); if(u <= 0, 1, cos(u)); if(u == 0, 1, u);
    if(u == 0, 1, sin(u)/u); if(u == 0, 0, u^2*sin(1/u)); if(u == 0, 0, u*sin(1/u)); cos(abs(u));
    if(u > 0, exp(-1/u), 0); if(u > 0, u*log(u), 0); acot(u); u/u; acos(cos(u)); abs(u) - abs(u)"""

# Each rises through every value.
_RISING = "x; x^3; x^5 + x; x + exp(x); sinh(x); x + sin(x)/2; x + atan(x); x*abs(x); x + erf(x)"

_TERMS = """
    u^k/factorial(k); (-1)^k*u^(2*k + 1)/factorial(2*k + 1); 1/(k + u); sin(k*u)/(k + 1); u - k; k;
    1/k^2; factorial(n)/(factorial(k)*factorial(n - k))*u^k; sum(j, 0, k, j*u + k); exp(-k*u);
    product(j, 1, k, u + j)/factorial(k); sum(k, 1, 3, k*u); abs(u - k); factorial(k)^2/2^k"""


def run_derivative(case: Case) -> str:
    r = case.random
    x = Fraction(r.choice([-1, 0, 0, 1, 1, 2]))
    u = pick(r, "t; t; -t; 2*t; t^2; t^3; sin(t); expm1(t); t*x", t=X - x)
    f = r.choice([tree(r, r.randint(1, 3), wide=True), pick(r, _CORNERS, u=u, v=leaf(r))])
    if cost(f) > 20 or "int(" in text(f):
        f = call(r, leaf(r))
    x = r.choice([x, x, x, r.choice(GENERIC)])
    order = r.choice([1, 1, 2]) if place(f, x) is Place.REGULAR else 1
    return judge_derivative(case, f, x, order)


def judge_derivative(case: Case, f: Expr, x: Fraction, order: int) -> str:
    """The derivatives of lower order must be analytic at x."""
    forms = ["f" + "'" * order + "(x)", "diff(" * order + text(f) + ")" * order]
    source = f"f(t) = {text(replace(f, {X: Expr('t')}))}\ng = {case.random.choice(forms)}\n"
    reply = case.program.run("eval", "-", "--name=g", f"--at={x}", "--format=json", stdin=source)
    return judge_value(reply, _slope(derivative(f) if order > 1 else f, x), 20)


def _slope(f: Expr, x: Fraction) -> Finding:
    if not (defined := is_defined(f, x)):
        return None if defined is None else Lack.OUTSIDE
    quotient = (f - at(f, lift(x))) / (X - x)
    sides = [one_sided(quotient, lift(x), side) for side in (-1, 1)]
    if Lack.OUTSIDE in sides:
        return Lack.OUTSIDE
    slope = joined(sides)
    return Lack.NO_LIMIT if isinstance(slope, Ball) and mp.isinf(slope.mid) else slope


def run_solution(case: Case) -> str:
    """A product of rising functions has one root for each, which may be an end of the interval."""
    r = case.random
    f, roots = pick(r, "1; 1; exp(x); 2 + sin(x); 1/(1 + x^2)"), set()
    for _ in range(r.choice([1, 1, 2, 3])):
        g, root = pick(r, _RISING), Fraction(r.randint(-2, 2))
        if r.random() < 0.4:
            g -= compose(g, lift(root))
        else:
            g -= root + Fraction(1, 7)
            root, _ = narrow(g, Fraction(-9), Fraction(8), steps=300)
        f *= g ** r.choice([1, 1, 1, 2])
        roots.add(root)
    ends = sorted(r.sample(range(-3, 4), r.choice([0, 2, 2])))
    inside = [root for root in roots if not ends or ends[0] <= root <= ends[1]]
    use, digits = r.choice([X, entire(r, 1)]), r.choice([5, 20, 60])
    asked = replace(use, {X: Expr("solution", f, *map(lift, ends))})
    want: Finding = Lack.OUTSIDE
    if len(inside) == 1:
        want = constant_value(at(use, lift(inside[0])), digits + 10)
    return judge_value(case.program.ask("eval", text(asked), f"--digits={digits}"), want, digits)


def run_series(case: Case) -> str:
    r = case.random
    first, last, x = r.randint(0, 3), r.choice([0, 1, 4, 9, 30]), Fraction(r.randint(-4, 4), 2)
    term = pick(r, _TERMS, u=leaf(r), n=last)
    e = Expr(r.choice(["sum", "sum", "product"]), Expr("k"), lift(first), lift(last), term)
    reply = case.program.ask("eval", text(e), f"--at={x}")
    return judge_value(reply, constant_value(at(written_out(e, {}), lift(x)), 30), 20)


def written_out(e: Expr, counters: dict[Expr, Expr]) -> Expr:
    """e with no sum, product or factorial."""

    def whole(n: Expr) -> int:
        return int(real(value(written_out(n, counters), Fraction(0))))

    match e.op, e.args:
        case "factorial", [n]:
            return lift(factorial(whole(n)))
        case "sum" | "product", [k, first, last, term]:
            steps = range(whole(first), whole(last) + 1)
            terms = [written_out(term, counters | {k: lift(n)}) for n in steps]
            return reduce(add, terms, ZERO) if e.op == "sum" else reduce(mul, terms, ONE)
        case _, []:
            return counters.get(e, e)
    return Expr(e.op, *(written_out(arg, counters) for arg in e.args))

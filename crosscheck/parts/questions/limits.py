"""What `limit` gives, against values along sequences."""

from random import Random

from ...generate import call, cost, leaf, number, pick, tree
from ...oracle.ball import Ball
from ...oracle.calculus import derivative
from ...oracle.expr import X, Expr, compose
from ...oracle.limits import is_restless, joined, one_sided, sides_of
from ...oracle.syntax import parse, text
from ...runner import Case
from ..answers import waves
from .reading import judge_value

# As t falls to 0, these tend to 0 and those to infinity.
_SMALL = """
    t; c*t; t^2; sin(t); tan(t); 1 - cos(t); expm1(c*t); log(1 + t); sqrt(t); t*log(t); atan(t);
    t - sin(t); exp(-1/t); sqrt(1 + t) - 1; erf(t); t^t - 1; asin(t) - t; t*sin(1/t); abs(t)"""
_LARGE = """
    1/t; 1/t + c; 1/t^2; cot(t); 1/sin(t); -log(t); exp(1/t); sqrt(1/t^2 + c/t); 1/expm1(t);
    1/log(1 + t); cbrt(1/t^3 + 1/t^2); 1/t + sin(1/t); cosh(1/t); Ei(1/t); li(1/t);
    -log(erfc(1/t))"""
_FORMS = """
    s/z; s/z; (s - z)/t^2; (s - z)/s; s*l; s*l; l - m; l - m; l/m; (1 + s)^l; (1 + s)^l; s^z; l^s;
    log(l)/log(m); ((1 + s)^(1/s) - e)/z; atan(l) + s; l*(atan(m) - pi/2); sin(l) + s; cos(l)*m"""


def run(case: Case) -> str:
    r = case.random
    f, point = _question(r)
    side = r.choice(["both", "both", "left", "right"]) if len(sides_of(point)) > 1 else "both"
    return judge(case, f, point, side)


def _question(r: Random) -> tuple[Expr, Expr]:
    point = pick(r, "0; 0; 0; 1; -1; inf; inf; inf; -inf; pi/2; pi; sqrt(2)")
    is_finite = len(sides_of(point)) > 1
    t = pick(r, "x - a; a - x" if is_finite else "1/x; 1/x; -1/x; 1/x^2", a=point)
    if (kind := r.random()) < 0.5:
        s, z, u, v = (pick(r, rows, t=t, c=number(r)) for rows in [_SMALL] * 2 + [_LARGE] * 2)
        f = pick(r, _FORMS, s=s, z=z, l=u, m=v, t=t)
    elif kind < 0.6:
        g, a = call(r, leaf(r), wide=True), pick(r, "0; 1; 1/2")
        slope = parse(text(derivative(g)))  # as eisf reads it, with no `chain`
        f = (compose(g, a + t) - compose(g, a) - compose(slope, a) * t) / t**2
    else:
        f = r.choice([tree(r, r.randint(1, 3), wide=True), waves.equation(r)])
    return (f, point) if cost(f) < 20 and "int(" not in text(f) else (call(r, X) / X, point)


def judge(case: Case, f: Expr, point: Expr, side: str) -> str:
    digits = case.random.choice([5, 20, 40])
    flags = [f"--at={text(point)}", f"--side={side}", f"--digits={digits}"]
    reply = case.program.ask("limit", text(f), *flags)
    sides = {"left": (-1,), "right": (1,), "both": sides_of(point)}[side]
    want = joined([one_sided(f, point, s) for s in sides])
    if reply.result and reply.result["status"] == "undefined" and isinstance(want, Ball):
        if any(is_restless(f, point, s) for s in sides):
            return "skipped"
    return judge_value(reply, want, digits)

"""Random functions whose roots are hard to find, to count or to tell apart."""

from fractions import Fraction
from random import Random

from mpmath import mp

from ...generate import call, constant, cost, leaf, lookalike, nudge, number, pick, tree
from ...oracle.ball import Real, real
from ...oracle.calculus import derivative
from ...oracle.evaluate import value_at
from ...oracle.expr import X, Expr, compose, lift
from . import waves


def equation(r: Random) -> tuple[Expr, Fraction | None]:
    """A function, and the point near which a root was planted, if one was."""
    if (kind := r.random()) < 0.45:
        return waves.equation(r), None
    if kind < 0.7:
        wide = r.random() < 0.4
        while (found := _planted(r, wide)) is None:
            pass
        return found
    families = [_shallow, _deep, _lookalike, _tangent, _far, _rational]
    return r.choices(families, [6, 5, 3, 3, 2, 1])[0](r), None


def _shallow(r: Random) -> Expr:
    return tree(r, r.randint(1, 2)) - r.choice([constant(r), leaf(r), tree(r, 1)])


def _deep(r: Random) -> Expr:
    return tree(r, r.randint(2, 4)) - r.choice([constant(r), tree(r, r.randint(0, 2))])


def _lookalike(r: Random) -> Expr:
    d, u = lookalike(r), tree(r, 1)
    return r.choice([d, d, d + u, d * u, call(r, d) - leaf(r), call(r, d + 1) - leaf(r)])


def _tangent(r: Random) -> Expr:
    """A root of higher order, or a near miss of one."""
    f, a = tree(r, r.randint(1, 2)), pick(r, "0; 1; -1; 1/2; 2; sqrt(2)")
    g = f - compose(f, a)
    g = pick(r, "g; u - g; exp(g) - g - 1; g*(x - a); u - v", g=g, a=a, u=call(r, g), v=call(r, g))
    return nudge(r, g)


def _far(r: Random) -> Expr:
    """Terms that compete far out."""
    f, c = tree(r, 1), lift(Fraction(10) ** r.randint(-5, 5))
    return call(r, f) - c * call(r, r.choice([f, tree(r, 1)]))


def _rational(r: Random) -> Expr:
    """Expanded polynomials with repeated or nearly repeated factors."""
    factors: list[list[int]] = [[r.randint(-4, 4), r.randint(1, 3)] for _ in range(2)]
    factors += [[r.randint(-5, 5), r.randint(-2, 2), 1], [-1, -3, 0, 1]]

    def polynomial(count: int) -> Expr:
        p = [Fraction(1)]
        for factor in r.choices(factors, k=count):
            product = [Fraction(0)] * (len(p) + len(factor) - 1)
            for i, a in enumerate(p):
                for j, b in enumerate(factor):
                    product[i + j] += a * b
            p = product
        if r.random() < 0.25:
            p[0] += Fraction(r.choice([-1, 1]), 10 ** r.randint(0, 12))
        return Expr("+", *(lift(c) * X ** k if k else lift(c) for k, c in enumerate(p)))

    f = r.choice([polynomial(6), polynomial(6) / polynomial(2)])
    return r.choice([f, f, call(r, f), f * tree(r, 1)])


def _planted(r: Random, wide: bool) -> tuple[Expr, Fraction] | None:
    """f - c*g with a root or a near tangency, far out or next to a likely end of the domain."""
    f = tree(r, r.randint(1, 3), wide)
    if r.random() < 0.4:
        f -= r.choice([compose(f, pick(r, "x + c; x + 1/x; x + x^2", c=number(r))), call(r, f)])
    g = pick(
        r, "1; 1; x; x^n; log(x^2); u; v", n=r.randint(-3, 3), u=tree(r, 1), v=compose(f, X * 2)
    )
    size = Fraction(r.choice([-1, 1, 1]) * r.randint(100, 999), 300)
    size *= 10 ** r.choice([0, 1, 1, 2, 2, 3, 5, 9, 15, 30])
    a = r.choice([size, size, 1 / size, 1 / size + r.choice([-1, 1, 1])])
    digits, is_tangent = r.choice([8, 20, 45]), r.random() < 0.25
    if cost(f) > 100:
        return None
    values: list[Real] = []
    for e in (f, g, derivative(f), derivative(g)) if is_tangent else (f, g):
        if (v := value_at(e, a, 50)) is None or not 1e-150 + 1e6 * v.radius < abs(v.mid) < 1e150:
            return None
        values.append(v.mid)
    c = Fraction(mp.nstr(values[-2] / values[-1], digits))
    planted = f - lift(c) * g
    if is_tangent:
        planted -= Fraction(mp.nstr(values[0] - real(c) * values[1], digits))
    return planted, a

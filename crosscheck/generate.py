"""Random expressions, from which the parts build their cases."""

from fractions import Fraction
from random import Random

from .oracle.expr import X, Expr, Operand, compose, lift, nodes
from .oracle.functions import FUNCTIONS
from .oracle.syntax import parse


def pick(r: Random, templates: str, /, **names: Operand) -> Expr:
    """One of the templates, which `;` separates, with its names filled in."""
    return parse(r.choice(templates.split(";")), **names)


def number(r: Random) -> Expr:
    """Mostly small, and never 0."""
    small, sign = r.randint(1, 3), r.choice([-1, 1])
    ratios = [(small, 1)] * 4 + [(1, 1), (1, 2)]
    ratios += [(sign * r.randint(1, 5), 1), (sign * r.randint(1, 7), r.randint(2, 5))] * 2
    ratios += [(1, 10 ** r.randint(1, 8)), (10 ** r.randint(1, 4), 1)]
    return lift(Fraction(*r.choice(ratios)))


def constant(r: Random) -> Expr:
    return number(r) if r.random() < 0.85 else pick(r, "0; pi; e; sqrt(2); log(2); pi/2; pi/6")


def call(r: Random, u: Expr) -> Expr:
    """A function of the table, with u as its last argument."""
    [name] = r.choices(list(FUNCTIONS), [f.weight for f in FUNCTIONS.values()])
    function = FUNCTIONS[name]
    args = [parse(p) for p in r.choice(function.parameters or ("",)).split()]
    args += [leaf(r) for _ in function.names.split()[len(args) + 1 :]]
    return Expr(name, *args, u)


def leaf(r: Random) -> Expr:
    if r.random() < 0.45:
        return X
    if r.random() < 0.6:
        return pick(r, "x + c; c*x; -x; 1 - x; x^2; 1/x", c=number(r))
    return pick(
        r, "-x^2; x^3; x^2 + 1; x^2 - 1; 1 - x^2; x^2 - 2; x*(x - 1); (x - 1)^2; (x + 1)/(x - 1)"
    )


def entire(r: Random, depth: int) -> Expr:
    """An expression that is analytic on the whole line."""
    plain = pick(r, "x; x; -x; -x^2; x + c", c=r.randint(-2, 2))
    if depth == 0:
        return plain
    return pick(
        r,
        "exp(p); atan(u); tanh(u); asinh(u); p/(x^2 + n); u*v; u - n/2; x^n*exp(p); sqrt(x^4 + n)",
        p=plain,
        u=entire(r, depth - 1),
        v=entire(r, depth - 1),
        n=r.randint(1, 3),
    )


def tree(r: Random, depth: int) -> Expr:
    if depth <= 0:
        return leaf(r)
    kind, u = r.random(), tree(r, depth - 1)
    if kind < 0.42:
        return call(r, u)
    if kind < 0.80:
        v = constant(r) if r.random() < 0.35 else tree(r, depth - r.randint(1, 2))
        return pick(r, "u + v; v + u; u - v; v - u; u*v; v*u; u/v; v/u", u=u, v=v)
    if kind < 0.87:
        return u ** r.choice([2, 2, 3, -1, -2, 4, 0, 5])
    if kind < 0.93:
        return u ** pick(r, "1/2; 1/3; 3/2; -1/2; 2/3; pi; 1 - sqrt(2)")
    if kind < 0.975:
        return pick(r, "u; 2; 1/2", u=u) ** leaf(r)
    integral = Expr("int", entire(r, r.randint(1, 2)), lift(r.randint(-1, 2)))
    return compose(integral, r.choice([X, X, u]))


_LOOKALIKES = """
    sqrt(u^2) - u; log(u^2) - 2*log(sqrt(u^2)); exp(log(u)) - u; log(u*v) - log(-u) - log(-v);
    (u^2)^(3/2) - u^3; cbrt(u*v) - cbrt(u)*cbrt(v); sqrt(u/v) - sqrt(u*v)/v;
    atan(u) + atan(1/u) - pi/2; acosh(cosh(u)) - u; asinh(sinh(u)) - u;
    atan(u) + atan(v) - atan((u + v)/(1 - u*v)); asin(2*u/(1 + u^2)) - 2*atan(u);
    acos(u) - asin(sqrt(1 - u^2)); root(4, u^4) - cbrt(u^3); gd(u) - atan(sinh(u));
    li(exp(u)) - Ei(u); lowergamma(1/2, u^2) - sqrt(pi)*erf(u); Ei(u) - Shi(u) - Chi(sqrt(u^2));
    (u^2)^v - u^(2*v)"""


def lookalike(r: Random) -> Expr:
    """A difference that may be 0 on a part of the line only, which tempts a simplifier."""
    u, v = tree(r, r.randint(0, 1)), tree(r, r.randint(0, 1))
    if r.random() < 0.8:
        return pick(r, _LOOKALIKES, u=u, v=v)
    g = call(r, u)
    other = Expr(g.op, *g.args[:-1], pick(r, "-u; -u; sqrt(u^2); v", u=u, v=v))
    return r.choice([g - other, g - other, g + other])


def cost(e: Expr) -> float:
    """Roughly the time of one value, against that of exp."""
    return sum(
        FUNCTIONS[part.op].cost if part.op in FUNCTIONS else 10 if part.op == "int" else 0.3
        for part in nodes(e)
    )

"""Random expressions, from which the parts build their cases."""

from fractions import Fraction
from random import Random

from .oracle.expr import RELATIONS, X, Expr, Operand, compose, lift, nodes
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
    if (kind := r.random()) < 0.06:
        return parse(
            f"0x{r.randint(0, 31):x}.{r.getrandbits(r.choice([4, 48])):x}p{r.randint(-6, 1)}"
        )
    if kind < 0.8:
        return number(r)
    return pick(r, "0; pi; e; sqrt(2); log(2); pi/2; pi/6; sin(1); cos(2); sin(pi/3); tan(1/2)")


def call(r: Random, u: Expr, wide: bool = False) -> Expr:
    """A function of the table, with u as its last argument. Unless wide, it has a tower."""
    [name] = r.choices(
        list(FUNCTIONS), [f.weight * (wide or f.has_tower) for f in FUNCTIONS.values()]
    )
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


def comparison(r: Random, depth: int) -> Expr:
    right = r.choice([lift(0), constant(r), leaf(r)])
    return Expr(r.choice(list(RELATIONS)), tree(r, depth, wide=True), right)


def tree(r: Random, depth: int, wide: bool = False) -> Expr:
    """Unless wide, it has a tower."""
    if depth <= 0:
        return leaf(r)
    kind, u = r.random(), tree(r, depth - 1, wide)
    if wide and kind < 0.06:
        claim = pick(r, "p; p; p and q; p or q; p => q", p=comparison(r, 0), q=comparison(r, 1))
        return Expr("if", claim, u, r.choice([constant(r), tree(r, depth - 1, wide)]))
    if kind < 0.42:
        return call(r, u, wide)
    if kind < 0.80:
        v = constant(r) if r.random() < 0.35 else tree(r, depth - r.randint(1, 2), wide)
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
    (u^2)^v - u^(2*v); abs(u) - u; abs(u*v) - u*abs(v); abs(u + v) - abs(u) - abs(v);
    sign(u)*u - sqrt(u^2); sign(u)^2 - 1; max(u, v) + min(u, v) - u - v; max(u, v, 0) - abs(u);
    log1p(expm1(u)) - u; coth(u)^2 - csch(u)^2 - 1; normcdf(u) + normcdf(-abs(u)) - 1"""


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


def angle(r: Random) -> Expr:
    return pick(r, "x; x; x; x; -x; 2*x; 3*x; x/2; pi*x; x + 1; x - pi/6; 2*x + pi/4; 2*x/3")


# In three groups: true wherever both sides are defined, true on a part of the line, and false.
_IDENTITIES = """
    sin(u)^2 + cos(u)^2 == 1; sin(2*u) == 2*sin(u)*cos(u); cos(3*u) == 4*cos(u)^3 - 3*cos(u);
    sin(u + v) == sin(u)*cos(v) + cos(u)*sin(v); sec(u)^2 == 1 + tan(u)^2; sin(u + pi/2) == cos(u);
    tan(u/2) == sin(u)/(1 + cos(u)); cot(u) - tan(u) == 2*cot(2*u); tan(u)*cot(u) == 1;
    sin(atan(u)) == u/sqrt(1 + u^2); cos(asin(u)) == sqrt(1 - u^2); sin(acos(u))^2 == 1 - u^2;
    sin(u) + cos(u) == sqrt(2)*sin(u + pi/4); acot(u) == atan(1/u);
    max(u, v) == (u + v + abs(u - v))/2;

    asin(sin(u)) == u; acos(cos(u)) == abs(u); atan(tan(u)) == u - pi; acot(cot(u)) == u;
    sqrt(1 - cos(u)^2) == sin(u); sqrt((1 + cos(u))/2) == cos(u/2); acot(u) + atan(u) == pi/2;
    sqrt(1 + tan(u)^2) == sec(u); sqrt(1 + sin(2*u)) == sin(u) + cos(u); asin(cos(u)) == pi/2 - u;
    log(sin(u)^2) == 2*log(abs(sin(u))); sin(abs(u)) == sin(u); sin(acot(u)) == 1/sqrt(1 + u^2);

    sin(u + 355/113) == -sin(u); cos(u + v) == cos(u)*cos(v) + sin(u)*sin(v);
    sin(u + 0x1.921fb54442d18p0) == cos(u); sin(u)^4 + cos(u)^4 == 1 - sin(2*u)^2/4"""


def identity(r: Random) -> tuple[Expr, Expr]:
    """Two sides that are equal throughout, or on a part of the line, or nearly so."""
    u = r.choice([angle(r), angle(r), leaf(r)])
    left, right = pick(r, _IDENTITIES, u=u, v=r.choice([angle(r), constant(r)])).args
    return left, right


def nudge(r: Random, e: Expr) -> Expr:
    """e, or one time in three e moved by a tiny amount."""
    return r.choice([e, e, e + Fraction(r.choice([-1, 1]), 10 ** r.randint(3, 25))])

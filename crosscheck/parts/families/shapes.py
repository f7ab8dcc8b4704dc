"""Random families that are true, as most are that people state."""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from random import Random

from ...generate import leaf, number, pick, tree
from ...oracle.ball import fraction
from ...oracle.calculus import derivative
from ...oracle.evaluate import value_at
from ...oracle.expr import RELATIONS, X, Expr, lift, nodes, replace
from ...oracle.syntax import parse, text
from .family import Family, Range, read

# In the tables R is the line, P its positive half, C any positive number, and N is 2, 3 or 4.
_POWERS = """
    (1 + x)^r >= 1 + r*x on (-1, inf) for r in [1, inf);
    (1 + x)^r <= 1 + r*x on [-1, inf) for r in (0, 1]; (1 + x)^r > 1 + r*x on P for r in (-inf, 0);
    x^r - 1 >= r*(x - 1) on P for r in (-inf, 0];
    (1 - x)^r <= 1/(1 + r*x) on [0, 1) for r in [0, inf);
    (1 + x)^r >= 1 + r*x + r*(r - 1)*x^2/2 on [0, inf) for r in [2, inf);
    a*x <= x^p/p + (p - 1)/p*a^(p/(p - 1)) on P for a in P, p in (1, inf);
    a*x <= x^N/N + (N - 1)/N*a^(N/(N - 1)) on [0, inf) for a in [0, inf);
    a*x <= x*log(x) - x + exp(a) on P for a in R; a*x <= C*x^2 + a^2/(4*C) for a in R;
    x^p*a^(1 - p) <= p*x + (1 - p)*a on P for a in P, p in [0, 1];
    (x + a)^p >= x^p + a^p on [0, inf) for a in [0, inf), p in [1, inf);
    (1 + x)^p <= 2^(p - 1)*(1 + x^p) on P for p in [1, inf); log(x) <= (x^p - 1)/p on P for p in P;
    x^p*log(x) >= -1/(e*p) on P for p in P; (1 + x/n)^n <= exp(x) on (-n, inf) for n in P;
    (1 + x/n)^(n + x) >= exp(x) on [0, inf) for n in P;
    x^p <= x^q on (0, 1] for q in R, p in [q, inf); x^p < x^q on (1, inf) for p in R, q in (p, inf);
    x^n >= 0 for n in (2, 3); x^n > -1 for n in (1, 3); x^n >= 0 on [-1, 1] for n in [2, 3);
    x^n + x^-n >= 2 on P for n in R; a^x >= 1 + x*log(a) for a in P;
    x^a*exp(-b*x) <= (a/(b*e))^a on P for a in P, b in P; x^a + a^x > 1 on (0, 1) for a in (0, 1)"""

_BOUNDS = """
    x^2 + a*x + a^2 >= 0 for a in R; x^2 + a^2 + b^2 >= x*a + a*b + b*x for a in R, b in R;
    a*x + b/x >= 2*sqrt(a*b) on P for a in P, b in P; x^3 + 2*a^3 >= 3*x*a^2 on P for a in P;
    x^4 - 4*a^3*x + 3*a^4 >= 0 for a in R; x^2 + a*x + b > 0 for a in R, b in (a^2/4, inf);
    x*log(x/a) >= x - a on P for a in P; exp(a*x) >= 1 + a*x for a in R;
    a*exp(x) > x for a in (1/e, inf); cosh(a*x) <= exp(a^2*x^2/2) for a in R;
    tanh(a*x) <= a*x on [0, inf) for a in [0, inf);
    log(1 + a*x) >= a*log(1 + x) on [0, inf) for a in [0, 1];
    exp(x) >= 1 + x + a*x^2 on P for a in (-inf, 1/2];
    log(1 + x) >= x/(1 + a*x) on [0, inf) for a in [1, inf);
    atan(x) > x/(1 + a*x^2) on P for a in [1/3, inf); exp(a*x) <= 1 - a + a*exp(x) for a in [0, 1];
    erf(a*x) < 1 for a in R; sqrt(x^2 + a^2) <= x + a on P for a in P;
    (x - a)*(exp(x) - exp(a)) >= 0 for a in R; x/(x + a) < 1 on [0, inf) for a in P;
    (exp(a*x) - 1)/a >= x for a in P; a*exp(x) + b*exp(-x) >= 2*sqrt(a*b) for a in P, b in P;
    a*x^2 + b*x + c > 0 for a in P, b in R, c in (b^2/(4*a), inf);
    sinh(a*x) >= a*sinh(x) on P for a in [1, inf); log(x*a) == log(x) + log(a) on P for a in P;
    (x + a)^2 - (x - a)^2 == 4*a*x for a in R; exp(a*x) != -b for a in R, b in [0, inf);
    (x^a)^b == x^(a*b) on P for a in R, b in R; sqrt(a^2*x^2) == a*x on P for a in [0, inf);
    a*x/a == x for a in R"""

_WAVES = """
    sin(a*x) <= a*x on [0, inf) for a in [0, inf); cos(a*x) >= 1 - a^2*x^2/2 for a in R;
    a*sin(x) + b*cos(x) <= sqrt(a^2 + b^2) for a in R, b in R; sin(x + a) <= 1 for a in R;
    sin(x) >= a*x on [0, pi/2] for a in (-inf, 2/pi]; tan(x) > a*x on (0, pi/2) for a in (-inf, 1];
    sin(x + a) == sin(x)*cos(a) + cos(x)*sin(a) for a in R; 1 + a*cos(x) > 0 for a in (-1, 1);
    sin(a*x) >= a*sin(x) on [0, pi] for a in [0, 1]; x - a*sin(x) > 0 on P for a in [-1, 1];
    sin(x) >= x - a*x^3 on [0, inf) for a in [1/6, inf);
    exp(-a*x)*cos(b*x) <= 1 on P for a in P, b in R; sin(x) < sin(a) on [0, a) for a in (0, pi/2];
    roots(x - a*sin(x) - b) == 1 for a in [0, 1), b in R;
    roots(cos(x) - a*x) == 1 on [0, pi/2] for a in [0, inf);
    roots(sin(x) - a) == 2 on (0, pi) for a in (0, 1);
    roots(tan(x) - a*x) == 1 on (0, pi/2) for a in (1, inf);
    roots(cos(x) - a) == 0 for a in (1, inf)"""

_CORNERS = """
    abs(x + a) <= abs(x) + abs(a) for a in R;
    abs(x - a) + abs(x - b) >= abs(a - b) for a in R, b in R; max(x, a) >= (x + a)/2 for a in R;
    min(x, a)*max(x, a) == a*x for a in R; abs(x) + a > 0 for a in P;
    log(exp(x) + exp(a)) > max(x, a) for a in R; sqrt(x^2 + a^2) >= abs(x) for a in R;
    min(x, a) <= sqrt(a*x) on P for a in P; abs(x)^p <= 1 + x^2 for p in (0, 2];
    x*sign(a) <= abs(x) for a in R; if(x < a, a - x, exp(x - a) - 1) >= 0 for a in R;
    roots(abs(x - a) - b) == 2 for a in R, b in P; roots(max(x, 0) - a) == 1 for a in P;
    roots(abs(x) - a*x - 1) == 2 for a in (-1, 1)"""

_HYPOTHESES = """
    x^2 == u => abs(x) <= (1 + u)/2 for u in R; a^2 == u => x^2 + u >= 2*a*x for a in R, u in R;
    a*x == 1 => a + x >= 2 on P for a in P;
    a + b == 1 => a*x^2 + b >= (a*x + b)^2 for a in P, b in P; exp(x) == a => x <= a - 1 for a in R;
    a > 0 => exp(a*x) > 1 on P for a in R; x > a and a > 0 => x^2 > a^2 for a in R;
    x <= a or log(x - a) < x - a for a in R; a != 0 => a^2 + x^2 > 0 for a in R;
    x != a => exp(x - a) > 1 + x - a for a in R; a^2 < 4*b => x^2 + a*x + b > 0 for a in R, b in R;
    a < x < b => (x - a)*(x - b) < 0 for a in R, b in R;
    x^2 + a^2 <= 1 => x + a <= sqrt(2) for a in R;
    a < x < a + 1 => a < x^2 + 1 and x - a < 1 for a in R;
    a > 1 => roots(exp(x) - x - a) == 2 for a in R;
    a != 0 => roots(a*x + b) == 1 for a in R, b in R;
    a^2 > 4*b => roots(x^2 + a*x + b) == 2 for a in R, b in R;
    a <= 0 or roots(exp(x) - a) == 1 for a in R"""

_MOVING = """
    log(x - a) <= x - a - 1 for a in R; sqrt(a - x^2) <= sqrt(a) for a in R;
    sqrt(a*x) <= (a + x)/2 on P for a in R; log(a*x) < a*x for a in R;
    1/(x - a) > 0 on (a, inf) for a in R; x*(a - x) <= a^2/4 on [0, a] for a in P;
    x^2 < a*x on (0, a) for a in R; asin(x/a) >= x/a on [0, a] for a in P;
    sqrt(x - a) + sqrt(b - x) > 0 for a in R, b in (a, inf);
    log(1 - a*x) <= -a*x on (-inf, 1/a) for a in P; exp(a) < exp(x) for a in (-inf, x);
    a^2 <= a*x on P for a in [0, x]; (x - a)/(log(x) - log(a)) < (x + a)/2 on (a, inf) for a in P;
    atanh(a*x) >= a*x on P for a in P; (x - a)*(b - x) >= 0 on [a, b] for a in R, b in R;
    roots(log(x - a) - b) == 1 for a in R, b in R;
    roots(sqrt(x - a) - b) == 1 for a in R, b in [0, inf);
    roots(x^2 - a^2) == 1 on (-a, a] for a in P; roots((x^2 - 1)/(x - a)) == 2 for a in (-1, 1);
    roots(1/(x - a) + 1/(x - b)) == 1 for a in R, b in (a, inf);
    roots(x*log(x - a)) == 2 for a in (-1, 0); roots(sqrt(a - x^2)) == 2 for a in P"""

_COUNTS = """
    roots(tanh(a*x) - x) == 3 for a in (1, inf); roots(atan(x) - a*x) == 3 for a in (0, 1);
    roots(sinh(x) - a*x) == 1 for a in (-inf, 1]; roots(erf(x) - a*x) <= 3 for a in R;
    roots(asinh(a*x) - x) == 3 for a in (1, inf); roots(x^3 - a*x) == 3 for a in P;
    roots(x^3 + a*x + b) >= 1 for a in R, b in R; roots(x^3 - 3*x + a) == 3 for a in (-2, 2);
    roots(x^5 + a*x + b) <= 3 for a in R, b in R; roots(a*x^2 + b*x + 1) <= 2 for a in R, b in R;
    roots(a*x^2 + x - 1) == 2 for a in P; roots((x - a)*(x - b)) == 2 for a in R, b in (a, inf);
    roots(exp(x) - a*x) == 2 for a in (e, inf); roots(exp(x) - a*x) == 0 for a in [0, e);
    roots(x*exp(-x) - a) == 2 for a in (0, 1/e); roots(log(x) - a*x + 1) == 2 for a in (0, 1);
    roots(cosh(x) - a) == 2 for a in (1, inf); roots(x*log(x) - a) == 1 for a in [0, inf);
    roots(exp(a*x) - 1 - x) == 2 for a in (0, 1); roots(a^x - x) == 1 for a in (0, 1];
    roots(x^p - a) == 1 on P for p in P, a in P;
    roots(x^p - p*x + p - 1) == 1 on P for p in (1, inf); roots(x^n - 2) == 1 for n in (0, 2);
    roots(x^n + 1) == 0 for n in (1, 3); roots(x^N*exp(-x) - a) <= 3 for a in R;
    roots(exp(-x^2) - a) == 2 for a in (0, 1);
    roots(a*exp(x) + b*exp(-x) - 1) == 1 for a in P, b in (-inf, 0];
    roots(x - a*log(1 + x)) == 2 for a in (1, inf);
    roots(a*x/(1 + x) - x) == 2 on [0, inf) for a in (1, inf);
    1 <= roots(exp(x) + a*x - 1) <= 2 for a in R"""

# Each is strictly convex on its range.
_CONVEX = """
    exp(C*x) on R; exp(-x) on R; cosh(x) on R; x^2 on R; x^4 on R; -log(x) on P; x*log(x) on P;
    1/x on P; x^N on P; -sqrt(x) on P; sqrt(C + x^2) on R; log(1 + exp(x)) on R; exp(x^2) on R;
    -atan(x) on P; -tanh(x) on P; -erf(x) on P; -sin(x) on (0, pi); tan(x) on (0, pi/2);
    x*exp(x) on (-2, inf); -log(1 - x^2) on (-1, 1); exp(x) + x^2 on R; sinh(x) on P"""

# Each rises strictly over the whole line. The first five take every value.
_RISING = "x; x^3; sinh(x); asinh(x); x + exp(x); exp(x); atan(x); tanh(x); erf(x); -exp(-x)".split(
    ";"
)

# The slope of each is at most 1 in size.
_GENTLE = "sin(x); cos(x); atan(x); tanh(x); asinh(x); abs(x); sqrt(1 + x^2); log(1 + exp(x))"


def _fill(r: Random, source: str, **names: Expr) -> Family:
    source = source.replace(" R", " (-inf, inf)").replace(" P", " (0, inf)")
    c = pick(r, "1; 2; 3; 1/2; 7/5; 10")
    return read(source, C=c, N=r.randint(2, 4), **names)


def _one_of(table: str) -> Callable[[Random], Family]:
    return lambda r: _fill(r, r.choice(table.split(";")))


def _at(f: Expr, point: str) -> Expr:
    return replace(f, {X: parse(point)})


def _convexity(r: Random) -> Family:
    convex = _fill(r, r.choice(_CONVEX.split(";")))
    f, on = convex.claim, convex.ranges[X].source()
    slope = parse(text(derivative(f)))
    shapes = f"""
        F >= A + S*(x - a) on {on} for a in {on}; F >= A + S*(x - a) on {on} for a in {on};
        x != a => F > A + S*(x - a) on {on} for a in {on}; F + A >= 2*M on {on} for a in {on};
        W <= p*F + (1 - p)*A on {on} for a in {on}, p in [0, 1];
        roots(F - a*x - b) <= 2 on {on} for a in R, b in R; roots(F - a) < 3 on {on} for a in R;
        roots(F - A - S*(x - a)) == 1 on {on} for a in {on};
        roots(F - A - S*(x - a) + b) == 0 on {on} for a in {on}, b in P"""
    means = {"M": _at(f, "(x + a)/2"), "W": _at(f, "p*x + (1 - p)*a")}
    return _fill(r, r.choice(shapes.split(";")), F=f, A=_at(f, "a"), S=_at(slope, "a"), **means)


def _monotony(r: Random) -> Family:
    f, onto = parse(r.choice(_RISING)), parse(r.choice(_RISING[:5]))
    shapes = """
        x < a => F < A for a in R; F > A on (a, inf) for a in R; F >= A for a in (-inf, x];
        F == A => x == a for a in R; K >= F on [0, inf) for a in [1, inf);
        roots(F - a) <= 1 for a in R; roots(G + a*F - b) == 1 for a in [0, inf), b in R;
        roots(a*G + K - b) == 1 for a in P, b in R; roots(F - A) == 1 for a in R;
        roots(a*G + b*F + c) >= 1 for a in P, b in P, c in R"""
    return _fill(r, r.choice(shapes.split(";")), F=f, G=onto, A=_at(f, "a"), K=_at(f, "a*x"))


def _gentle(r: Random) -> Family:
    f = pick(r, _GENTLE)
    shapes = """
        abs(F - A) <= abs(x - a) for a in R; F - A <= x - a on [a, inf) for a in R;
        roots(x - a*F - b) == 1 for a in (-1, 1), b in R; roots(a*x - F) == 1 for a in (1, inf)"""
    return _fill(r, r.choice(shapes.split(";")), F=f, A=_at(f, "a"))


def _rule_of_signs(r: Random) -> Family:
    """A sum of n powers or exponentials has under n roots, and one if its signs change once."""
    term, on = r.choice([("x^k", "P"), ("exp(k*x)", "R"), ("(1 + x)^-k", "(-1, inf)")])
    rates = sorted(r.sample([Fraction(k, 2) for k in range(-3, 9)], r.randint(2, 4)))
    terms, names = [parse(term, k=k) for k in rates], list("abc"[: len(rates) - 1])
    bindings = []
    if len(rates) < 4 and r.random() < 0.4:
        terms[-1] = parse(term, k=Expr("p"))
        bindings.append(f"p in ({rates[-2]}, inf)")
    turn, is_free = r.randint(1, len(names)), r.random() < 0.5
    for i, name in enumerate(names):
        bindings.append(f"{name} in {'R' if is_free else '(-inf, 0)' if i < turn else 'P'}")
    f = Expr("+", *(Expr(name) * t for name, t in zip(names, terms)), terms[-1])
    count = f"<= {len(names)}" if is_free else "== 1"
    return _fill(r, f"roots(F) {count} on {on} for {', '.join(bindings)}", F=f)


def _exp_polynomial(r: Random) -> Family:
    """p*exp(k*x) + q has at most 1 + deg p + deg q roots."""
    degrees = {"1": 0, "x": 1, "x + a": 1, "a*x + 1": 1, "x^2 + a": 2, "x^2 + a*x - 1": 2}
    p, q = r.choice(list(degrees)), r.choice(list(degrees)[2:])
    f = f"({p})*exp({r.choice(['x', '-x', 'C*x'])}) - ({q.replace('a', 'b')})"
    bindings = "a in R, " * ("a" in p) + "b in R"
    return _fill(r, f"roots({f}) <= {1 + degrees[p] + degrees[q]} for {bindings}")


def with_parameters(r: Random, names: list[Expr], wide: bool) -> Expr:
    """A random expression in which each of the names occurs."""
    f = tree(r, r.randint(0, 2), wide)
    for name in names:
        is_free = not any(part.op in ("int", "root") or len(part.args) > 2 for part in nodes(f))
        inner = pick(r, "a*x; x + a; x - a; x/a", a=name)
        shapes = "f + a*u; f - a; a*f + u; f*exp(a*x); f + x^a; f/(x + a); (a - 1)*f + a*u"
        f = pick(
            r, shapes + "; g; g; g - u" * is_free, f=f, a=name, u=leaf(r), g=replace(f, {X: inner})
        )
    return f


_SMOOTH = """
    exp(-a*x)*sin(b*x); x*exp(-a*x) + b*x; sin(x + a)*cos(b*x); log(1 + a*x^2) - b*x; x^a - b*x;
    atan(a*x) - x/(b + x); a*x/(b + x^2); tanh(a*x) - erf(b*x); (1 + a*x)^b*exp(-x);
    sqrt(a + x) - cos(x*b); abs(x - a)*exp(-b*x); max(a*x, b) - x^2; cosh(a*x)/(1 + b + x);
    x^3 - a*x^2 + b*sin(3*x)"""


def _box(r: Random) -> Family:
    """The bound is a margin beyond the values on a grid, which is mostly enough."""
    f = r.choice([pick(r, _SMOOTH), pick(r, _SMOOTH, b=r.randint(1, 3))])
    f = pick(r, "f; f; -f; f + c*x; f*c; f + u", f=f, c=Expr("c"), u=pick(r, _GENTLE))
    names = [name for name in map(Expr, "xabc") if name in nodes(f)]
    starts = [Fraction(r.randint(1, 8), 4) for _ in names]
    sides = [(lo, lo + Fraction(r.randint(1, 6), 2)) for lo in starts]
    steps = [12, *[6 // (len(names) - 1)] * (len(names) - 1)]
    grids = [[lo + (hi - lo) * k / n for k in range(n + 1)] for (lo, hi), n in zip(sides, steps)]
    heights = [
        fraction(height.mid)
        for x, *rest in product(*grids)
        if (height := value_at(replace(f, dict(zip(names[1:], map(lift, rest)))), x, 5))
    ]
    margin = (max(heights) - min(heights)) / r.choice([3, 10, 30, 300])
    bound = Fraction(round((max(heights) + margin) * 10**4), 10**4)
    ranges = {name: Range(lift(lo), lift(hi), True, True) for name, (lo, hi) in zip(names, sides)}
    return Family(Expr(r.choice(["<", "<="]), f, lift(bound)), ranges)


def _arbitrary(r: Random) -> Family:
    """This one is true only by luck."""
    names = [Expr(name) for name in "abc"[: r.choice([1, 1, 2, 3])]]
    f = with_parameters(r, names, wide=r.random() < 0.3)
    if r.random() < 0.6:
        claim = Expr(
            r.choice(["<=", "<=", "<=", "==", ">="]), Expr("roots", f), lift(r.randint(1, 4))
        )
    else:
        claim = Expr(r.choice(list(RELATIONS)), f, r.choice([lift(0), number(r), leaf(r)]))
    intervals = "R; P; P; [0, 1]; (0, 1); [1, inf); (1, 2]; (-inf, 0); [-1, 1]; [2, 3]".split("; ")
    bindings = ", ".join(f"{name.op} in {r.choice(intervals)}" for name in names)
    return _fill(r, f"F on {r.choice(intervals)} for {bindings}", F=claim)


SHAPES: dict[Callable[[Random], Family], int] = {
    _one_of(_POWERS): 4,
    _one_of(_BOUNDS): 4,
    _one_of(_WAVES): 2,
    _one_of(_CORNERS): 2,
    _one_of(_HYPOTHESES): 3,
    _one_of(_MOVING): 3,
    _one_of(_COUNTS): 5,
    _convexity: 4,
    _monotony: 2,
    _gentle: 1,
    _rule_of_signs: 2,
    _exp_polynomial: 1,
    _box: 2,
    _arbitrary: 4,
}

"""Equations with waves, corners and pieces, in which the hard cases are planted."""

from fractions import Fraction
from random import Random

from ...generate import angle, constant, identity, leaf, nudge, pick, tree
from ...oracle.calculus import derivative
from ...oracle.expr import X, Expr, compose, lift

_PERIODIC = """
    sin(u); cos(u); tan(u); sin(u) + cos(v); sin(u)*cos(v); 3*sin(u) + 4*cos(u); sec(u) + tan(u);
    abs(sin(u)); max(sin(u), cos(v)); exp(sin(u)); sin(u + sin(v)); cos(pi*sin(u)); cot(u) - csc(v);
    sqrt(cos(u)); sign(sin(u))*cos(v); log(1 + cos(u)); if(sin(u) > 0, cos(u), tan(v));
    atan(tan(u))"""

_TOUCHING = """
    1 - cos(u); 1 + sin(u); sin(u)^2; sin(u) - u; tan(u) - u; sin(u) + cos(u) - sqrt(2);
    sin(u)*cos(u) - 1/2; 3*sin(u) + 4*cos(u) - 5; u*sin(u); (2*cos(u) - 1)^2; sin(u) + u - pi;
    cos(u) + cos(2*u) + 9/8; cos(u) + cosh(u) - 2; tan(u) + cot(u) - 2; tan(u) - sin(u);
    sin(u) + sin(3*u)/3 - 2/3; sec(u) - 1; abs(sin(u)) + abs(cos(u)) - 1"""

_POLES = """
    tan(u) - n; tan(u) - n*x; tan(u)*cos(u) - 1; sec(u) - tan(u); (u - pi/2)*tan(u); 1/tan(u);
    cot(u) - 1/u; tan(u)*(u - pi/2 + 1/n); sin(2*u)/sin(u); csc(u) + n; tan(u) - tan(u + 1/n);
    sin(u)/(u - pi); (1 + cos(u))/sin(u); tan(u) + cot(2*u)"""

_CORNERS = """
    abs(u); abs(u) + u*v; abs(u) - u/2; abs(abs(u) - 1) - 1; max(u, -2*u); min(u, v); max(u, v, 0);
    min(abs(u), abs(v)); abs(u) - abs(v); sqrt(abs(u)) - u; u*abs(u); abs(u) + abs(u - 1) - 1;
    sign(u); sign(u) - 1/2; sign(u) + u; sign(u) - u; sign(u)^2; sign(u)*v + 1; 1/sign(u) - v;
    acot(u); acot(u) - pi/2; acot(u) - v; if(u < 0, -1, 1); if(u <= 0, u, 1); if(u < 0, u, 1);
    if(u == 0, 0, 1/u); if(u > 0, log(u), v); if(u != 0, sin(u)/u, 1) - 1; if(log(u) < 0, v, u - 1);
    if(u < 0 or sqrt(u) < 1, v, u - 1); if(0 < u <= 1, u - 1, v);
    sign(abs(u) - u) - v; abs(abs(u) - u) + v; sign(max(u, 0)); min(u, abs(u)) - v;
    sqrt(max(u, 0)) - v; v/min(u, 0); if(abs(u) == u, v, 1); acot(u + abs(u)) - v; max(u, u) - v"""

_INTEGRANDS = """
    abs(w); sign(w); max(w, 0); min(w, 1)*exp(-x); if(w < 0, 1, x); if(w > 0, sqrt(w), -1);
    sign(w)*cos(x); abs(w)*sin(x); if(w == 0, 5, 1); if(w != 0, sin(w)/w, 1); sign(w + abs(w));
    if(w == 0, 0, 1/w); 1/sign(w); sin(x); cos(x)^2; sin(x^2); exp(cos(x)); abs(sin(pi*x))"""

_RESTLESS = """
    w - c; w - 1/t; t*w - c; w - c/t^2; w/t - c; exp(-t)*w; w + 1 + 1/t; w + 1 - 1/t; w - t/20;
    w - tanh(t); w - atan(t); w*(1 + 1/t) - 1; t*(1 + w) - 1; (1 + w)/t; w - log(t); w + 2 - c/t;
    w + sin(sqrt(2)*t) - c; sign(w) + 1/2 + 1/t; t + t*w/2 - 9; w^2 + exp(-t); w - t*cos(t)"""


def equation(r: Random) -> Expr:
    families = [_random, _periodic, _tangent, _identity, _pole, _corner, _integral, _restless]
    return r.choices(families, [5, 3, 3, 3, 2, 5, 2, 4])[0](r)


def _random(r: Random) -> Expr:
    return tree(r, r.randint(1, 3), wide=True) - r.choice([constant(r), tree(r, 1, wide=True)])


def _periodic(r: Random) -> Expr:
    """Or nearly so: the waves may have no common period, or a slight drift."""
    u = angle(r)
    f = pick(r, _PERIODIC, u=u, v=pick(r, "u; u; 2*u; 3*u; u/2; v", u=u, v=angle(r)))
    return f - pick(r, "0; 0; 1; -1; 1/2; 1/2; sqrt(2)/2; c; x/10^9", c=constant(r))


def _tangent(r: Random) -> Expr:
    """A root of higher order, at a multiple of pi or elsewhere, or a near miss of one."""
    if r.random() < 0.6:
        f = pick(r, _TOUCHING, u=angle(r))
    else:
        a = pick(r, "0; pi; pi/2; pi/6; -pi/3; pi/4; 3*pi/4; pi/5; 1; 1/2; sqrt(2)")
        g = pick(r, "sin(x); cos(x); tan(x); x*sin(x); sin(x)^2; exp(x)*cos(x); sin(2*x) + cos(x)")
        f = g - compose(g, a) - compose(derivative(g), a) * (X - a)
    return nudge(r, f)


def _identity(r: Random) -> Expr:
    left, right = identity(r)
    d = nudge(r, left - right)
    return pick(r, "d; d; d; d + v; d*v; sign(d) + v; sqrt(d) + v; 1/d", d=d, v=leaf(r))


def _pole(r: Random) -> Expr:
    """Roots next to poles, and zeros that a pole takes away."""
    return pick(r, _POLES, u=angle(r), n=10 ** r.choice([0, 1, 3, 9, 25]))


def _corner(r: Random) -> Expr:
    """Roots at corners, jumps across zero, and operands that stay on a corner."""
    u = r.choice([leaf(r), leaf(r), pick(r, "sin(x); cos(x); 2*sin(x) - 1; log(x); exp(x) - 2")])
    return nudge(r, pick(r, _CORNERS, u=u, v=r.choice([leaf(r), leaf(r), tree(r, 1, wide=True)])))


def _integral(r: Random) -> Expr:
    """The corners are on the lattice of the oracle's quadrature."""
    body = pick(r, _INTEGRANDS, w=pick(r, "x; -x; x - 1; 2*x + 1; x^2 - 1; x - x^2"))
    start = lift(Fraction(r.randint(-4, 4), 2))
    return Expr("int", body, start) - pick(r, "0; 1; -1; 1/2; x; x/2; c", c=constant(r))


def _restless(r: Random) -> Expr:
    """Waves that never settle, as t tends to infinity at a finite or an infinite end."""
    t = pick(r, "x; x; x; -x; x^2; sqrt(x); 1/x; 1/x; 1/(x - 1); 1/x^2; log(x)")
    w = pick(r, "sin(t); sin(t); cos(t); cos(t); tan(t); abs(sin(t)); sin(t)*cos(2*t)", t=t)
    return pick(r, _RESTLESS, w=w, t=t, c=pick(r, "0; 1/2; 1; 1; -1; 2; 3/2; 100"))

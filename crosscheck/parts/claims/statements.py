"""Random claims, many of them true with nothing to spare, and their intervals."""

from dataclasses import dataclass
from random import Random

from ...generate import angle, comparison, identity, leaf, nudge, pick, tree
from ...oracle.expr import X, Expr, replace
from ...oracle.syntax import parse, text

# Each is true for all u, and has equality somewhere or in a limit.
_TIGHT = """
    sin(u) <= 1; cos(u) >= -1; abs(sin(u)) <= abs(u); cos(u) >= 1 - u^2/2; sin(u)*cos(u) <= 1/2;
    abs(sin(u) + cos(u)) <= sqrt(2); 3*sin(u) + 4*cos(u) <= 5; abs(sin(u)) + abs(cos(u)) >= 1;
    cos(u) + cos(2*u) >= -9/8; abs(tan(u) + cot(u)) >= 2; abs(sec(u)) >= 1; sin(u)/u < 1;
    sin(u)^2 >= sin(u) - 1/4; abs(sin(3*u)) <= 3*abs(sin(u)); u*sin(u) <= abs(u);
    abs(u*sin(1/u)) < 1; cos(u) <= sech(u) + u^4/6; exp(sin(u)) >= 1 + sin(u); expm1(u) >= u;
    log1p(u) <= u; abs(acot(u)) <= pi/2; abs(coth(u)) > 1; normcdf(u) < 1; sech(u) <= 1;
    normpdf(u) <= 1/sqrt(2*pi); abs(u) + abs(u - 1) >= 1; max(u, 1 - u) >= 1/2; u*sign(u) >= u;
    min(u^2, 1) <= abs(u); max(sin(u), cos(u)) >= -sqrt(2)/2; if(u > 0, u*log(u), 0) >= -1/e;
    if(u == 0, 1, sin(u)/u) <= 1; abs(u*csch(u)) < 1; sin(u) + exp(-u^2) > -1"""

# Each is true too, and its hypothesis cannot be widened.
_CONDITIONAL = """
    u >= 0 => sin(u) <= u; 0 <= u <= pi/2 => 2*u/pi <= sin(u) <= u; u != 0 => abs(sin(u)) < abs(u);
    0 < u < pi/2 => sin(u) < u < tan(u); u <= 0 or log(u) <= u - 1; sin(u) == 0 => abs(cos(u)) == 1;
    sin(u) > 1/2 => abs(cos(u)) < sqrt(3)/2; cos(u) > 0 => sec(u) >= 1; 0 < u < pi => sin(u) > 0;
    sin(u) >= 0 or cos(u) >= 0 or tan(u) > 0; abs(u) < 1 => -1 < u and u^2 < 1;
    u > 0 => normcdf(-u) < normpdf(u)/u; u^2 == 2 => abs(u) > 1.414; u < 0 or sqrt(u) >= min(u, 1);
    abs(u) > 1 or asin(u)^2 >= u^2; sign(u) == 1 => acot(u) + atan(u) == pi/2;
    -1 <= sin(u) <= 1; cos(u) == 1/2 => cos(2*u) == -1/2; u > 0 => u < 1 or log(u) >= 0"""

_OTHER = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}
_ENDS = "-inf -inf -pi -1 0 0 0 1/2 1 pi/2 pi 2*pi 10 1000 inf inf inf".split()


@dataclass(frozen=True)
class Statement:
    claim: Expr
    interval: str = "(-inf, inf)"
    variable: str = "x"

    def source(self) -> str:
        if self.variable != "x":
            claim = replace(self.claim, {X: Expr(self.variable)})
            return f"{text(claim)} for {self.variable} in {self.interval}"
        return text(self.claim) + f" on {self.interval}" * (self.interval != "(-inf, inf)")

    def ends(self) -> list[str]:
        return self.interval[1:-1].split(", ")

    def inside(self) -> Expr:
        """The claim that x is in the interval."""
        lo, hi = self.ends()
        above = "0 == 0" if lo == "-inf" else f"x >{'=' * (self.interval[0] == '[')} {lo}"
        below = "0 == 0" if hi == "inf" else f"x <{'=' * (self.interval[-1] == ']')} {hi}"
        return parse(f"{above} and {below}")


def statement(r: Random) -> Statement:
    on = interval(r)
    return Statement(_compound(r), on, r.choice("xxt"))


def interval(r: Random) -> str:
    lo, hi = "-inf", "inf"
    if r.random() < 0.7:
        lo, hi = sorted(r.sample(_ENDS, 2), key=_ENDS.index)
    if lo == hi:
        lo, hi = "0", "inf"
    opening = "(" if lo == "-inf" else r.choice("([")
    closing = ")" if hi == "inf" else r.choice(")]")
    return f"{opening}{lo}, {hi}{closing}"


def _compound(r: Random) -> Expr:
    if r.random() < 0.2:
        return _about_one_function(r)
    return pick(
        r,
        "p; p; p; p; p and q; p or a; a or p; a => p; p => a; a => b; a or b; a and b => p;"
        "(p or a) and q; a => b => p; a and p or b",
        p=_tight(r),
        q=_tight(r),
        a=comparison(r, r.randint(0, 1)),
        b=comparison(r, r.randint(0, 2)),
    )


def _tight(r: Random) -> Expr:
    """True, or only just false."""
    if (kind := r.random()) < 0.2:
        claim = Expr(r.choice(["==", "==", "<=", ">="]), *identity(r))
    else:
        u = r.choice([angle(r), angle(r), leaf(r)])
        claim = pick(r, _TIGHT if kind < 0.65 else _CONDITIONAL, u=u)
    return _disturb(r, claim) if r.random() < 0.55 else claim


def _disturb(r: Random, claim: Expr) -> Expr:
    """Moves a side of one comparison a little, or changes what it says of equality."""
    left, right = claim.args
    if claim.op not in _OTHER:
        sides = r.choice([(_disturb(r, left), right), (left, _disturb(r, right))])
        return Expr(claim.op, *sides)
    if r.random() < 0.4:
        return Expr(_OTHER[claim.op], left, right)
    return Expr(claim.op, left, nudge(r, nudge(r, right)))


def _about_one_function(r: Random) -> Expr:
    """The truth turns on the points at which u is c, or has no value."""
    templates = """
        u < c or u >= c; u < c or u > c; u <= c or u > d; u > c => u >= d; u == c => u <= d;
        u < c or u > c or v > 0; u > c => log(u - c) < u - d; c <= max(u, c) <= abs(u) + abs(d);
        u >= c => sqrt(u - c) > 0; log(u - c) > 0 and u > d; u != c => sign(u - d)^2 == 1"""
    c = pick(r, "0; 0; 1; 1/2; -1; sqrt(2)")
    return pick(r, templates, u=tree(r, r.randint(1, 2), wide=True), v=leaf(r), c=c, d=nudge(r, c))

"""Makes a family look different, or only just false."""

from dataclasses import replace as changed
from fractions import Fraction
from random import Random

from ...generate import pick
from ...oracle.expr import RELATIONS, X, Expr, lift, nodes, replace
from .family import Family, Range
from .shapes import SHAPES

_OTHER = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}


def family(r: Random) -> Family:
    [shape] = r.choices(list(SHAPES), list(SHAPES.values()))
    made = shape(r)
    if r.random() < 0.5:
        made = r.choice(NEAR_MISSES)(r, made)
    for disguise in r.sample(DISGUISES, r.choice([0, 1, 1, 2])):
        made = disguise(r, made)
    return changed(made, variable=r.choice("xxxt"))


def _conclusion(claim: Expr) -> Expr:
    return claim if claim.op in RELATIONS else _conclusion(claim.args[1])


def _exchange(f: Family, old: Expr, new: Expr) -> Family:
    return changed(f, claim=replace(f.claim, {old: new}))


def _with_range(f: Family, name: Expr, inside: Range) -> Family:
    return changed(f, ranges={**f.ranges, name: inside})


def _multiplied(f: Family, factor: Expr) -> Family:
    """Both sides of the conclusion, or the function whose roots are counted."""
    old = _conclusion(f.claim)
    for part in nodes(old):
        if part.op == "roots":
            return _exchange(f, part, Expr("roots", factor * part.args[0]))
    return _exchange(f, old, Expr(old.op, *(factor * side for side in old.args)))


def _scaled(r: Random, f: Family) -> Family:
    factors = "3; 1/7; exp(a); 1 + a^2; exp(-x); 1 + x^2; exp(a*x)"
    return _multiplied(f, pick(r, factors, a=r.choice(f.parameters)))


def _one_sided(_: Random, f: Family) -> Family:
    old = _conclusion(f.claim)
    new = Expr(old.op, lift(0), old.args[1] - old.args[0])
    return f if f.counts_roots else _exchange(f, old, new)


def _moved(r: Random, f: Family) -> Family:
    """A name a becomes k*a + c, so that its special values are no longer 0 and 1."""
    name = r.choice(list(f.ranges))
    k, sevenths = r.choice([(1, 7), (1, -21), (1, 2), (2, 0), (3, -7), (-1, 0), (-1, 14)])
    c = Fraction(sevenths, 7)
    new = {1: name, -1: -name}.get(k, lift(k) * name)
    values = {name: new + c if c else new}
    ranges = {other: inside.at(values) for other, inside in f.ranges.items()}
    old = ranges[name]
    lo, hi = (end and _undone(end, k, c) for end in (old.lo, old.hi))
    turned = Range(hi, lo, old.hi_closed, old.lo_closed)
    ranges[name] = old._replace(lo=lo, hi=hi) if k > 0 else turned
    return Family(replace(f.claim, values), ranges)


def _undone(end: Expr, k: int, c: Fraction) -> Expr:
    if end.number is not None:
        return lift((end.number - c) / k)
    end = end - c if c else end
    return {1: end, -1: -end}.get(k, end / k)


def _swapped(r: Random, f: Family) -> Family:
    """A parameter becomes the variable."""
    name = r.choice(f.parameters)
    swap = {X: name, name: X}
    ranges = {swap.get(other, other): inside.at(swap) for other, inside in f.ranges.items()}
    return f if f.counts_roots else Family(replace(f.claim, swap), ranges)


def _narrowed(r: Random, f: Family) -> Family:
    name = r.choice(f.parameters)
    old, width = f.ranges[name], r.choice([1, 2, 10])
    lo = old.lo or (old.hi or lift(1)) - width
    return _with_range(f, name, old._replace(lo=lo, hi=old.hi or lo + width))


def _as_hypothesis(r: Random, f: Family) -> Family:
    name = r.choice(f.parameters)
    if not f.ranges[name].ends():
        return f
    claim = Expr("=>", f.ranges[name].holds(name), f.claim)
    return _with_range(changed(f, claim=claim), name, Range())


def _little(r: Random) -> Fraction:
    return Fraction(1, 10 ** r.choice([1, 2, 3, 6, 12]))


def _stricter(r: Random, f: Family) -> Family:
    """Strict for weak, weak for strict in a hypothesis, or another count."""
    old = r.choice([part for part in nodes(f.claim) if part.op in RELATIONS])
    count, n = old.args
    if count.op == "roots" and n.number is not None:
        n = lift(max(int(n.number) + r.choice([-1, 0, 1]), 0))
        return _exchange(f, old, Expr(r.choice(["==", "<=", ">="]), count, n))
    return _exchange(f, old, Expr(_OTHER[old.op], *old.args))


def _nudged(r: Random, f: Family) -> Family:
    old, by = _conclusion(f.claim), r.choice([-1, 1]) * _little(r)
    counted = [part.args[0] for part in nodes(old) if part.op == "roots"]
    side = counted[0] if counted else r.choice(old.args)
    new = pick(r, "u + d; u*(1 + d); u + d*x; u + d*a", u=side, d=by, a=r.choice(f.parameters))
    if counted:
        return _exchange(f, Expr("roots", side), Expr("roots", new))
    return _exchange(f, old, replace(old, {side: new}))


def _widened(r: Random, f: Family) -> Family:
    """An end is closed, moved out a little, or dropped."""
    bounded = [name for name, inside in f.ranges.items() if inside.ends()]
    if not bounded:
        return _nudged(r, f)
    old = f.ranges[name := r.choice(bounded)]
    is_low = not old.hi or bool(old.lo) and r.random() < 0.5
    end, is_closed = (old.ends()[0], old.lo_closed) if is_low else (old.ends()[-1], old.hi_closed)
    further = end - _little(r) if is_low else end + _little(r)
    new = r.choice([further, further, None, *[end] * (0 if is_closed else 5)])
    if is_low:
        return _with_range(f, name, old._replace(lo=new, lo_closed=bool(new)))
    return _with_range(f, name, old._replace(hi=new, hi_closed=bool(new)))


def _vanishing(r: Random, f: Family) -> Family:
    """A factor is 0 at one odd value, or 0/0 there."""
    name = r.choice(f.parameters)
    inside, step = f.ranges[name], Fraction(r.randint(1, 12), r.choice([13, 17]))
    odd = inside.lo + step if inside.lo else (inside.hi or lift(2)) - step
    factors = "(a - c)^2; (a - c)^2; abs(a - c); (a - c)^2/(1 + a^2); (a - c)/(a - c)"
    factor = pick(r, factors, a=name, c=odd)
    old = _conclusion(f.claim)
    terms = [term for part in nodes(old) if part.op == "+" for term in part.args]
    if f.counts_roots and terms and r.random() < 0.5:
        term = r.choice([term for term in terms if term.number is None] or [X])
        return _exchange(f, term, factor * term)
    return _multiplied(f, factor)


DISGUISES = [_scaled, _one_sided, _moved, _moved, _swapped, _narrowed, _as_hypothesis]
NEAR_MISSES = [_stricter, _nudged, _widened, _widened, _vanishing]

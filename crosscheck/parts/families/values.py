"""The values to try for the names of a family: special ones first of all."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from random import Random

from ...oracle.ball import Undefined
from ...oracle.evaluate import settle, sign_at, value
from ...oracle.expr import ONE, RELATIONS, ZERO, X, Expr, lift, nodes, replace
from .family import Family, Range, Values

ANYWHERE = Fraction(0)  # at which to evaluate a constant
_PLAIN = [lift(Fraction(n)) for n in "0 0 1 1 -1 2 2 3 4 -2 -3 1/2 -1/2 1/3 3/2".split()]
_NEAR = (1, 2, 4, 7, 13, 30)  # digits


def is_true(claim: Expr) -> bool | None:
    """Of a claim without names. None if it has no value, or the oracle cannot tell."""
    sign = sign_at(claim, ANYWHERE)
    return None if sign is None else bool(sign)


def folded(constant: Expr) -> Expr:
    """As a number, if it is known to be rational."""
    with suppress(Undefined):
        if isinstance(exact := settle(lambda: value(constant, ANYWHERE)), Fraction):
            return lift(exact)
    return constant


def closed_ends(inside: Range) -> list[Expr]:
    ends = ((inside.lo, inside.lo_closed), (inside.hi, inside.hi_closed))
    return [end for end, is_closed in ends if end and is_closed]


def vanishing(claim: Expr, name: Expr, unknown: set[Expr]) -> list[Expr]:
    """The values of name at which a part that is linear in it, and has no other unknown, is 0."""
    found = []
    for part in nodes(claim):
        part = part.args[0] - part.args[1] if part.op in RELATIONS else part
        within = set(nodes(part))
        if part.op == "+" and within & unknown == {name} and all(p.op != "roots" for p in within):
            a, b, c = (folded(replace(part, {name: lift(k)})).number for k in (0, 1, 2))
            if a is not None and b is not None and a != b and c == 2 * b - a:
                found.append(lift(a / (a - b)))
    return list(dict.fromkeys(found))


def near(r: Random, point: Expr) -> Expr:
    return folded(point + Fraction(r.choice([-1, 1]), 10 ** r.choice(_NEAR)))


def _candidate(
    r: Random, kind: float, inside: Range, special: list[Expr], others: list[Expr]
) -> Expr:
    """The lower the kind, from 0 to 1, the more special the value."""
    ends = inside.ends()
    special = [*special, *special, ZERO, ONE]
    if kind < 0.32:
        return r.choice(closed_ends(inside) * 3 + special)
    if kind < 0.52:
        return near(r, r.choice(ends * 4 + special))
    if kind < 0.7:
        return r.choice(_PLAIN)
    if kind < 0.8 and others:
        other = r.choice(others)
        return r.choice([other, other, other, -other, lift(1) / other, other * other])
    share = Fraction(r.randint(1, 96), 97)
    if len(ends) == 2:
        return ends[0] + (ends[1] - ends[0]) * share
    size = share * Fraction(10) ** r.choice([0, 1, 1, 2, 3, 6, 12, -3, -12])
    return r.choice(ends or [ZERO]) + r.choice([-1, 1]) * size


def _assignment(r: Random, family: Family, is_keen: bool) -> Values | None:
    """A value in range for each parameter. x gets one only if the range of another needs it."""
    values: dict[Expr, Expr] = {}
    used = set(nodes(*(end for inside in family.ranges.values() for end in inside.ends())))
    left = [name for name in family.ranges if name is not X or X in used]
    while left:
        ready = [n for n in left if set(left).isdisjoint(nodes(*family.ranges[n].ends()))]
        name = r.choice(ready)
        inside = family.ranges[name].at(values)
        special = vanishing(replace(family.claim, values), name, {X, *left})
        kinds = [r.random() * (0.3 if is_keen and k < 4 else 1) for k in range(30)]
        tries = (folded(_candidate(r, k, inside, special, [*values.values()])) for k in kinds)
        fitting = (v for v in tries if v in closed_ends(inside) or is_true(inside.holds(v)))
        if (chosen := next(fitting, None)) is None or sign_at(chosen, ANYWHERE) is None:
            return None
        values[name] = chosen
        left.remove(name)
    return {name: values[name] for name in family.parameters}


def assignments(r: Random, family: Family, most: int) -> Iterator[Values]:
    """Distinct ones, of which the first are special where they can be."""
    seen: list[Values] = []
    for k in range(3 * most):
        if (
            len(seen) < most
            and (values := _assignment(r, family, k < most / 3))
            and values not in seen
        ):
            seen.append(values)
            yield values

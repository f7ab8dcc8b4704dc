"""Checks a block against the definition in docs/sequences.md, at sample points."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, pairwise

from .block import Block
from .calculus import derivative
from .domain import GENERIC, GRID, Place, guard_signs, is_analytic_between, place
from .evaluate import agree_at, is_defined, sign_at
from .expr import ZERO, Expr, has_free_integral


class FalseBlock(Exception):
    """Says what fails, and where."""


def check_block(block: Block, *, whole_domain: bool, most_points: int = len(GENERIC)) -> int:
    """The number of points at which every identity was seen to hold. Raises FalseBlock.

    The block must hold where the function's tower is defined. With whole_domain, it must also hold
    on the intervals of the domain that the tower misses.
    """
    block = block.expanded()
    compared = 0
    for where in (Place.REGULAR, Place.FLAT) if whole_domain else (Place.REGULAR,):
        runs = list(_runs(block.function, where))
        generic = [x for run in runs for x in run if x in GENERIC]
        try:
            for run in runs:
                _check_root_bound(block, run)
                _check_defined(block, run)
                _check_multipliers(block, run)
            spread = generic[:: len(generic) // (most_points + 1) + 1]
            compared += sum(_check_identities(block, x) for x in spread)
        except FalseBlock as fault:
            raise FalseBlock(f"{fault}, {where.value}") from None
    return compared


def _runs(f: Expr, where: Place) -> Iterator[list[Fraction]]:
    """The points of the grid at such a place, split wherever a guard changes its sign."""
    for (found, _), run in groupby(GRID, lambda x: (place(f, x), guard_signs(f, x))):
        if found is where:
            yield list(run)


def _known_signs(e: Expr, run: list[Fraction]) -> list[tuple[Fraction, int]]:
    return [(x, sign) for x in run if (sign := sign_at(e, x)) is not None]


def _check_root_bound(block: Block, run: list[Fraction]) -> None:
    f = block.function
    if has_free_integral(f):  # its values at two points need not be those of one antiderivative
        return
    signs = [sign for _, sign in _known_signs(f, run)]
    roots = signs.count(0) + sum(a * b < 0 for a, b in pairwise(signs))
    bound = len(block.rows) - 1
    if any(signs) and roots > bound and all(is_analytic_between(f, *ab) for ab in pairwise(run)):
        raise FalseBlock(f"the bound is {bound}, but f has {roots} roots in [{run[0]}, {run[-1]}]")


def _check_defined(block: Block, run: list[Fraction]) -> None:
    for name, e in block.entries().items():
        if name[0] != "g" or not _is_polynomial_in(e, set(block.generators)):
            for x in run:
                if is_defined(e, x) is False:
                    raise FalseBlock(f"{name} is undefined at x = {x}")


def _is_polynomial_in(e: Expr, generators: set[Expr]) -> bool:
    """Then e is defined where the generators are, and a long row need not be evaluated."""
    if e in generators or not e.args:
        return True
    if e.op == "^" and (n := e.args[1].number) is not None and n.denominator == 1:
        return (n >= 0 or e.args[0].op == "exp") and _is_polynomial_in(e.args[0], generators)
    return e.op in ("+", "neg", "*") and all(_is_polynomial_in(a, generators) for a in e.args)


def _check_multipliers(block: Block, run: list[Fraction]) -> None:
    for k, row in enumerate(block.rows, 1):
        signs = _known_signs(row.h, run)
        for x, sign in signs:
            if sign == 0:
                raise FalseBlock(f"h{k} is zero at x = {x}")
        for (a, at_a), (b, at_b) in pairwise(signs):
            if at_a != at_b and is_analytic_between(block.function, a, b):
                raise FalseBlock(f"h{k} changes sign in [{a}, {b}]")


def _check_identities(block: Block, x: Fraction) -> bool:
    """Whether all of them could be compared at x."""
    before, verdicts = block.function, []
    for k, (g, h) in enumerate(block.rows, 1):
        verdicts.append(agree_at(g, before * h, x))
        if verdicts[-1] is False:
            raise FalseBlock(f"g{k} is not {'f' if k == 1 else f'D(g{k - 1})'}*h{k} at x = {x}")
        before = derivative(g)
    verdicts.append(agree_at(before, ZERO, x))
    if verdicts[-1] is False:
        raise FalseBlock(f"the last row is not constant at x = {x}")
    return all(verdicts)

"""A claim with parameters, its text, and its instances."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from ...oracle.expr import X, Expr, Operand, nodes, replace
from ...oracle.syntax import parse, text
from ..claims.statements import Statement

Values = Mapping[Expr, Expr]


class Range(NamedTuple):
    """An infinite end is None."""

    lo: Expr | None = None
    hi: Expr | None = None
    lo_closed: bool = False
    hi_closed: bool = False

    def ends(self) -> list[Expr]:
        return [end for end in (self.lo, self.hi) if end]

    def at(self, values: Values) -> "Range":
        lo, hi = (end and replace(end, values) for end in (self.lo, self.hi))
        return self._replace(lo=lo, hi=hi)

    def holds(self, value: Expr) -> Expr:
        """The claim that the value is in the range."""
        above = self.lo and Expr(">=" if self.lo_closed else ">", value, self.lo)
        below = self.hi and Expr("<=" if self.hi_closed else "<", value, self.hi)
        return Expr("and", above, below) if above and below else above or below or parse("0 == 0")

    def source(self) -> str:
        lo = "(["[self.lo_closed] + text(self.lo) if self.lo else "(-inf"
        hi = text(self.hi) + ")]"[self.hi_closed] if self.hi else "inf)"
        return f"{lo}, {hi}"


@dataclass(frozen=True)
class Family:
    """ranges has x and each parameter. An end may use other names, but not in a circle."""

    claim: Expr
    ranges: Mapping[Expr, Range]
    variable: str = "x"

    @property
    def parameters(self) -> list[Expr]:
        return [name for name in self.ranges if name is not X]

    @property
    def counts_roots(self) -> bool:
        return any(part.op == "roots" for part in nodes(self.claim))

    def source(self) -> str:
        spelled = {X: Expr(self.variable)}
        on, *others = (self.ranges[name].at(spelled).source() for name in (X, *self.parameters))
        bindings = [f"{name.op} in {inside}" for name, inside in zip(self.parameters, others)]
        lead = f"on {on} for" if self.variable == "x" else f"for {self.variable} in {on},"
        return f"{text(replace(self.claim, spelled))} {lead} {', '.join(bindings)}"

    def instance(self, values: Values) -> Statement:
        """The text with the values written in. A range that uses x becomes a hypothesis."""
        moving = [
            self.ranges[name].holds(name)
            for name in self.parameters
            if any(end.has_x for end in self.ranges[name].ends())
        ]
        claim = reduce(lambda claim, given: Expr("=>", given, claim), moving, self.claim)
        return Statement(replace(claim, values), self.ranges[X].at(values).source())


def read(source: str, /, **names: Operand) -> Family:
    """Reads `CLAIM [on I] for a in J, ...`, with the given names filled in. No end has a comma."""
    claim, *rest = re.split(r" (?:(?:for )?(\w+) in|on) (?=[(\[])", " ".join(source.split()))
    ranges = {X: Range()}
    for name, interval in zip(rest[::2], rest[1::2]):
        opening, *ends, closing = re.findall(r"^.|[^,]+(?=,|.$)|.$", interval.rstrip(","))
        lo, hi = (None if "inf" in end else parse(end, **names) for end in ends)
        ranges[Expr(name or "x")] = Range(lo, hi, opening == "[", closing == "]")
    return Family(parse(claim, **names), ranges)

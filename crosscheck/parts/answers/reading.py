"""The JSON of `roots`, as numbers."""

import re
from dataclasses import dataclass
from fractions import Fraction

from mpmath import mp, mpf

from ...oracle.ball import Real, real
from ...program import Json, Reply

ROUNDING = 1e-19  # the relative error of a number with the default 20 digits


def rational(decimal: str) -> Fraction | None:
    """None if the number is infinite, or too large or too small to write out."""
    found = re.fullmatch(r"-?[\d./]+(?:e([+-]?\d+))?", decimal)
    return Fraction(decimal) if found and abs(int(found[1] or 0)) < 200 else None


class Span:
    """An interval whose ends are rounded outward. Those of a root's bounds are closed."""

    def __init__(self, fields: Json) -> None:
        self.fields = fields
        self.lo, self.hi = mpf(fields["lo"]), mpf(fields["hi"])
        self.ends = [(fields[key], fields.get(key + "Closed", True)) for key in ("lo", "hi")]

    def holds(self, x: Fraction) -> bool | None:
        """None if x is within the rounding of an end. Only 0 is never a rounded one."""
        at = real(x)
        for end, (_, is_closed) in zip((self.lo, self.hi), self.ends):
            if mp.isfinite(end) and abs(at - end) <= abs(end) * ROUNDING:
                return None if x else bool(is_closed)
        return bool(self.lo < at < self.hi)

    def meets(self, other: "Span") -> bool:
        return bool(self.lo <= other.hi and other.lo <= self.hi)

    def surrounds(self, other: "Span") -> bool:
        slack = ROUNDING * max(abs(other.lo), abs(other.hi))
        return bool(self.lo < other.lo - slack and other.hi + slack < self.hi)


class Root(Span):
    def __init__(self, fields: Json) -> None:
        super().__init__(fields)
        self.approx: Real = mpf(fields["approx"])
        self.exact: str | None = fields["exact"]
        self.multiplicity: int | None = fields["multiplicity"]


@dataclass(frozen=True)
class Answer:
    reply: Reply
    roots: list[Root]
    domain: list[Span]
    zero: list[Span]
    undecided: list[Span]
    outside: list[Span]  # the window, or the one period of which the lists speak
    period: Json | None
    is_infinite: bool

    @property
    def unknown(self) -> list[Span]:
        return self.undecided + self.outside

    @staticmethod
    def read(reply: Reply, lo: str = "-inf", hi: str = "inf") -> "Answer":
        """The window is closed at a finite end. If only one is finite, that is lo, and is 0."""
        if (result := reply.result) is None:
            raise reply.wrong(f"refused: {reply.errors[:200]}")
        if period := result.get("period"):
            lo, hi = "0", period["lo"]
        outside = [
            Span({"lo": a, "hi": b, "loClosed": False, "hiClosed": False})
            for a, b in (("-inf", lo), (hi, "inf"))
            if a != b
        ]
        roots = [Root(root) for root in result["roots"]]
        domain, zero, gaps = ([Span(s) for s in result[k]] for k in ("domain", "zero", "undecided"))
        return Answer(
            reply, roots, domain, zero, gaps, outside, period, result["status"] == "infinite"
        )

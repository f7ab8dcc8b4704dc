"""The verdicts of `check` on inequalities, against the oracle's signs."""

import re
from fractions import Fraction
from math import inf

from ...oracle.evaluate import is_defined, sign_at
from ...oracle.expr import RELATIONS, Expr
from ...oracle.syntax import text
from ...runner import Case
from .reading import rational

_SIGNS = {"less": -1, "equal": 0, "greater": 1}
_COUNTEREXAMPLE = re.compile(r"at x = (-?[\d./e+-]+) the left side is (less|equal|greater)")


def check_assertion(case: Case, f: Expr, signs: dict[Fraction, int]) -> None:
    """A proved claim holds at every point of signs, and a refuted one fails where it is said to."""
    relation, allowed = case.random.choice(list(RELATIONS.items()))
    a, b = sorted(case.random.sample([-inf, -1, 0, 1, 3, inf], 2))
    window = f"{'(' if a == -inf else '['}{a}, {b})"
    reply = case.program.check(f"assert {text(f)} {relation} 0 on {window}\n")
    failures = [
        found
        for found in reply.diagnostics
        if found["severity"] == "error" or found["code"] == "assert-undecided"
    ]
    if not failures:
        covered = [x for x in signs if a <= x < b]
        for x in covered:
            if signs[x] not in allowed:
                raise reply.wrong(f"proved, but false at x = {x}")
        case.tally["assertions"] += bool(covered)
    elif failures[0]["code"] == "assert-false":
        message = failures[0]["message"]
        if (said := _COUNTEREXAMPLE.search(message)) and (at := rational(said[1])) is not None:
            sign, claimed = sign_at(f, at), _SIGNS[said[2]]
            is_outside = not a <= at < b or is_defined(f, at) is False
            if is_outside or claimed in allowed or sign not in (None, claimed):
                raise reply.wrong(f"not a counterexample: {message}")
            case.tally["assertions"] += sign is not None

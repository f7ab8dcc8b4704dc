"""Ranges, regions and limits, and the forms that take calculus: int, diff, solution and sums."""

from ...runner import Case, Part
from . import forms, integrals, limits, ranges, regions

# How to run a case, and its share of the cases in twentieths.
KINDS = {
    "range": (ranges.run, 4),
    "where": (regions.run, 3),
    "limit": (limits.run, 4),
    "proper int": (integrals.run_proper, 2),
    "improper int": (integrals.run_improper, 3),
    "diff": (forms.run_derivative, 2),
    "solution": (forms.run_solution, 1),
    "sum": (forms.run_series, 1),
}


def run(case: Case) -> None:
    [kind] = case.random.choices(list(KINDS), [share for _, share in KINDS.values()])
    outcome = KINDS[kind][0](case)
    case.tally.update([outcome, f"{kind} {outcome}"])


_FLOORS = {f"{kind} checked": 0.4 * share / 20 for kind, (_, share) in KINDS.items()}
PART = Part("questions", run, count=320, floors=_FLOORS | {"places": 0.1, "divergent": 0.02})

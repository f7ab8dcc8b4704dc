"""Roots, values and assertions, against mpmath and against eisf's answers to related questions."""

from ...generate import cost
from ...oracle.functions import has_waves
from ...oracle.syntax import text
from ...runner import Case, Part
from . import assertions, endless, equations, related, roots, values
from .reading import Answer

_LINE = ("-inf", "inf")
_WINDOWS = [_LINE] * 4 + [("0", "inf"), ("-7", "7"), ("-7", "7"), ("-2", "13"), ("0.125", "4")]


def run(case: Case) -> None:
    r = case.random
    f, hint = equations.equation(r)
    lo, hi = r.choice(_WINDOWS) if has_waves(f) else _LINE
    window = f"--on=[{lo}, {hi}{')' if hi == 'inf' else ']'}"
    reply = case.program.ask("roots", text(f), *[window] * ((lo, hi) != _LINE))
    if reply.result is None:
        roots.check_refusal(reply, f, float(lo), float(hi))
        case.tally["skipped"] += 1
        return
    answer = Answer.read(reply, lo, hi)
    signs = roots.check_signs(f, answer, roots.sample_points(r, f, answer, hint))
    case.tally["points"] += len(signs)
    some_roots = r.sample(answer.roots, min(4, len(answer.roots)))
    case.tally["roots"] += sum(roots.check_root(f, answer, root) for root in some_roots)
    roots.check_ends(f, answer)
    if has_waves(f):
        case.tally["points"] += roots.check_multiples_of_pi(f, answer)
        if cost(f) < 15:
            values.check_value(case, f, f, values.huge_point(r))
    if answer.period:
        case.tally["periods"] += endless.check_period(r, f, answer, list(signs))
    if answer.is_infinite:
        case.tally["infinite"] += endless.check_infinite(r, f, answer)
    if not answer.unknown:
        related.check_moved(case, f, answer)
        related.check_starved(case, f, answer)
        if r.random() < 0.3:
            related.check_integral_form(case, f, answer, list(signs))
    values.check_value(case, f, f, values.some_point(r, list(signs)))
    if r.random() < 0.5:
        assertions.check_assertion(case, f, signs)
    is_open = answer.undecided and not answer.is_infinite
    case.tally["undecided" if is_open else "checked" if signs else "skipped"] += 1


_FLOORS = {"checked": 0.6, "points": 10, "roots": 0.3, "values": 0.4, "assertions": 0.15}
PART = Part(
    "answers", run, count=240, floors=_FLOORS | {"related": 0.5, "periods": 0.02, "infinite": 0.03}
)

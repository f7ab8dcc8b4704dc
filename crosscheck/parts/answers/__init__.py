"""Roots, values and assertions, against mpmath and against eisf's answers to related questions."""

from ...oracle.syntax import text
from ...runner import Case, Part
from . import assertions, equations, related, roots, values
from .reading import Answer


def run(case: Case) -> None:
    r = case.random
    f, hint = equations.equation(r)
    reply = case.program.ask("roots", text(f))
    if reply.result is None:
        roots.check_refusal(reply, f)
        case.tally["skipped"] += 1
        return
    answer = Answer.read(reply)
    signs = roots.check_signs(f, answer, roots.sample_points(r, f, answer, hint))
    case.tally["points"] += len(signs)
    case.tally["roots"] += sum(roots.check_root(f, answer, root) for root in answer.roots[:4])
    if not answer.undecided:
        roots.check_ends(f, answer)
        related.check_moved(case, f, answer)
        related.check_starved(case, f, answer)
        if r.random() < 0.3:
            related.check_integral_form(case, f, answer, list(signs))
    values.check_value(case, f, f, values.some_point(r, list(signs)))
    if r.random() < 0.5:
        assertions.check_assertion(case, f, signs)
    case.tally["undecided" if answer.undecided else "checked" if signs else "skipped"] += 1


_FLOORS = {"checked": 0.6, "points": 10, "roots": 0.3, "values": 0.4, "assertions": 0.15}
PART = Part("answers", run, count=150, floors=_FLOORS | {"related": 0.7})

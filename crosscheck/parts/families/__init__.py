"""The verdicts of `prove` on claims with parameters, against their instances."""

import re
from collections.abc import Iterable

from ...oracle.evaluate import forget
from ...oracle.expr import Expr, nodes
from ...oracle.syntax import parse, text
from ...program import Json, Reply
from ...runner import Case, Part
from ..claims import check_counterexample
from ..claims.statements import Statement
from . import declarations
from .changes import family as random_family
from .family import Family, Values
from .instances import Instance
from .values import assignments, folded, is_true

_INSTANCES = 16  # of each family that is proved
_ASKED = 4  # of those are also put to the prover for one variable


def run(case: Case) -> None:
    is_declaration = case.random.random() < 0.15
    outcome = declarations.run(case) if is_declaration else judge(case, random_family(case.random))
    case.tally[outcome] += 1


def judge(case: Case, family: Family) -> str:
    reply = case.program.ask("prove", family.source())
    if (result := reply.result) is None:
        if re.search(r"\[(syntax|unknown-name)\]", reply.errors):
            raise reply.wrong(f"refused: {reply.errors[:200]}")
        return "skipped"
    if (reply.code == 0) != (result["status"] == "proved"):
        raise reply.wrong(f"the exit code is {reply.code} for the status {result['status']!r}")
    if result["status"] == "proved":
        seen = check_proved(case, family, reply, assignments(case.random, family, _INSTANCES))
        case.tally.update(instances=seen, proofs=int(seen > 0))
    elif result["status"] == "refuted":
        seen = _check_refuted(case, family, reply, result)
        case.tally["counterexamples"] += seen
    else:
        return "undecided"
    return "checked" if seen else "skipped"


def check_proved(case: Case, family: Family, reply: Reply, tried: Iterable[Values]) -> int:
    """The number of instances that were seen to hold."""
    seen = 0
    for number, values in enumerate(tried):
        stated = family.instance(values)
        instance, fault = (
            Instance(case.random, stated, values),
            f"proved, but for {_spelled(values)}",
        )
        if family.counts_roots:
            holds, is_sure = instance.truths_of_count()
            if holds is False and is_sure:
                raise reply.wrong(f"{fault} there are too many roots")
        else:
            holds = None
            for point, holds in instance.truths():
                if not holds:
                    raise reply.wrong(f"{fault} it is false at {text(point)}")
        if (holds is False or number < _ASKED) and _alone(case, stated) == "refuted":
            raise reply.wrong(f"{fault} it is refuted: {stated.source()}")
        seen += bool(holds)
        forget()
    return seen


def _check_refuted(case: Case, family: Family, reply: Reply, result: Json) -> bool:
    """Whether the claim was seen to fail at the values that are given."""
    given = result.get("at", {})
    if set(given) != {name.op for name in family.parameters}:
        raise reply.wrong(f"refuted, but not with a value for each parameter: {given}")
    values = {Expr(name): parse(written) for name, written in given.items()}
    fault = f"refuted for {_spelled(values)}, but"
    if _alone(case, family.instance(values)) == "proved":
        raise reply.wrong(f"{fault} that instance is proved")
    if any(part.op in ("solution", "int") for part in nodes(*values.values())):
        return False
    values = {name: folded(v) for name, v in values.items()}
    for name, v in values.items():
        inside = family.ranges[name].at(values).holds(v)
        if not inside.has_x and is_true(inside) is False:
            raise reply.wrong(f"{fault} {name.op} is out of range")
    stated = family.instance(values)
    instance = Instance(case.random, stated, values)
    if family.counts_roots:
        holds, is_sure = instance.truths_of_count()
        if holds and is_sure:
            raise reply.wrong(f"{fault} it holds there")
        return holds is False
    place = re.search(rf"\b{family.variable} [=≈] .*", result["why"])
    is_seen = check_counterexample(case.random, stated, reply, f"at {place[0]}" if place else "")
    return is_seen or not all(holds for _, holds in instance.truths())


def _alone(case: Case, stated: Statement) -> str | None:
    """The verdict on an instance. The parts `claims` and `answers` check those."""
    result = case.program.ask("prove", stated.source(), "--budget=0.1").result
    return result["status"] if result else None


def _spelled(values: Values) -> str:
    return ", ".join(f"{name.op} = {text(v)}" for name, v in values.items())


PART = Part(
    "families",
    run,
    count=120,
    floors={"proofs": 0.2, "instances": 2, "counterexamples": 0.1, "blocks": 0.04},
)

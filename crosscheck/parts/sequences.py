"""What `solve` prints: the domain of the tower, the normal form, the rows, and the block."""

from random import Random

from ..generate import call, leaf, lookalike, pick, tree
from ..oracle.block import Block, Row
from ..oracle.certificate import FalseBlock, check_block
from ..oracle.domain import GENERIC, GRID, Place, guard_signs, place
from ..oracle.evaluate import agree_at, is_defined
from ..oracle.expr import Expr
from ..oracle.syntax import parse, text
from ..program import Json, Reply
from ..runner import Case, Part
from .answers.reading import Span

_MOST_CHARACTERS = 15_000  # in the rows; longer sequences are skipped

# Rewriting these by the laws of logarithms and powers changes their domain.
_NARROW = """
    log(u*sqrt(u^2)); log(u/sqrt(u^2)); sqrt(u*sqrt(u^2)); log(u*cbrt(u)^2); log(cbrt(u));
    log(u^3); sqrt(u)^2; exp(log(u)); log(u*v) - log(v); sqrt(u)*sqrt(v); sqrt(u*v); u*v/u;
    v + 0*log(u); v + log(u) - log(u); log(exp(v)*u); (u^3)^(1/3); sqrt(u + sqrt(u^2));
    log(u*abs(u)); log(sign(u)); v/max(u, 0); sqrt(max(u, 0)); sign(u + abs(u)); abs(abs(u) - u);
    min(u, abs(u)); max(log(u), v); abs(sqrt(u)); sign(u)*v; min(u, v, 1); sin(1)*abs(u) - cos(2)"""

# These have no value, whatever u is.
_NOWHERE = """
    log(-exp(u)); sqrt(-1 - u^2); asin(pi) + u; acos(2 + u^2); log(u) + log(-u); acosh(-exp(u));
    sqrt(u - 1)*sqrt(-u); atanh(cosh(u) + 1); log(1 - pi)*u; log(-sqrt(u)); 1/(u - u);
    log(-abs(u)); log(sign(u) - 1); sqrt(min(u, -1)); u/sin(pi); log(cos(2))*u"""


def _function(r: Random) -> Expr:
    kind = r.random()
    if kind < 0.2:
        f = pick(r, _NARROW, u=leaf(r), v=tree(r, r.randint(0, 1)))
    elif kind < 0.28:
        f = lookalike(r)
    elif kind < 0.34:
        f = pick(r, "int(u); exp(int(u)); int(u)*v", u=call(r, leaf(r)), v=tree(r, 1))
    else:
        f = pick(r, "u; u + v; u - v; u*v; u/v", u=call(r, tree(r, r.randint(0, 1))), v=tree(r, 1))
    return pick(r, "f; f; f - 1; f - 2; f - x; f + x; f - x^2", f=f)


def run(case: Case) -> None:
    r = case.random
    if r.random() < 0.1:
        f = pick(r, "f; f - x; exp(f); x*f + 1", f=pick(r, _NOWHERE, u=leaf(r)))
        check_refused(case, f, r.choice(["compact", "paper"]))
        return
    f, earlier = _function(r), None
    for strategy in ("compact", "auto"):
        reply = case.program.ask("solve", text(f), f"--strategy={strategy}")
        answer = [(reply.result or {}).get(key) for key in ("status", "tower", "sequence")]
        if answer != earlier:
            case.tally[_judge(case, f, strategy, reply)] += 1
        earlier = answer


def check_refused(case: Case, f: Expr, strategy: str) -> None:
    """f is defined nowhere, so it has no sequence."""
    assert not any(is_defined(f, x) for x in GRID), text(f)
    for layout in ("json", "ei"):
        flags = [f"--expr={text(f)}", f"--strategy={strategy}", f"--format={layout}"]
        reply = case.program.run("solve", *flags)
        if reply.code == 0 or '"g"' in reply.output or "sequence f" in reply.output:
            raise reply.wrong("there is a sequence for a function that is defined nowhere")
    case.tally.update(["checked", "defined nowhere"])


def _judge(case: Case, f: Expr, strategy: str, reply: Reply) -> str:
    if (result := reply.result) is None:
        for x in GRID:
            if place(f, x) is Place.REGULAR:
                raise reply.wrong(f"refused, but defined at x = {x}: {reply.errors[:200]}")
        return "skipped"
    if result["status"] != "ok":
        return "undecided"
    size = sum(len(row["g"]) + len(row["h"]) for row in result["sequence"])
    if size > _MOST_CHARACTERS:
        return "skipped"
    is_partial = _round_trip(case, f, strategy)
    case.tally["partial"] += is_partial
    try:
        points = check_solution(f, result, whole_domain=not is_partial)
    except FalseBlock as fault:
        raise reply.wrong(str(fault)) from None
    case.tally["points"] += points
    return "checked" if points else "skipped"


def check_solution(f: Expr, result: Json, *, whole_domain: bool) -> int:
    """As check_block, and the tower and the normal form must have f's domain and values."""
    tower = tuple(parse(generator["definition"]) for generator in result["tower"])
    rows = tuple(Row(parse(row["g"]), parse(row["h"])) for row in result["sequence"])
    block = Block(f, tower, rows)
    normal = block.expand(parse(result["normal"]))
    everything = Expr("+", normal, *block.expanded().generators)
    for x in GRID:
        where = place(f, x)
        if where is Place.OUTSIDE and is_defined(everything, x):
            raise FalseBlock(f"the tower and the normal form are defined at x = {x}, and f is not")
        if where is Place.REGULAR and x in GENERIC and agree_at(normal, f, x) is False:
            raise FalseBlock(f"the normal form is not f at x = {x}")
    _check_scope(f, everything, result.get("scope"))
    return check_block(block, whole_domain=whole_domain, most_points=5)


def _check_scope(f: Expr, tower: Expr, scope: Json | None) -> None:
    """Without a scope, the tower is said to be defined on f's whole domain."""
    for x in GRID:
        where, defined = place(f, x), is_defined(f, x)
        is_singular = is_defined(tower, x) is False or 0 in guard_signs(tower, x)
        inside, omitted = (
            {Span(span).holds(x) for span in scope[key]} if scope else set()
            for key in ("intervals", "omitted")
        )
        if (True in inside if scope else defined) and (is_singular or defined is False):
            raise FalseBlock(f"the scope holds x = {x}, where the tower is not defined")
        if where is Place.REGULAR and (inside == {False} or True in omitted):
            raise FalseBlock(f"the scope lacks x = {x}, where the tower is defined")
        if inside == {False} and defined is not None and None not in omitted:
            if defined != (True in omitted):
                raise FalseBlock(f"the scope and what it omits are not the domain at x = {x}")
        if scope and scope["dense"] and where is Place.FLAT and is_singular:
            raise FalseBlock(f"the scope is said to be dense, but lacks an interval at x = {x}")


def _round_trip(case: Case, f: Expr, strategy: str) -> bool:
    flags = [f"--expr={text(f)}", f"--strategy={strategy}", "--format=ei"]
    written = case.program.run("solve", *flags)
    if written.code:
        raise written.wrong(f"only this format fails: {written.errors[:200]}")
    return check_written(case, written)


def check_written(case: Case, written: Reply) -> bool:
    """The block must be formatted and pass `check`. Returns whether that calls it partial."""
    if case.program.formatter().run("--check", stdin=written.output).code:
        raise written.wrong("the block is not formatted")
    is_partial = False
    for found in case.program.check(written.output).diagnostics:
        if found["code"] == "partial-block":
            is_partial = True
        elif found["severity"] == "error" or "block" in found["code"]:
            raise written.wrong(f"the block fails check: {found['message']} [{found['code']}]")
    return is_partial


PART = Part("sequences", run, count=120, floors={"checked": 0.7, "points": 2})

"""The block of a declaration with parameters passes `check`, and holds for each instance."""

import re
from dataclasses import replace as changed
from fractions import Fraction

from ...oracle.block import Block, parse_block
from ...oracle.calculus import guards
from ...oracle.certificate import FalseBlock, check_block
from ...oracle.evaluate import at, sign_at
from ...oracle.expr import X, Expr, lift, replace
from ...oracle.syntax import text
from ...runner import Case
from ..sequences import check_written
from .family import Family, Range, Values
from .shapes import with_parameters
from .values import assignments

_MOST_CHARACTERS = 4000  # longer blocks are skipped
_INSTANCES = 4


def judge(case: Case, f: Expr, names: list[Expr]) -> str:
    head = f"f(x, {', '.join(name.op for name in names)})"
    flags = [f"--expr={head} = {text(f)}", f"--strategy={case.random.choice(['auto', 'compact'])}"]
    written = case.program.run("solve", *flags, "--format=ei")
    if "sequence f" not in written.output:
        return "undecided"
    check_written(case, written)
    if len(written.output) > _MOST_CHARACTERS:
        return "skipped"
    block = parse_block(re.sub(r"#.*", "", written.output).replace(head, "f"))
    everywhere = Family(f, dict.fromkeys([X, *names], Range()))
    points = 0
    for values in assignments(case.random, everywhere, _INSTANCES):
        try:
            points += _check_instance(changed(block, function=f), values)
        except FalseBlock as fault:
            given = ", ".join(f"{name.op} = {text(v)}" for name, v in values.items())
            raise written.wrong(f"for {given}: {fault}") from None
    case.tally["blocks"] += bool(points)
    return "checked" if points else "skipped"


def _check_instance(block: Block, values: Values) -> int:
    """A block speaks of where the tower is defined: not of sqrt(a) at 0, nor of x^a for x < 0."""
    opaque = {name: at(X, v) for name, v in values.items()}  # so that no exponent is whole
    for name, v in values.items():
        in_name = replace(block.function, {**opaque, X: lift(Fraction(23, 101)), name: X})
        if any(not sign_at(at(guard, v), Fraction(0)) for guard in guards(in_name)):
            return 0
    instance = block.map(lambda e: replace(e, opaque))
    instance = changed(instance, function=replace(block.function, opaque))
    return check_block(instance, whole_domain=False, most_points=4)


def run(case: Case) -> str:
    names = [Expr(name) for name in "abc"[: case.random.choice([1, 1, 2, 3])]]
    return judge(case, with_parameters(case.random, names, wide=False), names)

"""Tampers with valid blocks. Each one that `check` still accepts must hold numerically."""

from ...oracle.block import Block, parse_block
from ...oracle.certificate import FalseBlock, check_block
from ...oracle.syntax import text
from ...program import Disagreement
from ...runner import Case, Part
from .changes import tampered
from .material import Material

_BLOCKS = 8  # made from each valid one
_MOST_CHARACTERS = 2000


def run(case: Case) -> None:
    material = Material(case.random)
    strategy = case.random.choice(["compact", "compact", "paper"])
    flags = [f"--expr={text(material.function())}", f"--strategy={strategy}", "--format=ei"]
    solved = case.program.run("solve", *flags)
    if solved.code or len(solved.output) > _MOST_CHARACTERS:
        case.tally["no block"] += 1
        return
    valid = parse_block(solved.output)
    for block, changes in dict(tampered(valid, material) for _ in range(_BLOCKS)).items():
        if block != valid:
            try:
                case.tally[judge(case, block)] += 1
            except Disagreement as found:
                why = f"{found} (after {', '.join(changes)})"
                case.disagreements.append(Disagreement(why, found.reproducer))


def judge(case: Case, block: Block) -> str:
    reply = case.program.check(block.source())
    codes = {found["code"] for found in reply.diagnostics}
    is_partial = codes == {"partial-block"}
    if reply.code != bool(codes):
        raise reply.wrong(f"the exit code is {reply.code} for the diagnostics {sorted(codes)}")
    if codes and not is_partial:
        return "undecided" if "unchecked-block" in codes else "rejected"
    try:
        points = check_block(block, whole_domain=not is_partial)
    except FalseBlock as fault:
        raise reply.wrong(f"accepted{' as partial' * is_partial}, but {fault}") from None
    case.tally.update(points=points, partial=int(is_partial))
    return "checked" if points else "skipped"


PART = Part("tamper", run, count=90, floors={"checked": 1, "rejected": 1})

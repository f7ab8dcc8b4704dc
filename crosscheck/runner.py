"""Runs the cases of a part, and keeps the tally."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from random import Random
from textwrap import indent

from mpmath import mp

from .oracle.evaluate import forget
from .program import Disagreement, Program

_OUTCOMES = ("checked", "undecided", "skipped", "wrong")
_DIGITS = 100  # for the numbers in eisf's answers


@dataclass
class Case:
    """What a part needs for one case. All its choices come from random."""

    program: Program
    random: Random
    tally: Counter[str] = field(default_factory=Counter)
    disagreements: list[Disagreement] = field(default_factory=list)


@dataclass(frozen=True)
class Part:
    """run counts outcomes in the case's tally, and raises a Disagreement or lists several.

    An answer is "checked" if it was compared with the oracle, "undecided" if eisf gave none, and
    "skipped" if the oracle had nothing to compare.
    """

    name: str
    run: Callable[[Case], None]
    count: int  # of cases, by default
    floors: Mapping[str, float]  # the least that these counts may be, for each case


def run_part(part: Part, program: Program, seed: int, numbers: range) -> bool:
    """Prints each disagreement and the tally, and says whether the part passed."""
    tally: Counter[str] = Counter()
    for number in numbers:
        case = Case(program, Random(f"{part.name}/{seed}/{number}"), tally)
        replay = f"{part.name} --seed {seed} --first {number} --count 1"
        try:
            with mp.workdps(_DIGITS):
                part.run(case)
        except Disagreement as disagreement:
            case.disagreements.append(disagreement)
        except Exception as failure:
            failure.add_note(f"in the case {replay}")
            raise
        forget()
        for found in case.disagreements:
            tally["wrong"] += 1
            print(f"WRONG ({replay})\n{indent(str(found), '  ')}\n{found.reproducer}\n", flush=True)
    outcomes = ", ".join(f"{tally[name]} {name}" for name in _OUTCOMES)
    details = ", ".join(f"{name} {n}" for name, n in sorted(tally.items()) if name not in _OUTCOMES)
    print(f"{part.name}, seed {seed}, {len(numbers)} cases: {outcomes}\n  {details}", flush=True)
    needed = {name: int(share * len(numbers)) for name, share in part.floors.items()}
    short = [f"{name} {tally[name]} of {n}" for name, n in needed.items() if tally[name] < n]
    if short:
        print(f"TOO FEW compared: {', '.join(short)}", flush=True)
    return not short and not tally["wrong"]

"""The command line."""

import argparse
import shutil
import sys
from pathlib import Path

from .parts import answers, claims, families, questions, sequences, tamper
from .program import Program
from .runner import run_part

PARTS = {m.PART.name: m.PART for m in (answers, claims, families, questions, sequences, tamper)}


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -m crosscheck",
        description="Compares eisf-lsp with mpmath on random input.",
        epilog="The exit code is 1 on a disagreement, or if too few cases were compared.",
    )
    parser.add_argument("binary", help="eisf-lsp, with eisf-fmt beside it")
    parser.add_argument("part", nargs="?", choices=PARTS, help="all of them by default")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, help="cases in each part; by default as many as in CI")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    options = parser.parse_args()
    program = Program(Path(shutil.which(options.binary) or options.binary).absolute())
    for needed in (program, program.formatter()):
        if not shutil.which(needed.binary):
            parser.error(f"{needed.binary} is not a program")
    if options.count is not None and options.count < 1:
        parser.error("--count must be at least 1")

    sys.set_int_max_str_digits(0)
    passed = True
    for part in [PARTS[options.part]] if options.part else PARTS.values():
        numbers = range(options.first, options.first + (options.count or part.count))
        passed &= run_part(part, program, options.seed, numbers)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())

"""Runs the programs under test."""

import json
import re
import resource
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# A program that hangs is stopped by its own processor time, which a loaded machine does not raise.
# The default budget is worth about one second.
_CPU_SECONDS = 120


class Disagreement(Exception):
    """A wrong answer or a crash, and the shell command that shows it."""

    def __init__(self, why: str, reproducer: str) -> None:
        super().__init__(why)
        self.reproducer = reproducer


@dataclass(frozen=True)
class Reply:
    command: str
    code: int
    output: str
    errors: str

    @property
    def result(self) -> Json | None:
        """The one result of a command on an expression, or None if it was refused."""
        results: list[Json] = json.loads(self.output or "{}").get("results") or []
        return results[0] if results else None

    @property
    def diagnostics(self) -> list[Json]:
        found: list[Json] = json.loads(self.output)["diagnostics"]
        return found

    def wrong(self, why: str) -> Disagreement:
        return Disagreement(why, self.command)


@dataclass(frozen=True)
class Program:
    binary: Path

    def run(self, *args: str, stdin: str = "") -> Reply:
        words = [str(self.binary), *args]
        command = shlex.join(words) + (f" <<'EOF'\n{stdin}EOF" if stdin else "")
        done = subprocess.run(
            words, input=stdin, capture_output=True, encoding="utf-8", preexec_fn=_limit_time
        )
        reply = Reply(command, done.returncode, done.stdout, done.stderr)
        printed = reply.errors + reply.output
        if reply.code not in (0, 1) or re.search("panic|goroutine|internal error", printed):
            raise reply.wrong(f"crashed or hung, with exit code {reply.code}: {printed[:300]}")
        return reply

    def ask(self, command: str, expression: str, *flags: str) -> Reply:
        return self.run(command, f"--expr={expression}", *flags, "--format=json")

    def check(self, source: str) -> Reply:
        return self.run("check", "--strict", "--format=json", "-", stdin=source)

    def formatter(self) -> "Program":
        return Program(self.binary.with_name("eisf-fmt"))


def _limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (_CPU_SECONDS, _CPU_SECONDS))

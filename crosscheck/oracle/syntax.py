"""Reads and writes expressions and claims in the clean spelling of docs/language.md."""

import re
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from .expr import CONNECTIVES, RELATIONS, Expr, Operand, lift

_TOKEN = re.compile(r"0x[\da-f.]+p[+-]?\d+|\d+(?:\.\d+)?(?:e[+-]?\d+)?|\w+|[<>=!]=|=>|\S")
_COMPARISON, _SUM, _PRODUCT, _UNARY, _POWER, _ATOM = range(len(CONNECTIVES), len(CONNECTIVES) + 6)
_VARIADIC = ("min", "max")  # min(a, b, c) is the spelling of min(a, min(b, c)), as in a tower


def parse(source: str, /, **names: Operand) -> Expr:
    """The tree of source, with the given names filled in. Bad syntax is a ValueError."""
    parser = _Parser(source, names)
    e = parser.claim()
    parser.expect("")
    return e


class _Parser:
    def __init__(self, source: str, names: dict[str, Operand]) -> None:
        self.source, self.names = source, names
        self.tokens: list[str] = ["", *reversed(_TOKEN.findall(source))]

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def expect(self, token: str) -> None:
        if self.take(token) is None:
            raise ValueError(f"unexpected {self.tokens[-1]!r} in {self.source!r}")

    def claim(self, level: int = 0) -> Expr:
        """Or a sum, if no relation follows it."""
        if level == _COMPARISON:
            return self.comparison()
        e = self.claim(level + 1)
        return Expr(op, e, self.claim(level)) if (op := self.take(CONNECTIVES[level])) else e

    def comparison(self) -> Expr:
        sides, relations = [self.sum()], []
        while relation := self.take(*RELATIONS):
            relations.append(relation)
            sides.append(self.sum())
        links = [Expr(relation, *pair) for relation, pair in zip(relations, pairwise(sides))]
        return reduce(lambda a, b: Expr("and", a, b), links or sides)

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        return Expr("+", *terms) if len(terms) > 1 else terms[0]

    def product(self) -> Expr:
        e = self.unary()
        while op := self.take("*", "/"):
            e = e * self.unary() if op == "*" else e / self.unary()
        return e

    def unary(self) -> Expr:
        if self.take("-"):
            return -self.unary()
        e = self.primary()
        return e ** self.unary() if self.take("^") else e

    def primary(self) -> Expr:
        if not self.tokens[-1][:1].isalnum():
            self.expect("(")
            e = self.claim()
            self.expect(")")
            return e
        word = self.tokens.pop()
        if word.startswith("0x"):  # of at most 53 bits
            return Expr(word, number=Fraction(float.fromhex(word)))
        if word[0].isdigit():
            return lift(Fraction(word))
        if not self.take("("):
            return lift(self.names.get(word, Expr(word)))
        args = [self.claim()]
        while self.take(","):
            args.append(self.sum())
        self.expect(")")
        while word in _VARIADIC and len(args) > 2:
            args[-2:] = [Expr(word, *args[-2:])]
        return Expr(word, *args)


def text(e: Expr, context: int = 0) -> str:
    """e as .ei text, in brackets if it binds more loosely than its context."""
    written, level = _write(e)
    return f"({written})" if level < context else written


def _write(e: Expr) -> tuple[str, int]:
    if e.op == "number" and e.number is not None:
        is_plain = e.number >= 0 and e.number.denominator == 1
        return str(e.number), _ATOM if is_plain else _PRODUCT
    match e.op, e.args:
        case name, []:
            return name, _ATOM
        case "+", [first, *rest]:
            return text(first) + "".join(map(_term, rest)), _SUM
        case "neg", [a]:
            return "-" + text(a, _POWER), _PRODUCT
        case "*" | "chain", [a, b]:
            return f"{text(a, _PRODUCT)}*{text(b, _UNARY)}", _PRODUCT
        case "/", [a, b]:
            return f"{text(a, _PRODUCT)}/{text(b, _UNARY)}", _PRODUCT
        case "^", [a, b]:
            return f"{text(a, _ATOM)}^{text(b, _ATOM)}", _POWER
        case "factorial", [n]:
            return text(n, _ATOM) + "!", _POWER
        case "and", [a, b] if _is_chain(a, b):
            return f"{text(a)} {b.op} {text(b.args[1])}", _COMPARISON
        case op, [a, b] if op in RELATIONS:
            return f"{text(a)} {op} {text(b)}", _COMPARISON
        case op, [a, b] if op in CONNECTIVES:
            level = CONNECTIVES.index(op)
            return f"{text(a, level + 1)} {op} {text(b, level)}", level
        case op, [a, b] if op in _VARIADIC and b.op == op:
            return f"{op}({text(a)}, {text(b).removeprefix(op + '(')}", _ATOM
    return f"{e.op}({', '.join(map(text, e.args))})", _ATOM


def _is_chain(a: Expr, b: Expr) -> bool:
    return a.op[0] in "<>" and a.op[0] == b.op[0] and a.args[1] is b.args[0]


def _term(e: Expr) -> str:
    if e.op == "neg":
        return " - " + text(e.args[0], _PRODUCT)
    if e.number is not None and e.number < 0:
        return f" - {-e.number}"
    return " + " + text(e, _PRODUCT)

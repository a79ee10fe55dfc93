"""The lines of a calculation sheet. A formula is written once, and printed in symbols and again in numbers."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from planner.design.arrays import Values, scalar
from planner.design.formulas import OPERATIONS, Expression, as_expression
from planner.model.results import Checked
from planner.model.units import POWERS
from planner.reports.display_units import DisplayUnits

FIGURES = 5
MOST_PLACES = {"MPa": 4, "mm": 3}
# How far rounding may take a formula from the engine's figure: as a share of it, or in its printed unit.
CLOSE_SHARE, CLOSE = 1e-3, 0.01

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_SIGNS = {"**2": "²", "**3": "³", "**4": "⁴", "**": "^", "*": "×", "-": "−", "sqrt": "√"}
_SYMBOL = re.compile(r"(?<![\w.])(?!(?:min|max|sqrt|exp|ln|π)\b)[^\W\d]\w*")
_NEEDLESS_BRACKETS = re.compile(r"(^|\(|, )\((-[\d.e]+)\)(?!\*\*)")

Formula = str | Expression | Values


@dataclass(frozen=True)
class Line:
    """A line with no formula is an input, or a figure from a table or a numerical method.

    `follows` is false where the formula does not give the engine's figure, which the sheet then says.
    """

    about: str
    symbol: str
    result: str
    unit: str
    clause: str = ""
    formula: str = ""
    numbers: str = ""
    follows: bool = True
    in_us: str = ""


@dataclass(frozen=True)
class CheckLine:
    """This line gives both sides of one check."""

    check: str
    demand: Line
    limit: Line


@dataclass(frozen=True)
class Subheading:
    subheading: str


@dataclass(frozen=True)
class Part:
    title: str
    remark: str
    rows: list[Line | CheckLine | Subheading] = field(default_factory=list)


def _evaluated(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.Name(id="π"):
            return math.pi
        case ast.UnaryOp(op, operand):
            return _OPERATORS[type(op)](_evaluated(operand))
        case ast.BinOp(left, op, right):
            return _OPERATORS[type(op)](_evaluated(left), _evaluated(right))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return OPERATIONS[name][0](*map(_evaluated, arguments))
    raise ValueError(f"{ast.unparse(node)} is not arithmetic")


def _digits(value: float, unit: str) -> str:
    """Return a value as text in its unit, to five figures."""
    number = value / 10 ** POWERS.get(unit, 0)
    places = FIGURES - 1 - math.floor(math.log10(abs(number))) if number else 0
    text = f"{number:z.{max(min(places, MOST_PLACES.get(unit, 12)), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _entered(digits: str, unit: str) -> str:
    """Return a printed number as it enters a formula, in N and mm."""
    return f"{digits}e{POWERS[unit]}" if unit in POWERS and digits != "0" else digits


def _printed(formula: str) -> str:
    for typed, sign in _SIGNS.items():
        formula = formula.replace(typed, sign)
    return formula


def greatest(formulas: list[str]) -> str:
    """Return the formula of the greatest of some formulas."""
    return formulas[0] if len(formulas) == 1 else f"max({', '.join(formulas)})"


@dataclass(frozen=True)
class Working:
    """This is a sheet as it is written. `symbols` holds each symbol's number, as it was printed."""

    checks: Mapping[str, Checked]
    measures: DisplayUnits = field(default_factory=DisplayUnits)
    parts: list[Part] = field(default_factory=list)
    symbols: dict[str, str] = field(default_factory=dict)

    def aside(self) -> "Working":
        """Return a view that writes on the same sheet, but keeps its new symbols to itself, as for one station."""
        return replace(self, symbols=dict(self.symbols))

    def part(self, title: str, remark: str = "") -> None:
        self.parts.append(Part(title, remark))

    def subheading(self, text: str) -> None:
        self.parts[-1].rows.append(Subheading(text))

    def length_between(self, start: float, end: float) -> str:
        """Return words such as "2500 to 3500 mm", in the units of the sheet."""
        return f"{self.measures.tape(start)} to {self.measures.tape(end, with_unit=True)}"

    def given(self, symbol: str, about: str, value: Values, unit: str = "", clause: str = "") -> None:
        """Write an input, or a figure from a table or a numerical method."""
        number = scalar(value)
        self._write(Line(about, symbol, _digits(number, unit), unit, clause, in_us=self._in_us(number, unit)))

    def step(
        self, symbol: str, about: str, formula: Formula, value: Values | None, unit: str = "", clause: str = ""
    ) -> None:
        """Write a formula and the engine's `value` in N and mm. That is None only on the way to a line that has one."""
        if not isinstance(formula, str) and not (term := as_expression(formula)).operation and not term.name:
            self.given(symbol, about, term.value, unit, clause)
        else:
            self._write(
                replace(self._line(self._text(formula), value, unit), about=about, symbol=symbol, clause=clause)
            )

    def check(self, name: str, demand: Formula, limit: Formula) -> None:
        """Write the formulas of both sides of one of the engine's checks, if it made that check."""
        if check := self.checks.get(name):
            scale = 10 ** POWERS.get(check.unit, 0)
            sides = (self._text(demand), check.demand * scale), (self._text(limit), check.limit * scale)
            self.parts[-1].rows.append(CheckLine(name, *(self._line(*side, check.unit) for side in sides)))

    def value_of(self, formula: str) -> float:
        """Return what a formula gives with the numbers that the sheet has printed."""
        return _evaluated(ast.parse(self._in_numbers(formula), mode="eval").body)

    def _in_numbers(self, formula: str) -> str:
        return _NEEDLESS_BRACKETS.sub(r"\1\2", _SYMBOL.sub(lambda symbol: self.symbols[symbol[0]], formula))

    def _text(self, formula: Formula) -> str:
        """Return a formula as text. An expression's named steps get their lines first."""
        if isinstance(formula, str):
            return formula
        term = as_expression(formula)
        return self._symbol_of(term) if term.name else term.formula(self._symbol_of)

    def _symbol_of(self, term: Expression) -> str:
        """Return an expression's symbol. One that already stands for another number gets a further digit."""
        assert term.name
        name = term.name
        for symbol in (name.symbol, *(f"{name.symbol}{more}" for more in range(2, 100))):
            if symbol not in self.symbols:
                self.step(symbol, name.about, replace(term, name=None), term.value, name.unit, name.clause)
                break
            known = float(self.symbols[symbol].strip("()"))
            if not name.about or math.isclose(
                known, float(_entered(_digits(term.value, name.unit), name.unit)), rel_tol=2e-5
            ):
                break
        return symbol

    def _in_us(self, value: float, unit: str) -> str:
        if self.measures.unit(unit) == unit:
            return ""
        number = self.measures.value(value / 10 ** POWERS.get(unit, 0), unit)
        return f"{_printed(_digits(float(f'{number:.4g}'), ''))} {self.measures.unit(unit)}"

    def _line(self, formula: str, value: Values | None, unit: str) -> Line:
        numbers, by_hand = self._in_numbers(formula), self.value_of(formula)
        result = by_hand if value is None else scalar(value)
        follows = math.isclose(by_hand, result, rel_tol=CLOSE_SHARE, abs_tol=CLOSE * 10 ** POWERS.get(unit, 0))
        texts = _printed(formula), _printed(numbers)
        return Line("", "", _printed(_digits(result, unit)), unit, "", *texts, follows, self._in_us(result, unit))

    def _write(self, line: Line) -> None:
        number = _entered(line.result.replace("−", "-"), line.unit)
        self.symbols[line.symbol] = f"({number})" if number.startswith("-") else number
        self.parts[-1].rows.append(replace(line, result=_printed(line.result)))

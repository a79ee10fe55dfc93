"""Numbers that remember their formula. A code's rules run on them, so that the sheet shows what the engine did."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

import numpy as np

from planner.design.arrays import Values, scalar

# Each operation as it is printed, and how tightly it binds. A function binds tightest.
OPERATIONS: dict[str, tuple[Callable[..., float], int]] = {
    "+": (operator.add, 1),
    "-": (operator.sub, 1),
    "*": (operator.mul, 2),
    "/": (operator.truediv, 2),
    "**": (operator.pow, 3),
    "min": (min, 4),
    "max": (max, 4),
    "sqrt": (math.sqrt, 4),
    "exp": (math.exp, 4),
    "ln": (math.log, 4),
}
_UFUNCS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "**"}
_UFUNCS |= {"minimum": "min", "maximum": "max", "sqrt": "sqrt", "exp": "exp", "log": "ln"}


@dataclass(frozen=True)
class Name:
    """This is how a sheet names a quantity."""

    symbol: str
    about: str = ""
    unit: str = ""
    clause: str = ""


def _binary(operation: str, reflected: bool = False) -> Callable[["Expression", Any], "Expression"]:
    return lambda own, other: _applied(operation, *((other, own) if reflected else (own, other)))


def _compared(compare: Callable[[float, float], bool]) -> Callable[["Expression", Any], bool]:
    return lambda own, other: compare(own.value, float(other))


@dataclass(frozen=True, eq=False, slots=True)
class Expression:
    """An expression is a number with its formula. With no operation it is an input, or a figure from a table."""

    value: float
    operation: str = ""
    operands: tuple["Expression", ...] = ()
    name: Name | None = None

    __add__, __sub__, __mul__, __truediv__, __pow__ = map(_binary, ("+", "-", "*", "/", "**"))
    __radd__, __rsub__, __rmul__, __rtruediv__, __rpow__ = (_binary(each, True) for each in ("+", "-", "*", "/", "**"))
    __lt__, __le__, __gt__, __ge__ = map(_compared, (operator.lt, operator.le, operator.gt, operator.ge))

    def __neg__(self) -> "Expression":
        return Expression(-self.value, "negated", (self,))

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __array_ufunc__(self, ufunc: np.ufunc, _: str, *operands: Any) -> Any:
        if ufunc is np.cbrt:
            return self ** Expression(1 / 3, "/", (Expression(1), Expression(3)))
        if ufunc.__name__ in _UFUNCS:
            return _applied(_UFUNCS[ufunc.__name__], *operands)
        return ufunc(*map(float, operands))

    def __array_function__(self, function: Any, _: object, operands: tuple[Any, ...], named: Mapping[str, Any]) -> Any:
        """A choice gives the side that is chosen, and a table a bare number."""
        if function is np.where:
            return operands[1 if operands[0] else 2]
        return Expression(float(function(float(operands[0]), *operands[1:], **named)))

    def named(self, symbol: str, about: str, unit: str, clause: str) -> "Expression":
        """Return this expression under a name, so that a sheet gives it a line of its own."""
        name = Name(symbol, about, unit, clause)
        return Expression(self.value, "same", (self,), name) if self.name else replace(self, name=name)

    def formula(self, symbol_of: Callable[["Expression"], str]) -> str:
        """Return the formula as text. `symbol_of` is asked for the symbol of each named expression within it."""

        def inner(term: Expression, binding: int) -> str:
            text = symbol_of(term) if term.name else term.formula(symbol_of)
            own = 4 if term.name else 0 if text.startswith("-") else OPERATIONS.get(term.operation, (None, 4))[1]
            return f"({text})" if own < binding else text

        if not self.operation:
            return f"{self.value:.6g}"
        if self.operation in ("same", "negated"):
            return inner(self.operands[0], 0) if self.operation == "same" else f"-{inner(self.operands[0], 2)}"
        if (binding := OPERATIONS[self.operation][1]) == 4:
            return f"{self.operation}({', '.join(inner(each, 0) for each in self.operands)})"
        left, right = self.operands
        if self.operation == "**":
            power = inner(right, 0)
            return f"{inner(left, 4)}**{power if power in ('2', '3', '4') else f'({power})'}"
        return f"{inner(left, binding)} {self.operation} {inner(right, binding + (self.operation in '-/'))}"


def as_expression(value: Any) -> Expression:
    """Return an expression as it is, and a number as a bare expression."""
    if isinstance(value, Expression):
        return value
    return Expression(float(value) if isinstance(value, (float, int)) else scalar(value))


def _is_bare_one(term: Expression) -> bool:
    return term.value == 1 and not term.name and not term.operation


def _applied(operation: str, *operands: Any) -> Expression:
    terms = tuple(map(as_expression, operands))
    if operation == "*" and _is_bare_one(terms[0]):
        return terms[1]
    if operation == "*" and _is_bare_one(terms[1]):
        return terms[0]
    return Expression(OPERATIONS[operation][0](*[each.value for each in terms]), operation, terms)


def symbol(name: str, value: Values) -> Any:
    """Return an expression for a symbol that the sheet already has."""
    return Expression(scalar(value), name=Name(name))


def at_station(values: Values, station: int) -> Any:
    """Return the one candidate's value at a station, whether or not it varies along the piece."""
    array = np.asarray(values)
    return (array[station if len(array) > 1 else 0] if array.ndim == 2 else array).item()


def traced(state: Any, station: int = 0) -> Any:
    """Return a code's state for one candidate at one station, with an expression for each quantity."""
    found = {}
    for each in fields(state):
        value = getattr(state, each.name)
        if each.metadata:
            found[each.name] = Expression(float(at_station(value, station)), name=Name(**each.metadata))
        elif is_dataclass(value):
            found[each.name] = traced(value, station)
        elif isinstance(value, np.ndarray):
            found[each.name] = at_station(value, station)
    return replace(state, **found)

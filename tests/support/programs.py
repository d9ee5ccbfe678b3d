"""Writes out a program on show for its instance, and solves it."""

from collections import Counter
from math import inf

import numpy as np
from scipy.optimize import linprog

from engine.runs.algebra import Number, Product, Sum, Symbol, Terms

CONSTANT = ()


def bindings(over, at):
    names = over.indices.split() if over else []
    for member in over.members(at) if over else [()]:
        yield at | dict(zip(names, [member] if len(names) == 1 else member, strict=True))


def added(signed):
    total = Counter()
    for sign, form in signed:
        total.update({key: sign * value for key, value in form.items()})
    return total


def linear(expression, at):
    """Each variable's factor. A variable is its letter, followed by its indices."""
    match expression:
        case Number(value):
            return {CONSTANT: value}
        case Symbol(letter, indices, _, value):
            given = [at[name] for name in indices.split()]
            return {CONSTANT: float(value(*given))} if value else {(letter, *given): 1.0}
        case Terms(terms):
            return added((sign, linear(term, at)) for sign, term in terms)
        case Sum(over, term):
            return added((1, linear(term, inner)) for inner in bindings(over, at))
        case Product((first, second)):
            constant, other = sorted(
                (linear(first, at), linear(second, at)), key=lambda form: set(form) != {CONSTANT}
            )
            assert set(constant) <= {CONSTANT} or not other, "the program is not linear"
            return added([(constant.get(CONSTANT, 0), other)])


def optimum(program, given=None):
    """`given` has values for some letters' variables, which are 0 where it is silent. Infinite if infeasible."""
    sign = 1 if program.goal == "min" else -1
    forms = [added([(sign, linear(program.objective, {}))])]
    for row in program.rows:
        side = 1 if row.relation == "≤" else -1
        forms += [
            added([(side, linear(row.left, at)), (-side, linear(row.right, at))])
            for at in bindings(row.over, {})
        ]
    variables = [CONSTANT, *{key: 0 for form in forms for key in form if key != CONSTANT}]
    table = np.array([[form.get(key, 0.0) for key in variables] for form in forms])

    bounds = dict.fromkeys(variables, (0, inf)) | {CONSTANT: (1, 1)}
    for letter, values in (given or {}).items():
        assert all((letter, *indices) in bounds for indices, value in values.items() if value), (
            "no such variable"
        )
        bounds |= {key: (values.get(key[1:], 0),) * 2 for key in variables if key[:1] == (letter,)}
    whole = {symbol.letter for symbol in program.symbols() if symbol.whole}
    result = linprog(
        table[0],
        table[1:],
        np.zeros(len(table) - 1),
        bounds=list(bounds.values()),
        integrality=np.array([int(bool(whole & {*key[:1]})) for key in variables]),
        options={"mip_rel_gap": 0},
    )
    return sign * (result.fun if result.status == 0 else -inf if result.status == 3 else inf)

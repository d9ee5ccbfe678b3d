"""Frank and Jordán's covering of pairs, and its dual. Both have whole optima."""

from collections.abc import Iterator
from itertools import product

from engine.methods.arcs.definition import Ends
from engine.methods.arcs.run import ArcRun
from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def program(run: ArcRun) -> LinearProgram:
    def permitted() -> Iterator[Ends]:
        return (arc for arc in product(run.task.sources, run.task.targets) if run.task.permits(*arc))

    def serves(arc: Ends, pair: tuple[frozenset[int], frozenset[int]]) -> bool:
        return arc[0] in pair[0] and arc[1] in pair[1]

    noun = run.problem.bought
    words = {"a": f"a {noun} that may be chosen", "P": "a pair of sets X|Y"}
    arcs = Range("a", "a", lambda _: permitted(), f"each {noun} a", words)
    pairs = Range("P", "P", lambda _: run.task.pairs(), "each pair P", words)
    across = {"δ(P)": f"the {noun}s that may be chosen and lead from X to Y"}
    serving = Range("a ∈ δ(P)", "a", lambda at: (a for a in permitted() if serves(a, at["P"])), "", across)
    served = Range(
        "P: a ∈ δ(P)", "P", lambda at: (pair for pair in run.task.pairs() if serves(at["a"], pair))
    )
    x, y = (
        Symbol("x", "a", "how many copies of it are chosen"),
        Symbol("y", "P", "1 for a witness, or else 0"),
    )
    need = Symbol("p", "P", "how many the pair needs", lambda pair: run.task.need(*pair), is_function=True)
    return LinearProgram(
        Optimisation("min", Sum(arcs, x), [Row(Sum(serving, x), "≥", need, pairs)]),
        Optimisation("max", Sum(pairs, need * y), [Row(Sum(served, y), "≤", ONE, arcs)]),
    )

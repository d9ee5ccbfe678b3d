"""The covering programs, and the packings of prices that are their duals."""

from engine.methods.prices.run import PriceRun
from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def _program(
    run: PriceRun, bought: str, payer: str, holds: str, held_by: str, notation: str
) -> LinearProgram:
    """`bought` and `payer` are the two indices. `holds` is the range of a set's elements, and `held_by` the reverse."""
    system, item, element = run.system, run.problem.bought, run.problem.payer
    words = {bought: f"a {item}", payer: notation}
    sets = Range(bought, bought, lambda _: range(len(system.members)), f"each {item} {bought}", words)
    elements = Range(payer, payer, lambda _: system.needed, f"each {element} {payer}", words)
    holders = Range(held_by, bought, lambda at: system.holders[at[payer]])
    members = Range(holds, payer, lambda at: system.members[at[bought]])
    x = Symbol("x", bought, f"how much of the {item} is bought")
    y = Symbol("y", payer, f"the {element}'s price" + (", divided by H(d)" if run.is_greedy else ""))
    cost = Symbol("c", bought, f"what the {item} costs", lambda held: system.costs[held])
    return LinearProgram(
        Optimisation("min", Sum(sets, cost * x), [Row(Sum(holders, x), "≥", ONE, elements)]),
        Optimisation("max", Sum(elements, y), [Row(Sum(members, y), "≤", cost, sets)]),
    )


def of_vertices(run: PriceRun) -> LinearProgram:
    return _program(run, "v", "e", "e: v ∈ e", "v ∈ e", "an edge, as the set of its ends")


def of_sets(run: PriceRun) -> LinearProgram:
    return _program(run, "S", "v", "v ∈ S", "S: v ∈ S", "a point that is in some set")

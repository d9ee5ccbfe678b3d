"""The integer program that is shown for the incremental problems."""

from engine.methods.plans.optimum import level_optimum, prices
from engine.methods.plans.run import PlanRun
from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def incremental(run: PlanRun) -> LinearProgram:
    problem, case = run.problem, run.case
    numbers, thing = range(1, problem.level_count(case) + 1), "centre" if problem.buys_vertices else "edge"

    def offered() -> range:
        return range(len(prices(problem, case)))

    notation = {
        "ℓ": "a level",
        "e": "a centre" if problem.buys_vertices else "an edge",
        "C": problem.demands_text,
    }
    levels = Range("ℓ", "ℓ", lambda _: numbers, "each ℓ", notation)
    things = Range("e", "e", lambda _: offered(), notation=notation)
    demands = Range(
        "ℓ, C",
        "ℓ C",
        lambda _: ((at, each) for at in numbers for each in problem.demands(case, at)),
        "each ℓ, C",
    )
    steps = Range(
        "e, ℓ", "e ℓ ℓ+1", lambda _: ((e, at, at + 1) for e in offered() for at in numbers[:-1]), "each e, ℓ"
    )
    x = Symbol("x", "e ℓ", f"1 if the level's {problem.noun} has the {thing}", whole=True)
    cost = Sum(things, Symbol("c", "e", f"the {thing}'s cost", lambda e: prices(problem, case)[e]) * x)
    rows = [
        Row(Sum(Range("e ∈ C", "e", lambda at: at["C"]), x), "≥", ONE, demands),
        Row(x, "≤", x.at("e ℓ+1"), steps),
    ]
    if run.by_sum:
        return LinearProgram(Optimisation("min", Sum(levels, cost), rows))
    worst = Symbol("r", "", "the worst ratio")
    own = Symbol(
        "OPT",
        "ℓ",
        "the level's optimum on its own",
        lambda at: level_optimum(problem, case, at, run.plan[at - 1].own.cost),
    )
    return LinearProgram(
        Optimisation("min", worst, [Row(cost, "≤", own * worst, levels), *rows, Row(worst, "≥", ONE)])
    )

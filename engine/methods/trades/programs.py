"""The choice of one crossing for each request, as an integer program. It is a knapsack with two capacities."""

from engine.methods.trades.run import TradeRun
from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def program(run: TradeRun) -> LinearProgram:
    costs = [{each.edge: each.costs for each in (*done.kept, *done.dropped)} for done in run.rounds]
    words = {"r": "a request", "e": "an edge by which it can cross"}
    requests = Range("r", "r", lambda _: range(len(costs)), "each request r", words)
    crossings = Range("e", "e", lambda at: costs[at["r"]])
    both = Range("r,e", "r e", lambda _: ((r, e) for r, own in enumerate(costs) for e in own))
    x = Symbol("x", "r e", "1 if r crosses at e", whole=True)
    a = Symbol("a", "r e", "what system 1 then pays: amount × shortest path", lambda r, e: costs[r][e][0])
    b = Symbol("b", "r e", "what system 2 then pays", lambda r, e: costs[r][e][1])
    first = Symbol("A", "", "what system 1 pays under hot-potato routing", lambda: run.hot_potato[0])
    second = Symbol("B", "", "what system 2 pays under it", lambda: run.hot_potato[1])
    rows = [
        Row(Sum(crossings, x), "≥", ONE, requests),
        Row(Sum(both, a * x), "≤", first),
        Row(Sum(both, b * x), "≤", second),
    ]
    return LinearProgram(Optimisation("min", Sum(both, (a + b) * x), rows))

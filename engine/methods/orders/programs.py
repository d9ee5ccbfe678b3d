"""The programs on show."""

from collections.abc import Iterator
from itertools import permutations, product

from engine.methods.orders.coins import Answers
from engine.methods.orders.run import OrderRun
from engine.runs.algebra import ONE, Bound, LinearProgram, Optimisation, Range, Row, Sum, Symbol

_Configuration = tuple[int, tuple[int, ...]]  # A group, and the slot of each of its members.


def of_orders(run: OrderRun) -> LinearProgram:
    return _configurations(run) if run.problem.solves_lp(run.instance) else _positions(run)


def _configurations(run: OrderRun) -> LinearProgram:
    """As the thesis has it. What is solved is a compact program of the same value."""
    every_slot, every_group = range(1, len(run.members) + 1), range(len(run.groups))

    def of(group: int) -> Iterator[_Configuration]:
        return ((group, own) for own in permutations(every_slot, len(run.groups[group])))

    def placed(at: Bound) -> Iterator[tuple[int, int]]:
        return zip(run.groups[at["F"][0]], at["F"][1], strict=True)

    words = {
        "S": "a group",
        "v": "a vertex that is in some group",
        "t": "a slot, which lasts from time t − 1 to t",
        "F": "a configuration of a group: it gives each member v a slot F(v) of its own",
    }
    groups = Range("S", "S", lambda _: every_group, "each group S", words)
    vertices = Range("v", "v", lambda _: run.members, "each vertex v")
    slots = Range("t", "t", lambda _: every_slot, "each slot t")
    own = Range("F", "F", lambda at: of(at["S"]))
    using = Range(
        "F: F(v)=t", "F", lambda at: (f for f in of(at["S"]) if (at["v"], at["t"]) in placed({"F": f}))
    )
    shares = Range(
        "S, v, t",
        "S v t",
        lambda _: ((s, v, t) for s in every_group for v in run.groups[s] for t in every_slot),
        "each S, v ∈ S and t",
    )
    each_own = Range(
        "S, F", "S F", lambda _: ((s, f) for s in every_group for f in of(s)), "each S and its F"
    )
    cells = Range("v, t", "v t", lambda _: product(run.members, every_slot), "each v and t")
    holders = Range("S: v ∈ S", "S", lambda at: (s for s in every_group if at["v"] in run.groups[s]))

    x = Symbol("x", "v t", "how much of the vertex runs in the slot")
    y = Symbol("y", "S F", "how far the group follows its configuration F")
    time = Symbol(
        "C", "F", "the slot in which F covers its group", lambda f: sorted(f[1])[run.needs[f[0]] - 1]
    )
    a = Symbol("a", "S", "what the group is worth")
    b, c = Symbol("b", "t", "the slot's price"), Symbol("c", "v", "the vertex's price")
    w = Symbol("w", "S v t", "what the group pays to have the vertex in the slot")
    primal = [
        Row(Sum(own, y), "≥", ONE, groups),
        Row(Sum(using, y), "≤", x, shares),
        Row(Sum(vertices, x), "≤", ONE, slots),
        Row(Sum(slots, x), "≤", ONE, vertices),
    ]
    dual = [
        Row(a, "≤", time + Sum(Range("F(v)=t", "v t", placed), w), each_own),
        Row(Sum(holders, w), "≤", b + c, cells),
    ]
    return LinearProgram(
        Optimisation("min", Sum(each_own, time * y), primal),
        Optimisation("max", Sum(groups, a) - Sum(slots, b) - Sum(vertices, c), dual),
    )


def _positions(run: OrderRun) -> LinearProgram:
    everyone, every_group = range(run.instance.n), range(len(run.groups))
    words = {"S": "a group", "v": "a vertex", "t": "a number of choices, from 0", "s": "an earlier one"}
    chosen = {"w": "a vertex that may be chosen", "w ∼ v": "w is v, or within the radius of it"}
    rows = Range("S, t", "S t", lambda _: product(every_group, everyone), "each S and t", words)
    cells = Range("v, t", "v t", lambda _: product(everyone, everyone), "each v and t")
    members = Range("v ∈ S", "v", lambda at: run.groups[at["S"]])
    near = Range("w ∼ v", "w", lambda at: (w for w in everyone if run.reach[w, at["v"]]), notation=chosen)
    earlier = Range("s < t", "s", lambda at: range(at["t"]))
    vertices, turns = Range("w", "w", lambda _: everyone), Range("s", "s", lambda _: everyone, "each s")

    u = Symbol("u", "S t", "1 if the group is uncovered after t choices", whole=True)
    x = Symbol("x", "w s", "1 if w is the next choice after s others", whole=True)
    r = Symbol("r", "v t", "1 if the vertex counts after t choices")
    need = Symbol("k", "S", "the group's need", lambda group: run.needs[group])
    constraints = [
        Row(need * u + Sum(members, r), "≥", need, rows),
        Row(r, "≤", Sum(near, Sum(earlier, x)), cells),
        Row(r, "≤", ONE, cells),
        Row(Sum(vertices, x), "≤", ONE, turns),
    ]
    return LinearProgram(Optimisation("min", Sum(rows, u), constraints))


def of_policies(run: OrderRun) -> LinearProgram:
    """It has a row for each of the 3ⁿ states, and its optimum is that of the best policy."""
    everyone = range(run.instance.n)

    def untested(state: Answers) -> list[int]:
        return [vertex for vertex in everyone if state.of(vertex) is None]

    def states() -> Iterator[Answers]:
        every = (
            Answers(*sets) for sets in product(range(2**run.instance.n), repeat=2) if not sets[0] & sets[1]
        )
        return filter(untested, every)

    def sources(at: Bound) -> Iterator[tuple[Answers, int]]:
        state = at["s"]
        for v in (v for v in everyone if state.of(v) is not None):
            yield Answers(state.yeses & ~(1 << v), state.noes & ~(1 << v)), v

    def outcomes(at: Bound) -> Iterator[Answers]:
        return filter(untested, (at["r"].plus(at["v"], yes) for yes in (True, False)))

    words = {
        "r": "a state: the answers so far, with some vertex untested",
        "s": "a state too",
        "v": "an untested vertex",
    }
    each = Range("s", "s", lambda _: states(), "each state s", words)
    tests = Range(
        "r, v", "r v", lambda _: ((r, v) for r in states() for v in untested(r)), "each r and v", words
    )
    x = Symbol("x", "r v", "the chance that the policy gets to state r and tests v there")
    u = Symbol("u", "s", "what the best policy still pays from there, in expectation")
    start = Symbol("b", "s", "1 for the state without answers, else 0", lambda s: s == Answers())
    duration = Symbol("d", "v", "the duration", lambda v: run.coins.durations[v])
    left = Symbol(
        "R", "r", "the unfinished groups; for last, 1 if there is any", lambda r: run.coins.unfinished(r)
    )
    odds = Symbol("p", "v s", "the chance of v's answer in s", lambda v, s: run.coins.chance(v, s.of(v)))
    leaving = Sum(Range("v", "v", lambda at: untested(at["s"])), x.at("s v"))
    step = {"→": "testing v in state r may lead to s"}
    arriving = Sum(Range("r, v → s", "r v", sources, notation=step), odds * x)
    later = Sum(Range("s: r, v → s", "s", outcomes), odds * u)
    return LinearProgram(
        Optimisation("min", Sum(tests, duration * (left * x)), [Row(leaving, "≥", start + arriving, each)]),
        Optimisation("max", Sum(each, start * u), [Row(u.at("r"), "≤", duration * left + later, tests)]),
    )

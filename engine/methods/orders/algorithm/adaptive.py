"""The adaptive greedy policy (van der Zwaan, §5.4), and the lines that bound every policy.

Take the answers at a node as given, with R functions unfinished and Q the best expected score per duration. Any
policy must choose a test before it sees the answer, so the tests that it completes by time τ score at most τQ in
expectation, and it leaves at least R − τQ functions unfinished. It also leaves at least the mean of what the node's
children prove, since that is the same expectation, split by one more answer.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import lcm
from random import Random

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.progress import Progress, portion
from engine.methods.orders import events as e
from engine.methods.orders.coins import Answers, Coins, Node

_REPORTED_DEPTH = 7


def grow(coins: Coins, progress: Progress) -> Node:
    def node(answers: Answers, chance: Fraction, time: int, spent: int, report: Progress) -> Node:
        left = coins.unfinished(answers)
        if _is_settled(coins, answers):
            return Node(answers, chance, time, left, spent + left * (coins.total - time), {})
        if (answers.yeses | answers.noes).bit_count() <= _REPORTED_DEPTH:
            report(0.0)
        scores = _scores(coins, answers)
        vertex = max(scores, key=scores.__getitem__)
        duration = coins.durations[vertex]

        def child(yes: bool) -> Node | None:
            if not (odds := coins.chance(vertex, yes)):
                return None
            half = portion(report, 0.0 if yes else 0.5, 0.5)
            return node(
                answers.plus(vertex, yes), chance * odds, time + duration, spent + left * duration, half
            )

        return Node(answers, chance, time, left, spent, scores, vertex, child(True), child(False))

    return node(Answers(), Fraction(1), 0, 0, progress)


def _is_settled(coins: Coins, answers: Answers) -> bool:
    """Whether all that can still end has ended. Then no test changes the cost."""
    hopeless = (coins.is_hopeless(g, answers) for g in range(len(coins.groups)) if coins.lacking(g, answers))
    return any(hopeless) or not coins.unfinished(answers) if coins.last else all(hopeless)


def _scores(coins: Coins, answers: Answers) -> dict[int, Fraction]:
    """The expected progress of each function, as a share of what it lacks, per duration."""
    lacking = {g: lacks for g in range(len(coins.groups)) if (lacks := coins.lacking(g, answers))}
    # Whole numbers are much faster than fractions, so shares are counted in parts of one that all needs divide.
    whole = lcm(*range(1, len(coins.members) + 1))
    one_yes = {g: whole // (coins.wanted(g) if coins.last else lacks) for g, lacks in lacking.items()}
    if coins.last:  # There is one function, the groups' mean, and it lacks what they all do.
        whole = sum(one_yes[g] * lacks for g, lacks in lacking.items())
    scores = {}
    for vertex in (vertex for vertex in coins.members if answers.of(vertex) is None):
        helped = [g for g in lacking if vertex in coins.groups[g]]
        if_yes = sum(one_yes[g] for g in helped)
        if_no = sum(one_yes[g] * lacking[g] for g in helped) if coins.filters else 0
        scores[vertex] = (if_no + coins.chances[vertex] * (if_yes - if_no)) / (
            whole * coins.durations[vertex]
        )
    return scores


def expected_cost(root: Node) -> float:
    return float(sum(node.chance * node.spent for node in root.walk() if node.vertex is None))


def expected_left(root: Node, coins: Coins) -> Floats:
    """The functions that are unfinished after each whole time below the total duration, in expectation."""
    left = np.zeros(coins.total)
    for node in root.walk():
        end = coins.total if node.vertex is None else node.time + coins.durations[node.vertex]
        left[node.time : end] += float(node.chance) * node.left
    return left


def lines(root: Node, coins: Coins) -> Floats:
    """How many every policy leaves unfinished at those times."""
    times = np.arange(coins.total)

    def proved(node: Node) -> Floats:
        """Weighted by the node's chance."""
        own = float(node.chance * node.left) - times * float(node.chance * node.slope)
        return np.maximum(own, sum(map(proved, node.children)))

    return proved(root)


def branch(root: Node, coins: Coins, seed: int) -> Iterator[e.Tested | e.Revealed | e.Stopped]:
    """One run of the policy, with its coins tossed."""
    rng, node, spent = Random(seed), root, 0.0
    while (vertex := node.vertex) is not None:
        yield e.Tested(node, cost=spent, bound=0.0)
        yes = rng.random() < coins.chances[vertex]
        after = node.yes if yes else node.no
        assert after
        spent += node.left * coins.durations[vertex]
        yield e.Revealed(vertex, yes, after, ended(coins, node, after), cost=spent, bound=0.0)
        node = after
    yield e.Stopped(node, cost=float(node.spent), bound=0.0)


def ended(coins: Coins, before: Node, after: Node) -> tuple[int, ...]:
    """The groups that end between the two."""
    groups = range(len(coins.groups))
    return tuple(
        g for g in groups if coins.lacking(g, before.answers) and not coins.lacking(g, after.answers)
    )

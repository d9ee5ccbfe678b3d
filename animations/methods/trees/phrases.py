"""The names and numbers that sentences, charts and slides share."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from math import fsum

from animations.methods.trees.standing import Standing, standings, threshold_of
from animations.scenes.groups import group_name
from animations.scenes.narrator import Narrator
from animations.scenes.numbers import Numbers
from engine.basics.wording import count
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.run import TreeRun
from engine.methods.trees.task import Task

_LARGEST_DENOMINATOR = 48
_ROOM = 44  # Characters for a list in a sentence.
_DECIMAL = Numbers(3)


def _simple(value: float) -> Fraction | None:
    nearest = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return nearest if abs(nearest - value) < 1e-10 else None


def share(value: float) -> str:
    """An LP value or a chance: 1/3 if it is that, and otherwise in decimals that are never a whole number."""
    if (simple := _simple(value)) is not None:
        return str(simple)
    return _DECIMAL.ordering(value, round(4 * value) / 4)(value)  # Nor do they look like a threshold.


def shares_apart(first: float, second: float) -> list[str]:
    """Two that compare on the page as they really do."""
    if _simple(first) is None or _simple(second) is None:
        return _DECIMAL.apart(first, second)
    return [share(first), share(second)]


def share_sum(terms: Sequence[tuple[float, float]]) -> str:
    """Of terms that each have a factor: "2 × 1/3 + 1/2 = 7/6", or the total alone if that would not be exact."""
    total = fsum(factor * value for factor, value in terms)
    is_exact = None not in (_simple(total), *(_simple(value) for _, value in terms))
    parts = [share(value) if factor == 1 else f"{factor:g} × {share(value)}" for factor, value in terms]
    if not is_exact or not 0 < len(terms) <= 5 or parts == [share(total)]:
        return share(total)
    return f"{' + '.join(parts)} = {share(total)}"


def listed(names: Sequence[str], noun: str, last: str = "and") -> str:
    """ "a, b and c", or how many they are if that would be long."""
    if len(names) == 1:
        return names[0]
    if not names or len(", ".join(names)) > _ROOM:
        return count(len(names), noun)
    return f"{', '.join(names[:-1])} {last} {names[-1]}"


def times(many: int) -> str:
    return {1: "once", 2: "twice"}.get(many, f"{many} times")


def groups(several: Iterable[int]) -> str:
    return listed([*map(group_name, several)], "group")


def shown_flow(flows: Sequence[e.Flow]) -> e.Flow:
    """The one that a step speaks of: the most that is lacking, among the flows that meet most of it."""
    return max(flows, key=lambda flow: (round(min(flow.value / flow.lack, 1.0), 9), flow.lack))


class Phrases(Narrator):
    run: TreeRun

    @staticmethod
    def typical_cost(run: TreeRun) -> float:
        costs = sorted(link.cost for link in run.links if link.cost)
        return costs[len(costs) // 2] if costs else 1.0

    @cached_property
    def standings(self) -> list[Standing]:
        return standings(self.run)

    @cached_property
    def _steps(self) -> dict[int, int]:
        return {id(event): step for step, event in enumerate(self.run.events)}

    def before(self, event: object) -> Standing:
        return self.standings[max(self._steps[id(event)] - 1, 0)]

    def after(self, event: object) -> Standing:
        return self.standings[self._steps[id(event)]]

    @property
    def task(self) -> Task:
        assert self.run.task
        return self.run.task

    @property
    def tree(self) -> Backbone:
        assert self.run.tree
        return self.run.tree

    @property
    def threshold(self) -> str:
        return share(threshold_of(self.run))

    @property
    def scale(self) -> int:
        """z is x times this."""
        return round(1 / threshold_of(self.run))

    def counted(self, standing: Standing) -> tuple[int, ...]:
        """The vertices that the solution has so far."""
        return self.task.root, *(standing.stops if self.run.is_walk else standing.taken)

    def newly_covered(self, event: object) -> list[int]:
        before, after = (self.task.uncovered(self.counted(at(event))) for at in (self.before, self.after))
        return [group for group in before if group not in after]

    def tree_edge(self, edge: int) -> str:
        return self.edge(self.tree.above[edge])

    def tree_edges(self, edges: Sequence[int], last: str = "and") -> str:
        return self._named_or_counted(edges, self.tree_edge, "edge", last)

    def several(self, vertices: Sequence[int], noun: str = "vertex") -> str:
        return self._named_or_counted(vertices, self.instance.name, noun, "and")

    def path(self, stops: Sequence[int]) -> str:
        return (
            " → ".join(map(self.instance.name, stops)) if self._fit(stops, 1) else count(len(stops), "vertex")
        )

    def _fit(self, vertices: Sequence[int], names_each: int) -> bool:
        """It asks for no name, since a vertex that is named gets a label."""
        longest = max((len(self.run.case.name(vertex)) for vertex in vertices), default=0)
        return len(vertices) == 1 or 0 < len(vertices) * (names_each * longest + 3) <= _ROOM

    def _named_or_counted(
        self, items: Sequence[int], name: Callable[[int], str], noun: str, last: str
    ) -> str:
        if not self._fit(items, 2 if noun == "edge" else 1):
            return count(len(items), noun)
        return listed([*map(name, items)], noun, last)

    def cut_terms(self, cut: e.Cut, level: e.Level) -> list[tuple[int, float]]:
        return [(cut.lack, level.x[edge]) for edge in cut.edges] + [(1, level.x[leaf]) for leaf in cut.leaves]

    def cut_demand(self, cut: e.Cut) -> str:
        """Such as "Even given a, G1 needs r–h, or else 2 of b, c and d"."""
        options = []
        if cut.edges:
            options.append(("one of " if len(cut.edges) > 1 else "") + self.tree_edges(cut.edges))
        if len(cut.leaves) >= cut.lack:
            how_many = f"{cut.lack} of " if len(cut.leaves) > cut.lack else ""
            options.append(how_many + self.several(cut.leaves, "member"))
        given = f", even given {self.several(cut.spared, 'member')}," if cut.spared else ""
        return f"{group_name(cut.group)}{given} needs {', or else '.join(options)}"

    def stretch(self) -> str:
        return Numbers(2).ordering(1.0, self.tree.stretch).equals(self.tree.stretch)

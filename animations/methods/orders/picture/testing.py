"""A branch of the decision tree: ticks and crosses on the points, and the groups that they end."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from animations.methods.orders.narration import OrderNarrator
from animations.methods.orders.phrases import NUMBER
from animations.methods.orders.picture.charts import stairs
from animations.methods.orders.picture.points import QUIET, WAITING, Picture
from animations.methods.orders.picture.tree import decision_tree
from animations.scenes.groups import BOUND, COST, staircase
from animations.scenes.plots import Axis, Plot
from animations.scenes.replay import Moment
from animations.scenes.scene import Key, Scene
from animations.scenes.things import Glow, Marker, Markers, Note, Notes, Thing, Tone
from animations.scenes.timeline import ease
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.adaptive import expected_left
from engine.methods.orders.coins import Answers, Node
from engine.runs.events import Finished

MARKERS = {True: Marker("yes", 2), False: Marker("no", 1), None: WAITING}
_HEIGHT = 215.0


class TestingPicture(Picture):
    def __init__(self, tell: OrderNarrator) -> None:
        self.coins = coins = tell.run.coins
        self._given = {
            vertex: f"p = {float(coins.chances[vertex]):.10g}, takes {coins.durations[vertex]}"
            for vertex in range(tell.run.case.n)
            if vertex in coins.members or coins.durations[vertex] != 1
        }
        keys = [Key(WAITING, "untested"), Key(MARKERS[True], "yes"), Key(MARKERS[False], "no")]
        super().__init__(tell, MARKERS[True], keys, self._given)
        own = {"unbought": "group: yeses / needed", "bought": "ended"}
        keys += [Key(key.symbol, own.get(str(key.symbol), key.text)) for key in self.outlines.keys]
        self.keys = (*keys, Key("", "p: chance of a yes"))

    @cached_property
    def branch(self) -> list[Node]:
        return [event.node for event in self.run.events if isinstance(event, e.Tested | e.Stopped)]

    def at(self, moment: Moment, focus: Sequence[int]) -> Scene:
        run, done = self.run, ease(moment.fraction)
        event = run.events[moment.step]
        if not run.policy:
            return self.scene(self.things(Answers(), focus))
        branch, tests = self.branch, len(self.branch) - 1
        settled = branch[min(moment.settled // 2, tests)]
        if isinstance(event, e.Began):
            return self.scene(
                self.things(settled.answers, focus),
                decision_tree(run, branch, -1, False),
                self.area(branch, 0),
            )
        if isinstance(event, e.Tested):
            things = self.things(settled.answers, focus, event.node)
            return self.scene(
                things, decision_tree(run, branch, moment.step // 2), self.area(branch, settled.time)
            )
        if isinstance(event, e.Revealed):
            before = branch[moment.step // 2 - 1]
            now = before.time + done * (event.node.time - before.time)
            focus = focus or (event.covered if settled is event.node else ())
            shown = [*self.things(settled.answers, focus), Glow.on([event.vertex], Tone.FOCUS)]
            return self.scene(
                shown, decision_tree(run, branch, moment.step // 2 - 1 + done), self.area(branch, now)
            )
        if isinstance(event, e.Stopped):
            chart = self.area(branch, settled.time + done * (self.horizon - settled.time))
        else:
            chart = self.expectation(isinstance(run.events[moment.settled], e.Bounded | Finished))
        return self.scene(self.things(settled.answers, focus), decision_tree(run, branch, tests), chart)

    def things(
        self, answers: Answers, focus: Sequence[int] = (), weighed: Node | None = None
    ) -> Iterator[Thing]:
        """At a node that is `weighed`, the untested vertices show their scores."""
        coins, has, texts = self.coins, [], []
        for group, need in enumerate(coins.needs):
            (yeses, noes), wanted = coins.counts(group, answers), max(coins.wanted(group), 1)
            has.append(need * (1 - coins.lacking(group, answers) / wanted) if coins.groups[group] else 0.0)
            if coins.filters and noes:
                texts.append("no")
            else:
                texts.append(
                    "never" if coins.is_hopeless(group, answers) else f"{min(yeses, wanted)}/{wanted}"
                )
        yield from self.outlines.things(has, focus, texts)
        everyone = range(self.run.case.n)
        yield Markers(tuple(MARKERS[answers.of(v)] if v in self.members else QUIET for v in everyone))
        notes = {vertex: Note(text) for vertex, text in self._given.items()}
        if weighed and weighed.vertex is not None:
            number = NUMBER.ordering(*map(float, weighed.scores.values()))
            notes |= {
                v: Note(f"score {number(float(score))}", urgent=True) for v, score in weighed.scores.items()
            }
            yield Glow.on([weighed.vertex], Tone.FOCUS)
        yield Notes(notes)

    @cached_property
    def _left(self) -> list[float]:
        assert self.run.policy
        return [*np.trim_zeros(expected_left(self.run.policy, self.coins).tolist(), "b")]

    @property
    def horizon(self) -> int:
        """No branch costs anything after this time."""
        return len(self._left)

    def _plot(self, title: str) -> Plot:
        most = 1 if self.coins.last else len(self.coins.groups)
        what = "1 until the last group ends" if self.coins.last else "groups that have not ended"
        time = Axis.up_to("time", self.horizon, whole=True)
        return Plot(title, time, Axis.up_to(what, most, whole=True), (), height=_HEIGHT)

    def area(self, branch: Sequence[Node], until: float) -> Plot:
        ends = [after.time for before, after in pairwise(branch) for _ in range(before.left - after.left)]
        ends += [self.coins.total] * branch[-1].left
        marks = (COST._replace(points=staircase(ends, until)),)
        return self._plot("This branch's cost is an area")._replace(
            marks=marks, keys=((COST, "area = cost"),)
        )

    def expectation(self, bounded: bool) -> Plot:
        marks, keys = [COST._replace(points=stairs(self._left))], [(COST, "area = expected cost")]
        if bounded:
            marks.append(BOUND._replace(points=stairs(height for height in self.run.floor if height)))
            keys.append((BOUND, "area = lower bound"))
        return self._plot("The mean over all branches")._replace(marks=(*marks,), keys=(*keys,))

"""Why the trade is the best that both systems accept (van der Zwaan, Theorem 7.2), with one run's numbers."""

from collections.abc import Iterable
from math import log10, prod

from animations.methods.trades.chart import Chart
from animations.methods.trades.narration import TradeNarrator, request_name
from animations.methods.trades.picture import Picture
from animations.scenes.arguments import Line
from animations.scenes.plots import Plot
from animations.scenes.scene import Key, Scene
from animations.scenes.slides import Slide
from animations.scenes.things import Thing
from engine.basics.wording import count

_MOST_LISTED = 8
_MOST_DIGITS = 9


class TradeProof:
    def __init__(self, tell: TradeNarrator, picture: Picture, chart: Chart) -> None:
        self._tell, self._run, self._picture, self._chart = tell, tell.run, picture, chart
        self._number = tell.for_choice()

    def slides(self) -> list[Slide]:
        return [
            self._claim(),
            self._crossings(),
            self._shift(),
            self._induction(),
            self._rectangle(),
            self._size(),
            self._conclusion(),
        ]

    def _slide(
        self,
        key: str,
        title: str,
        caption: str,
        lines: Iterable[Line],
        things: Iterable[Thing],
        legend: tuple[Key, ...] = (),
    ) -> Slide:
        scene = Scene(self._picture.cast, legend, tuple(things))
        return Slide(key, title, title, caption, tuple(lines), lambda _done, _sight: scene, legend)

    def _claim(self) -> Slide:
        run, picture = self._run, self._picture
        lines = (
            Line(
                "A routing gives each request a path that crosses once. Its point is what the two systems pay."
            ),
            Line("Write p ≤ q if p is no higher than q for either system. Let H be the hot-potato point."),
            Line(f"H = {self._tell.point(run.hot_potato, self._number)}", "formula"),
            Line(
                "Both systems accept a routing if its point is ≤ H. Of all those, ours has the least total."
            ),
        )
        caption = (
            f"The claim: no routing that both systems accept has a total below {self._number(run.cost)}."
        )
        things = *picture.systems([*map(self._number, run.hot_potato)]), *picture.all_hot_potatoes()
        return self._slide("claim", "The claim", caption, lines, things, picture.all_hot_keys)

    def _crossings(self) -> Slide:
        tell, rounds = self._tell, self._run.rounds
        request = max(
            range(len(rounds)), key=lambda each: (bool(rounds[each].dropped), len(rounds[each].kept))
        )
        done, name = rounds[request], request_name(request)
        lines = [
            Line(
                "Fix a request's crossing. Shortest paths to it and from it cost neither system more than any others."
            ),
            Line("A crossing is dropped only if a kept one is ≤ it. So for every path of the request:"),
            Line("v ≤ the path's costs, for the costs v of some kept crossing", "formula"),
        ]
        for loser in done.dropped[:1]:
            winner = tell.beaten_by(request, loser)
            number = tell.for_points(winner.costs, loser.costs)
            lines.append(
                Line(f"{tell.point(winner.costs, number)} ≤ {tell.point(loser.costs, number)}", "holds")
            )
            lines.append(Line(f"That is why {name} never needs {tell.crossing(loser)}.", "aside"))
        caption = f"Of all the paths of {tell.request(request)}, it is enough to keep {len(done.kept):,}."
        things = *self._picture.systems(), *self._picture.crossings(request)
        return self._slide("crossings", "1. One request", caption, lines, things, self._picture.crossing_keys)

    def _busiest(self) -> int:
        """The request after which most is pruned."""
        run = self._run
        return max(
            range(len(run.rounds)),
            key=lambda each: (self._tell.candidates(each) - len(run.frontier(each + 1)), each),
        )

    def _shift(self) -> Slide:
        request = self._busiest()
        lines = (
            Line("Edges have no capacities, so the requests do not affect each other: their costs add."),
            Line("if u ≤ p and v ≤ q, then u + v ≤ p + q", "formula"),
            Line(
                "So a dominated point never catches up. Whatever the later requests add to it, they can "
                "add to the point that dominates it."
            ),
        )
        caption = (
            f"Adding a crossing of {request_name(request)} moves every point by the same amount, which "
            "keeps their order."
        )

        def picture(done: float, _sight: object) -> Scene:
            return Scene(self._picture.cast, (), (self._chart.shifted(request, done),))

        return Slide("shift", "2. Costs add", "2. Costs add", caption, lines, picture)

    def _induction(self) -> Slide:
        request = self._busiest()
        lines = (
            Line(
                "Each point of the frontier F is a routing of the requests so far, and for each such routing:"
            ),
            Line("u ≤ its point, for some u in F", "formula"),
            Line(
                "That is true of no requests, with F = {(0, 0)}. A routing with one more has the point p + "
                "q, where q is for the new request."
            ),
            Line(
                "By induction some u ≤ p, and by step 1 some v ≤ q. The copies hold u + v, which is ≤ p + q by step 2."
            ),
            Line("Pruning drops u + v only for a point that is ≤ it, and that point stays."),
        )
        caption = (
            f"Every routing of {self._tell.so_far(request)} lies on the staircase or in the shade above it, "
            f"so {count(len(self._run.frontier(request + 1)), 'point')} can stand for them all."
        )
        return self._charted("induction", "3. Induction", caption, lines, self._chart.pruned(request))

    def _rectangle(self) -> Slide:
        run = self._run
        lines = (
            Line("Take any routing that both systems accept, with the point p. By step 3, for some u in F:"),
            Line("u ≤ p ≤ H", "formula"),
            Line("So u is in the rectangle too, and its total is at most that of p."),
            Line(
                "Hot-potato routing is itself accepted, so the rectangle always holds a point of F.", "aside"
            ),
        )
        caption = (
            f"The rectangle holds {count(len(run.acceptable), 'point')} of the frontier, and no "
            "accepted routing beats them all."
        )
        if len(run.acceptable) == 1:
            caption = "The rectangle holds one point of the frontier, and no accepted routing beats it."
        return self._charted("rectangle", "4. The rectangle", caption, lines, self._chart.boxed())

    def _size(self) -> Slide:
        rounds = self._run.rounds
        sizes = [len(done.frontier) for done in rounds]
        routings = prod(len(done.kept) + len(done.dropped) for done in rounds)
        many = f"{routings:,}" if routings < 10**_MOST_DIGITS else f"about 1e{round(log10(routings))}"
        growth = f"Here it never had more than {count(max(sizes), 'point')}."
        if len(sizes) <= _MOST_LISTED:
            growth = f"Its sizes here, request by request: {', '.join(map(str, sizes))}."
        lines = (
            Line(f"The work goes with the size of the frontier. {growth}"),
            Line("It can double with every request, and the problem is weakly NP-hard."),
            Line(
                "But if the amounts are small whole numbers and one system's lengths are slightly random, "
                "its expected size is polynomial (Corollary 7.4).",
                "aside",
            ),
        )
        caption = (
            f"The last frontier has {count(sizes[-1], 'point')}, where the number of ways to choose the "
            f"crossings is {many}."
        )
        return self._charted("size", "5. The work", caption, lines, self._chart.frontier(len(rounds)))

    def _conclusion(self) -> Slide:
        run, tell = self._run, self._tell
        paid, hot = (tell.point(each, self._number) for each in (run.paid, run.hot_potato))
        lines = (
            Line("Our point is on the frontier, so it is a real routing, and both systems accept it:"),
            Line(f"{paid} ≤ {hot}", "holds"),
            Line(
                "No point of the frontier in the rectangle has a lower total. By step 4, no accepted routing has."
            ),
            Line(f"optimum: {tell.total()}", "holds"),
        )
        caption = f"So {self._number(run.cost)} is the least total at which neither system loses."
        return self._charted("conclusion", "Conclusion", caption, lines, self._chart.chosen())

    def _charted(self, key: str, title: str, caption: str, lines: Iterable[Line], plot: Plot) -> Slide:
        return self._slide(key, title, caption, lines, [plot])

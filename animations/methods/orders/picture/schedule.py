"""From the LP to a schedule, and on to an order: the vertices fill like pies as they run."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate

from animations.methods.orders.narration import OrderNarrator
from animations.methods.orders.phrases import is_
from animations.methods.orders.picture import charts
from animations.methods.orders.picture.points import Picture
from animations.methods.orders.picture.ranking import cover_positions
from animations.scenes.cast import PURSE
from animations.scenes.charts import Bars
from animations.scenes.plots import Curve, Ink, Plot
from animations.scenes.replay import Moment
from animations.scenes.scene import Key, Scene
from animations.scenes.things import HUES, Glow, Note, Notes, Purse, Thing, Tone
from animations.scenes.timeline import ease
from engine.basics.wording import ordinal
from engine.methods.orders import events as e
from engine.methods.orders.pieces import HAIR, Piece, Schedule, cover_times, in_a_row
from engine.runs.events import Finished


class SchedulePicture(Picture):
    def __init__(self, tell: OrderNarrator) -> None:
        self._rounds = tell.run.problem.definition.solution == "order"
        key = Key(Purse(0, ((0.6, HUES[0]),)), "how much of it has run")
        if self._rounds:
            key = Key(Purse(0, ((1.0, HUES[0]),), "bought"), "chosen")
        super().__init__(tell, PURSE, [key], {vertex: f"pin {tell.pin(vertex)}" for vertex in tell.pins})

    @cached_property
    def kept(self) -> Schedule:
        return next(event.pieces for event in self.run.events if isinstance(event, e.Cheapest))

    @cached_property
    def final(self) -> Schedule:
        """The solution. An order is a schedule of whole pieces."""
        return in_a_row((vertex, Fraction(1)) for vertex in self.run.order) if self._rounds else self.kept

    @cached_property
    def times(self) -> list[float]:
        if self._rounds:
            return cover_positions(self.run, self.run.order)
        return [*map(float, cover_times(self.kept, self.run.groups, self.run.needs))]

    def at(self, moment: Moment, focus: Sequence[int]) -> Scene:
        run, done = self.run, ease(moment.fraction)
        event, earlier = run.events[moment.step], run.events[: moment.settled + 1]
        if not run.relaxation:
            return self.scene(self._things((), 0.0, focus))
        now, things = 0.0, list[Thing]()
        if isinstance(event, e.Ran | e.Placed):
            piece = event.piece if isinstance(event, e.Ran) else self.final[event.position - 1]
            now = float(piece.start + Fraction(done) * piece.length)
            focus = focus or (event.covered if done == 1 else ())
            things.append(Glow.on([piece.vertex], Tone.FOCUS))
        elif isinstance(event, Finished):
            now = max(self.times) + done * (float(self.final[-1].end) - max(self.times))
            now = max(now, self._end_of_last_step())
        elif isinstance(event, e.Pinned):
            things.append(Glow.on([event.vertex], Tone.FOCUS))
        notes = {
            each.vertex: f"pin {self.tell.pin(each.vertex)}" for each in earlier if isinstance(each, e.Pinned)
        }
        placed = {each.vertex: ordinal(each.position) for each in earlier if isinstance(each, e.Placed)}
        things.append(
            Notes({vertex: Note(text, urgent=vertex in placed) for vertex, text in (notes | placed).items()})
        )
        return self.scene([*self._things(self.final, now, focus), *things], *self._charts(moment, now))

    def _end_of_last_step(self) -> float:
        event = self.run.events[-2]
        return float(event.piece.end) if isinstance(event, e.Ran) else float(len(self.run.order))

    def _things(self, schedule: Schedule, now: float, focus: Sequence[int]) -> Iterator[Thing]:
        run, has_run = self.run, dict.fromkeys(self.run.members, 0.0)
        for vertex, start, end in charts.at_rest(schedule):
            has_run[vertex] += max(min(now, end) - start, 0.0)
        for place, (vertex, share) in enumerate(has_run.items()):
            is_whole = share >= 1 - HAIR
            slices = ((1.0 if is_whole else share, HUES[place % len(HUES)]),)
            yield Purse(vertex, slices, "bought" if is_whole else "unbought")
        if self._rounds:  # A vertex of an order counts only once it is whole.
            has_run = {vertex: float(share >= 1) for vertex, share in has_run.items()}
        has = [round(sum(has_run[vertex] for vertex in members), 8) for members in run.groups]
        texts = [_amount(got, need) for got, need in zip(has, run.needs, strict=True)]
        yield from self.outlines.things(has, focus, texts)

    def _charts(self, moment: Moment, now: float) -> Iterator[Plot | Bars]:
        run, tell, done = self.run, self.tell, ease(moment.fraction)
        event, n = run.events[moment.step], len(run.members)
        earlier = run.events[: moment.settled + 1]
        match event:
            case e.Began():
                yield charts.uncovered(run, self.times, 0.0, (), n)
            case e.Relaxed():
                yield charts.heat_map(run, done)
            case e.Laid():
                yield charts.heat_map(run)
                laid = [
                    (vertex, start, min(end, done * n)) for vertex, start, end in charts.at_rest(event.pieces)
                ]
                yield charts.time_bars(run, "Its pieces, one after another", {"": laid}, n)
            case e.Tried():
                yield (
                    self._bar("The schedule that is kept")
                    if isinstance(event, e.Cheapest)
                    else self.stretching(moment.step, done)
                )
                known = sum(isinstance(each, e.Laid | e.Closed) for each in earlier)
                yield charts.costs_of_tries(tell, known, event.share)
            case e.Pinned() | e.Sorted():
                yield self._bar("The schedule that is rounded")
                before = [each for each in run.events[: moment.step] if isinstance(each, e.Pinned)]
                yield charts.pins(
                    tell, before, event if isinstance(event, e.Pinned) else None, ease(2 * moment.fraction)
                )
            case _:
                yield from self._running(now)

    def _bar(self, title: str) -> Plot:
        return charts.time_bars(self.run, title, {"": charts.at_rest(self.kept)}, len(self.run.members))

    def _running(self, now: float) -> Iterator[Plot]:
        run, n = self.run, len(self.run.members)
        bar = self._bar("The schedule")
        if self._rounds:
            order = next(event.order for event in run.events if isinstance(event, e.Sorted))
            pieces = [(vertex, float(place), place + 1.0) for place, vertex in enumerate(order)]
            bar = charts.time_bars(run, "The order of the pins", {"": pieces}, n)
            bar = bar._replace(x=bar.x._replace(title="vertices chosen"))
        area = charts.uncovered(run, self.times, now, charts.lp_left(run), n)
        # With ticks as wide as the other chart's, the two time axes line up.
        widest = max((text for _, text in area.y.ticks), key=len)
        names = bar.y._replace(ticks=((0.5, "\u2007" * len(widest)),))
        yield bar._replace(y=names, marks=(*bar.marks, Curve(((now, 0), (now, 1)), Ink.MAIN, width=2.2)))
        yield area

    def stretching(self, step: int, done: float = 1.0) -> Plot:
        """Each of a λ's three steps adds a row, which starts as a copy of the one above it."""
        run, event = self.run, self.run.events[step]
        assert isinstance(event, e.Tried)
        stretched, trimmed = (
            next(each.pieces for each in run.events if isinstance(each, kind) and each.share == event.share)
            for kind in (e.Stretched, e.Trimmed)
        )
        laid, ends = self.tell.tries[0].pieces, accumulate(piece.length for piece in trimmed)
        closed = [
            Piece(piece.vertex, end - piece.length, end) for piece, end in zip(trimmed, ends, strict=True)
        ]
        rows: Mapping[str, list[charts.Stretch]] = {
            "LP": charts.at_rest(laid),
            "stretch": [],
            "trim": [],
            "close": [],
        }
        moves = ("stretch", laid, stretched), ("trim", stretched, trimmed), ("close", trimmed, closed)
        for rule, before, after in moves:
            rows[rule].extend(charts.moved(before, after, done if rule == event.rule else 1.0))
            if rule == event.rule:
                break
        return charts.time_bars(run, f"The schedule for λ {is_(event.share)}", rows, float(stretched[-1].end))


def _amount(got: float, need: int) -> str:
    """One that falls short is never rounded up to its need."""
    shown = need if got >= need else min(round(got, 2), need - 0.01)
    return f"{shown:g}/{need}"

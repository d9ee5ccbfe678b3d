"""Groups that need some of their members: their outlines, and the chart of how many are still uncovered."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from animations.scenes.cast import with_room_for
from animations.scenes.group_shapes import Shapes
from animations.scenes.plots import Axis, Curve, Ink, Mark, Plot
from animations.scenes.scene import Cast, Key
from animations.scenes.things import Outline, Tag, Tags, Thing, Tone
from engine.basics.arrays import Floats
from engine.instances.instance import Instance
from engine.runs.groups import groups_of, needs_of

_MOST_OUTLINES = 24  # Of more, only those in focus are drawn.
_COVERED = 0.5  # In the end all are, and their colours would be muddy where they overlap.
COST = Curve((), Ink.ACCENT, fill=0.2)
BOUND = Curve((), Ink.GOOD, fill=0.22, width=1.4, dashed=True)


def group_name(group: int) -> str:
    """They count from 1, as their buttons do."""
    return f"G{group + 1}"


class GroupOutlines:
    def __init__(self, case: Instance) -> None:
        self.groups, self.needs = groups_of(case), needs_of(case)
        holders: list[list[int]] = [[] for _ in range(case.n)]
        for place, group in enumerate(self.groups):
            for member in group:
                holders[member].append(place)
        self.shapes = Shapes(case.xy, self.groups, holders)
        self.draws_all = len(self.groups) <= _MOST_OUTLINES
        self.keys = [Key("unbought", "group: has / needs"), Key("bought", "covered")]
        if not self.draws_all:
            self.keys.append(Key("", "Only the groups of this step are drawn."))

    def _drawn(self, focus: Collection[int] = ()) -> tuple[int, ...]:
        chosen = range(len(self.groups)) if self.draws_all else sorted(focus)[:_MOST_OUTLINES]
        return tuple(group for group in chosen if group < len(self.groups) and self.shapes.rings(group))

    def with_room(self, cast: Cast) -> Cast:
        rings = (ring for group in self._drawn() for ring in self.shapes.rings(group))
        return with_room_for(cast, cast.xy - self.shapes.reach, cast.xy + self.shapes.reach, *rings)

    def things(
        self, has: Sequence[float], focus: Collection[int] = (), texts: Sequence[str] = ()
    ) -> Iterator[Thing]:
        """Each fills as far as it has what it needs. `texts` are in place of "1/2"."""
        drawn, tags = self._drawn(focus), []
        for group in drawn:
            need, hue = self.needs[group], self.shapes.hues[group]
            outline = Outline(
                group, hue, self.shapes.rings(group), tone=Tone.FOCUS if group in focus else None
            )
            if has[group] >= need:
                yield replace(outline, state="bought", tint=_COVERED)
            else:
                yield replace(outline, filled=self.shapes.filled(group, has[group] / need))
            amount = texts[group] if texts else f"{round(min(has[group], need), 2):g}/{need}"
            name, tracks = group_name(group), self.shapes.tracks(group, drawn)
            widest = max(amount, f"{need}/{need}", key=len)
            tags.append(
                Tag(f"set-{group}/name", f"{name}: {amount}", tracks, hue=hue, widest=f"{name}: {widest}")
            )
        yield Tags(tuple(tags))

    def at(self, point: Floats, reach: float) -> int | None:
        return self.shapes.at(point, reach, self._drawn())


def staircase(cover_times: Sequence[float], until: float) -> tuple[tuple[float, float], ...]:
    """How many groups are uncovered, up to that time. The area under all of it is the sum of their times."""
    left, corners = len(cover_times), [(0.0, float(len(cover_times)))]
    for time in sorted(time for time in cover_times if time <= until):
        corners += [(time, left), (time, left - 1)]
        left -= 1
    return (*corners, (until, left))


def uncovered_plot(
    title: str,
    time: Axis,
    cover_times: Sequence[float],
    until: float,
    bound: tuple[tuple[float, float], ...] = (),
) -> Plot:
    """`bound` is a line that no solution's staircase goes below."""
    marks: list[Mark] = [COST._replace(points=staircase(cover_times, until))]
    keys = [(COST, "area = cost")]
    if bound:
        marks.append(BOUND._replace(points=bound))
        keys.append((BOUND, "area = lower bound"))
    return Plot(
        title, time, Axis.up_to("uncovered groups", len(cover_times), whole=True), (*marks,), (*keys,)
    )

"""What a picture shows of the run, whether it is drawn as a digraph, as bars or as a matrix."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from animations.methods.arcs.narration import ArcNarrator
from animations.scenes.arrows import Role
from animations.scenes.replay import VERDICT
from animations.scenes.timeline import ease
from engine.methods.arcs import events as e
from engine.methods.arcs.events import Route
from engine.methods.arcs.pairs import Arc, Pair
from engine.runs.events import Finished

_MOST_TERMS = 12
_HUES = (3, 9, 8, 7, 6, 1)  # None is the colour of X, of Y, or of an arc that pushes.


@dataclass(frozen=True)
class Shown:
    """A pair, and what is written about it."""

    pair: Pair
    note: str = ""


@dataclass(frozen=True)
class Focus:
    arcs: Mapping[int, Arc]
    roles: Mapping[int, Role] = field(default_factory=dict)  # Of those that stand out.
    title: str = ""
    first: Shown | None = None  # Its sides are tinted,
    second: Shown | None = None  # and this one is only a rectangle.
    was: Pair | None = None  # What the first is being pushed down from.
    moving: tuple[int, Arc] | None = None  # An arc that is taking a new tail, and what it was.
    routes: tuple[Route, ...] = ()
    witnesses: tuple[e.Counted, ...] = ()  # Independent ones. Each has a colour, which its arcs share.
    remark: str = ""  # Under the matrix.
    is_question: bool = False  # Then the legend does not say which arc does what.
    done: float = 1.0  # How far the change has come,
    arrived: float = 1.0  # and how far the arcs have appeared.

    @property
    def pair(self) -> Pair | None:
        """The one that the vertices show now."""
        if self.was and self.done < VERDICT:
            return self.was
        return self.first.pair if self.first else None

    @property
    def hues(self) -> dict[int, int]:
        """Of the arcs that serve a witness."""
        return {arc: witness_hue(place) for place, each in enumerate(self.witnesses) for arc in each.arcs}


def witness_hue(place: int) -> int:
    return _HUES[place % len(_HUES)]


def added_up(witnesses: Sequence[e.Counted]) -> str:
    """Such as "2 + 1 = 3"."""
    needs = [len(each.arcs) for each in witnesses]
    terms = f"{' + '.join(map(str, needs))} = " if 1 < len(needs) <= _MOST_TERMS else ""
    return f"{terms}{sum(needs):,}"


def described(tell: ArcNarrator, name: str, pair: Pair, step: int) -> Shown:
    """With what it needs, and how many arcs serve it after that step."""
    need, has = tell.need(pair), len(tell.ledger.served(pair, step))
    spare = f", so {has - need} is spare" if has > need else ""
    return Shown(pair, f"{name} needs {tell.sum_for(pair)} and has {has}{spare}")


def on_witness(tell: ArcNarrator, arc: int, step: int) -> Focus:
    shown = described(tell, f"Witness of {tell.at(step).arc(arc)}", tell.ledger.witnesses(step)[arc], step)
    return Focus(tell.ledger.arcs(step), {arc: Role.FIRST}, f"Why one {tell.noun} is needed", shown)


def on_step(tell: ArcNarrator, step: int, fraction: float = 1.0) -> Focus:
    event, arcs, done = tell.run.events[step], tell.ledger.arcs(step), ease(fraction)
    match event:
        case e.Covered():
            return Focus(arcs, arrived=done)
        case e.Witnessed():
            return on_witness(tell, tell.featured(step), step)
        case e.Swapped():
            return _on_swap(tell, event, step, done)
        case e.Met():
            return _on_push(tell, event, step, done)
        case e.Removed():
            return _on_removal(tell, event, step, done)
        case e.Counted(pair):
            place = tell.place(step)
            shown, so_far = (
                described(tell, f"Witness W{place + 1}", pair, step),
                tell.run.witnesses[: place + 1],
            )
            remark = f"Every solution has at least {added_up(so_far)}"
            return Focus(
                arcs, {}, "Add up what the witnesses need", shown, witnesses=tuple(so_far), remark=remark
            )
        case e.Settled() | Finished() if arcs:
            title, witnesses = f"No {tell.noun} could serve two witnesses", tuple(tell.run.witnesses)
            remark = f"The witnesses need {added_up(witnesses)}, and hold just as many dots"
            return Focus(arcs, title=title, witnesses=witnesses, remark=remark)
    return Focus(arcs)


def _on_push(tell: ArcNarrator, event: e.Met, step: int, done: float) -> Focus:
    names, lower = tell.at(step), event.lower if isinstance(event, e.Pushed) else None
    return Focus(
        tell.ledger.arcs(step),
        {event.by: Role.SECOND, event.arc: Role.FIRST},
        "Push: the witness gives way" if lower else "Stuck: it cannot give way",
        described(tell, f"Witness of {names.arc(event.arc)}", lower or event.pair, step),
        described(tell, f"Witness of {names.arc(event.by)}", event.pusher, step),
        was=event.pair if lower else None,
        done=done,
    )


def _on_swap(tell: ArcNarrator, event: e.Swapped, step: int, done: float) -> Focus:
    old, counted = tell.ledger.arc(event.arc, step - 1), step if done >= VERDICT else step - 1
    return Focus(
        tell.ledger.arcs(step),
        {event.by: Role.SECOND, event.arc: Role.FIRST},
        "Swap: one dot slides into both rectangles",
        described(tell, f"Lowest pair still tight for {tell.ends(old)}", event.pair, counted),
        described(tell, f"Witness of {tell.at(step).arc(event.by)}", event.pusher, counted),
        moving=(event.arc, old),
        done=done,
    )


def _on_removal(tell: ArcNarrator, event: e.Removed, step: int, done: float) -> Focus:
    """The arc is still drawn, crossed out. After a swap, so is the witness that it no longer has to serve."""
    arcs, swap = tell.ledger.arcs(step - 1), tell.run.events[step - 1]
    roles = {event.arc: Role.GONE if done >= VERDICT else Role.SECOND}
    if not isinstance(swap, e.Swapped):
        return Focus(arcs, roles, "Drop: it serves no tight pair", routes=event.routes, done=done)
    name = f"Witness of {tell.at(step).arc(event.arc)}"
    relieved = described(tell, name, swap.pusher, step if done >= VERDICT else step - 1)
    roles[swap.arc] = Role.FIRST
    return Focus(
        arcs, roles, "Delete: another dot does its work", second=relieved, routes=event.routes, done=done
    )

"""What Predict asks."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose

import numpy as np

from animations.methods.facilities.narration import MOST_LISTED, FacilityNarrator, listed, titled, verb
from animations.scenes.quiz import Amount, Question, Verdict, WhichVertex, YesOrNo
from engine.methods.facilities import events as e

_LEEWAY = 0.01  # Of an answer that is worked out from numbers with three digits.
_MOST_WEIGHED = 60  # Of a long run, only so many steps of each kind are made into questions.


@dataclass(frozen=True, kw_only=True)
class OneOf(WhichVertex):
    """Several vertices are right if they tie."""

    right: frozenset[int]
    why: str
    wanted: frozenset[int]  # The vertices of the kind that is asked for,
    noun: str  # and what one is called.

    @property
    def solution(self) -> str:
        return self.why

    def judge(self, vertex: int) -> Verdict:
        if vertex in self.wanted:
            return Verdict(vertex in self.right, self.why)
        return Verdict(False, f"{self.narrator.instance.name(vertex)} is no {self.noun}. {self.why}")


def questions(tell: FacilityNarrator) -> Iterator[tuple[object, Question]]:
    events = tell.run.events

    def steps_of(kind: type) -> list[int]:
        steps = [step for step, event in enumerate(events) if isinstance(event, kind)]
        return steps[:: 1 + len(steps) // _MOST_WEIGHED]

    for place, step in enumerate(steps_of(e.SitePaid)):
        if isinstance(events[step - 1], e.Grew):
            when = _when_paid(tell, step) if place % 2 else None
            yield ("when", when) if when else ("which site", _which_site(tell, step))
    for step in steps_of(e.Arrived):
        grew = events[step - 1]
        if isinstance(grew, e.Grew):
            yield (
                ("which client", _which_client(tell, step))
                if grew.active > 1
                else ("last", _where_stops(tell, step))
            )
    for step in (*steps_of(e.Kept)[1:], *steps_of(e.Dropped)):
        event = events[step]
        assert isinstance(event, e.Decided)
        text, kept = (
            f"{titled('Site', tell.site(event.site))} was paid for next. Is it kept?",
            isinstance(event, e.Kept),
        )
        yield kept, YesOrNo(tell, step, text, answer=kept, why=tell.caption(step))
    if len(tell.run.kept) > 1 and len(tell.run.paths):
        yield "served", _which_serves(tell)


def _same_time(tell: FacilityNarrator, step: int) -> Iterator[e.Stop]:
    """This step, and those that follow before α grows again."""
    for event in tell.run.events[step:]:
        if not isinstance(event, e.Stop):
            return
        yield event


def _about_sites(
    tell: FacilityNarrator, step: int, text: str, sites: list[int], why: str, late: bool
) -> OneOf:
    every = tell.run.market.sites
    right, wanted = frozenset(every[sites].tolist()), frozenset(every.tolist())
    return OneOf(tell, step, text, late=late, right=right, why=why, wanted=wanted, noun="site")


def _which_site(tell: FacilityNarrator, step: int) -> Question:
    sites = [event.site for event in _same_time(tell, step) if isinstance(event, e.SitePaid)]
    tie = ""
    if others := sites[1:]:
        tie = f" At the same moment, {tell.sites(others)} {'is' if len(others) == 1 else 'are'} paid for too."
    text = "The active clients raise α together. Which site is the next to be paid for?"
    return _about_sites(tell, step - 1, text, sites, tell.caption(step) + tie, late=True)


def _where_stops(tell: FacilityNarrator, step: int) -> Question:
    event, market = tell.run.events[step], tell.run.market
    assert isinstance(event, e.Arrived)
    reached = tell.replay.state(step).paid & (market.distance[:, event.clients[0]] <= event.time * (1 + 1e-9))
    text = f"Only {tell.client(event.clients[0])} is still active. At which site does it stop?"
    return _about_sites(tell, step - 1, text, np.flatnonzero(reached).tolist(), tell.caption(step), late=True)


def _which_client(tell: FacilityNarrator, step: int) -> Question:
    every = tell.run.market.clients
    stops = [event.clients for event in _same_time(tell, step)]
    clients, why = [client for each in stops for client in each], tell.caption(step)
    if others := clients[len(stops[0]) :]:
        why += f" At the same moment, {tell.clients(others)} {verb('stop', others)} too."
    right, active = (
        frozenset(every[clients].tolist()),
        frozenset(every[tell.replay.state(step - 1).active].tolist()),
    )
    text = "The active clients raise α together. Which of them is the next to stop?"
    return OneOf(
        tell,
        step - 1,
        text,
        late=True,
        right=right,
        why=why,
        wanted=active,
        noun="active client",
    )


def _when_paid(tell: FacilityNarrator, step: int) -> Question | None:
    """It gives the distances, which the picture shows only as lengths."""
    event, market = tell.run.events[step], tell.run.market
    assert isinstance(event, e.SitePaid)
    working, site = tell.working(event.site), tell.site(event.site)
    if not (working and 0 < len(event.clients) <= MOST_LISTED):
        return None
    away = listed(
        [f"{tell.number(market.distance[event.site, j])} from {tell.client(j)}" for j in event.clients]
    )
    text = f"{titled('Site', site)} is the next to be paid for, and lies {away}. At what α is it paid for?"
    why = f"At α {tell.number.equals(event.time)}, when the offers to {site} are {working}."
    return Amount(tell, step - 1, text, late=True, answer=event.time, leeway=_LEEWAY * event.time, why=why)


def _which_serves(tell: FacilityNarrator) -> Question:
    """About the client that goes furthest beyond its α."""
    run, market = tell.run, tell.run.market
    distances = market.distance[run.serving, np.arange(len(market.clients))]
    client = int((distances - run.ascent.alpha).argmax())
    sites = [i for i in run.kept if isclose(market.distance[i, client], distances[client], rel_tol=1e-9)]
    name, away = tell.client(client), tell.number(distances[client])
    are = "is" if len(sites) == 1 else "are"
    why = f"Of the kept sites, {tell.sites(sites)} {are} nearest to {name}, at distance {away}."
    return _about_sites(tell, tell.replay.connected, f"Which site will serve {name}?", sites, why, late=False)

"""A sentence and a summary for each event."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from decimal import Decimal
from functools import cached_property
from math import fsum
from typing import Any, Self

import numpy as np

from animations.methods.facilities.replay import FacilityReplay
from animations.scenes.narrator import Narrator, Script
from engine.basics.wording import count
from engine.methods.facilities import events as e
from engine.methods.facilities.run import FacilityRun

MOST_LISTED = 3  # More names or numbers than this would not be read.
_MOST_EXTRA = 2  # A sum that needs more further digits than this to be true is not spelt out.


def listed(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"


def titled(noun: str, name: str) -> str:
    """'Site A'; but a table's 'site 3' is not called 'Site site 3'."""
    return noun + name[len(noun) :] if name.lower().startswith(f"{noun.lower()} ") else f"{noun} {name}"


def verb(word: str, subjects: Sequence[Any]) -> str:
    if len(subjects) > 1:
        return word
    return word + ("es" if word.endswith("ch") else "s")


def _began(_: e.Began, tell: "FacilityNarrator") -> str:
    if not len(tell.run.market.clients):
        return "There is no client, so nobody pays for any site."
    times = ", times its demand" if tell.has_demands else ""
    return (
        "Each client's α starts at 0; once it is above the distance to a site, "
        f"the client offers that site the difference{times}."
    )


def _stranded(event: e.Stranded, tell: "FacilityNarrator") -> str:
    return f"No solution: no site can serve {tell.clients(event.clients)}."


def _grew(event: e.Grew, tell: "FacilityNarrator") -> str:
    market, state = tell.run.market, tell.replay.state(tell.step)
    start, time = tell.number.apart(event.start, event.time)
    active = np.flatnonzero(state.active).tolist()
    who = (
        f"The {len(active):,} active clients"
        if len(active) > 1
        else f"Only {tell.client(active[0])} is active, and it"
    )
    text = f"{who} {verb('raise', active)} α from {start} to {time}"
    if offered := np.flatnonzero(market.pays(state.alpha)[:, active].any(axis=1)).tolist():
        return f"{text}, reaching past {tell.sites(offered)}, which {verb('fill', offered)} with the offers."
    return f"{text}, and {verb('reach', active)} past no site on the way."


def _paid(event: e.SitePaid, tell: "FacilityNarrator") -> str:
    market, site, at = tell.run.market, tell.site(event.site), tell.number.equals(event.time)
    if market.opening[event.site]:
        text = f"{titled('Site', site)} is paid for: {tell.offers_to(event.site)}"
    else:
        text = f"{titled('Site', site)} costs nothing, so it is paid for from the start"
    if not event.clients:
        return f"{text}; no active client reaches it, so none stops."
    are_the_payers = len(event.clients) > 1 and tell.payers(event.site) == list(event.clients)
    who = "they" if are_the_payers else tell.clients(event.clients)
    if not are_the_payers and len(event.clients) > MOST_LISTED:
        who = f"the {len(event.clients):,} active clients that reach it"
    return f"{text}, so {who} {verb('stop', event.clients)} at α {at}."


def _arrived(event: e.Arrived, tell: "FacilityNarrator") -> str:
    clients, site = tell.clients(event.clients), titled("site", tell.site(event.site))
    who = titled("Client", clients) if len(event.clients) == 1 else f"Now {clients}"
    return (
        f"{who} {verb('reach', event.clients)} {site}, which is already paid for, and so "
        f"{verb('stop', event.clients)} at α {tell.number.equals(event.time)} without paying it anything."
    )


def _conflicts(event: e.ConflictsFound, tell: "FacilityNarrator") -> str:
    if not event.pairs:
        return "No client is active, and none pays two of the paid sites, so there is no conflict."
    text = "No client is active, but an α cannot be spent twice"
    if len(event.pairs) > 1:
        return f"{text}: {len(event.pairs):,} pairs of paid sites share a payer, and so conflict."
    first, second = event.pairs[0]
    both = sorted({*tell.payers(first)} & {*tell.payers(second)})
    who = f"{tell.clients(both)} {verb('pay', both)}"
    return f"{text}: {who} both {tell.sites([first, second])}, so those two conflict."


def _kept(event: e.Kept, tell: "FacilityNarrator") -> str:
    if event.site == tell.run.kept[0]:
        return f"{titled('Site', tell.site(event.site))} was paid for first, so it is kept."
    text = f"{titled('Site', tell.site(event.site))} was paid for next, and is kept"
    if earlier := [first for first, second in tell.conflicts if second == event.site]:
        were = "was" if len(earlier) == 1 else "were"
        return f"{text}: of the earlier sites it conflicts only with {tell.sites(earlier)}, which {were} dropped."
    return f"{text}, since it shares no payer with a kept site."


def _dropped(event: e.Dropped, tell: "FacilityNarrator") -> str:
    return (
        f"{titled('Site', tell.site(event.site))} was paid for next, but is dropped: "
        f"its payer {tell.client(event.payer)} also pays {tell.site(event.rival)}, which is kept."
    )


def _reopened(event: e.Reopened, tell: "FacilityNarrator") -> str:
    return (
        f"No kept site may serve {tell.client(event.client)}, so {tell.site(event.site)}, "
        "where it stopped, opens after all."
    )


def _connected(event: e.Connected, tell: "FacilityNarrator") -> str:
    run = tell.run
    if not event.sites:
        return "There is no client to connect."
    total = run.connection_cost
    parts = tell.number.addition([run.opening_cost, total], run.cost, _MOST_EXTRA)
    if parts is None:
        return f"Each client goes to its nearest kept site, and the connections cost {tell.number(total)}."
    return f"Each client goes to its nearest kept site: {parts.written('opening {} + connection {}')}."


def _about_site(words: str) -> Callable[[Any, "FacilityNarrator"], str]:
    return lambda event, tell: words.format(tell.site(event.site))


_SCRIPT: Script = {
    e.Began: (_began, "Start"),
    e.Stranded: (_stranded, "No solution"),
    e.Grew: (_grew, lambda event, tell: f"Grow to α {tell.number.equals(event.time)}"),
    e.SitePaid: (_paid, _about_site("{} is paid for")),
    e.Arrived: (
        _arrived,
        lambda event, tell: f"Stop {tell.clients(event.clients)} at {tell.site(event.site)}",
    ),
    e.ConflictsFound: (_conflicts, lambda event, _: f"Find {count(len(event.pairs), 'conflict')}"),
    e.Kept: (_kept, _about_site("Keep {}")),
    e.Dropped: (_dropped, _about_site("Drop {}")),
    e.Reopened: (_reopened, _about_site("Reopen {}")),
    e.Connected: (_connected, "Connect the clients"),
}


class FacilityNarrator(Narrator):
    script, has_relaxation = _SCRIPT, True
    run: FacilityRun
    step = 0  # The one that is being told.

    @staticmethod
    def typical_cost(run: FacilityRun) -> float:
        """A client's α."""
        has_clients = run.certificate is not None and len(run.market.clients)
        return run.lower_bound / fsum(run.market.demand) if has_clients else 0.0

    @cached_property
    def replay(self) -> FacilityReplay:
        return FacilityReplay(self.run)

    def at(self, step: int) -> Self:
        replay, tell = self.replay, copy(self)
        tell.step, tell.replay = step, replay
        return tell

    @property
    def has_demands(self) -> bool:
        return bool((self.run.market.demand != 1).any())

    @property
    def conflicts(self) -> tuple[tuple[int, int], ...]:
        event = self.run.events[min(self.replay.conflicts_found, self.replay.last)]
        return event.pairs if isinstance(event, e.ConflictsFound) else ()

    def site(self, site: int) -> str:
        return self.instance.name(self.run.market.sites[site])

    def client(self, client: int) -> str:
        return self.instance.name(self.run.market.clients[client])

    def sites(self, sites: Sequence[int]) -> str:
        return listed([*map(self.site, sites)]) if len(sites) <= MOST_LISTED else count(len(sites), "site")

    def clients(self, clients: Sequence[int]) -> str:
        few = len(clients) <= MOST_LISTED
        return listed([*map(self.client, clients)]) if few else count(len(clients), "client")

    def payers(self, site: int) -> list[int]:
        """In the end. Those of a site that is paid for do not change."""
        return np.flatnonzero(self.run.market.pays(self.run.ascent.alpha, site)).tolist()

    def offers_to(self, site: int) -> str:
        """Of one that is paid for, such as 'a and b offer 2 + 1 = 3, its cost'."""
        market, payers = self.run.market, self.payers(site)
        cost = float(market.opening[site])
        if not payers:
            return f"its cost of {self.number(cost)} is too small to show beside the distances"
        who = f"{self.clients(payers)} {verb('offer', payers)}"
        if 1 < len(payers) <= MOST_LISTED:
            offers = market.offers(self.run.ascent.alpha, site)[payers].tolist()
            if worked := self.number.addition(offers, cost, _MOST_EXTRA):
                return f"{who} {worked.written(' + '.join(['{}'] * len(payers)))}, its cost"
        return f"{who} all of its cost of {self.number(cost)}"

    def working(self, site: int) -> str:
        """The offers to a paid site from α and the distances, such as '2 × (4 − 3) + (4 − 1) = 5'; or nothing."""
        market, payers = self.run.market, self.payers(site)
        if not 0 < len(payers) <= MOST_LISTED:
            return ""
        columns = market.demand[payers], self.run.ascent.alpha[payers], market.distance[site, payers]
        operands = np.column_stack(columns).ravel().tolist()
        worked = self.number.equation(operands, float(market.opening[site]), _offered, _MOST_EXTRA)
        if worked is None:
            return ""
        terms = (
            f"({alpha} − {distance})" if demand == "1" else f"{demand} × ({alpha} − {distance})"
            for demand, alpha, distance in _in_threes(worked.operands)
        )
        return f"{' + '.join(terms)} {worked.sign} {worked.result}"

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        rows = [[each["client"], each["center"], f"{each['cost']:.10g}"] for each in result["service"]]
        return [[], [["Client", "Site", "Cost"], *rows]] if rows else [[]]


def _in_threes(values: Sequence[Any]) -> Iterable[tuple[Any, Any, Any]]:
    return zip(values[::3], values[1::3], values[2::3], strict=True)


def _offered(*shown: Decimal) -> Decimal:
    return sum((demand * (alpha - distance) for demand, alpha, distance in _in_threes(shown)), Decimal(0))

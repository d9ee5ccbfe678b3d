"""What a run records. A site is a row of the run's `Market`, and a client is a column."""

from dataclasses import dataclass

from engine.runs.events import Event


@dataclass(frozen=True)
class Began(Event):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class Stranded(Event):
    """There is no solution, since no site can serve these clients."""

    stage, rule = "grow", "infeasible"
    clients: tuple[int, ...]


@dataclass(frozen=True)
class Grew(Event):
    """Every active client's α is the time, and rises with it."""

    stage, rule = "grow", "grow"
    start: float
    time: float
    active: int


@dataclass(frozen=True)
class Stop(Event):
    """These clients stop at a site that is paid for, which is their witness."""

    stage = "grow"
    time: float
    site: int
    clients: tuple[int, ...]


@dataclass(frozen=True)
class SitePaid(Stop):
    """The offers have reached the site's cost. Its payers may all have stopped already."""

    rule = "paid"


@dataclass(frozen=True)
class Arrived(Stop):
    """The site was paid for earlier."""

    rule = "arrive"


@dataclass(frozen=True)
class ConflictsFound(Event):
    stage, rule = "settle", "conflicts"
    pairs: tuple[tuple[int, int], ...]  # Paid sites that share a payer, with the earlier one first.


@dataclass(frozen=True)
class Decided(Event):
    stage = "settle"
    site: int


@dataclass(frozen=True)
class Kept(Decided):
    rule = "retain"


@dataclass(frozen=True)
class Dropped(Decided):
    rule = "drop"
    rival: int  # A site that is kept,
    payer: int  # and a client that pays both.


@dataclass(frozen=True)
class Reopened(Decided):
    """A table with gaps can leave a client with no kept site that may serve it. Then its witness opens."""

    rule = "reopen"
    client: int


@dataclass(frozen=True)
class Connected(Event):
    stage, rule = "connect", "connect"
    sites: tuple[int, ...]  # For each client.

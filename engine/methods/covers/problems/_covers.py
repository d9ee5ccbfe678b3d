"""What the greedy problems share."""

from engine.basics.errors import InputError
from engine.instances.instance import Instance
from engine.methods.covers.supplies.assignment import Assignment
from engine.runs.problem import Attribute, Line, Parameter

OPENING_COST = Attribute(
    "opening_cost", "what it costs to open a centre at the vertex", symbol="cost ", default=1
)
SITES = (
    OPENING_COST,
    Attribute("capacity", "how much demand a centre there can serve", "count", "holds ", float("inf")),
    Attribute("demand", "how much the vertex needs", "count", "needs ", 1),
)
RADIUS = Parameter(
    "radius", "amount", "how far a centre reaches", optional=True, typical=lambda spacing, _: 1.3 * spacing
)
BUDGET = Parameter(
    "budget",
    "amount",
    "the most that all the clients' distances may add up to",
    optional=True,
    typical=lambda spacing, n: 0.4 * spacing * n,
)
RETURN = Line("return the open centres", rule="return")
COVERED = "f(S) is the most demand that the centres S can serve"
TWO_FUNCTIONS = f"{COVERED}; then minus the cost of the cheapest flow, up to minus the budget"
TWO_PHASES = "H(d) + 1 + ln(first excess / last excess) times the optimum"
MULTI_PHASE = "2 (H(d) + 1 + ln(first excess / last excess)) times the optimum"
COVER_LINES = (
    Line("start with no centre", rule="start"),
    Line("while some demand is not covered:"),
    Line("find the most new cover per cost", 1, "weigh"),
    Line("open that centre, and reassign", 1, "open"),
)


def _saving_lines(indent: int) -> tuple[Line, ...]:
    return Line("find the most saving per cost", indent, "weigh-saving"), Line(
        "open that centre, and reassign", indent, "open-saving"
    )


def two_phase_lines(instance: Instance) -> tuple[Line, ...]:
    second = (Line("while the service is over budget:", rule="budget"), *_saving_lines(1))
    return (*COVER_LINES, *(second if "budget" in instance.params else ()), RETURN)


MULTI_PHASE_LINES = (
    *COVER_LINES[1:],
    Line("while the interval for Q is wide:", rule="search"),
    Line("try its middle, until the flow ≤ Q:", 1, "try"),
    *_saving_lines(2),
    Line("go up if opening ≥ Q, or else down", 1, "narrow"),
    Line("take the cheapest solution seen", rule="best"),
)


def refuse_above(most: int, size: int, what: str, when: str = "") -> None:
    if size > most:
        raise InputError(
            f"{when}{'this' if when else 'This'} problem takes at most {most:,} {what}, not {size:,}."
        )


def assignment(instance: Instance, most: int, neighbours: bool = False) -> tuple[Assignment]:
    """`most` is the limit on the vertices where nothing has a capacity, so that no flows are needed."""
    refuse_above(most, instance.n, "vertices")
    supply = Assignment.among_neighbours(instance) if neighbours else Assignment.within_radius(instance)
    if supply.capacitated:
        refuse_above(50, instance.n, "vertices", "With capacities, ")
    return (supply,)


def unit_of(instance: Instance) -> str:
    return "client" if instance.attribute("demand", 1).max(initial=0) <= 1 else "unit"


def paths_remark(instance: Instance) -> str:
    return "" if instance.is_point_set else "On a graph, a distance is the cost of a shortest path."

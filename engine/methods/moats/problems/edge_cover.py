"""The classical edge cover (§7.1.2)."""

from collections.abc import Iterator

from engine.basics.arrays import Ints
from engine.instances.instance import Instance
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import single_vertices
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems import _parts as parts
from engine.methods.moats.problems._proper import proper_problem, unless_voided
from engine.runs.events import Event


def _function(instance: Instance) -> SetFunction:
    symmetric = instance.params["method"] == "symmetric"
    return Tally(lambda size: size == 1 or (symmetric and size == instance.n - 1 > 0))


def _algorithm(instance: Instance, _h: SetFunction) -> Iterator[Event]:
    yield from parts.by_method(instance, Tally(lambda size: size == 1))


def _why(instance: Instance, members: Ints) -> str:
    if len(members) == 1:
        return "is a lone vertex that must be covered"
    if _function(instance)(members):
        return "is all but one vertex, which must be covered"
    return "covers its own vertices"


PROBLEM = proper_problem(
    name="edge-cover",
    title="Edge cover",
    order=120,
    statement="Buy the cheapest edges that touch every vertex.",
    source="Williamson 1993, §7.1.2",
    parameters=(parts.METHOD,),
    definition=Definition(
        check=lambda instance, links: parts.wrong_part(instance, links, lambda part: len(part) > 1),
        needs=lambda instance, sets: parts.small_side(instance, sets, 2),
    ),
    function=_function,
    function_text="h(S) = 1 if S is a single vertex (symmetric: or all but one)",
    guarantee=unless_voided(parts.method_factor, proper=False),
    guarantee_text="2 − 1/n, 2 − 2/n or 2, by method",
    algorithm=_algorithm,
    pseudocode=parts.method_lines,
    degree_slack=parts.method_slack,
    cases=parts.method_cases,
    model=lambda instance: Model(instance, _function(instance), single_vertices),
    starters=lambda _: "each vertex on its own",
    why=_why,
)

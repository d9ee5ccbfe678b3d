"""Shortest path (§3.1, §3.2.1). Moats grow from both ends, or as in Dijkstra's algorithm from the source."""

from engine.basics.arrays import Ints
from engine.instances.instance import Instance
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.exact.shapes import joined_groups
from engine.methods.moats.functions import SetFunction, Tally, weights_on
from engine.methods.moats.problems._proper import proper_problem, unless_voided
from engine.runs.connectivity import unjoined
from engine.runs.problem import Parameter, source_and_target, unmarked_ends


def _ends(instance: Instance) -> tuple[str, str]:
    return instance.params["source"], instance.params["target"]


def _one_sided(instance: Instance) -> bool:
    return bool(instance.params["method"] == "dijkstra")


def _function(instance: Instance) -> SetFunction:
    source, target = source_and_target(instance)
    weights = weights_on(instance.n, (source, 1), (target, -1))
    return Tally((lambda balance: balance > 0) if _one_sided(instance) else bool, weights)


def _model(instance: Instance) -> Model:
    source, target = source_and_target(instance)
    shapers = [joined_groups([(source, target)])]
    return Model(instance, lambda side: (source in side) != (target in side), proper_sets, shapers=shapers)


def _why(instance: Instance, members: Ints) -> str:
    ends = source_and_target(instance)
    source, target = f"the source {instance.name(ends[0])}", f"the target {instance.name(ends[1])}"
    if ends[0] in members:
        return (
            f"holds both {source} and {target}" if ends[1] in members else f"holds {source} but not {target}"
        )
    return (
        f"holds {target} but not {source}" if ends[1] in members else f"holds neither {source} nor {target}"
    )


def _advice(instance: Instance) -> str:
    if advice := unmarked_ends(instance):
        return advice
    return "The source is also the target." if len(set(source_and_target(instance))) == 1 else ""


PROBLEM = proper_problem(
    name="shortest-path",
    title="Shortest path",
    order=20,
    statement="Join the source to the target as cheaply as possible.",
    source="Williamson 1993, §3.1 and §3.2.1",
    parameters=(
        Parameter("source", "vertex", "the vertex where the path starts", role="source"),
        Parameter("target", "vertex", "the vertex where the path ends", role="target"),
        Parameter(
            "method",
            "choice",
            "grow from both ends, or from the source",
            choices=("bidirectional", "dijkstra"),
        ),
    ),
    definition=Definition(
        check=lambda instance, links: unjoined(instance, links, [_ends(instance)]),
        needs=lambda instance, sets: sets.across(*instance.vertices(_ends(instance))[:, None]),
    ),
    function=_function,
    function_text="h(S) = 1 if S holds exactly one end of the path (for dijkstra: only the source)",
    guarantee=unless_voided(lambda _: 1.0),
    guarantee_text="1",
    degree_slack=lambda instance: 1 if _one_sided(instance) else 2,
    model=_model,
    starters=lambda instance: "the source" if _one_sided(instance) else "the source and the target",
    why=_why,
    advice=_advice,
)

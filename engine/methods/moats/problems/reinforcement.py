"""Network reinforcement (§7.3): the fixed-charge algorithm, where an edge carries 1 until it is reinforced."""

from engine.instances.instance import Instance
from engine.methods.moats import programs
from engine.methods.moats.definition import Supply
from engine.methods.moats.problems import _networks as networks
from engine.methods.moats.problems._proper import unless_voided


def _most(instance: Instance) -> int:
    return max(networks.largest(networks.listed_pairs(instance)), 1)


def _advice(instance: Instance) -> str:
    if not instance.params.get("requirements"):
        return "No pair has a requirement yet."
    if instance.is_point_set and _most(instance) < instance.n:
        return (
            f"Every pair of points is an edge, so only a requirement above {instance.n - 1} needs anything."
        )
    return ""


PROBLEM = networks.network_problem(
    networks.listed_pairs,
    lambda instance: Supply.of(instance, capacity=_most(instance), base=1.0),
    counted=False,
    name="reinforcement",
    title="Reinforcement",
    order=230,
    statement="Make the cheapest edges unbreakable, so that no pair is separated by fewer failures than it requires.",
    source="Williamson 1993, §7.3",
    program=lambda run: programs.capacities(run, unbought=True),
    guarantee=unless_voided(lambda instance: 2.0 * _most(instance), proper=False),
    guarantee_text="2r, for the largest requirement r",
    advice=_advice,
    shortfall=lambda _, demand: (
        f"needs {demand.need} edges, or a reinforced one, and has {demand.have or 'none'}"
    ),
)

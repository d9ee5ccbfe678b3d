"""Fixed-charge network design with negligible flow costs (§7.3, Figure 7-6)."""

from engine.instances.instance import Instance
from engine.methods.moats import programs
from engine.methods.moats.definition import Supply
from engine.methods.moats.problems import _networks as networks
from engine.methods.moats.problems._proper import unless_voided
from engine.runs.problem import Attribute


def _factor(instance: Instance) -> float:
    return 2.0 * max(networks.largest(networks.listed_pairs(instance)), 1)


PROBLEM = networks.network_problem(
    networks.listed_pairs,
    lambda instance: Supply.of(instance, capacity=instance.listed.attribute("capacity", 1)),
    counted=False,
    name="fixed-charge",
    title="Fixed-charge network",
    order=220,
    statement="Buy the cheapest edges whose capacities let each pair, on its own, send what it requires.",
    source="Williamson 1993, §7.3",
    edge_attributes=(
        networks.EXISTING,
        Attribute("capacity", "what the edge carries, by default 1", kind="count", symbol="cap "),
    ),
    program=lambda run: programs.capacities(run, unbought=False),
    guarantee=unless_voided(_factor, proper=False),
    guarantee_text="2r, for the largest requirement r",
    shortfall=lambda _, demand: f"needs a capacity of {demand.need} and has {demand.have or 'none'}",
)

"""The cheapest k-edge-connected subgraph (§6.1)."""

from engine.methods.moats.definition import Supply
from engine.methods.moats.problems import _networks as networks
from engine.methods.moats.problems._proper import DELETION, unless_voided
from engine.runs.problem import Parameter

PROBLEM = networks.network_problem(
    lambda instance: [(0, vertex, instance.params["k"]) for vertex in range(1, instance.n)],
    Supply.of,
    counted=True,
    name="k-edge-connected",
    title="k-edge-connected",
    order=210,
    statement="Buy the cheapest network that stays connected when any k − 1 of its edges fail.",
    source="Williamson 1993, §3.3 and §6.1",
    parameters=(
        Parameter("k", "count", "the number of edge-disjoint paths between any two vertices"),
        DELETION,
    ),
    function_text="f(S) = k unless S holds every vertex",
    guarantee=unless_voided(lambda instance: 2 * networks.harmonic(instance.params["k"]), proper=False),
    guarantee_text="2H(k)",
    advice=lambda _: "",
)

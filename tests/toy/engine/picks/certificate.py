from math import fsum, isclose

from engine.runs.certificate import Certificate, link_prices
from engine.runs.connectivity import degrees


def certify(instance, links, duals, cost, bound, guarantee):
    edges, costs = instance.priced_edges()
    faults = {
        "a vertex has no edge": not degrees(instance.n, links).all(),
        "the cost is not that of the edges": not isclose(fsum(link_prices(instance, links)), cost),
        "an edge is overpaid": ((duals[edges.u] + duals[edges.v] > costs) & (edges.u != edges.v)).any(),
    }
    return Certificate.of(
        [fault for fault, found in faults.items() if found], cost, bound, fsum(duals), guarantee
    )

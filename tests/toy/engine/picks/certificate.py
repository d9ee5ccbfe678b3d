from engine.basics.rounding import below, exact_sum
from engine.runs.certificate import Findings, cost_fault, link_prices


def examine(check, instance, claim):
    (links, cost, duals), (edges, costs) = claim, instance.priced_edges()
    if not (duals >= 0).all():
        return Findings.of(["a dual is negative"])
    overpaid = ((duals[edges.u] + duals[edges.v] > costs) & (edges.u != edges.v)).any()
    faults = [check(instance, links), cost_fault(link_prices(instance, links), cost, instance.n)]
    return Findings.of([*faults, "an edge is overpaid" if overpaid else ""], below(exact_sum(duals)))

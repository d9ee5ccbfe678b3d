"""The rule of GEXF and of Pajek, that an edge without a weight weighs 1."""

from engine.basics.wording import count
from engine.formats.network.records import Network


def weigh_the_rest(network: Network, format_name: str) -> None:
    """Gephi leaves out each weight that is 1. If no edge has a weight, the file has no costs."""
    edges = network.edges
    if edges is None or "weight" not in edges.names:
        return
    weights = edges.column("weight")
    if lacking := weights.count(None):
        edges.rewritten["weight"] = [weight or "1" for weight in weights]
        network.remarks.append(
            f"The weight is 1, as {format_name} has it, for {count(lacking, 'edge')} with none."
        )

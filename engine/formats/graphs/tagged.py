"""A graph that networkx has parsed, whose nodes and edges were tagged with their lines beforehand."""

from collections.abc import Mapping
from typing import Any

from engine.formats.network.records import Network, Row, flattened, records

TAG = "moatlabplace"


def tagged_network(graph: Any, directed: bool) -> Network:
    def row(data: Mapping[str, Any], kind: str, **own: str) -> Row:
        fields = flattened({**graph.graph.get(f"{kind}_default", {}), **data, "id": None, "key_": None})
        line = int(fields.pop(TAG).split()[0])
        return Row(line, fields | own)

    edges = sorted(graph.edges(data=True), key=lambda edge: int(edge[2][TAG].split()[1]))
    crs = str(graph.graph.get("crs", "")).lower()
    title = next((graph.graph[key] for key in ("name", "label") if key in graph.graph), "")
    nodes = [row(d, "node", id=str(node)) for node, d in graph.nodes(data=True) if TAG in d]
    links = [row(d, "edge", source=str(u), target=str(v)) for u, v, d in edges]
    tables = records(nodes, id="id"), records(links, source="source", target="target")
    return Network(*tables, directed, geographic="4326" in crs or "longlat" in crs, title=str(title))

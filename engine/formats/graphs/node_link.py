"""Node-link JSON."""

from engine.basics.errors import InputError
from engine.formats.json_fields import JsonObject
from engine.formats.network.records import Network, Row, flattened, records


def claims(data: object) -> bool:
    return isinstance(data, dict) and "nodes" in data and data.get("format") != "moatlab"


def parse(data: JsonObject) -> Network:
    """As networkx and D3 write it. Links name nodes by id, or else by name or by place from 0."""
    key = next((key for key in ("links", "edges") if key in data), None)
    if key is None and "adjacency" in data:
        raise InputError("This is an adjacency JSON file. Write it with networkx's node_link_data.")
    found = {}
    for name in filter(None, ("nodes", key)):
        if not isinstance(data[name], list) or not all(isinstance(entry, JsonObject) for entry in data[name]):
            raise InputError(f'"{name}" must be a list of objects in braces.')
        found[name] = [Row(entry.line, flattened(entry)) for entry in data[name]]
    nodes, links = found["nodes"], records(found[key]) if key else None
    if links:
        source, target = ("from", "to") if "from" in links.names else ("source", "target")
        links.roles = {"source": source, "target": target}
    ends = {end for role in links.roles for end in links.cells(role)} if links else set()

    def names_nodes(key: str) -> bool:
        return any(key in row.fields and (not ends or row.fields[key] in ends) for row in nodes)

    naming = next(filter(names_nodes, ("id", "name", "label", "key")), None)
    if naming is None:
        nodes = [Row(row.line, {**row.fields, "index": str(place)}) for place, row in enumerate(nodes)]
    about = flattened(data["graph"]) if isinstance(data.get("graph"), dict) else {}
    directed, geographic = data.get("directed") is True, "4326" in about.get("crs", "")
    vertices = records(nodes, id=naming or "index")
    return Network(vertices, links, directed, geographic=geographic, title=about.get("name", ""))

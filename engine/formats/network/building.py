"""Makes an instance of the rows of a graph file or of tables, and says what it assumed."""

from dataclasses import replace
from math import ceil, floor

import numpy as np

from engine.basics.arrays import Flags, Floats, frozen
from engine.basics.errors import InputError
from engine.basics.many_numbers import first_place
from engine.basics.values import text
from engine.basics.wording import count
from engine.formats.geography import great_circle, project
from engine.formats.network.edges import choose_cost, edges_between
from engine.formats.network.marks import marks
from engine.formats.network.records import Network, Records, listed, only_named, unit_of
from engine.formats.network.summary import what_was_not, what_was_read
from engine.formats.network.vertices import coordinates, find_roles, keys, shown_names
from engine.formats.reading import Reading, check_size
from engine.instances.instance import Edges, Instance
from engine.instances.layout import among_neighbours


def network_instance(network: Network, reading: Reading) -> Instance:
    edges = network.edges
    vertices = network.vertices or _vertices_at_ends(network)
    if not vertices.lines and not network.is_object:
        raise InputError("The graph is empty: it has no vertices.")
    check_size(len(vertices.lines), len(edges.lines) if edges else 0)
    find_roles(vertices)
    index = keys(vertices)
    names = shown_names(network, vertices, list(index))
    geographic = network.geographic or "latitude" in vertices.roles
    xy = coordinates(vertices, edges is None, geographic)
    marked = marks(network, vertices, names)
    units = [unit_of(vertices.roles.get(axis, "")) for axis in "xy"]
    if all(units) and units[0] != units[1]:
        raise InputError(f"x is in {units[0]} and y in {units[1]}. Give both in one unit.")
    if edges is None:
        xy, graph = _mapped_points(network, xy) if geographic else xy, None
    else:
        if not network.is_table:  # A table needs its cost sooner, to find its decimal mark.
            choose_cost(network, edges, reading.weight, reading.ask)
        xy, graph = _measured(network, xy, edges_between(network, edges, index, names), geographic)
    title = text(network.title, "The title")
    instance = Instance(
        tuple(names),
        xy,
        graph,
        problem=marked.problem,
        params=marked.params,
        attributes=marked.attributes,
        title=title,
    )
    read = what_was_read(network.format, instance, network)
    return replace(instance, remarks=(read, *network.remarks, *what_was_not(network)))


def _vertices_at_ends(network: Network) -> Records:
    first, alike = network.edges.ends() if network.edges else {}, dict[str, list[str]]()
    for name in first:
        alike.setdefault(" ".join(name.casefold().removesuffix(".0").rstrip(".").split()), []).append(name)
    if twins := next((names for names in alike.values() if len(names) > 1), None):
        network.remarks.append(
            f"Names that differ only slightly, such as {listed(twins)}, are separate vertices."
        )
    return only_named(list(first.values()), list(first))


def _mapped_points(network: Network, places: Floats) -> Floats:
    drawn = project(places)
    error = (
        f"They exceed great-circle distances by at most {max(1, ceil(min(drawn.stretch, 1) * 1000)) / 10:g}%."
    )
    if drawn.stretch > 0.1:
        error = (
            f"Among the {floor(100 * drawn.faithful)}% of places near its centre they are within 2% of great-circle "
            "distances; towards its rim they can be much too long."
        )
    network.remarks.append(
        f"Latitude and longitude were projected, and costs are kilometres on that map. {error}"
    )
    return drawn.xy


def _measured(network: Network, xy: Floats, edges: Edges, geographic: bool) -> tuple[Floats, Edges]:
    """The positions on the page, and the edges with the costs that the file does not give."""
    missing, costs = np.isnan(xy[:, 0]), edges.given_cost
    priced = not np.isnan(costs).any()
    geographic = not missing.all() and (geographic or (priced and _costs_are_great_circles(xy, edges)))
    page = project(xy).xy if geographic else xy
    if not priced and not np.isnan(costs).all():
        _check_lengths(network, edges, missing)
    if priced:
        if geographic:
            network.remarks.append("Latitude and longitude were projected for the picture.")
        return page, edges
    if 0 < missing.mean() < 0.5:
        page = among_neighbours(page, edges.u, edges.v)
    if np.isnan(page[np.append(edges.u, edges.v)]).any():
        lack = "coordinates" if missing.all() else "enough coordinates"
        network.remarks.append(f"There are neither costs nor {lack}, so each edge costs 1.")
        return page, replace(edges, given_cost=frozen(np.ones(len(costs)), np.float64))
    unit = "its great-circle length in kilometres" if geographic else "its length"
    if np.isnan(costs).all():
        network.remarks.append(f"There are no costs, so each edge costs {unit}.")
    else:
        network.remarks.append(
            f"Without a cost, and so at {unit}: {count(int(np.isnan(costs).sum()), 'edge')}."
        )
    if guessed := int((missing[edges.u] | missing[edges.v]).sum()):
        network.remarks.append(
            f"{count(int(missing.sum()), 'vertex')} without coordinates went among their neighbours, "
            f"so the costs of {count(guessed, 'edge')} are estimates."
        )
    if not geographic:
        return page, edges
    arcs = np.round(great_circle(xy[edges.u], xy[edges.v]), 6)  # An estimate stays a length on the page.
    return page, replace(edges, given_cost=frozen(np.where(np.isnan(costs), arcs, costs), np.float64))


def _check_lengths(network: Network, edges: Edges, unplaced: Flags) -> None:
    """Where only some edges have a cost, each of the others must have a length."""
    assert network.edges
    if (bad := first_place(np.isnan(edges.given_cost) & (unplaced[edges.u] | unplaced[edges.v]))) is not None:
        with network.edges.at(network.edge_rows[bad]):
            raise InputError("Its cost is missing, and its ends have no positions to measure it by.")


def _costs_are_great_circles(xy: Floats, edges: Edges) -> bool:
    """Some files give degrees as plain x and y. Costs in kilometres or metres betray them."""
    if len(edges) < 3 or not (np.abs(xy) <= (180, 90)).all():
        return False
    arcs = great_circle(xy[edges.u], xy[edges.v])
    return any(np.isclose(edges.given_cost, unit * arcs, rtol=0.05).mean() > 0.8 for unit in (1, 1000))

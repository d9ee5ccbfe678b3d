"""Published instances, against the optima that their manifest quotes."""

import csv
import json

import networkx as nx
import numpy as np
import pytest

import moatlab
from tests.support.build import contents, edge_rows, public_data

STEINER = [f"steinlib/{name}.stp" for name in "b01 b03 b05 b07 b09 b11 b13 b15 b17 c01 c10 c20".split()]  # noqa: SIM905
STEINER += [f"pace/track{name}.gr" for name in ("1-instance001", "1-instance053", "2-instance113")]
TOURS = "a280 att48 bays29 berlin52 brg180 eil51 eil76 fri26 gr96 kroA100 pcb442 pr1002 ulysses16".split()  # noqa: SIM905
PRIZE = [f"pcst/{name}.stp" for name in ("K100", "K100.1", "K100.3", "P100", "P100.1")]


def published(name):
    with public_data("MANIFEST.tsv").open(encoding="utf-8") as file:
        return next(
            float(row["optimum"]) for row in csv.DictReader(file, delimiter="\t") if row["file"] == name
        )


@pytest.mark.parametrize(
    ("name", "params"),
    [(name, {}) for name in STEINER + PRIZE] + [(name, {"pruning": "strong"}) for name in PRIZE],
)
def test_the_published_optimum_lies_between_bound_and_cost(name, params):
    run = moatlab.solve(moatlab.load(public_data(name), **params))
    assert run.certified
    assert run.lower_bound <= published(name) <= run.cost <= run.guarantee * run.lower_bound


@pytest.mark.parametrize("name", TOURS)
def test_each_published_tour_has_its_published_length(name):
    instance = moatlab.load(public_data(f"tsplib/{name}.tsp"))
    words = public_data(f"tsplib/tours/{name}.opt.tour").read_text().split("TOUR_SECTION")[1].split()
    tour = instance.vertices(words[: instance.n])
    following = np.roll(tour, 1)
    if instance.edges is None:
        hops = instance.lengths(tour, following)
    else:
        table = np.zeros((instance.n, instance.n))
        table[instance.edges.u, instance.edges.v] = instance.costs
        hops = (table + table.T)[tour, following]
    assert hops.sum() == published(f"tsplib/{name}.tsp")


def test_every_file_opens_and_survives_saving_or_is_refused_with_its_cause(tmp_path):
    refused = {}
    for path in public_data().glob("*/**/*.*"):
        try:
            instance = moatlab.load(path)
        except moatlab.InputError as error:
            refused[path.suffix if path.suffix == ".tour" else path.name] = str(error)
            continue
        if instance.n < 1000 and len(instance.edges or ()) < 5000:
            moatlab.save(instance, tmp_path / "saved.json")
            assert contents(moatlab.load(tmp_path / "saved.json")) == contents(instance)
    causes = {
        "br17.atsp": "asymmetric",
        "eil7.vrp": "routing",
        "c01.stp": "empty",
        ".tour": "not an instance",
    }
    assert refused.keys() == causes.keys() and all(causes[name] in refused[name] for name in causes)


@pytest.mark.parametrize(
    ("name", "weight", "read"),
    [
        ("lesmis.gml", "value", nx.read_gml),
        ("miserables.json", "value", lambda path: json_graph(path, "links")),
        ("sndlib-germany50.json", "dist", lambda path: json_graph(path, "edges")),
        ("osmnx-piedmont.graphml", "length", nx.read_graphml),
    ],
)
def test_a_graph_has_the_spanning_tree_that_networkx_finds(name, weight, read):
    graph = nx.MultiGraph()
    for u, v, value in read(path := public_data(f"graphs/{name}")).edges(data=weight):
        graph.add_edge(u, v, weight=float(value))
    assert moatlab.solve(moatlab.load(path)).cost == pytest.approx(
        nx.minimum_spanning_tree(graph).size("weight")
    )


def json_graph(path, key):
    return nx.MultiGraph(
        [(link["source"], link["target"], link) for link in json.loads(path.read_text())[key]]
    )


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("graphs/miles250.col", 128, 387),
        ("graphs/tinyEWD.txt", 8, 13),
        ("graphs/zoo-Cogentco.gml", 197, 245),
        ("graphs/zoo-Ai3.graphml", 10, 9),
        ("tables/edgelist_seven_bridges.csv", 4, 7),
        ("tsplib/other-types/alb1000.hcp", 1000, 1998),
    ],
)
def test_parallel_edges_stay_and_arcs_listed_both_ways_merge(name, vertices, edges):
    instance = moatlab.load(public_data(name))
    assert (instance.n, len(instance.edges)) == (vertices, edges)


def test_the_london_tables_pair_either_way_round():
    paths = public_data("tables/london.stations.csv"), public_data("tables/london.connections.csv")
    first, second = (moatlab.load(a, pair_with=b) for a, b in (paths, paths[::-1]))
    assert contents(first) == contents(second) and (first.n, len(first.edges)) == (302, 406)
    assert ("Baker Street", "Marylebone", 1) in edge_rows(first)


def test_airport_codes_stay_text():
    assert {"0E8", "00M"} <= set(moatlab.load(public_data("tables/airports.csv")).ids)


def test_a_thousand_points_are_matched_and_certified():
    run = moatlab.solve(moatlab.load(public_data("tsplib/pr1002.tsp")))
    assert run.certified and len(run.edges) == 501 and run.cost < 1.06 * run.lower_bound


@pytest.mark.parametrize(
    "name", ["steinlib/b01.stp", "steinlib/b03.stp", "steinlib/oddwheel3.stp", "pcst/K100.1.stp"]
)
@pytest.mark.sweep
def test_the_exact_solver_proves_the_published_optimum(name):
    assert moatlab.solve(moatlab.load(public_data(name)), exact=True).optimum == published(name)

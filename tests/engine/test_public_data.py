"""Published instances, against the optima that their manifest quotes."""

import csv

import pytest

import moatlab
from tests.support.build import public_data

STEINER = [f"steinlib/{name}.stp" for name in "b01 b03 b05 b07 b09 b11 b13 b15 b17 c01 c10 c20".split()]  # noqa: SIM905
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


def test_the_published_tour_of_berlin52_has_its_published_length():
    instance = moatlab.load(public_data("tsplib/berlin52.tsp"))
    words = public_data("tsplib/tours/berlin52.opt.tour").read_text().split("TOUR_SECTION")[1].split()
    tour = instance.vertices(words[:52])
    assert instance.lengths(tour, tour[list(range(1, 52)) + [0]]).sum() == 7542  # noqa: RUF005


def test_a_thousand_points_are_matched_and_certified():
    run = moatlab.solve(moatlab.load(public_data("tsplib/pr1002.tsp")))
    assert run.certified and len(run.edges) == 501 and run.cost < 1.06 * run.lower_bound


@pytest.mark.parametrize(
    "name", ["steinlib/b01.stp", "steinlib/b03.stp", "steinlib/oddwheel3.stp", "pcst/K100.1.stp"]
)
def test_the_exact_solver_proves_the_published_optimum(name):
    assert moatlab.solve(moatlab.load(public_data(name)), exact=True).optimum == published(name)

"""The true optimum of a small instance of any problem."""

from functools import cache

import moatlab
from engine.methods import problem_of
from tests.support import (
    brute_arcs,
    brute_covers,
    brute_cuts,
    brute_facilities,
    brute_force,
    brute_orders,
    brute_prices,
    brute_trades,
    brute_trees,
)
from tests.support.brute_plans import Plans

_BY_METHOD = {
    "moats": brute_force.optimum,
    "prices": brute_prices.optimum,
    "arcs": brute_arcs.optimum,
    "covers": brute_covers.optimum,
    "cuts": brute_cuts.optimum,
    "facilities": brute_facilities.optimum,
    "orders": brute_orders.optimum,
    "trees": brute_trees.optimum,
    "trades": brute_trades.optimum,
    "plans": lambda instance: Plans(instance).optimum(instance.params["objective"]),
}


@cache
def true_optimum(instance):
    """By brute force. A method that has none here is trusted with its own."""
    own = _BY_METHOD.get(problem_of(instance).method)
    return own(instance) if own else moatlab.solve(instance, exact=True).optimum

"""What any α prove, in exact fractions.

A client's α is at most its distance from its site, plus what it offers that site. So if no site is offered more than
it costs, every solution costs at least Σ demand × α. A site opens at most once, so any excess is taken off.
"""

from fractions import Fraction
from math import ceil

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.rounding import whole_numbers
from engine.instances.instance import Instance
from engine.methods.facilities.definition import Definition, distances

_SURELY = 1 + 1e-9  # Far more than a sum of positive floats can be off.


def proved_by(alpha: Floats, definition: Definition, instance: Instance) -> Fraction:
    demand, opening = definition.demand(instance), instance.attribute("opening_cost", 1)
    clients = np.flatnonzero(demand)
    alpha, demand = alpha[clients], demand[clients]
    bound, all_whole = _exact_dot(demand, alpha), _are_whole(demand)
    for site, row in distances(definition, instance):
        distance = row[clients]
        near = distance < alpha
        if _SURELY * (demand[near] @ (alpha - distance)[near]) > opening[site]:
            offered = _exact_dot(demand[near], alpha[near]) - _exact_dot(demand[near], distance[near])
            bound -= max(Fraction(0), offered - Fraction(opening[site]))
        all_whole = all_whole and _are_whole(np.append(distance, opening[site]))
    # Where every solution costs a whole number, thirds that add up to 22 still prove 22 after their rounding.
    return max(Fraction(0), Fraction(ceil(bound)) if all_whole else bound)


def _exact_dot(first: Floats, second: Floats) -> Fraction:
    (left, left_unit), (right, right_unit) = whole_numbers(first.tolist()), whole_numbers(second.tolist())
    return sum(a * b for a, b in zip(left, right, strict=True)) * left_unit * right_unit


def _are_whole(values: Floats) -> bool:
    return bool((values == np.floor(values)).all())

"""Ways to find a violated set, if there is one, when edges carry fractions."""

from collections.abc import Iterator

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.errors import InputError
from engine.methods.moats.exact.model import Model, Separator
from engine.methods.moats.user_functions import MOST_LISTED
from engine.solvers.flows import Network, gomory_hu_cuts
from engine.solvers.program import Program

UNIT = 10**7  # Flows take whole numbers, so fractions are counted in parts of this size.


def proper_sets(model: Model, carried: Floats) -> Iterator[Ints]:
    """Theorem 5.1.3: a proper function is violated, if at all, on a cut of the Gomory-Hu tree."""
    cuts = gomory_hu_cuts(model.n, model.edges.u, model.edges.v, np.round(carried * UNIT))
    return (members for *_, members in cuts)


def single_vertices(model: Model, _carried: Floats) -> Iterator[Ints]:
    return (np.array([vertex]) for vertex in range(model.n))


def all_sets(model: Model, carried: Floats) -> Iterator[Ints]:
    """For any function on a few vertices: the sets that lack the most."""
    if model.n > MOST_LISTED:
        raise InputError(f"It is found by listing all sets, which takes at most {MOST_LISTED} vertices.")
    inside = (np.arange(1 << model.n)[:, None] >> np.arange(model.n) & 1).astype(bool)
    used = np.flatnonzero(carried)
    have = (inside[:, model.edges.u[used]] != inside[:, model.edges.v[used]]) @ carried[used]
    lack = np.array([model.f(np.flatnonzero(row)) for row in inside]) - have
    return (np.flatnonzero(inside[mask]) for mask in np.argsort(-lack)[:50])


def sets_without_annex(model: Model, carried: Floats) -> Iterator[Ints]:
    """The minimum cut between each real vertex and all the depots' copies."""
    n = model.instance.real_n
    u, v = np.minimum(model.edges.u, n), np.minimum(model.edges.v, n)
    network = Network.undirected(n + 1, u, v, np.round(carried * UNIT), 4 * UNIT)
    return (network.min_cut(vertex, n)[1] for vertex in range(n))


def small_sets(k: int) -> Separator:
    """The cheapest cut around 1 to k - 1 real vertices. That is NP-hard, and an integer program of its own."""

    def separate(model: Model, carried: Floats) -> Iterator[Ints]:
        if k < 2:
            return
        program, used = Program(), np.flatnonzero(carried > 0)
        program.deadline = model.program.deadline
        inside, crosses = program.variables(np.zeros(model.n)), program.variables(carried[used], whole=False)
        for edge, column in zip(used, crosses, strict=True):
            for sign in (1, -1):
                program.at_least([column, model.edges.u[edge], model.edges.v[edge]], [1, sign, -sign], 0)
        program.at_least(inside[: model.instance.real_n], 1, 1)
        program.at_most(inside[: model.instance.real_n], 1, k - 1)
        yield from single_vertices(model, carried)
        yield np.flatnonzero(program.solve(whole=True)[inside])

    return separate


def either(*separators: Separator) -> Separator:
    return lambda model, carried: (members for each in separators for members in each(model, carried))

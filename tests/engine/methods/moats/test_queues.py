"""The fast loop's queue and its packed parts keep the order that one heap of tuples would."""

from heapq import heappop, heappush
from math import inf
from random import Random

import numpy as np

from engine.methods.moats.algorithm.agenda import Agenda
from engine.methods.moats.algorithm.edge_parts import FirstParts, Overdue, fields_of, part_of


def test_the_agenda_always_gives_what_is_due_first_across_its_batches():
    rng, n = Random(1), 900
    due = np.array([rng.choice([inf, *range(40)]) for _ in range(n)])
    agenda, turns = Agenda(due), 0
    for time, number in agenda:
        assert (time, number) == (due.min(), due.argmin())
        for changed in (number, rng.randrange(n)):
            due[changed] = time + rng.choice([0, 0.5, 7, inf, inf, inf])
            agenda.set(changed, float(due[changed]))
        turns += 1
    assert turns > n and (due == inf).all()


def test_packed_parts_come_off_a_heap_as_their_fields_would():
    rng, heap = Random(1), []
    readings = [-3e-17, -1e-17, 0.0, 5e-324, 0.1, 0.1 + 2e-17, 1.0, 256.0, 1e300]
    rows = [
        (rng.choice(readings), rng.choice([0, 1, 255, 256, 70_000]), rng.randrange(3), 0) for _ in range(200)
    ]
    for row in rows:
        heappush(heap, Overdue(part_of(*row)) if row[0] < 0 else part_of(*row))
    assert [fields_of(heappop(heap)) for _ in rows] == sorted(rows)


def test_the_first_parts_split_an_edge_between_active_ends_and_a_free_edge_comes_first():
    u, v, cost = np.array([0, 2, 0]), np.array([1, 0, 1]), np.array([4.0, 3.0, -0.0])
    parts = FirstParts(u, v, cost, np.array([True, True, False, True]))
    assert [fields_of(part) for part in sorted(parts.at(0))] == [(0, 4, 0, 1), (2, 0, 0, 1), (3, 3, 0, 2)]
    assert parts.at(3) == [] and parts.least_reading.tolist() == [0, 0, 1.5, inf]

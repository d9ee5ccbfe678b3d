"""When Python may search for cycles."""

import gc
import weakref

from engine.basics.collector import full_search_put_off


class Knot:
    def __init__(self):
        self.own = self


def test_watched_work_meets_only_one_search_of_its_own_objects_which_frees_its_garbage():
    generations = []

    def note(phase, about):
        if phase == "start":
            generations.append(about["generation"])

    try:
        with full_search_put_off():
            gc.callbacks.append(note)
            knots = [weakref.ref(Knot()) for _ in range(100_000)]
    finally:
        gc.callbacks.remove(note)
    assert generations == [0] and gc.isenabled() and not any(knot() for knot in knots)


def test_a_collector_that_was_off_stays_off():
    gc.disable()
    try:
        with full_search_put_off():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()

"""Each misreading of the paper is written into a copy of the source, and must fail on the long chains."""

import inspect
from itertools import islice
from types import ModuleType

import pytest

import moatlab
from engine.methods.arcs import solving
from engine.methods.arcs.algorithm import path_cover, pushdown_reduce
from engine.methods.arcs.algorithm import round as rounds
from tests.support.brute_arcs import LONG_CHAINS, optimum, seeded

REDUCE = "    for number, earlier in reversed("
MISREADINGS = {
    "the push condition as printed": (rounds, {"& ~union_of(": "& union_of("}),
    "dependence through any vertex": (rounds, {" & self._targets": "", " & self._sources": ""}),
    "witnesses that move within a round": (
        pushdown_reduce,
        {"frozen.pusher(pair)": "Round(cover, frozen.witnesses | lowered).pusher(pair)"},
    ),
    "only the last round is kept": (pushdown_reduce, {"earlier.pusher(": "rounds[-1].pusher("}),
    "lowest pairs of the old cover": (
        pushdown_reduce,
        {
            "cover.lowest(arc)": "old[arc]",
            REDUCE: "    old = {a: cover.lowest(a) for a in cover.arcs}\n" + REDUCE,
        },
    ),
    "tails of the old cover": (
        pushdown_reduce,
        {"cover.arcs[by].tail": "old[by].tail", REDUCE: "    old = dict(cover.arcs)\n" + REDUCE},
    ),
    "no arc comes up twice": (
        pushdown_reduce,
        {
            "by = earlier.pusher(lowest)": "unused.pop(arc); "
            "by = Round(cover, {a: earlier.witnesses[a] for a in unused}).pusher(lowest)",
            REDUCE: "    unused = dict(cover.arcs)\n" + REDUCE,
        },
    ),
    "every cut of a listed path is a pair": (path_cover, {"if other != path and": "if False and"}),
}


def misread(monkeypatch, module, changes):
    source, copy = inspect.getsource(module), ModuleType("misread")
    for old, new in changes.items():
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    exec(source, vars(copy))
    if module is rounds:
        monkeypatch.setattr(pushdown_reduce, "Round", copy.Round)
    if module is path_cover:
        monkeypatch.setattr(solving, "PathCover", copy.PathCover)
    algorithm = (copy if module is pushdown_reduce else pushdown_reduce).pushdown_reduce
    monkeypatch.setattr(solving, "pushdown_reduce", lambda cover: islice(algorithm(cover), 1000))


def goes_wrong(instance):
    try:
        run = moatlab.solve(instance)
    except (AssertionError, ValueError):
        return True
    return not run.certified or run.cost != optimum(instance)


@pytest.mark.parametrize("name", MISREADINGS)
def test_a_misreading_fails(name, monkeypatch):
    misread(monkeypatch, *MISREADINGS[name])
    assert any(goes_wrong(seeded(problem, seed)) for problem, seed in LONG_CHAINS)


def test_the_copy_itself_does_not(monkeypatch):
    misread(monkeypatch, pushdown_reduce, {})
    assert not any(goes_wrong(seeded(problem, seed)) for problem, seed in LONG_CHAINS[::4])

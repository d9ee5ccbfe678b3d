"""Minimum-cost perfect matching (§6.3, §8.1): a T-join on all the vertices, then shortcuts."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.phases import grow_and_delete
from engine.methods.moats.algorithm.shortcuts import shortcut_to_matching
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact import shapes
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._proper import (
    MINIMAL_DELETION,
    holds_parity,
    one_phase_lines,
    proper_factor,
    proper_problem,
    shortcuts_remark,
)
from engine.runs.connectivity import degrees
from engine.runs.events import Event
from engine.runs.problem import Line

_is_odd = Tally(lambda size: size % 2 == 1)


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    kept = yield from grow_and_delete(instance, h)
    if kept is not None:
        yield from shortcut_to_matching(instance, kept)


def _check(instance: Instance, links: Sequence[Link]) -> str:
    wrong = np.flatnonzero(degrees(instance.n, links) != 1)
    return f"{instance.name(wrong[0])} is not matched exactly once" if len(wrong) else ""


PROBLEM = proper_problem(
    name="matching",
    title="Perfect matching",
    order=60,
    statement="Pair up all the vertices as cheaply as possible.",
    source="Williamson 1993, §6.3 and §8.1",
    parameters=(MINIMAL_DELETION,),
    definition=Definition(check=_check, needs=lambda _, sets: sets.size % 2, shortcuts=lambda _: True),
    function=lambda _: _is_odd,
    function_text="h(S) = 1 if S holds an odd number of vertices",
    guarantee=lambda instance: proper_factor(instance.n),
    guarantee_text="2 − 2/n",
    algorithm=_algorithm,
    pseudocode=lambda instance: one_phase_lines(
        instance, Line("shortcut each tree of F into pairs", rule="shortcut")
    ),
    model=lambda instance: Model(
        instance, _is_odd, proper_sets, shortcuts=True, shapers=[shapes.degrees(1, 1)]
    ),
    starters=lambda _: "each vertex on its own",
    why=lambda _, members: holds_parity(len(members), "vertex"),
    advice=lambda instance: (
        f"A perfect matching needs an even number of points, not {instance.n}." if instance.n % 2 else ""
    ),
    remark=shortcuts_remark,
)

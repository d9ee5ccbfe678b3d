"""Remarks and questions that are tied to the steps of one instance's run."""

import hashlib
import json
from dataclasses import dataclass, replace

import numpy as np

from engine.instances.instance import Instance, Remark
from engine.methods import problem_of


def fingerprint(instance: Instance) -> str:
    """The same for instances whose runs are the same. Saved files hold it, so its recipe must never change."""
    edges = instance.edges
    problem = problem_of(instance) if instance.problem else None
    defaults: set[tuple[str, object]] = (
        {(p.name, p.choices[0]) for p in problem.parameters if p.choices} if problem else set()
    )
    defaults.add(("seed", 0))
    blank_counts = {a.name for a in problem.attributes if a.default} if problem else set()
    chosen = {name: value for name, value in instance.params.items() if (name, value) not in defaults}
    facts = {
        "problem": instance.problem,
        "params": chosen,
        "ids": instance.ids,
        "points": [instance.metric, instance.rounding, instance.xy.tolist()] if edges is None else None,
        "edges": None if edges is None else [edges.u.tolist(), edges.v.tolist(), instance.costs.tolist()],
        "edge attributes": {
            name: np.nan_to_num(a).tolist() for name, a in (edges.attributes if edges else {}).items()
        },
        "attributes": {
            name: np.nan_to_num(values, nan=-1 if name in blank_counts else 0).tolist()
            for name, values in instance.attributes.items()
            if (~np.isnan(values) if name in blank_counts else values > 0).any()
        },
    }
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()[:12]


def notes_outdated(instance: Instance) -> bool:
    return bool(instance.notes and instance.notes_for) and instance.notes_for != fingerprint(instance)


@dataclass(frozen=True)
class Lesson:
    current: tuple[
        Remark, ...
    ]  # Those written for the instance as it now is: the run's by step, then the proof's.
    outdated: tuple[Remark, ...]


def lesson_of(instance: Instance) -> Lesson:
    stamp = fingerprint(instance) if instance.lesson else ""
    current = sorted((remark for remark in instance.lesson if remark.written_for == stamp), key=in_order)
    return Lesson(tuple(current), tuple(r for r in instance.lesson if r.written_for != stamp))


def in_order(remark: Remark) -> tuple[bool, int]:
    return bool(remark.proof), remark.step


def with_remark(instance: Instance, old: Remark | None, new: Remark | None) -> Instance:
    """Puts the new one in the old one's place. Either may be missing."""
    remarks = list(instance.lesson)
    place = remarks.index(old) if old in remarks else len(remarks)
    remarks[place : place + 1] = (
        [] if new is None else [replace(new, written_for=fingerprint(instance), said="")]
    )
    return replace(instance, lesson=tuple(sorted(remarks, key=in_order)))


def ends_named(instance: Instance, text: str) -> frozenset[int] | None:
    """Those of an edge that is written "a–b" or "a-b"."""
    splits = ((text[:cut], text[cut + 1 :]) for cut, letter in enumerate(text) if letter in "–-")
    return next(
        (frozenset(instance.vertices(ends).tolist()) for ends in splits if set(ends) <= set(instance.index)),
        None,
    )

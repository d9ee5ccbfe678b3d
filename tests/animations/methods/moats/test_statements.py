"""What a caption says about sets is checked by listing them, with F kept as the pseudocode on show keeps it."""

import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import moatlab
from animations.methods import narrator_for
from engine.methods.moats import events as e
from tests.support import brute_force
from tests.support.build import MOATS, edge_rows, small_instance, solved


class Reader:
    """Follows the highlighted lines, and knows what a student who does so believes."""

    def __init__(self, run):
        self.run, self.case, self.forest, self.built = run, run.case, [], []
        self.lines = run.problem.pseudocode(run.case)
        self.rows, self.everyone = edge_rows(run.case), frozenset(run.case.ids)
        self.least = 1  # Under doubling, the requirements that the phase serves.

    def follow(self, event):
        line = next(line for line in self.lines if line.rule == event.rule)
        if isinstance(event, e.PhaseBegan):
            self.built += self.forest
            self.least = event.copies or 1
        if "F ← ∅" in line.text:
            self.forest = []
        if isinstance(event, e.EdgeBought):
            self.forest.append(event.link)
        elif isinstance(event, e.RoundedDown):
            self.built += event.added
        elif isinstance(event, e.EdgeDecided) and not event.kept:
            self.forest.remove(event.link)

    def leaving(self, links, members):
        return [x for x in links if (self.case.ids[x.u] in members) != (self.case.ids[x.v] in members)]

    def subsets(self, members):
        return (frozenset(s) for size in range(1, len(members)) for s in combinations(members, size))

    def need(self, members):
        if self.case.problem in brute_force.NETWORKS:
            pairs = brute_force.requirements(self.case)
            return max((r for u, v, r in pairs if (u in members) != (v in members)), default=0)
        return int(self.run.problem.function(self.case)(self.case.vertices(members)))

    def has(self, members, links):
        case = self.case
        used = brute_force.attribute(case, "existing", 0) * (case.problem in brute_force.NETWORKS) * 1.0
        if case.edges is None or case.problem not in brute_force.NETWORKS:
            return len(self.leaving(links, members))
        for link in links:
            used[link.index] += link.copies
        carried = used * (brute_force.attribute(case, "capacity", 1) if case.problem == "fixed-charge" else 1)
        carried = 1 + 999 * used if case.problem == "reinforcement" else carried
        return carried @ np.array([(u in members) != (v in members) for u, v, _ in self.rows])

    def lack(self, members, with_forest=True):
        if self.case.problem == "k-vertex-connected":
            return self.vertex_lack(members, self.built + self.forest * with_forest)
        return self.need(members) - self.has(members, self.built + self.forest * with_forest)

    def vertex_lack(self, members, links):
        there = brute_force.attribute(self.case, "existing", 0)
        ends = [row[:2] for row, built in zip(self.rows, there, strict=True) if built]
        ends += [(self.case.ids[link.u], self.case.ids[link.v]) for link in links]
        cut = {end for pair in ends if members & {*pair} for end in pair} - members
        return self.case.params["k"] - len(cut) if 2 * len(members) <= self.case.n - len(cut) else 0


def named_set(text):
    return frozenset(re.search(r"\{(.*?)\}", text)[1].split(", "))


def check_caption(reader, step, caption):
    """Gives the kinds of statement that it made."""
    run, event = reader.run, reader.run.events[step]
    if found := re.search(r"the most that any set lacks is (\d+)", caption):
        assert max(map(reader.lack, reader.subsets(reader.everyone))) == int(found[1])
        yield "most"
    if found := re.search(
        r"(\{[^{]*\})(?:, for one,| becomes active: it|, which)? needs (?:a capacity of )?(\d+)"
        r"[^{]* and has (\d+|none)",
        caption,
    ):
        assert reader.lack(named_set(found[1]), False) == int(found[2]) - int(found[3].replace("none", "0"))
        yield "needs"
    if "no smaller set within it" in caption:
        members = named_set(caption)
        limit = reader.lack(members) if "lacks as much" in caption else 1
        assert reader.lack(members) > 0 and all(
            reader.lack(smaller) < limit for smaller in reader.subsets(members)
        )
        yield "smallest"
    if found := re.search(r"only edge of (F|this phase) that leaves (\{.*?\})", caption):
        members = named_set(found[2])
        assert reader.leaving(reader.forest, members) == [event.link] and reader.need(members) >= reader.least
        assert found[1] != "F" or not reader.leaving(reader.built, members)
        yield "only"
    if "the other side does not need it either" in caption:
        ends = [(run.case.ids[link.u], run.case.ids[link.v]) for link in reader.forest]
        parts = brute_force.components(run.case.ids, ends)
        sides = {parts[run.case.ids[end]] for end in (event.link.u, event.link.v)}
        assert named_set(caption) in sides and all(reader.need(side) < reader.least for side in sides)
        yield "neither"


def check_run(run):
    reader, narrator, to_test = Reader(run), narrator_for(run), []
    for step, event in enumerate(run.events):
        if isinstance(event, e.EdgeDecided):  # "for each edge of F"
            to_test = to_test or list(reader.forest)
            to_test.remove(event.link)
        else:
            assert not to_test
        reader.follow(event)
        if "…" not in (caption := narrator.caption(step)):
            yield from check_caption(reader, step, caption)


@pytest.mark.parametrize("problem", [name for name in MOATS if not name.startswith("prize")])
@pytest.mark.sweep
def test_on_small_instances(problem):
    runs = solved(small_instance(problem, seed) for seed in range(120))
    said = Counter(kind for run in runs for kind in check_run(run))
    assert set(said) >= ({"most", "needs", "smallest"} if runs[0].problem.phased else {"only"})


@pytest.mark.parametrize(
    "name",
    [
        "no-bridges",
        "many-copies",
        "no-weak-hub",
        "two-ways-home",
        "second-cable",
        "thick-and-thin",
        "weak-links",
    ],
)
def test_on_samples_with_phases(name):
    assert list(check_run(moatlab.solve(moatlab.load(name))))

"""What each step's caption and picture state is held against all pairs, listed from the definitions."""

import re
from collections import Counter
from itertools import combinations, pairwise, product

import pytest

import moatlab
from animations.methods import board_for
from animations.methods.arcs.trial import Attempt
from animations.painting.cost_chart import series
from animations.scenes.arrows import Arrows, Role, Side, Sides
from animations.scenes.charts import Panel
from engine.methods.arcs import events as e
from engine.methods.arcs.pairs import members
from tests.support.brute_arcs import (
    LONG_CHAINS,
    PATHS,
    VERTEX,
    arcs_of,
    ends_of,
    listed_paths,
    needs,
    seeded,
    served,
)

SAMPLES = ["one-way-streets", "one-gate", "two-lanes", "plants-and-towns", "no-single-relay", "few-pieces"]


def sets(pair):
    return tuple(frozenset(members(side)) for side in pair)


def serves(arc, pair):
    return arc[0] in pair[0] and arc[1] in pair[1]


def is_below(low, high):
    return low[0] <= high[0] and low[1] >= high[1]


class Followed:
    def __init__(self, instance):
        self.instance, self.board, self.needs = instance, board_for(moatlab.solve(instance)), needs(instance)
        self.ledger, self.steps = self.board.narrator.ledger, list(enumerate(self.board.run.events))
        if instance.problem == PATHS:
            paths = listed_paths(instance)
            self.needs = {pair: 1 for pair in self.needs if sum(serves(path, pair) for path in paths) == 1}

    def has(self, step):
        return served(self.needs, self.ledger.arcs(step).values())

    def tight(self, number, step):
        arc, has = self.ledger.arc(number, step), self.has(step)
        return [pair for pair, need in self.needs.items() if has[pair] == need and serves(arc, pair)]

    def overlap(self, one, other):
        sources, targets = ends_of(self.instance)
        return bool(one[0] & other[0] & sources and one[1] & other[1] & targets)

    def pushes(self, event, pair, step):
        return self.overlap(sets(event.pusher), pair) and self.ledger.arc(event.by, step).head not in pair[1]


@pytest.fixture(params=[*SAMPLES, *LONG_CHAINS], ids=str)
def it(request):
    return Followed(moatlab.load(request.param) if request.param in SAMPLES else seeded(*request.param))


@pytest.mark.sweep
def test_every_step_keeps_a_solution_and_is_what_its_caption_says(it):
    for step, event in it.steps[1:]:
        has = it.has(step)
        assert all(has[pair] >= need for pair, need in it.needs.items())
        if isinstance(event, e.Witnessed):
            for arc, witness in event.witnesses.items():
                tight = it.tight(arc, step)
                assert sets(witness) in tight and all(is_below(pair, sets(witness)) for pair in tight)
        elif isinstance(event, e.Swapped):
            check_swap(it, step, event)
        elif isinstance(event, e.Met):
            check_push(it, step, event)
        elif isinstance(event, e.Removed):
            assert not it.tight(event.arc, step - 1)
            (check_pieces if it.instance.problem == PATHS else check_routes)(it, step, event)
        if isinstance(event, e.Deleted):
            moved = it.ledger.arc(it.steps[step - 1][1].arc, step)
            assert all(serves(moved, pair) for pair in it.tight(event.arc, step - 2))


def check_push(it, step, event):
    tight, pair = it.tight(event.arc, step), sets(event.pair)
    free = [each for each in tight if is_below(each, pair) and not it.pushes(event, each, step)]
    assert pair in tight and it.pushes(event, pair, step)
    for uncrossed in map(sets, (event.pair.meet(event.pusher), event.pair.join(event.pusher))):
        assert served([uncrossed], it.ledger.arcs(step).values())[uncrossed] == it.needs.get(uncrossed, 0)
    if isinstance(event, e.Pushed):
        assert sets(event.lower) in free and all(is_below(each, sets(event.lower)) for each in free)
    else:
        assert not free and all(it.ledger.arc(event.by, step).tail in tails for tails, _ in tight)


def check_swap(it, step, event):
    tight, new, relieved = it.tight(event.arc, step - 1), it.ledger.arc(event.arc, step), sets(event.pusher)
    assert sets(event.pair) in tight and all(
        is_below(sets(event.pair), pair) and serves(new, pair) for pair in tight
    )
    assert it.has(step - 1)[relieved] == it.needs[relieved] == it.has(step)[relieved] - 1
    assert ("is spare" in it.board.caption(step)) == (not it.tight(event.by, step))


def check_routes(it, step, event):
    arc, left = (
        it.ledger.arc(event.arc, step),
        Counter([*arcs_of(it.instance), *it.ledger.arcs(step).values()]),
    )
    assert Counter(hop for route in event.routes for hop in pairwise(route)) <= left
    assert all((route[0], route[-1]) == arc for route in event.routes)
    inner = [vertex for route in event.routes for vertex in route[1:-1]]
    assert len(inner) == len({*inner}) or "edge" in it.instance.problem
    assert len(event.routes) == it.instance.params["k"] or (
        it.instance.problem == VERTEX and event.routes == (arc,)
    )


def check_pieces(it, step, event):
    path, *pieces = event.routes
    assert path in listed_paths(it.instance) and {*pieces} <= {*it.ledger.arcs(step).values()}
    assert {edge for piece in pieces for edge in range(*piece)} == {*range(*path)}


@pytest.mark.sweep
def test_the_matrix_holds_the_dots_that_its_notes_count_and_the_vertices_show_the_same_pair(it):
    task = it.board.run.task
    for step, event in it.steps:
        scene = it.board.scene(step)
        matrix, sides = scene.one(Panel).matrix, scene.one(Sides).each
        dots = [(round(dot.row), dot.column) for dot in matrix.dots if dot.role is not Role.GONE]
        assert sorted((task.sources[r], task.targets[c]) for r, c in dots) == sorted(
            it.ledger.arcs(step).values()
        )
        assert [task.sources[row] for row in matrix.tails] == [
            v for v in task.sources if sides[v] is Side.TAILS
        ]
        assert [task.targets[column] for column in matrix.heads] == [
            v for v in task.targets if sides[v] is Side.HEADS
        ]
        for sample, note in (each for each in matrix.notes if each[0]):
            alike = [each for each in matrix.patches if each.role is sample.role] or matrix.patches[-1:]
            inside = sum(row in alike[0].rows and column in alike[0].columns for row, column in dots)
            assert inside == int(re.search(r"has (\d+)", note)[1])
        if Side.TAILS in sides:
            pair = tuple(
                frozenset(v for v, each in enumerate(sides) if each is side)
                for side in (Side.TAILS, Side.HEADS)
            )
            assert f"needs {it.needs[pair]} " in matrix.notes[0][1]
        if isinstance(event, e.Settled):
            cells = [{*product(patch.rows, patch.columns)} for patch in matrix.patches]
            assert not any(one & other for one, other in combinations(cells, 2)) and {*dots} <= set().union(
                *cells
            )


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_has_a_chain_and_shows_no_bound_before_its_witnesses_are_independent(name):
    board = board_for(moatlab.solve(moatlab.load(name)))
    events, bounds = board.run.events, series(board)[1]["bound"]
    longest = max(event.round for event in events if isinstance(event, e.Swapped))
    assert longest == (3 if "three" in board.run.instance.notes else 2)
    settled = next(step for step, event in enumerate(events) if isinstance(event, e.Settled))
    for step in range(board.last + 1):
        assert (board.figures(step).cells[1][1] == "–") == (step <= settled) == (bounds[step] != bounds[step])
    assert board.caption(board.last).endswith("min = max.")


def test_pointing_at_an_arc_shows_its_witness():
    board = board_for(moatlab.solve(moatlab.load("one-way-streets")))
    link = next(link for link in board.inspector.links_near(2, None) if (link.u, link.v) == (1, 0))
    scene = board.scene(2, board.set_of(link))
    assert [v for v, side in zip("abcde", scene.one(Sides).each, strict=True) if side is Side.TAILS] == [
        "b",
        "e",
    ]
    first = next(arrow for layer in scene.all(Arrows) for arrow in layer.each if arrow.role is Role.FIRST)
    assert (first.points == board.cast.link_path(link)).all()
    assert "X = {b, e}" in [row.text for row in board.inspector.detail(link, 2).rows]


@pytest.mark.parametrize("name", SAMPLES)
def test_try_it_shows_a_pair_that_is_short_until_none_is(name):
    it = Followed(moatlab.load(name))
    attempt, (sources, targets) = Attempt.of(it.board.scenery), ends_of(it.instance)
    while attempt.short:
        pair = sets(attempt.short)
        assert served([pair], attempt.arcs)[pair] < it.needs[pair] and attempt.scene(False).one(Panel)
        ends = product(sorted(pair[0] & sources), sorted(pair[1] & targets))
        attempt = attempt.with_arc(
            *next(arc for arc in ends if arc not in attempt.arcs or it.instance.problem != VERTEX)
        )
    has = served(it.needs, attempt.arcs)
    assert all(has[pair] >= need for pair, need in it.needs.items())
    spare = [
        arc for arc in attempt.arcs if all(has[p] > need for p, need in it.needs.items() if serves(arc, p))
    ]
    assert attempt.spare == next(iter(spare), None) and attempt.scene(True).one(Panel).matrix.patches


@pytest.mark.parametrize("name", SAMPLES)
def test_predict_knows_which_witness_pushes_which(name):
    it = Followed(moatlab.load(name))
    asked = [question for _, question in it.board.questions() if "push" in question.text]
    for question in asked:
        event, tell = it.board.run.events[question.step], it.board.narrator.at(question.step)
        is_by = question.text.endswith(
            f"Does that of {tell.arc(event.by)} push that of {tell.arc(event.arc)}?"
        )
        head = it.ledger.arc(event.arc, question.step).head
        assert question.answer == (is_by or head not in sets(event.pusher)[1])
    assert asked


@pytest.mark.parametrize("name", SAMPLES)
def test_meet_and_join_need_at_least_as_much_and_the_proofs_are_tight(name):
    it = Followed(moatlab.load(name))
    for one, other in combinations(it.needs, 2):
        meet, join = (one[0] & other[0], one[1] | other[1]), (one[0] | other[0], one[1] & other[1])
        if it.overlap(one, other):
            assert it.needs.get(meet, 0) + it.needs.get(join, 0) >= it.needs[one] + it.needs[other]
    shown = [
        slide.picture(1.0, None).things[0] for slide in it.board.proof() if slide.key in ("uncross", "tight")
    ]
    counts = [
        re.search(r"needs (\d+) .*and has (\d+)$", note)
        for each in shown
        for patch, note in each.notes
        if patch
    ]
    if "sketch" in shown[0].title:
        assert name != "one-gate"
    else:
        assert [found[1] == found[2] for found in counts] == [True] * 4

"""What the lessons say is true of their runs, and a remark is shown only for the instance it was written for."""

import json
import re
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import moatlab
from animations.methods import board_for
from animations.scenes.arguments import Argument, Diagram
from animations.scenes.proof_board import ProofBoard
from animations.scenes.themes import LIGHT
from animations.scenes.things import EdgeStyle, Stroke
from engine.editing.configure import configure
from engine.editing.lesson import fingerprint, lesson_of, with_remark
from engine.instances.instance import Remark
from engine.methods import all_problems
from engine.methods.moats import events as e
from engine.methods.moats.definition import existing
from engine.methods.moats.proof import Proof
from engine.methods.moats.witnesses import witness_tree
from engine.runs.connectivity import reached_without
from sample_instances import read_sample, samples
from tests.support.build import edge_rows, graph, line
from tests.support.scenes import notes

LESSONS = [sample.name for sample in samples() if sample.guided]


class Played:
    def __init__(self, name, **params):
        self.instance = configure(read_sample(name), None, params)
        self.run = moatlab.solve(self.instance)
        self.board, self.ids = board_for(self.run), self.instance.ids
        self.graph = nx.Graph()
        self.graph.add_weighted_edges_from(edge_rows(self.instance))

    def says(self, at, *phrases):
        """At a step of the run, or of the proof by its name."""
        here = (remark for remark in lesson_of(self.instance).current if (remark.proof or remark.step) == at)
        text = " ".join(f"{remark.text} -> {remark.answer}. {remark.why}" for remark in here)
        return all(phrase in text for phrase in phrases)

    def slide(self, key):
        return next(slide for slide in self.board.proof() if slide.key == key)

    def degrees_at(self, step):
        proof = Proof(self.run, self.run.phase_at(step))
        return {self.name(proof.family.members(s)): degree for s, degree in proof.count(step).degrees.items()}

    def duals(self, step):
        moment = self.board.replay.at(step)
        return {self.name(moment.family.members(s)): y for s, y in enumerate(moment.duals.tolist()) if y}

    def name(self, vertices):
        return "".join(sorted(self.ids[v] for v in vertices))

    def edge(self, step):
        link = self.run.events[step].link
        return self.name((link.u, link.v))

    def steps(self, kind):
        return [step for step, event in enumerate(self.run.events) if isinstance(event, kind)]

    def deleted(self):
        return [self.edge(step) for step in self.steps(e.EdgeDecided) if not self.run.events[step].kept]

    def degrees(self):
        proof = Proof(self.run, self.run.phases[0])
        return {
            self.name(proof.family.members(s)): d for s, d in enumerate(proof.degree) if proof.family.y[s]
        }


def test_the_gallery_covers_every_problem_and_has_its_lessons():
    assert len(samples()) >= 24 and len(LESSONS) >= 11
    assert {sample.problem for sample in samples()} == set(all_problems())
    assert all(sample.notes == read_sample(sample.name).notes != "" for sample in samples())


@pytest.mark.parametrize("name", LESSONS)
def test_every_remark_applies_and_the_last_is_at_the_end(name):
    it, lesson = Played(name), lesson_of(read_sample(name))
    assert not lesson.outdated and (lesson.current[-1].proof or lesson.current[-1].step) in (
        "conclusion",
        it.board.last,
    )
    keys = [slide.key for slide in it.board.proof()]
    places = [keys.index(remark.proof) for remark in lesson.current if remark.proof]
    assert places == sorted(places)
    questions = [remark for remark in lesson.current if remark.answer]
    assert questions and all(remark.why and remark.hint for remark in questions)


@pytest.mark.parametrize("name", LESSONS)
def test_nothing_on_the_screen_gives_an_answer_away(name):
    """Costs and the moats' own y are what an answer is worked out from."""
    it = Played(name)
    for remark in (remark for remark in it.instance.lesson if remark.answer and not remark.is_task):
        board = ProofBoard(it.board) if remark.proof else it.board
        step = board.step_of(remark.proof) if remark.proof else remark.step
        scene, figures = board.scene(step), board.figures(step)
        texts = [
            board.caption(step),
            it.instance.title,
            it.instance.notes,
            *(value for _, value in figures.cells),
        ]
        texts += [*figures.lines, *(note.text for note in notes(scene).values())]
        texts += [line.text for argument in scene.all(Argument) for line in argument.lines]
        texts += [node.text for diagram in scene.all(Diagram) for node in diagram.nodes]
        if remark.ask == "number":
            assert remark.answer not in re.findall(
                r"(?<!step )(?<![\d./])\d+(?:\.\d+)?(?!/\d)", " ".join(texts)
            ), remark.text
        elif remark.ask != "vertex":
            assert remark.answer.lower() not in " ".join(texts).lower(), remark.text
        assert not (remark.ask == "edge" and EdgeStyle.NEXT in [stroke.style for stroke in scene.all(Stroke)])


def test_the_course_keeps_to_one_word_for_a_set_that_does_not_grow():
    for name in LESSONS:
        it = Played(name)
        texts = [it.instance.title, it.instance.notes, *map(it.board.caption, range(it.board.last + 1))]
        texts += [text for remark in it.instance.lesson for text in (remark.text, remark.hint, remark.why)]
        assert not re.search("asleep|sleep|frozen|wake|woke", " ".join(texts).lower())


def test_the_task():
    it = Played("the-task")
    assert it.says(0, "at h cost 21", "-> 21") and moatlab.solve(it.instance, exact=True).optimum == 21
    assert it.graph.degree("h", "weight") == 21 and it.says(0, "-> 1.5")
    assert it.says(11, "cost 24", "bound 19") and (it.run.cost, it.run.lower_bound) == (24, 19)


def test_two_programs():
    it = Played("two-programs")
    assert it.says(0, "δ({a, h})? -> 4") and nx.cut_size(it.graph, "ah") == 4
    assert it.says(1, "-> 6") and it.graph["b"]["c"]["weight"] - it.duals(1)["b"] - it.duals(1)["c"] == 6
    assert it.says(11, "-> Only the first", "-> a", "y = 5") and it.duals(11)["a"] == 5
    assert [name for name, degree in it.degrees().items() if degree != 1] == ["a"]


def test_factor_two():
    it = Played("factor-two")
    assert it.says(5, "-> e–g", "slack 1") and it.edge(7) == "eg" and it.run.events[6].epsilon == 1
    assert it.says(15, "-> d–f") and it.deleted() == ["df"]
    assert (
        it.says("stretches", "yellow moat around c", "-> 10") and it.duals(15)["c"] * it.degrees()["c"] == 10
    )
    assert LIGHT.moats[it.board.colour(it.ids.index("c"), it.board.replay.at(15))] == "#f3e29b"
    assert "step 6 " in it.slide("step").caption and it.degrees_at(6) == {"a": 1, "c": 2, "be": 1}
    assert it.says("step", "-> 4", "{a} has 1, {c} has 2 and {b, e} has 1") and it.says("forest", "{f, g}")
    hollow = [
        node.labels for node in it.slide("forest").picture(1, None).one(Diagram).nodes if node.hue is None
    ]
    assert hollow == [("{f, g}",)]
    assert it.says("no-deletion", f"-> {2 * (5 + 3 - 1) - 2 * 3}") and it.says("each-6", f"-> {6 / 4}")


def test_two_not_three():
    it = Played("two-not-three")
    assert it.says(10, "-> It gives up together with c", "needs 5", "has 6") and it.duals(10)["d"] == 12 - 6
    assert it.run.events[11].epsilon == 5 and it.run.to_dict()["left_out"] == ["c", "d"]
    assert [it.duals(20)[name] for name in ("c", "d", "cd")] == [2, 11, 1]
    assert it.says("left-out", f"-> {it.run.to_dict()['penalties'] - 2 - 8:g}", "2 and 8 wide", "2 + 11 + 1")
    assert "step 3 " in it.slide("step").caption and it.degrees_at(3) == {"a": 1, "c": 0, "d": 0}
    assert it.says("step", "-> a") and it.says("forest", "-> r") and it.degrees()["b"] == 2


def test_witness_tree():
    it = Played("witness-tree")
    built = nx.Graph([it.name(it.run.case.link(x).route) for x in np.flatnonzero(existing(it.run.case))])
    assert nx.is_tree(built) and [nx.cut_size(built, side) for side in ("fgh", "g", "f", "d")] == [1, 1, 2, 1]
    assert "step 2 " in it.slide("step").caption and it.degrees_at(2) == {"b": 1, "d": 2, "g": 1}
    proof = Proof(it.run, it.run.phases[1])
    tree = witness_tree(proof, proof.count(2))
    assert {it.name(x.route): it.name(s) for x, s in zip(tree.links, tree.sets, strict=False)} == {
        "fg": "g",
        "bd": "abc",
        "df": "fgh",
    }
    assert it.says("step", "-> 4") and it.says("witness", "-> {f, g, h}") and it.says("laminar", "-> d")
    assert [it.name(tree.sets[node]) for node in tree.inactive] == ["fgh"] and "d–f" not in it.slide(
        "witness"
    ).caption


def test_phase_by_phase():
    it = Played("phase-by-phase")
    assert it.says(16, "-> b and e") and set(it.degrees_at(18)) == set("abef")
    assert (
        "step 18 " in it.slide("step").caption
        and it.says("step", "-> 6")
        and sum(it.degrees_at(18).values()) == 6
    )
    assert it.says("bound-again", "-> 2/3") and it.says("phases", "-> 25/6")


def test_first_moats():
    it = Played("first-moats")
    assert it.says(0, "width 2", "-> 6") and it.duals(1) == {"a": 2, "b": 2, "c": 2}
    assert (
        it.says(2, "all 4", "-> b–c")
        and [it.edge(2), it.edge(4)] == ["ab", "bc"]
        and it.graph["a"]["b"]["weight"] == 4
    )
    assert it.says(3, "2 + 2 + 1 + 3 = 8") and it.duals(3) == {"a": 2, "b": 2, "ab": 1, "c": 3}
    assert it.says(8, "costs 10", "prove 8", "-> b") and (it.run.cost, it.run.lower_bound) == (10, 8)
    assert it.degrees() == {"a": 1, "b": 2, "ab": 1, "c": 1}


def test_kruskal():
    it = Played("kruskal")
    kruskal = ["".join(sorted(edge[:2])) for edge in nx.minimum_spanning_edges(it.graph, "kruskal")]
    assert it.says(2, "-> The shortest") and [it.edge(step) for step in it.steps(e.EdgeAdded)] == kruskal
    assert it.says(6, "a–c") and it.name(it.run.phases[0].family.members(it.run.events[6].set)) == "abc"
    assert it.says(16, "keeps all 7") and it.steps(e.EdgeDecided) == list(range(16, 23)) and not it.deleted()
    assert it.says(23, f"{it.run.lower_bound:.2f} of its {it.run.cost:.2f}")


def test_dijkstra():
    it = Played("dijkstra")
    distance = nx.single_source_dijkstra_path_length(it.graph, "s")
    for step in it.steps(e.EdgeAdded):
        assert sum(it.duals(step).values()) == max(distance[end] for end in it.edge(step))
    assert it.says(2, "-> b", "2 + 2 = 4", "beats 5") and it.edge(4) == "ab"
    assert (distance["a"], distance["b"], it.graph["s"]["b"]["weight"]) == (2, 4, 5)
    assert it.says(6, "7 for d") and distance["d"] == 7 and "d" in it.edge(6)
    assert it.says(17, "costs 12", "prove 12") and it.run.cost == it.run.lower_bound == distance["t"] == 12
    assert set(it.degrees().values()) == {1}


def test_sleeper():
    it = Played("sleeper")
    assert it.says(1, "{b, c}", "-> No: a solution") and "bc" not in it.duals(13)
    assert it.says(4, "1.5") and it.duals(3)["b"] == it.duals(4)["b"] == 1.5 < it.duals(4)["a"]
    assert it.says(6, "holds a but not d") and it.duals(7)["abc"] > it.duals(6).get("abc", 0)
    kept = nx.Graph([edge[:2] for edge in it.run.edges])
    assert it.says(13, "b, c") and nx.shortest_path(kept, "a", "d") == list("abcd")


def test_dead_ends():
    it = Played("dead-ends")
    moment = it.board.replay.at(10)
    assert it.says(10, "cost of 35", "bound of 12") and (moment.cost, moment.lower_bound) == (35, 12)
    assert it.says(12, "{e}") and it.edge(12) == "es" and "es" in it.deleted()
    assert it.says(17, "bound of 12") and it.run.cost == 12 and set(it.degrees().values()) == {1}
    assert Played("dead-ends", deletion="none").run.cost == 35


def test_wrong_order():
    it, reverse = Played("wrong-order"), Played("wrong-order", deletion="reverse")
    report = moatlab.check_function(lambda inside: len(inside) == 1, it.ids)
    assert it.says(0, "not proper") and report.uncrossable and not report.proper
    assert it.says(14, "five edges", "-> c–d") and len(it.steps(e.EdgeBought)) == 5
    assert it.deleted() == ["cd"] and it.edge(it.steps(e.EdgeBought)[0]) == "cd"
    assert it.says(17, "cost 1", "2 + 4") and [it.graph[u][v]["weight"] for u, v in ("cd", "de", "bc")] == [
        1,
        2,
        4,
    ]
    assert it.says(21, "cost is 18", "cost is 13") and it.run.cost == 18
    assert reverse.deleted() == ["bc", "de"] and reverse.run.cost == reverse.run.lower_bound == 13


def test_wheel():
    it = Played("wheel")
    assert it.says(1, "y = 10", "-> 14") and it.duals(1) == dict.fromkeys("abcdefgh", 10)
    assert sum(it.degrees().values()) == 14
    assert it.says(17, "140", "only 88") and (it.run.cost, it.run.lower_bound) == (140, 80)
    assert moatlab.solve(it.instance, exact=True).exact.optimum == pytest.approx(88)
    assert f"{140 / 88:.2f} times the optimum" in it.instance.notes
    assert it.says(10, "The hub was never active") and set(it.ids) - {
        end for edge in it.run.edges for end in edge
    } == {"x"}


def test_the_wheels_family_approaches_two():
    spokes = [f"hub t{i} 10.01" for i in range(100)]
    rim = [f"t{i} t{i + 1} 20" for i in range(99)]
    run = moatlab.solve(
        graph(",".join(rim + spokes), "steiner-tree", terminals=[f"t{i}" for i in range(100)])
    )
    assert run.cost / (100 * 10.01) > 1.97


def test_give_up():
    it = Played("give-up")
    penalty = dict(zip(it.ids, it.instance.attribute("penalty"), strict=True))
    assert it.says(2, "penalty of 1") and it.duals(2)["c"] == it.duals(14)["c"] == penalty["c"] == 1
    assert it.says(2, "4 + 4", "-> 6") and penalty["a"] == penalty["b"] == 4
    assert it.duals(3)["a"] == it.duals(3)["b"] == 1
    assert min(it.graph["r"][v]["weight"] for v in "ab") > 4
    assert it.says(11, "edge to c") and it.deleted() == [it.edge(11)] == ["bc"]
    assert it.says(14, "cost 8", "is 1") and (sum(link.cost for link in it.run.links), it.run.cost) == (8, 9)


def test_three_paths():
    it = Played("three-paths")
    assert [phase.family.y.sum() for phase in it.run.phases[1:]] == [4, 6, 12]
    assert [phase.bound for phase in it.run.phases[1:]] == [12, 12, 12]
    assert it.says(7, "add up to 4", "-> Two") and it.says(8, "cost 6") and it.says(15, "all of the 12")
    assert [it.board.replay.at(step).cost for step in (7, 14, 22)] == [4, 10, 22]
    assert it.says(22, "22 is optimal") and moatlab.solve(it.instance, exact=True).optimum == 22
    assert it.says(22, "= 22", "H(3)") and it.run.guarantee == pytest.approx(2 * (1 + 1 / 2 + 1 / 3))


def test_an_edit_hides_remarks_and_saving_keeps_them_hidden(tmp_path):
    before = with_remark(
        line([0, 2, 5], "spanning-tree"), None, Remark(1, "Two touch", ("a", "b"), "b", "So.")
    )
    moved = replace(before, xy=before.xy * 2)
    for edited in (
        moved,
        configure(before, None, {"metric": "l1"}),
        configure(before, None, {"deletion": "none"}),
    ):
        moatlab.save(edited, tmp_path / "x.json")
        again = moatlab.load(tmp_path / "x.json")
        assert not lesson_of(again).current and again.lesson == before.lesson
    moatlab.save(replace(before, title="Another title"), tmp_path / "x.json")
    assert lesson_of(moatlab.load(tmp_path / "x.json")).current == before.lesson


def test_moving_a_graphs_vertices_keeps_remarks_only_while_costs_are_given():
    given = read_sample("dijkstra")
    assert lesson_of(replace(given, xy=given.xy * 2)).current == lesson_of(given).current != ()


def test_the_fingerprint_in_saved_files_never_changes():
    assert fingerprint(line([0, 2, 5], "steiner-tree", terminals=["1", "3"])) == "110c3f58586f"


@pytest.mark.parametrize(
    ("lesson", "message"),
    [
        ([{"text": "x"}], 'needs either a "step"'),
        ([{"step": -1, "text": "x"}], '"step" of remark 1'),
        ([{"step": 0, "text": "x", "choices": ["a", "b"], "answer": "c"}], 'one of its "choices"'),
        ([{"step": 0, "text": "x", "choices": "ab"}], "list of 2 to 5"),
        ([{"step": 0, "text": "x", "ask": "number"}], 'needs an "answer"'),
        ([{"step": 0, "text": "x", "ask": "bound", "answer": "lots"}], '"answer" of remark 1'),
        ([{"step": 0, "text": "x", "ask": "vertex", "answer": "q"}], "the id of a vertex"),
        ([{"proof": "count", "text": "x", "ask": "edge", "answer": "p-q"}], "two vertices"),
        ([{"step": 0, "text": "x", "suggests": {"deletion": "some"}}], "deletion"),
    ],
)
def test_a_bad_lesson_is_named(tmp_path, lesson, message):
    path = tmp_path / "x.json"
    path.write_text(
        json.dumps(
            {"format": "moatlab", "version": 1, "problem": "matching", "vertices": [], "lesson": lesson}
        )
    )
    with pytest.raises(moatlab.InputError, match=re.escape(message)):
        moatlab.load(path)


def test_knowing_the_future():
    it = Played("knowing-the-future")
    own, built = (
        [{it.name(link.route) for link in getattr(level, part).links} for level in it.run.plan]
        for part in ("own", "built")
    )
    assert it.says(3, "no edge b–c") and "bc" in own[1] - own[2]
    assert it.says(5, "Levels 2 and 3 lie in one interval") and it.run.events[5].intervals == (1, 3, 3, 4)
    assert it.says(10, "through e, d and f", "-> Nothing") and built[1] == built[2] == {
        "ab",
        "be",
        "de",
        "df",
        "cf",
    }
    assert it.says(12, "4 × 16/9 ≈ 7.11") and it.run.guarantee == pytest.approx(4 * (2 - 2 / 9))
    assert it.board.figures(12).lines[-1].endswith("4 × 1.778 ≈ 7.11")
    assert it.says(15, "straight from b to c") and "bc" in {
        it.name(x.route) for x in it.run.plan[1].online.links
    }


def test_near_enough():
    it = Played("near-enough")
    gains = {it.ids[each.site]: (each.gain, each.price) for each in it.run.events[1].candidates}
    assert it.says(1, "would cover 4 clients now", "-> None") and gains["a"] == (4, 2)
    assert it.says(3, "Site a has left the table")
    assert "a" not in [it.ids[each.site] for each in it.run.events[3].candidates]
    assert (
        it.says(5, "the total distance is over budget")
        and it.run.events[5].state.service.cost > it.instance.params["budget"]
    )


def test_what_the_notes_of_samples_say():
    def noted(name, phrase, **params):
        it = Played(name, **params)
        assert phrase in f"{it.instance.title} {it.instance.notes}"
        return it

    assert not moatlab.solve(
        noted("worth-the-trip", "cheapest to build nothing").instance, exact=True
    ).exact.links
    assert not noted("worth-the-trip", "as strong pruning finds", pruning="strong").run.links
    pipes = noted("tight-capacity", "three thin pipes").run
    assert sorted(pipes.case.edges.attribute("capacity", 1)[[x.index for x in pipes.links if x.cost]]) == [
        1,
        1,
        1,
        4,
    ]
    early = noted("pay-early", "would cost 8 more, and e–f costs only 3")
    assert (2 * early.graph["f"]["g"]["weight"], len(early.run.plan) * early.graph["e"]["f"]["weight"]) == (
        8,
        3,
    )
    join = noted("tight-t-join", "0.01 short")
    slacks = [
        join.board.inspector.constraints(join.run.case.link(x), join.board.last)[0].state for x in range(10)
    ]
    assert Counter(slacks) == {"Tight.": 7, "Slack by 0.01.": 3}
    towers = noted("cell-towers", "one of which stands where no client lives yet").run
    assert sum(towers.case.attribute("level")[list(towers.plan[1].built.vertices)] > 2) == 1
    roads = noted("one-way-cut", "spare the one from m to a")
    own = roads.run.plan[0].own.links
    side = reached_without(
        roads.run.case, roads.ids.index("s"), roads.run.case.edges.attribute("level", 1) == 1, own
    )
    assert (
        "a" in roads.name(side)
        and "m" not in roads.name(side)
        and "am" not in {roads.name(x.route) for x in own}
    )


@pytest.mark.parametrize("name", ["guards", "towers", "prices-win", "three-hops"])
def test_a_lesson_that_teaches_its_proof_stops_at_every_slide(name):
    it = Played(name)
    assert [*dict.fromkeys(r.proof for r in it.instance.lesson if r.proof)] == [
        s.key for s in it.board.proof()
    ]


def test_one_way_streets():
    it = Played("one-way-streets")
    tell, events = it.board.narrator, it.run.events
    assert it.says(0, "at most 2 arcs") and it.run.cost == 2 and len(events[1].arcs) == 4
    assert it.says(2, "Why is a→c needed?") and "for a→c" in it.board.caption(2)
    assert it.says(3, "row b", "-> 2") and len(tell.ledger.served(events[4].pusher, 4)) == 2
    assert it.says(10, "lower pair of b→c") and events[9].pusher == events[7].lower != events[10].pair
    assert it.says(4, "only one") and it.board.caption(4).startswith("Swap a→c for b→c")
    assert it.says(7, "b→c has a second") and tell.summary(7) == "d→a pushes b→c"
    assert it.says(8, "-> the arc d→a") and [*map(tell.summary, range(8, 12))] == [
        *("a→d is stuck", "Swap in b→d", "Swap in d→c", "Delete d→a")
    ]
    streets = nx.DiGraph([*((u, v) for u, v, _ in edge_rows(it.instance)), *it.run.edges])
    harmless = [v for v in it.ids if nx.is_strongly_connected(streets.subgraph(set(it.ids) - {v}))]
    assert it.says(16, "-> e") and harmless == ["e"]
    twice = Played("one-way-streets", k=2)
    gated = [each for each in twice.run.to_dict()["witnesses"] if len(each["tails"] + each["heads"]) < 5]
    assert it.says(16, "takes 6 arcs", "two with a gate") and (twice.run.cost, len(gated)) == (6, 2)
    assert twice.run.edges == Played("one-gate").run.edges


def test_one_gate():
    it = Played("one-gate")
    events = it.run.events
    assert it.says(2, "is spare") and events[2].rule == "drop"
    assert it.says(3, "enters c") and "Y = {c} and no old arc does, so 2" in it.board.caption(3)
    assert it.says(12, "vertex a is on neither side") and "X = {b, c, d} to Y = {e}" in it.board.caption(12)
    assert it.says(19, "round 3", "-> three") and [event.rule for event in events[19:24]] == [
        *("stuck", "swap", "swap", "swap", "delete")
    ]
    assert it.says(23, "d→b") and it.board.narrator.summary(23) == "Delete d→b"
    assert it.says(25, "-> two") and [each["need"] for each in it.run.to_dict()["witnesses"]] == [2, 2, 1, 1]

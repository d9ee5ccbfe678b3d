"""Try it: the student picks edges and grows moats, then compares with the algorithm and the optimum."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import inf

import numpy as np

from animations.methods.moats.board import MoatBoard
from animations.methods.moats.picture.legends import picture_keys
from animations.scenes.cast import role_keys
from animations.scenes.scene import Bounds, Key, Scene
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import EdgeStyle, Glow, Stroke, Thing, Tone
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.editing.typed import typed_pair, typed_vertices
from engine.instances.instance import Link
from engine.methods import with_optimum
from engine.methods.moats.attempt import MOST_VERTICES, Attempt
from engine.methods.moats.run import MoatRun, Phase
from engine.runs.run import Exact, Run
from gui.models.activity import Activity, Choice, Prompt
from gui.models.solver import Solver
from gui.models.worker import Worker


class TryIt(Activity):
    plays = False

    def __init__(self, solver: Solver) -> None:
        super().__init__()
        self._solver = solver
        self.worker = Worker(self)
        self.workers = (self.worker,)
        assert isinstance(solver.board, MoatBoard), "a window starts on a problem with moats"
        self.attempt, self.board = Attempt(solver.board.problem, solver.board.run.case), solver.board
        self.sets: list[frozenset[int]] = []  # The members of each set of `board`.
        self.bounds = solver.board.cast.bounds  # What the student's own moats need.
        self.on_moats = False  # Or else on edges.
        self.in_hand: frozenset[int] = frozenset()
        self.exact: Exact | None = None  # Set once the student has asked to compare.
        self._earlier: list[Attempt] = []
        self.message = ""
        self._stopper: Link | None = None

    @property
    def obstacle(self) -> str:
        run = self._solver.board.run
        if not isinstance(run, MoatRun):
            return "This problem grows no moats."
        if len(run.phases) > 1 or (run.problem.phased and not run.instance.custom):
            return "This problem is solved in phases. Try it takes one that is not, such as Steiner tree."
        if run.case.n > MOST_VERTICES:
            return f"Try it takes at most {MOST_VERTICES} vertices."
        if not (run.certified and run.cost):
            return "There is nothing to solve yet. Edit the instance under Watch."
        return ""

    def begin(self) -> None:
        self.worker.cancel()
        run = self._solver.board.run
        if isinstance(run, MoatRun) and self.attempt.instance is not run.case:
            self.attempt, self._earlier, self.exact = Attempt(run.problem, run.case), [], None
            self.in_hand = frozenset()
        self._show()

    def end(self) -> None:
        self.worker.cancel()

    def own_picture(self) -> tuple[Storyboard, Bounds] | None:
        return None if self.obstacle else (self.board, self.bounds)

    def scene(self) -> Scene | None:
        if self.obstacle:
            return None
        cast, links = self.board.cast, self.attempt.links
        things: list[Thing] = [
            cast.stroke(link, EdgeStyle.OPTIMAL) for link in (self.exact.links if self.exact else ())
        ]
        for link in links:
            lanes = (-0.5, 0.5) if link.copies > 1 else ()
            things.append(cast.stroke(link, EdgeStyle.FINAL, sidestep=bool(link.via), lanes=lanes))
        if self._stopper:
            things.append(cast.stroke(self._stopper, EdgeStyle.NEXT))
        lit, tone, meaning = self.attempt.violated(), Tone.ALARM, "still violated"
        if self.on_moats:
            lit, tone, meaning = np.array(sorted(self.in_hand), dtype=np.intp), Tone.FOCUS, "chosen set"
        if lit is not None:
            lines = tuple(cast.link_path(link) for link in links if link.u in lit and link.v in lit)
            things.append(Glow(lit, lines, tone))

        phase = self.board.run.phases[0]
        picture = [Key("regions", "your moats")]
        if not self.board.moats[phase].to_scale:
            picture = picture_keys(self.board.run, phase, self.board.moats[phase], not cast.faint.any())
        keys = [*picture, Key(EdgeStyle.FINAL, "your edges"), Key(tone, meaning)]
        keys += [Key(EdgeStyle.OPTIMAL, "an optimal solution")] if self.exact else []
        moats = self.board.scene(0).replacing(Stroke).things
        return Scene(cast, (*keys, *role_keys(self.board.run)), (*moats, *things))

    def prompt(self) -> Prompt:
        if self.obstacle:
            return Prompt("Try it", self.obstacle)
        sides = [
            Choice(text, partial(self.use, moats), moats == self.on_moats)
            for text, moats in (("Edges", False), ("Moats", True))
        ]
        choices = [*sides, Choice("Undo", self.undo), Choice("Compare", self.compare)]
        if not self.on_moats:
            text = (
                self.message
                or "Pick edges: drag between two points, or click an edge. Do it again to drop one."
            )
            return Prompt("Try it", text, tuple(choices), field="or type two ends", typed=self._type_edge)
        text = (
            self.message
            or "Drag outwards from a point to grow its moat. For a larger set, click its points first."
        )
        choices[2:2] = [
            Choice("Widest", partial(self._set_width, inf)),
            Choice("Remove", partial(self._set_width, 0.0)),
        ]
        return Prompt("Try it", text, tuple(choices), field="or type: a b = 1.5", typed=self._type_set)

    def set_task(self, what: str) -> None:
        self.attempt, self._earlier, self.exact = replace(self.attempt, links=(), duals={}), [], None
        self.in_hand = frozenset()
        self.use(what == "bound")

    def reached(self, what: str) -> float | None:
        if self.obstacle:
            return None
        if what == "bound":
            return self.attempt.lower_bound
        return None if self.attempt.fault() else self.attempt.cost

    def use(self, moats: bool) -> None:
        self.on_moats = moats
        self._show()

    def pick(self, u: int, v: int) -> None:
        self._try(lambda: self.toggle(self.attempt.link_between(u, v)))

    def toggle(self, link: Link) -> None:
        self.remember()
        self.attempt = self.attempt.toggled(link)
        self._show()

    def choose(self, members: frozenset[int]) -> None:
        self.in_hand = members
        self._show()

    def remember(self) -> None:
        self._earlier.append(self.attempt)

    def widen(self, y: float) -> None:
        """Gives the set in hand a moat as near to this width as the constraints allow."""

        def act() -> None:
            limit, case = self.attempt.limit(self.in_hand), self.attempt.instance
            self.attempt = self.attempt.with_moat(self.in_hand, y)
            name = case.set_name(np.array(sorted(self.in_hand)))
            width = self._solver.board.number(self.attempt.duals.get(self.in_hand, 0.0))
            message = f"The moat of {name} is {width} wide."
            if y >= limit.y and limit.edge:
                message += (
                    f" Any wider, and edge {self.board.narrator.at(0).edge(limit.edge)} would be overpaid."
                )
            elif y >= limit.y and limit.penalty_of:
                payer = case.set_name(np.array(sorted(limit.penalty_of)))
                message += f" Any wider, and the penalty of {payer} would be overpaid."
            self._show(message, limit.edge if y >= limit.y else None)

        try:
            act()
        except InputError as error:
            self.in_hand = frozenset()  # Or the next click would add to a set that can have no moat.
            self._show(str(error))

    def undo(self) -> None:
        while self._earlier:
            attempt, self.attempt = self.attempt, self._earlier.pop()
            if (attempt.links, attempt.duals) != (self.attempt.links, self.attempt.duals):
                break
        self._show()

    def compare(self) -> None:
        run = self._solver.board.run
        assert isinstance(run, MoatRun)
        rooted = replace(run, instance=run.case, lower_bound=run.phases[0].bound) if run.chosen else run

        def done(result: Run) -> None:
            self.exact = result.exact
            self._show(result.exact.note if result.exact else "")

        self.worker.start(
            "Looking for the optimum", lambda progress: with_optimum(rooted, progress=progress), done
        )

    def _set_width(self, y: float) -> None:
        if not self.in_hand:
            self._show("Choose a set first: click its points.")
            return
        self.remember()
        self.widen(y)

    def _type_edge(self, text: str) -> None:
        self._try(lambda: self.pick(*typed_pair(self.attempt.instance, text)))

    def _type_set(self, text: str) -> None:
        def act() -> None:
            names, sign, width = text.rpartition(" = ")
            self.in_hand = frozenset(typed_vertices(self.attempt.instance, names if sign else text))
            self._set_width(number(width, "The width") if sign else inf)

        self._try(act)

    def _try(self, act: Callable[[], None]) -> None:
        try:
            act()
        except InputError as error:
            self._show(str(error))

    def _show(self, message: str = "", stopper: Link | None = None) -> None:
        self.message, self._stopper, theirs = message, stopper, self._solver.board
        if isinstance(theirs, MoatBoard) and not self.obstacle:
            family, self.sets = self.attempt.family(self.in_hand if self.on_moats else None)
            run = replace(MoatRun.blank(theirs.problem, theirs.run.case), phases=(Phase(1, 0, family, 1),))
            run = replace(run, instance=theirs.run.instance)
            mine = MoatBoard(run)
            self.bounds, mine.cast = mine.cast.bounds, theirs.cast
            self.board = mine
        self.changed.emit()

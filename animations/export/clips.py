"""What is exported: stretches of storyboards, one after the other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, floor

from animations.export.options import Options
from animations.methods import board_for
from animations.scenes.proof_board import ProofBoard
from animations.scenes.remarks import cards, remarks_by_step
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from engine.basics.collector import full_search_put_off
from engine.basics.errors import InputError
from engine.basics.progress import Progress, portion, silent
from engine.basics.wording import quoted
from engine.editing.lecture import Lecture, Part
from engine.instances.instance import Remark
from engine.methods import solve
from engine.runs.layouts import laid_out
from engine.runs.run import Infeasible, Run


@dataclass(frozen=True, eq=False)
class Clip:
    board: Storyboard
    options: Options
    name: str = ""

    @property
    def title(self) -> str:
        title = self.board.run.instance.title or self.name or self.board.problem.title
        return f"Proof: {title}" if isinstance(self.board, ProofBoard) else title

    @cached_property
    def span(self) -> tuple[float, float]:
        options, end = self.options, self.board.last
        first, last = options.from_step or 0.0, end if options.to_step is None else options.to_step
        if options.at is not None:
            first = last = options.at
        if (furthest := max(first, last, *options.panels)) > end:
            raise InputError(f"There is no step {furthest:g}: this run has steps 0 to {end}.")
        if first > last:
            raise InputError(f"The first step, {first:g}, comes after the last, {last:g}.")
        return first, last

    @cached_property
    def stops(self) -> list[float]:
        """The two ends of the range, and the end of every step between them."""
        first, last = self.span
        return list(dict.fromkeys([first, *map(float, range(ceil(first), floor(last) + 1)), last]))

    @cached_property
    def remarks(self) -> dict[float, list[Remark]]:
        found = remarks_by_step(self.board) if self.options.remarks else {}
        return {step: found[step] for step in found if self.span[0] <= step <= self.span[1]}

    def cards(self, position: float) -> list[str]:
        return [
            card
            for remark in self.remarks.get(position, ())
            for card in cards(remark, self.board.run.instance)
        ]

    def layers(self, card: str = "") -> Layers:
        return replace(self.options.layers, remark=card if self.remarks else None)


def clips_of(run: Run, options: Options, name: str = "") -> list[Clip]:
    with full_search_put_off():
        board = board_for(laid_out(run, options.layout))
    if options.proof:
        return [Clip(ProofBoard(board), options, name)]
    whole = replace(options, from_step=None, to_step=None, at=None)
    return [
        Clip(board, options, name),
        *([Clip(ProofBoard(board), whole, name)] if options.with_proof else []),
    ]


def lecture_clips(lecture: Lecture, options: Options, progress: Progress = silent) -> list[Clip]:
    if (options.from_step, options.to_step, options.at) != (None, None, None):
        raise InputError("Steps can be chosen for one instance. In a lecture, each has its own range.")
    return [
        clip for run, part in _solved(lecture.parts, progress) for clip in _clips_of_part(run, part, options)
    ]


def _solved(parts: Sequence[Part], progress: Progress) -> Iterator[tuple[Run, Part]]:
    for done, part in enumerate(parts):
        try:
            yield solve(part.instance, portion(progress, done / len(parts), 1 / len(parts))), part
        except Infeasible as error:
            if error.run is None:
                raise InputError(f"Part {done + 1}, {quoted(part.title)}: {error}") from None
            yield error.run, part  # How it fails may be what the lecture is about.
        except InputError as error:
            raise InputError(f"Part {done + 1}, {quoted(part.title)}: {error}") from None


def _clips_of_part(run: Run, part: Part, options: Options) -> list[Clip]:
    own = replace(options, remarks=options.remarks and part.remarks)
    if not options.proof:
        first, last = part.span(len(run.events) - 1)
        own = replace(own, from_step=first, to_step=last, with_proof=options.with_proof or part.proof)
    return clips_of(run, own, part.name)

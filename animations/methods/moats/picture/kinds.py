"""The choice between the honest ways to draw a phase's moats."""

from animations.methods.moats.picture.balls import BallMoats, is_to_scale
from animations.methods.moats.picture.regions import GraphMoats
from animations.scenes.scene import MOST_IN_FULL, Cast
from engine.methods.moats.run import MoatRun, Phase

Moats = BallMoats | GraphMoats


def moats_of(run: MoatRun, phase: Phase, cast: Cast, rough: bool = False) -> Moats:
    if is_to_scale(run.case, phase.family) or run.case.n > MOST_IN_FULL:
        return BallMoats(run, phase)
    return GraphMoats(run, phase, cast, rough)

"""What the legend says in each stage. Its first entries say which kind of picture this is."""

from animations.methods.moats.picture.balls import BallMoats
from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.picture.regions import GraphMoats
from animations.scenes.cast import role_keys
from animations.scenes.scene import Key
from animations.scenes.things import EdgeStyle, Tone
from engine.instances.metrics import ROUNDINGS
from engine.methods.moats import events as e
from engine.methods.moats.events import edge_changes
from engine.methods.moats.run import MoatRun, Phase


def picture_keys(run: MoatRun, phase: Phase, moats: Moats, every_edge_fills: bool) -> list[Key]:
    """How to read the moats. The last holds in every stage."""
    if moats.to_scale:
        error = ROUNDINGS.get(run.case.rounding or "")
        rounded = f" (costs are rounded, so to within {error:g})" if error else ""
        overlap = ", but may cross edges already built" if moats.overlapping else ""
        return [Key("regions", f"moats touch when their edge is tight{rounded}{overlap}")]
    full = Key(
        "fill", "an edge is tight when full" + ("" if every_edge_fills else " (not all are shown filling)")
    )
    if isinstance(moats, BallMoats):
        return [full, Key("rings", "rings are not to scale")]
    built = "; built edges are free" if phase.unavailable else ""
    if moats.skeleton.whole:
        return [Key("fill", "paid"), Key("regions", f"moats touch when their edge is tight{built}")]
    return [full, Key("regions", f"edges cross, so moats may cover unpaid ones{built}")]


def legends_for(
    run: MoatRun, phase: Phase, moats: Moats, every_edge_fills: bool
) -> dict[str, tuple[Key, ...]]:
    picture, problem = picture_keys(run, phase, moats, every_edge_fills), run.problem
    penalty = [Key("", "π: penalty")] if problem.has_penalties else []
    rewired = [event for event in run.events if event.stage == "shortcut" and isinstance(event, e.Rewired)]
    closing = (event for event in rewired if isinstance(event, e.EdgesShortcut | e.PathsClosed))
    shortcuts = [link for event in closing for link in event.added]
    paths = " along a shortest path" if any(link.via for link in shortcuts) else ""
    shortcut = [Key(EdgeStyle.SHORTCUT, f"shortcut{paths}")] if shortcuts else []
    added, deleted = Key(EdgeStyle.ADDED, "added"), Key(EdgeStyle.DELETED, "deleted")
    final, kept = Key(EdgeStyle.FINAL, "final" if rewired else "kept"), Key(EdgeStyle.FINAL, "kept")
    cut = [Key("cut", "a set's cut, to which it pays for no edge")] if phase.family.cuts else []

    states = Key("active", "active"), Key("inactive", "inactive")
    moatless = isinstance(moats, GraphMoats) and (phase.family.size > 1).any()
    grow = [
        *picture,
        *states,
        *([Key("moatless", "y = 0")] if moatless else []),
        Key(EdgeStyle.NEXT, "next"),
        added,
        *cut,
    ]
    if phase.number > 1 or isinstance(run.events[phase.first_step - 1], e.RoundedDown):
        grow.append(Key(EdgeStyle.FINAL, "built in this run"))
    if problem.has_penalties:
        grow.append(
            Key("gauge", "penalty left" if problem.crossings(run.case) == 1 else "left of half the penalty")
        )
    if isinstance(run.events[-1], e.Stuck | e.Blocked):
        grow.append(Key(Tone.ALARM, "cannot be served"))
    deletes = any(edge_changes(event)[0] for event in run.events)
    testing = [Key(EdgeStyle.TESTING, "under test"), Key(Tone.WITNESS, "witness set")]
    stages = {
        "grow": grow if len(run.events) > 1 else penalty,
        "relax": [final],
        "delete": [*picture[-1:], added, *testing, kept, deleted, *penalty, *cut],
        "shortcut": [*picture[-1:], kept, *shortcut, deleted],
        "finish": [*picture[-1:], final, *shortcut, *([deleted] if deletes else []), *penalty],
    }
    always = role_keys(run)
    if run.case.edges is not None and "existing" in run.case.edges.attributes and problem.edge_attributes:
        always.append(Key(EdgeStyle.EXISTING, "built at the start"))
    if run.optimum is not None:
        always.append(Key(EdgeStyle.OPTIMAL, "an optimal solution"))
    return {stage: (*keys, *always) for stage, keys in stages.items()}

"""What the legend says in each stage. Its first entry says which kind of picture this is."""

from animations.cast import role_keys
from animations.scene import EdgeStyle, Key, Tone
from engine.events import EdgesShortcut, Stuck
from engine.run import Run


def legends_for(
    run: Run, to_scale: bool, every_edge_fills: bool, penalties: bool
) -> dict[str, tuple[Key, ...]]:
    if to_scale:
        rounded = " (costs are rounded, so to within 0.5)" if run.case.rounding else ""
        picture = [Key("moats", f"moats touch when their edge is tight{rounded}")]
    else:
        which = "" if every_edge_fills else " (only next and added edges are filled)"
        picture = [Key("fill", f"an edge is tight when full{which}"), Key("rings", "rings are not to scale")]
    roles = role_keys(run)
    own_penalty = [Key("", "π: penalty")] if penalties else []
    added, final = Key(EdgeStyle.ADDED, "added"), Key(EdgeStyle.FINAL, "final")
    deleted = Key(EdgeStyle.DELETED, "deleted")
    shortcuts = [link for event in run.events if isinstance(event, EdgesShortcut) for link in event.added]
    paths = " along a shortest path" if any(link.via for link in shortcuts) else ""
    shortcut = [Key(EdgeStyle.SHORTCUT, f"shortcut{paths}")] if shortcuts else []
    kept = Key(EdgeStyle.FINAL, "kept") if shortcuts else final

    grow = [
        *picture,
        Key("active", "active"),
        Key("inactive", "inactive"),
        Key(EdgeStyle.NEXT, "next"),
        added,
    ]
    grow += [Key("gauge", "penalty left")] if penalties else []
    grow += [Key(Tone.ALARM, "cannot be served")] if isinstance(run.events[-1], Stuck) else []
    delete = [added, Key(EdgeStyle.TESTING, "under test"), Key(Tone.WITNESS, "witness set"), kept, deleted]
    stages = {
        "grow": grow if len(run.events) > 1 else own_penalty,
        "delete": [*picture[-1:], *delete, *own_penalty],
        "shortcut": [*picture[-1:], kept, *shortcut, deleted],
        "finish": [*picture[-1:], final, *shortcut, deleted, *own_penalty],
    }
    return {stage: (*keys, *roles) for stage, keys in stages.items()}

"""Sentences for the steps that only the single run without a root has."""

from animations.methods.moats.sentences.teller import Teller
from animations.scenes.narrator import Script
from engine.methods.moats import events as e


def started(event: e.StartedWithoutRoot, tell: Teller) -> str:
    if not event.active:
        return "No vertex has a penalty, so there are no moats to grow."
    if tell.instance.params.get("roots") == "once":
        opening = "There is no root, and one run serves for all"
    else:
        opening = "There is no root and trying each would take long, so one run serves for all"
    active = "one set is" if len(event.active) == 1 else f"{len(event.active):,} sets are"
    return f"{opening}; {active} active: {tell.problem.starters(tell.instance)}."


def last_set_stopped(event: e.LastSetStopped, tell: Teller) -> str:
    return (
        f"Only {tell.set(event.set)} is active, so growth ends: a wider moat would add as much to "
        "the largest d(v) as to Σy, and nothing to the bound."
    )


def root_chosen(event: e.RootChosen, tell: Teller) -> str:
    name = tell.instance.name(event.vertex)
    if event.saving is None:
        return f"Vertex {name} was never in a set that gave up, and is taken for the root."
    if not event.saving:
        return f"No subtree saves anything, so any vertex will do for the root, such as {name}."
    penalties = "penalties" if tell.problem.crossings(tell.instance) == 1 else "halved penalties"
    return (
        f"The best subtree anywhere in F saves {tell.number(event.saving)} (its {penalties} less its edges); "
        f"{name}, which has the largest penalty in it, is taken for the root."
    )


SCRIPT: Script = {
    e.StartedWithoutRoot: (started, "Start"),
    e.LastSetStopped: (last_set_stopped, "One active set is left"),
    e.RootChosen: (root_chosen, lambda event, tell: f"Take {tell.instance.name(event.vertex)} for the root"),
}

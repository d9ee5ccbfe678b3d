"""Sentences for the steps that keep or delete an edge."""

from animations.methods.moats.sentences.teller import Teller
from animations.scenes.narrator import Script
from engine.basics.wording import count
from engine.instances.instance import total_cost
from engine.methods.moats import events as e


def _verdict(event: e.EdgeDecided, tell: Teller) -> str:
    return f"{'Keep' if event.kept else 'Delete'} {tell.edge(event.link)}"


def edge_decided(event: e.EdgeDecided, tell: Teller) -> str:
    return f"{_verdict(event, tell)}: {_reason(event, tell)}."


def _reason(event: e.EdgeDecided, tell: Teller) -> str:
    members = tell.run.witness(tell.step)
    witness, cost, name = tell.vertices(members), tell.number(event.link.cost), tell.instance.name
    began = tell.run.events[tell.run.phase_at(tell.step).first_step]
    saves = f"; that saves {cost}" if event.link.cost else ""
    match event.reason:
        case e.Requirement() if event.kept:
            among = "this phase" if isinstance(began, e.PhaseBegan) else "F"
            return f"it is the only edge of {among} that leaves {witness}, which {tell.lack(members)}"
        case e.Requirement():
            if isinstance(began, e.PhaseBegan):
                why = f"splits no requirement of {began.copies} or more"
            else:
                why = tell.lack(members)
            return (
                f"it only connects {witness}, which {why}, and the other side does not need it either{saves}"
            )
        case e.Needed(demand=demand) if isinstance(began, e.PhaseBegan):
            return (
                f"without it, this phase would add no edge to {witness}, which {tell.lack(members, demand)}"
            )
        case e.Needed(demand=demand):
            return f"it is the only edge of F that leaves {witness}, which {tell.lack(members, demand)}"
        case e.Redundant(other=other):
            return (
                f"it was added for {witness}, which {tell.edge(other)} also leaves, "
                f"and no other set needs it{saves}"
            )
        case e.Special() as special:
            return _special(special, witness, tell)
        case e.Insists(vertex=vertex, label=None):
            return f"it is the only way from {witness} to the root, and {name(vertex)} was never in a set that gave up"
        case e.Insists(vertex=vertex, label=int(label)):
            return (
                f"it is the only way from {name(vertex)} to the root, and {tell.set(label)}, the first set around "
                "it to give up, stays because the tree runs through it"
            )
        case e.DeadEnd(penalty=penalty):
            gave_up = "had given up before this edge reached it" if penalty else "has no penalty"
            return f"it leads only to {witness}, which {gave_up}, and the tree goes nowhere from there"
        case e.Worth(saving=saving):
            saved, cost = tell.number.apart(saving, event.link.cost)
            return (
                f"the best part of {witness} saves {saved} (its {tell.penalty} less its edges), "
                f"{'more' if event.kept else 'no more'} than the {cost} that this edge costs"
            )
    return f"it lies within {witness}, which is not joined to the root{saves}"


def _special(reason: e.Special, witness: str, tell: Teller) -> str:
    whole = "the whole graph" if reason.around is None else tell.set(reason.around)
    if reason.finding == "two-sided":
        return "it joined two active sets, so it is not special, and only special edges are tested"
    if reason.finding == "not-spanned":
        return (
            f"it is not special, since the later edges within {whole} do not "
            f"form a tree on the violated sets in {witness}"
        )
    if reason.around is None:
        return "it is special, but no active set holds both its ends, so it stays"
    if reason.finding == "marked":
        return f"it is special, but an edge has already been deleted within {whole}, and each set loses at most one"
    if reason.other:
        return (
            f"it is special, but {tell.edge(reason.other)} leaves {whole} "
            f"from outside {witness}, so it may be needed"
        )
    return f"it is special, and every edge of F that leaves {whole} starts in {witness}, so nothing depends on it"


def deletion_skipped(event: e.DeletionSkipped, tell: Teller) -> str:
    kept = f"{count(len(event.links), 'edge')} (cost {tell.number(total_cost(event.links))})"
    return f"Deletion is switched off, so all of F is kept, needed or not: {kept}."


def edges_copied(event: e.EdgesCopied, tell: Teller) -> str:
    more = tell.number(total_cost(event.added))
    return (
        f"Each edge that this phase kept ({tell.edges(event.added)}) is bought "
        f"{event.copies} times in all, for {more} more."
    )


SCRIPT: Script = {
    e.EdgeDecided: (edge_decided, _verdict),
    e.DeletionSkipped: (deletion_skipped, "Keep every edge"),
    e.EdgesCopied: (edges_copied, lambda event, tell: f"Buy {event.copies} copies"),
}

"""Minimum spanning tree (§3.1). Every component is active, so the moats carry out Kruskal's algorithm."""

from engine.methods.moats.definition import Definition
from engine.methods.moats.exchange import cheaper_tree
from engine.methods.moats.functions import Tally
from engine.methods.moats.problems._proper import holds_some, proper_factor, proper_problem
from engine.runs.connectivity import unjoined

PROBLEM = proper_problem(
    name="spanning-tree",
    title="Spanning tree",
    order=10,
    statement="Join all the vertices as cheaply as possible.",
    source="Williamson 1993, §3.1",
    definition=Definition(
        check=lambda instance, links: unjoined(instance, links, [instance.ids]),
        needs=lambda instance, sets: sets.size < instance.n,
        improvement=cheaper_tree,
    ),
    function=lambda instance: Tally(lambda size: size < instance.n),
    function_text="h(S) = 1 unless S holds every vertex",
    guarantee=lambda instance: proper_factor(instance.n),
    guarantee_text="2 − 2/n",
    optimal_because="the moats buy the edges that Kruskal's algorithm does",
    starters=lambda _: "each vertex on its own",
    why=lambda instance, members: holds_some(len(members), instance.n, "vertex"),
    advice=lambda instance: "A tree needs two or more points." if instance.n < 2 else "",
)

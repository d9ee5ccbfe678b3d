"""What the proofs share, and the bound by degrees, which is all that greedy has."""

from animations.methods.cuts.picture.scenery import Scenery
from animations.scenes.arguments import Line
from animations.scenes.scene import Key, Scene
from animations.scenes.slides import Slide
from animations.scenes.things import Glow, Tone
from engine.basics.wording import count
from engine.methods.cuts.graph import busiest, components, degree_bound

MOST_TERMS = 6  # A longer sum is not written out.


def slide(key: str, title: str, caption: str, scene: Scene, *lines: Line | str) -> Slide:
    paragraphs = tuple(Line(line) if isinstance(line, str) else line for line in lines)
    return Slide(key, title, title, caption, paragraphs, lambda _done, _sight: scene, scene.legend)


def claim(picture: Scenery, caption: str, *lines: Line | str) -> Slide:
    run = picture.run
    task = f"Remove at most s vertices; here s = {run.budget:,}. OPT is the most components that can be left."
    found = Line(f"This run leaves {count(int(run.cost), 'component')}.", "aside")
    return slide("claim", "The claim", caption, picture.of_cut(run.cut), task, *lines, found)


def conclusion(picture: Scenery, *lines: Line | str) -> Slide:
    run = picture.run
    chain = f"OPT = {run.cost:.0f}" if run.meets_bound else f"{run.cost:.0f} ≤ OPT ≤ {run.proved_bound:.0f}"
    caption = picture.tell.caption(len(run.events) - 1)
    return slide("conclusion", "Done", caption, picture.of_cut(run.cut), *lines, Line(chain, "holds"))


def degrees(picture: Scenery) -> Slide:
    graph, budget = picture.graph, picture.run.budget
    chosen, before, bound = busiest(graph, budget), len(components(graph)), degree_bound(graph, budget)
    terms = [f"({len(graph[vertex])} − 1)" for vertex in chosen]
    if not 0 < len(terms) <= MOST_TERMS:
        terms = [str(bound - before)]
    keys = (Key(Tone.FOCUS, "greatest degrees"),)
    return slide(
        "degrees",
        "Degrees",
        f"No cut within the budget leaves more than {count(bound, 'component')}, by the degrees alone.",
        picture.scene(keys, picture.painted(()), [Glow.on(chosen, Tone.FOCUS)]),
        "Remove the vertices of any cut one at a time. Each new piece holds a neighbour of the vertex that went.",
        "So a vertex of degree d turns one component into at most d, and adds at most d − 1. Degrees only fall.",
        Line("OPT ≤ components at the start + the s largest positive (d − 1)", "formula"),
        Line(f"{before} + {' + '.join(terms)} = {bound}", "holds"),
    )


def of_greedy(picture: Scenery) -> list[Slide]:
    steps = len(picture.run.events) - 3
    return [
        claim(
            picture,
            "Greedy has no guarantee, but the degrees give an upper bound on every cut.",
            "Greedy's cut is within the budget, so OPT is at least what it leaves. No ratio is promised.",
        ),
        slide(
            "isolated",
            "What greedy gets",
            f"Each of greedy's steps cuts off a vertex of its own, and this run has {count(steps, 'such step')}.",
            picture.at(len(picture.run.events) - 3),
            "A vertex that is cut off has no neighbour left, so no later step removes it: it stays a component.",
            "A planar graph with an edge has a vertex of degree 1 to 5. So there, greedy makes at least s / 5 "
            "steps, rounded down, unless the edges run out.",
            Line("That counts all components, and not those that were added.", "aside"),
            Line(f"{picture.run.cost:.0f} ≥ {steps}", "holds"),
        ),
        degrees(picture),
        conclusion(picture, "The cut gives the left side, and the degrees the right."),
    ]

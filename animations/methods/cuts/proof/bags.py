"""Why the tables over the bags give the optimum."""

from animations.methods.cuts.picture.bags import BAG_KEYS, BagPicture
from animations.methods.cuts.proof.common import claim, conclusion, slide
from animations.scenes.arguments import Line
from animations.scenes.slides import Slide
from engine.basics.wording import count


def slides(picture: BagPicture) -> list[Slide]:
    tell, run, bags = picture.tell, picture.run, list(picture.bags.values())
    inner = [bag for bag in bags if len(bag.rest) == tell.width]
    bag = max(inner, key=lambda each: (each.best[-1], len(each.children)))
    name, members = run.case.name(bag.vertex), tell.vertices((*bag.rest, bag.vertex))
    bare, best = picture.scene(BAG_KEYS, picture.bare(bag)), picture.at(bags.index(bag) + 1)
    states = count(sum(each.states for each in bags), "state")
    return [
        claim(
            picture,
            "For any tree decomposition the tables give the optimum, and its width decides only the time.",
            "Every edge lies in a bag, and the bags that hold one vertex are connected in the tree. "
            "A vertex is forgotten at the highest of them.",
        ),
        slide(
            "classes",
            "Classes",
            "The most classes that keep neighbours together is the number of components.",
            picture.of_cut(run.cut),
            "Put the vertices that stay into classes, so that neighbours share a class.",
            "Each class is a union of components, so there are no more classes than components. "
            "And the components are such classes.",
            Line("OPT = the most classes, over all cuts", "formula"),
            "So a table may promise that two vertices share a class, and never check that they are joined.",
        ),
        slide(
            "states",
            "States",
            f"The forgotten vertices meet the rest only in the bag {members}, which has {count(bag.states, 'state')}.",
            bare,
            "A forgotten vertex is in no bag above, so all its edges lie in this bag or below it.",
            "So the rest need know only the bag's state: who is removed, and who shares a class.",
            Line(
                "m(state, r) = the most classes that lie wholly among the forgotten, if r of these are removed",
                "formula",
            ),
        ),
        slide(
            "join",
            "Join",
            "Different children have forgotten different vertices, with no edge between them, so their counts add.",
            bare,
            "A bag's state settles the state of what it shares with each child. "
            "Only the removals are left to share out.",
            Line("m(state, r) = the most of m₁(state, r₁) + m₂(state, r₂), over r₁ + r₂ = r", "formula"),
            "With more children, join them one at a time. With none, the count is 0.",
            Line(f"This bag joins {count(len(bag.children), 'bag')} below it.", "aside"),
        ),
        slide(
            "forget",
            "Forget",
            f"To forget {name}, take the best of all that it can be: removed, in a class that goes on, or in its own.",
            best,
            "Add the vertex to a state of the rest in each way that keeps neighbours together, and take the most:",
            Line("removed: m(state, r − 1)", "formula"),
            Line("in a class of the rest: m(state, r)", "formula"),
            Line("in its own class: m(state, r) + 1", "formula"),
            "Even with no neighbour in the bag it may join a class, by a path through forgotten vertices.",
            Line(f"Here the best cut finishes {count(bag.best[-1], 'component')}.", "aside"),
        ),
        conclusion(
            picture,
            "By induction from the leaves, every table is right. At the root all is forgotten, "
            "so its best entry with r ≤ s is OPT.",
            f"The width limits a bag's states. Here it is {tell.width}, with {states} in all.",
        ),
    ]

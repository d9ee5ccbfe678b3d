"""Why the adaptive greedy policy is within O(log 1/ε) of the best, in expectation."""

from math import log

from animations.methods.orders.phrases import NUMBER
from animations.methods.orders.picture.testing import TestingPicture
from animations.methods.orders.picture.tree import decision_tree
from animations.methods.orders.proof.staging import aside, conclusion, formula, holds, slide
from animations.scenes.numbers import at_most
from animations.scenes.plots import Curve, Ink
from animations.scenes.slides import Slide
from engine.basics.wording import count


def slides(picture: TestingPicture) -> list[Slide]:
    run, coins, root = picture.run, picture.coins, picture.branch[0]
    tree, mean, bounded = (
        decision_tree(run, picture.branch, -1),
        picture.expectation(False),
        picture.expectation(True),
    )
    epsilon = "1" if coins.steps == 1 else f"1/{coins.steps}"
    functions = (
        "There is one function, the groups' mean progress"
        if coins.last
        else "Each group's progress is a function"
    )
    end = min(float(root.left / root.slope), mean.x.high) if root.slope else mean.x.high
    line = Curve(((0, root.left), (end, root.left - end * float(root.slope))), Ink.MAIN)
    with_line = mean._replace(marks=(*mean.marks, line), keys=(*mean.keys, (line, "the root's line, R − τQ")))
    gained = sum(
        node.chance * node.slope * coins.durations[node.vertex]
        for node in root.walk()
        if node.vertex is not None
    )
    alpha = 1 + log(coins.steps)
    cost, bound = NUMBER.apart(run.cost, run.lower_bound)
    return [
        slide(
            picture,
            "claim",
            "The claim",
            tree,
            f"Here ε = {epsilon}, so the policy's expected cost is at most {coins.factor:g} times that of "
            "the best policy.",
            f"{functions}, which rises from 0 to 1 in steps of at least ε. Let α = 1 + ln(1/ε).",
            formula("expected cost ≤ 56⌈α⌉ × optimum"),
            aside(
                "The optimum is the expected cost of the best decision tree. A single branch may cost more, or less."
            ),
        ),
        slide(
            picture,
            "area",
            "The cost is an area",
            mean,
            f"The area under the mean of all branches' charts is the expected cost, {cost}.",
            "Let r(t) be the expected number of functions that this policy leaves unfinished at time t, "
            "and o(t) that of the best policy. Both are 0 from the total duration on.",
            formula("expected cost = ∫ r(t) dt"),
            formula("optimum = ∫ o(t) dt"),
        ),
        slide(
            picture,
            "line",
            "Each node proves a line",
            with_line,
            f"The root has {count(root.left, 'unfinished function')}, and its line falls by "
            f"{NUMBER(float(root.slope))} for each unit of time.",
            "Take a node's answers as given, with R functions unfinished and best expected score Q per duration.",
            "Any policy picks a test before it sees the answer. So what it completes by time τ scores at "
            "most τQ here, in expectation. Each of the R that it finishes gives at least 1.",
            formula("given these answers, any policy leaves at least R − τQ unfinished, in expectation"),
        ),
        slide(
            picture,
            "bound",
            "The lower bound",
            bounded,
            f"Summed over every whole τ, the root's values give the lower bound {bound}.",
            "A node's two children split the same expectation by one more answer. At a leaf, "
            "what is unfinished can never finish, so take Q = 0 there. Then work upwards:",
            formula("V = max(R − τQ, the children's mean V)"),
            "Then o(τ) is at least the root's V, for each τ.",
            holds(f"{bound} ≤ optimum ≤ {cost}"),
        ),
        slide(
            picture,
            "harmonic",
            "A function gives at most α",
            tree,
            f"Here α is at most {at_most(alpha)}, and the tests along a branch score "
            f"{NUMBER(float(gained))} in all, on average.",
            "When a function rises from f to g, it gives the test (g − f)/(1 − f), which is at most ln((1 "
            "− f)/(1 − g)).",
            "It lacks at least ε until its last rise, which gives 1. So along any branch it gives at most 1 + ln(1/ε).",
            formula("from time t on, the expected sum of Q over time is at most α r(t)"),
            aside("Where the tree stops early, let the rule go on testing. That changes no cost."),
        ),
        slide(
            picture,
            "doubling",
            "Twice the time, a quarter left",
            mean,
            "Unless the best policy is slow too, the unfinished functions dwindle fast.",
            "Fix τ. At each time from 4ατ to 8ατ, the lines say that Q is at least (r(8ατ) − o(τ))/τ, on "
            "average. That stretch lasts 4ατ, and all Q in it add up to at most α r(4ατ). So",
            formula("r(8ατ) ≤ r(4ατ)/4 + o(τ)"),
            "Integrate over all τ above 0:",
            formula("cost/(8α) ≤ cost/(16α) + optimum"),
        ),
        conclusion(
            picture,
            bounded,
            formula("expected cost ≤ 16α × optimum ≤ 56⌈α⌉ × optimum"),
            aside(
                "The thesis sums over τ = 1, 2, 4, … in place of the integral, which gives the 56 that is reported."
            ),
        ),
    ]

"""What to ask about a moat run, and what to say to an answer."""

from collections.abc import Iterator

import numpy as np

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.race import Race
from animations.methods.moats.replay import Purses
from animations.scenes.quiz import Amount, Question, Typed, Verdict, WhichEdge, YesOrNo, yes_or_no
from engine.basics.values import number
from engine.methods.moats import events as e
from engine.methods.moats.proof import Proof

_TIED = 1e-12
_CANDIDATES = 4
_MOST_STEPS_TRIED = 60
_MOST_COUNTED = 12  # Nobody wants to count more sets or edges than this.
_MOST_TO_TRACE = 60  # In a larger picture nobody can see what a set holds, or what an edge joins.


class HowMuch(Typed):
    narrator: MoatNarrator
    symbol = "ε"

    def judge(self, text: str) -> Verdict:
        """Right to within the rounding of the numbers that the question gave."""
        event, show = self.narrator.run.events[self.step], self.narrator.number
        assert isinstance(event, e.MoatsGrew) and isinstance(event.until, e.TightEdge)
        given, edge = number(text.replace(",", "."), "ε"), event.until
        cost, paid = edge.link.cost, sum(edge.paid)
        cost_off, paid_off, own_off = (abs(float(show(each)) - each) for each in (cost, paid, event.epsilon))
        if abs(given - event.epsilon) <= 0.01 * event.epsilon + (cost_off + paid_off) / edge.rate + own_off:
            return Verdict(True, self.solution)
        reached = paid + edge.rate * given
        if reached > cost:
            state = f"overpaid by {show(reached - cost)}"
        else:
            state = f"left with slack {show(cost - reached)}"
        return Verdict(False, f"With ε = {given:g} the edge would be {state}. {self.solution}")


class NextEdge(WhichEdge):
    narrator: MoatNarrator

    @property
    def solution(self) -> str:
        tell, race = self.narrator.at(self.step), Race(self.narrator.replay, self.step)
        tied = dict.fromkeys(tell.edge(link) for link in race.runners() if race.wait(link) <= self._latest)
        return f"{' or '.join(tied)}. {self.narrator.caption(self.step)}".removeprefix(". ")

    @property
    def _latest(self) -> float:
        event = self.narrator.run.events[self.step]
        assert isinstance(event, e.MoatsGrew)
        return event.epsilon + _TIED * event.time

    def judge(self, u: int, v: int) -> Verdict:
        event, tell = self.narrator.run.events[self.step], self.narrator.at(self.step)
        assert isinstance(event, e.MoatsGrew) and isinstance(event.until, e.TightEdge)
        race = Race(self.narrator.replay, self.step)
        link, first = race.link(u, v), event.until.link
        wait, rate = race.wait(link), race.rate(link)
        if wait <= self._latest:
            other = {u, v} != {first.u, first.v}
            tie = f", and so is {tell.edge(first)}, which is listed first" if other else ""
            return Verdict(True, f"{tell.edge(link)} is tight after ε = {tell.number(event.epsilon)}{tie}.")
        winner = f"{tell.edge(first)} is tight after ε = {tell.number(event.epsilon)}"
        if rate:
            slack = tell.number(rate * (wait - event.epsilon))
            return Verdict(False, f"{winner}, when {tell.edge(link)} still has slack {slack}.")
        family = tell.family
        inside = any(
            family.holds(s, u) and family.holds(s, v)
            for s in self.narrator.replay.at(self.step - 1).outermost()
        )
        why = "lies within one set" if inside else "leaves no growing set that it would help"
        if link.index in self.narrator.run.phase_at(self.step).unavailable:
            why = "is already built"
        return Verdict(False, f"{tell.edge(link)} {why}, so nothing pays for it. {winner}.")


_IN_TURN = NextEdge, HowMuch, "bound", NextEdge, "limit"  # What is asked before each growth.


def questions(narrator: MoatNarrator) -> Iterator[tuple[object, Question]]:
    """Only those that can be worked out from their own text and the picture."""
    events, last, growths = narrator.run.events, narrator.replay.last, 0
    legible = narrator.run.case.n <= _MOST_TO_TRACE
    for step in sorted(
        {round(place) for place in np.linspace(1, last, min(last, 400 if legible else _MOST_STEPS_TRIED))}
    ):
        event, tell = events[step], narrator.at(step)
        match event:
            case e.MoatsGrew():
                offered = dict(before_growth(narrator, step, event))
                if "gain" in offered:  # Without a root, the sum of the duals is not the bound.
                    offered["bound"] = offered.pop("gain")
                yield from ((kind, offered[kind]) for kind in offered if kind not in _IN_TURN)
                turn = (*_IN_TURN[growths % len(_IN_TURN) :], *_IN_TURN)
                yield from [(kind, offered[kind]) for kind in turn if kind in offered][:1]
                growths += 1
            case e.EdgeAdded(link=link, joined=(first, second), active=active) if legible:
                text = (
                    f"Edge {tell.edge(link)} is tight, and joins {tell.set(first)} to "
                    f"{tell.set(second)}. Is the merged set active?"
                )
                why = (
                    f"{tell.set(event.set)} {tell.why(event.set)}." if active else narrator.caption(step + 1)
                )
                late = not active or isinstance(events[step + 1], e.SetReactivated)
                yield (
                    ("active", active),
                    YesOrNo(narrator, step, text, link, late=late, answer=active, why=why),
                )
            case e.EdgeDecided(link=link, kept=kept, reason=reason) if legible and not isinstance(
                reason, e.Special
            ):
                text = f"Edge {tell.edge(link)} is tested next. Is it kept?"
                yield yes_or_no(narrator, step, text, kept, link)
    if legible and narrator.run.certificate:
        yield from _about_a_degree(narrator)


def before_growth(narrator: MoatNarrator, step: int, event: e.MoatsGrew) -> Iterator[tuple[object, Question]]:
    tell = narrator.at(step)
    if narrator.replay.purses and (question := _gives_up(narrator, narrator.replay.purses, step, event)):
        yield ("gives up", question.answer), question
    if isinstance(edge := event.until, e.TightEdge):
        yield from _which_is_next(narrator, step)
        cost, so_far = tell.number.apart(edge.link.cost, sum(edge.paid))
        facts = f"Edge {tell.edge(edge.link)} is next. It costs {cost}, of which {so_far} is paid."
        yield HowMuch, HowMuch(narrator, step, f"{facts} By what ε do the moats grow?", edge.link)
    if event.active_count <= _MOST_COUNTED:
        yield from _about_the_bound(narrator, step, event)


def _which_is_next(narrator: MoatNarrator, step: int) -> Iterator[tuple[object, Question]]:
    """Among a few edges, whose numbers must tell the winners from the others as they are printed."""
    race, tell = Race(narrator.replay, step), narrator.at(step)
    runners = race.runners()[:_CANDIDATES]
    shown = {link: tell.number.ordering(race.paid(link), link.cost) for link in runners}
    waits = [float(shown[x].shown(x.cost) - shown[x].shown(race.paid(x))) / race.rate(x) for x in runners]
    winners = sum(
        race.wait(link) <= race.wait(runners[0]) + _TIED * narrator.replay.times[step] for link in runners
    )
    if winners < len(runners) and 1.02 * max(waits[:winners]) < min(waits[winners:]):
        listed = sorted(runners, key=tell.edge)
        paid = ";  ".join(
            f"{tell.edge(x)}: {shown[x](min(race.paid(x), x.cost))} of {shown[x](x.cost)}" for x in listed
        )
        text = f"Paid so far: {paid}. Which of these edges becomes tight first?"
        yield NextEdge, NextEdge(narrator, step, text, candidates=tuple(listed))


def _about_the_bound(
    narrator: MoatNarrator, step: int, event: e.MoatsGrew
) -> Iterator[tuple[object, Question]]:
    run, number, before, active = (
        narrator.run,
        narrator.number,
        narrator.replay.at(step - 1),
        event.active_count,
    )
    total = float(before.duals[before.family.counts].sum())
    if worked := number.equation(
        [total, event.epsilon], after := total + active * event.epsilon, lambda y, eps: y + active * eps
    ):
        text = "The duals that count add up to {}. Now the moats grow by ε = {}. What do they add up to then?"
        why = f"Each active set's y rises by ε, and there {'is' if active == 1 else 'are'} {active}: "
        leeway = abs(float(worked.result) - after) + 0.003 * after * (worked.sign != "=")
        why += f"{worked.written(f'{{}} + {active} × {{}}')}."
        yield (
            "bound",
            Amount(narrator, step, text.format(*worked.operands), answer=after, leeway=leeway, why=why),
        )
    if run.rootless:
        yield from _about_the_rootless_bound(narrator, step, event)
    proper = run.problem.degree_slack(run.case) == 2 and not run.problem.has_penalties
    if proper and run.guarantee is not None and active > 2:
        text = (
            "Think of the edges that will be kept in the end. By the proof, "
            "what is the most that the degrees of the sets that are active now can add up to?"
        )
        why = (
            f"As in a tree on the {active} active sets: 2 × {active} − 2 = {2 * active - 2}. Prove shows why."
        )
        yield "limit", Amount(narrator, step, text, answer=2 * active - 2, leeway=0, why=why)


def _about_the_rootless_bound(
    narrator: MoatNarrator, step: int, event: e.MoatsGrew
) -> Iterator[tuple[object, Question]]:
    active, crossings = event.active_count, narrator.problem.crossings(narrator.run.case)
    times = crossings * (active - 1)
    gain = times * event.epsilon
    if worked := narrator.number.equation([event.epsilon], gain, lambda epsilon: times * epsilon):
        rule = "Σy − max d(v)" if crossings == 1 else "2 × (Σy − max d(v))"
        text = f"The moats grow by ε = {worked.operands[0]}. By how much does the lower bound, {rule}, rise?"
        factors = f"{'2 × ' * (crossings == 2)}({active} − 1) × {{}}"
        why = f"Σy gains ε for each of the {active} active sets, and the largest d(v) gains ε: "
        why += f"{worked.written(factors)}."
        leeway = abs(float(worked.result) - gain) + 0.003 * gain * (worked.sign != "=")
        yield "gain", Amount(narrator, step, text, answer=gain, leeway=leeway, why=why)


def _about_a_degree(narrator: MoatNarrator) -> Iterator[tuple[object, Question]]:
    """Once the last phase's edges are decided, and before any is rewired."""
    proof = Proof(narrator.run, narrator.run.phases[-1])
    family, step = proof.family, max(proof.decided.values(), default=0) + 1
    moats = np.flatnonzero((family.y > 0) & (proof.degree > 0) & (proof.degree <= _MOST_COUNTED)).tolist()
    if moats and proof.decided and not family.cuts:
        index = max(
            moats, key=lambda each: (min(proof.degree[each], 3), family.size[each] > 1, family.y[each])
        )
        tell, degree, y = narrator.at(step), int(proof.degree[index]), float(family.y[index])
        if worked := tell.number.equation([y], y * degree, lambda shown: shown * degree):
            edges = "this phase's kept edges" if len(narrator.run.phases) > 1 else "the kept edges"
            text = (
                f"The moat of {tell.set(index)} has y = {worked.operands[0]}. "
                f"How much of the cost of {edges} did it pay?"
            )
            why = (
                f"It pays y towards each kept edge that leaves it, and its degree is {degree}: "
                f"{worked.written(f'{{}} × {degree}')}."
            )
            leeway = abs(float(worked.result) - y * degree) + 0.003 * y * degree * (worked.sign != "=")
            yield "degree", Amount(narrator, step, text, set=index, answer=y * degree, leeway=leeway, why=why)


def _gives_up(narrator: MoatNarrator, purses: Purses, step: int, event: e.MoatsGrew) -> YesOrNo | None:
    """None for a tie, or nearly one, where either answer would be right."""
    before, tell = narrator.replay.at(step - 1), narrator.at(step)
    active = [index for index in before.outermost().tolist() if before.is_active(index)]
    if isinstance(event.until, e.TightPenalty):
        index = event.until.set
    else:
        index = min(active, key=lambda s: purses.left(s, before))
    left, name = purses.left(index, before), tell.set(index)
    race = Race(narrator.replay, step)
    link = next(iter(race.runners()), None)
    if link is None or abs(race.wait(link) - left) < 0.02 * left:
        return None
    text = (
        f"{name} has {tell.number(left)} left to spend, and the next edge, {tell.edge(link)}, has slack "
        f"{tell.number(link.cost - race.paid(link))}. Does {name} give up before an edge becomes tight?"
    )
    if isinstance(event.until, e.TightEdge):
        more, sooner = tell.number.apart(left, event.epsilon)
        why = f"{tell.edge(event.until.link)} is tight after ε = {sooner}, and {name} could grow by {more}."
        return YesOrNo(narrator, step, text, set=index, answer=False, why=why)
    following = next(
        later for later in narrator.run.events[step + 1 :] if not isinstance(later, e.SetExhausted)
    )
    if isinstance(following, e.EdgeBought):
        return None
    why = f"No new edge is tight before {name} has spent its {tell.number(left)}."
    return YesOrNo(narrator, step, text, set=index, answer=True, why=why)

"""The programs in the LP tab are solved, just as they are shown."""

import re
from itertools import product

import numpy as np
import pytest

import moatlab
from animations.painting.typesetting import formula
from animations.scenes.formulas import explained, lines
from engine.editing.configure import configure
from engine.methods import blank_run, method_named, problem_named, problem_of, with_optimum
from engine.methods.trees.programs import all_cuts
from tests.support.build import SEEDS, small_instance, solved
from tests.support.programs import optimum


def options_of(instance):
    """All that a program's form or meaning could depend on."""
    parameters = [each for each in problem_of(instance).parameters if each.name != "deletion"]
    given = [each.name for each in parameters if each.optional and each.name in instance.params]
    attributes = [*instance.attributes, *(instance.edges.attributes if instance.edges else ())]
    return tuple(instance.params[each.name] for each in parameters if each.choices), frozenset(
        [*given, *attributes]
    )


def is_tame(instance):
    """Whether HiGHS can take its costs unscaled."""
    costs = np.concatenate([instance.priced_edges()[1], *map(np.nan_to_num, instance.attributes.values())])
    return instance.n <= 6 and costs.max(initial=0) < 1e3 and costs[costs > 0].min(initial=1) > 1e-3


def small_runs(problem):
    """Some for each combination of options that the small instances have."""
    by_options = {}
    for instance in filter(is_tame, (small_instance(problem, seed) for seed in range(150))):
        by_options.setdefault(options_of(instance), []).append(instance)
    return [run for instances in by_options.values() for run in solved(instances, most=max(1, SEEDS // 80))]


def moat_duals(run, claim, letters):
    """Each phase's, with the bound that they are said to prove."""
    if claim.relaxation:
        yield {"y": {(frozenset(members),): y for members, y in claim.relaxation}}, run.lower_bound
    for phase in (phase for phase in run.phases if phase.number and phase.weight):
        family, values = phase.family, {}
        for index in np.flatnonzero(family.y * family.counts):
            further = {
                "S": (),
                "S T": (frozenset(family.sets[index].cut),),
                "S A": (frozenset(phase.unavailable),),
            }
            values[frozenset(family.members(index).tolist()), *further[letters["y"].indices]] = family.y[
                index
            ]
        yield {"y": values} | ({"w": {}} if "w" in letters else {}), phase.bound


def cover_duals(run, claim, letters):
    prices = claim.prices[run.state.hub]
    given = {"λ": {(): prices.budget}, "β": {(site,): each for site, each in enumerate(prices.capacities)}}
    if "p" in letters:
        clients = np.flatnonzero(run.case.flags("clients"))
        given["p"] = {
            (v, i): row[i] for v, row in zip(clients, prices.clients, strict=True) for i in range(run.case.n)
        }
    else:
        units = np.maximum(run.problem.demand(run.case), 1) if "b" in letters else 1
        given["α"] = {(client,): price for client, price in enumerate(prices.clients / units)}
    yield given, run.lower_bound


def facility_duals(run, claim, letters):
    yield {"α": {(j,): alpha for j, alpha in enumerate(claim.alpha[run.market.clients])}}, run.lower_bound


def price_duals(run, claim, letters):
    yield {"y": {(element,): claim.duals[element] for element in run.system.needed}}, run.lower_bound


def witness_duals(run, claim, letters):
    yield {"y": {(tuple(map(frozenset, pair)),): 1 for pair in claim.witnesses}}, run.lower_bound


def order_duals(run, claim, letters):
    """A policy's lines are no solution of its dual, whose optimum need only reach their bound."""
    memberships = [(group, vertex) for group, members in enumerate(run.groups) for vertex in members]
    rows = zip(memberships, claim.prices, strict=True) if "w" in letters else ()
    prices = {
        (*membership, slot): price for membership, row in rows for slot, price in enumerate(row, start=1)
    }
    yield {"w": prices} if prices else {}, run.lower_bound


def cut_duals(run, claim, letters):
    cuts = {(cut.group, cut.spared, cut.edges): cut for cut in all_cuts(run)}
    given = {}
    for (level, group, spared, edges), dual in zip(claim.bound.cuts, claim.bound.of_cuts, strict=True):
        cut = cuts[group, spared, edges]
        given[(level, cut) if run.is_walk else (cut,)] = dual / run.tree.stretch
    yield {"α": given}, run.lower_bound


DUALS = {
    "orders": order_duals,
    "moats": moat_duals,
    "prices": price_duals,
    "facilities": facility_duals,
    "arcs": witness_duals,
    "covers": cover_duals,
    "trees": cut_duals,
}


def assert_solves_as_the_run_says(run):
    program, run = run.problem.program(run), with_optimum(run)
    value = optimum(program.primal)
    if program.dual is None:
        assert value == pytest.approx(run.optimum, rel=1e-6)
        return
    assert optimum(program.dual) == pytest.approx(value, rel=1e-6)
    if run.cases_tried == 1:  # Or else it is the program of the best case alone.
        assert value == pytest.approx(run.exact.lp_optimum, rel=1e-6)
    letters = {symbol.letter: symbol for symbol in program.dual.symbols()}
    worths = []
    for given, bound in DUALS[run.problem.method](run, method_named(run.problem.method).claim(run), letters):
        worths.append(optimum(program.dual, given))
        assert worths[-1] >= bound * (1 - 1e-6)
    assert max(worths) >= run.lower_bound * (1 - 1e-6)


@pytest.mark.sweep
def test_primal_and_dual_agree_with_each_other_and_with_the_run(app, problem):
    runs = small_runs(problem)
    for run in runs:
        assert_solves_as_the_run_says(run)
        assert_is_explained_and_typeset(run)
    choices = [
        each.choices for each in problem_named(problem).parameters if each.choices and each.name != "deletion"
    ]
    assert {options_of(run.instance)[0] for run in runs} == set(product(*choices))


@pytest.mark.parametrize(
    "name", ["no-weak-hub", "second-cable", "many-copies", "thick-and-thin", "three-paths"]
)
def test_the_programs_of_samples_with_phases(name):
    assert_solves_as_the_run_says(moatlab.solve(moatlab.load(name)))


@pytest.mark.parametrize("most", [1, 2])
def test_the_program_of_your_own_function(most):
    def function(inside):
        return most * (len(inside & {"1", "2", "4", "5"}) % 2)

    assert_solves_as_the_run_says(
        moatlab.solve(moatlab.from_points([(0, 0), (2, 1), (3, 3), (6, 0), (8, 2)], function))
    )


def letters_in(tex):
    spelt = re.sub(r"\\(sum|min|max|mathrm|leq|geq|in|subseteq|supseteq)(?![a-z])", "", tex)
    return set(re.findall(r"\\[a-z]+|OPT|[A-Za-z]", spelt))


def assert_is_explained_and_typeset(run):
    program = run.problem.program(run)
    shown = [line for part in (program.primal, program.dual) if part for line in lines(part)]
    symbols = explained(program)
    heads = {letter for each in symbols for letter in letters_in(re.split(r"[_(]", each.tex)[0])}
    assert {letter for line in shown for letter in letters_in(line.tex)} <= heads
    assert all(each.words for each in symbols)
    assert all(formula(line.tex, 16).boundingRect().width() < 440 for line in shown)
    assert all(formula(each.tex, 16).boundingRect().width() < 58 for each in symbols)


@pytest.mark.sweep
def test_an_instance_that_lacks_its_parameters_has_a_program_too(app, problem):
    assert_is_explained_and_typeset(
        blank_run(configure(moatlab.from_points([(0, 0)], "spanning-tree"), problem, {}))
    )

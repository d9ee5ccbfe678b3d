"""The Problem menu, made from the problems' records."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

from engine.basics.values import MOST_COUNTED
from engine.instances.metrics import METRICS
from engine.methods import all_problems, method_named
from engine.runs.problem import Parameter, Problem
from gui.models.dice import Dice
from gui.models.workspace import Workspace
from gui.widgets.records import Command, Menu


def problem_menu(space: Workspace, ask_amount: Callable[[str], None]) -> Menu:
    document = space.document

    def setting(key: str, value: str, text: str, visible: Callable[[], bool] | None = None) -> Command:
        def chosen() -> bool:
            return bool(document.instance.setting(key) == value)

        choose = partial(document.set_parameter, key, value)
        return Command(f"{key}:{value}", text, choose, checked=chosen, visible=visible)

    def offers(key: str, value: str) -> bool:
        return any(p.name == key and value in p.choices for p in document.problem.parameters)

    def is_current(name: str) -> bool:
        return document.instance.problem == name

    problems = all_problems().values()
    choices: dict[str, dict[str, None]] = {}
    for parameter in (
        parameter for problem in problems for parameter in problem.parameters if parameter.choices
    ):
        choices.setdefault(parameter.name, {}).update(dict.fromkeys(parameter.choices))
    options: list[Command | None] = []
    for key in sorted(choices, key=lambda key: key == "deletion"):
        options += [
            setting(key, value, f"{key.capitalize()}: {value}", partial(offers, key, value))
            for value in choices[key]
        ]
        options.append(None)

    def choosing(problem: Problem) -> Command:
        name, switch = problem.name, partial(space.switch_problem, problem.name)
        return Command(f"problem:{name}", problem.title, switch, checked=partial(is_current, name))

    # The first method is listed in full, and each other has a menu of its own.
    (first, listed), *others = (
        (method, list(members))
        for method, members in groupby(problems, key=lambda p: method_named(p.method).title)
    )
    solve: list[Command | Menu | None] = [Command("method", first, lambda: None, enabled=lambda: False)]
    for _, family in groupby(listed, key=lambda problem: problem.order // 100):
        solve += [*map(choosing, family), None]
    solve += [Menu(method, tuple(map(choosing, members))) for method, members in others]

    def amount(name: str) -> Command:
        def label() -> str:
            value = document.instance.params.get(name)
            return f"No {name}" if value is None else f"{name.capitalize()} {value:.6g}"

        def wanted() -> bool:
            return any(p.name == name and p.kind == "amount" for p in document.problem.parameters)

        return Command(
            f"amount:{name}", f"{name.capitalize()}…", partial(ask_amount, name), visible=wanted, label=label
        )

    amounts = dict.fromkeys(p.name for problem in problems for p in problem.parameters if p.kind == "amount")

    def rival(key: str, value: str, text: str = "") -> Command:
        def possible() -> bool:
            instance = document.instance
            if key == "problem":
                return space.watching and any(each.problem == value for each in document.problem.rivals)
            measured = instance.costs_follow_positions and document.problem.heeds_costs
            offered = measured if key == "metric" else offers(key, value)
            return space.watching and offered and instance.setting(key) != value

        show = partial(space.rival.show, (key, value))
        return Command(
            f"rival:{key}:{value}",
            text or f"{key.capitalize()}: {value}",
            show,
            checked=lambda: space.rival.choice == (key, value),
            visible=possible,
        )

    off = Command("rival:off", "Off", partial(space.rival.show, None), checked=lambda: not space.rival.choice)
    algorithms = {each.problem: each.title for problem in problems for each in problem.rivals}
    rivals = [rival("problem", name, title) for name, title in algorithms.items()]
    rivals += [rival(key, value) for key, values in choices.items() for value in values]
    rivals += [rival("metric", name) for name in METRICS]

    def counted() -> Parameter | None:
        return next(iter(document.problem.counts(document.instance)), None)

    def count_by(step: int) -> None:
        if first := counted():
            value = document.instance.params.get(first.name, 0) + step
            document.set_parameter(first.name, min(max(first.least, value), MOST_COUNTED))

    def counting(name: str, verb: str, step: int, key: str) -> Command:
        def label() -> str:
            first = counted()
            return f"{verb} {first.name}" if first else f"{verb} k"

        return Command(
            name, f"{verb} k", partial(count_by, step), (key,), lambda: counted() is not None, label=label
        )

    dice = Dice(space)
    items = (
        Menu("&Solve", tuple(solve)),
        Menu("&Options", tuple(options)),
        Menu("&Metric", tuple(setting("metric", name, text) for name, text in METRICS.items())),
        Menu("Side &by side", (off, *rivals)),
        *map(amount, amounts),
        counting("more", "&Raise", 1, "K"),
        counting("fewer", "&Lower", -1, "Shift+K"),
        Command("roll", "Roll &again", dice.roll, ("Shift+R",), dice.can_roll),
        None,
        Command(
            "compare",
            "&Compare with optimum",
            space.compare,
            ("O",),
            lambda: space.watching and space.solver.current and space.board.run.certified,
            checked=lambda: space.board.run.exact is not None,
            short="Optimum",
        ),
    )
    return Menu("&Problem", items)

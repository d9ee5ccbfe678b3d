"""Try it, for any storyboard that has a `Trial`: the student buys things and sets prices, then compares."""

from collections.abc import Callable
from functools import partial
from math import inf

from animations.scenes.scene import Bounds, Scene
from animations.scenes.storyboard import Storyboard
from animations.scenes.trial import Bids, Trial
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.methods import with_optimum
from engine.runs.run import Exact, Run
from gui.models.activity import Activity, Choice, Prompt
from gui.models.solver import Solver
from gui.models.worker import Worker


class Bidding(Activity):
    plays = False

    def __init__(self, solver: Solver) -> None:
        super().__init__()
        self._solver, self._tried = solver, solver.board.run.case
        self.worker = Worker(self)
        self.workers = (self.worker,)
        self.trial: Trial | None = None  # None while there is an obstacle.
        self.obstacle, self.bids, self.pricing = "", Bids(), False
        self.in_hand: int | None = None  # The payer whose price was last touched.
        self.exact: Exact | None = None  # Set once the student has asked to compare.
        self._earlier: list[Bids] = []

    def begin(self) -> None:
        self.worker.cancel()
        run, trial = self._solver.board.run, self._solver.board.trial()
        if run.case is not self._tried:
            self._tried = run.case
            self._clear()
        if not (trial and run.certified and run.cost):
            self.obstacle = "There is nothing to solve yet. Edit the instance under Watch."
        else:
            self.obstacle = trial.obstacle
        self.trial = None if self.obstacle else trial
        self._show()

    def _clear(self) -> None:
        self.bids, self._earlier, self.exact, self.in_hand = Bids(), [], None, None

    def end(self) -> None:
        self.worker.cancel()

    def own_picture(self) -> tuple[Storyboard, Bounds] | None:
        return (self._solver.board, self.trial.bounds(self.bids)) if self.trial else None

    @property
    def has_cards(self) -> bool:
        return self.trial is None

    def scene(self) -> Scene | None:
        return self.trial.scene(self.bids, self.in_hand, self.pricing, self.exact) if self.trial else None

    def prompt(self) -> Prompt:
        if self.trial is None:
            return Prompt("Try it", self.obstacle)
        words = self.trial.wording
        choices = [
            Choice(text, partial(self.use, pricing), pricing == self.pricing)
            for text, pricing in ((words.buying, False), (words.pricing, True))
        ]
        choices += [Choice("Undo", self.undo), Choice("Compare", self.compare)]
        if self.pricing:
            text, field, typed = words.how_to_price, words.typed_price, self._type_price
        else:
            text, field, typed = words.how_to_buy, words.typed_item, self._type_item
        return Prompt(
            "Try it", self.message or text, tuple(choices), field=field, typed=partial(self._try, typed)
        )

    def set_task(self, what: str) -> None:
        self._clear()
        self.use(what == "bound")

    def reached(self, what: str) -> float | None:
        if self.trial is None:
            return None
        if what == "bound":
            return self.trial.bound(self.bids)
        return None if self.trial.fault(self.bids) else self.trial.cost(self.bids)

    def use(self, pricing: bool) -> None:
        self.pricing = pricing
        self._show()

    def remember(self) -> None:
        self._earlier.append(self.bids)

    def toggle(self, item: int) -> None:
        self.remember()
        self.bids = self.bids.toggled(item)
        self._show()

    def toggle_price(self, payer: int) -> None:
        """As high as it can be, or else back to 0."""
        assert self.trial
        self.remember()
        is_highest = 0 < self.trial.limit(self.bids, payer)[0] <= self.bids.prices.get(payer, 0.0)
        self.set_price(payer, 0.0 if is_highest else inf)

    def set_price(self, payer: int, wanted: float) -> None:
        """As near to it as the constraints allow."""
        assert self.trial
        most, stopper = self.trial.limit(self.bids, payer)
        price, name = max(0.0, min(wanted, most)), self.trial.price_name(payer)
        self.bids, self.in_hand = self.bids.priced(payer, price), payer
        stop = f" Any higher, and {stopper} would be overpaid." if wanted >= most else ""
        self._show(f"Now {name} is {self._solver.board.number(price)}.{stop}")

    def undo(self) -> None:
        while self._earlier:
            bids, self.bids = self.bids, self._earlier.pop()
            if bids != self.bids:
                break
        self._show()

    def compare(self) -> None:
        run = self._solver.board.run

        def done(result: Run) -> None:
            self.exact = result.exact
            self._show(result.exact.note if result.exact else "")

        self.worker.start(
            "Looking for the optimum", lambda progress: with_optimum(run, progress=progress), done
        )

    def _type_item(self, trial: Trial, text: str) -> None:
        self.toggle(trial.item_named(text))

    def _type_price(self, trial: Trial, text: str) -> None:
        name, sign, price = text.rpartition("=")
        payer, wanted = (
            trial.payer_named(name.strip() if sign else text),
            number(price, "A price") if sign else inf,
        )
        self.remember()
        self.set_price(payer, wanted)

    def _try(self, act: Callable[[Trial, str], None], text: str) -> None:
        try:
            if self.trial:
                act(self.trial, text)
        except InputError as error:
            self._show(str(error))

    def _show(self, message: str = "") -> None:
        self.message = message
        self.changed.emit()

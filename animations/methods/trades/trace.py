"""A trading run's keys in the trace."""

from typing import Any

from engine.methods.trades import events as e
from engine.methods.trades.run import Crossing, TradeRun


def _crossing(run: TradeRun, crossing: Crossing) -> dict[str, Any]:
    u, v = run.names((crossing.exit, crossing.entry))
    return {"edge": crossing.edge, "u": u, "v": v, "costs": list(crossing.costs)}


def facts(run: TradeRun, step: int) -> dict[str, Any]:
    event = run.events[step]
    own: dict[str, Any] = {"type": event.rule}
    if isinstance(event, e.OfRequest):
        own["request"] = event.request
    match event:
        case e.Routed(request):
            own["crossing"] = _crossing(run, run.rounds[request].hot)
        case e.Weighed(request):
            own["undominated"] = [_crossing(run, each) for each in run.rounds[request].kept]
            own["dominated"] = [_crossing(run, each) for each in run.rounds[request].dropped]
        case e.Shifted(request):
            own["shifts"] = [list(each.costs) for each in run.rounds[request].kept]
        case e.Pruned(request):
            own["frontier"] = run.rounds[request].frontier.tolist()
        case e.Boxed():
            own |= {"corner": list(run.hot_potato), "acceptable": run.pareto[run.acceptable].tolist()}
        case e.Chosen():
            own |= {"costs": list(run.paid), "crossings": [each.edge for each in run.trade]}
    return own

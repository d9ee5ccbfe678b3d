from engine.methods.picks import problems
from engine.methods.picks.certificate import examine
from engine.methods.picks.optimum import optimum
from engine.methods.picks.solving import claim, solve

from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Picks", problems=problems_in(problems), solve=solve, claim=claim, examine=examine, optimum=optimum
)

from engine.methods.picks import problems
from engine.methods.picks.optimum import optimum
from engine.methods.picks.solving import check, solve

from engine.runs.method import Method, problems_in

METHOD = Method(title="Picks", problems=problems_in(problems), solve=solve, certify=check, optimum=optimum)

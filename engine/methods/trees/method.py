"""The method's record."""

from engine.methods.trees import problems
from engine.methods.trees.certificate import examine
from engine.methods.trees.optimum import optimum
from engine.methods.trees.run import TreeRun
from engine.methods.trees.solving import claim, solve
from engine.runs.method import Method, problems_in

METHOD = Method(
    title="Group trees",
    problems=problems_in(problems),
    run=TreeRun,
    solve=solve,
    claim=claim,
    examine=examine,
    optimum=optimum,
)

"""The record of a problem in which clients pay for sites."""

from dataclasses import dataclass

from engine.instances.instance import Instance
from engine.methods.facilities.algorithm.market import sites_and_clients
from engine.methods.facilities.definition import Definition
from engine.runs.problem import Problem

_PAIRS_A_VERTEX = 100  # So many pairs of a site and a client take as long as one vertex does for moats.
_WORK_OF_A_CLIENT = 3


@dataclass(frozen=True, kw_only=True)
class FacilityProblem(Problem):
    method, function_title = "facilities", "The offers"
    definition: Definition

    @property
    def by_hand(self) -> bool:
        return True

    def work(self, instance: Instance) -> float | None:
        sites, clients = map(len, sites_and_clients(instance))
        edges = len(instance.edges) if instance.edges else 0
        return instance.n + _WORK_OF_A_CLIENT * clients + sites * (clients + edges) / _PAIRS_A_VERTEX

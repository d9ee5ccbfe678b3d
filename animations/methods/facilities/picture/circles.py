"""Among points, what a client's α reaches is a ball around it."""

from collections.abc import Iterator

import numpy as np

from animations.scenes.scene import Key
from animations.scenes.things import Ball, EdgeStyle, Fills, Look, Stroke, Thing
from engine.basics.arrays import Flags, Floats, Ints
from engine.instances.instance import Instance
from engine.methods.facilities.algorithm.market import Market


def radii(instance: Instance, alpha: Floats) -> Floats:
    """Where distances are rounded, the points within α are those of a ball that grows in steps."""
    if instance.rounding is None:
        return alpha
    return np.floor(alpha) + (0.5 * (alpha > 0) if instance.rounding == "nearest" else 0.0)


class Circles:
    def __init__(self, instance: Instance, market: Market, hues: Ints) -> None:
        self._instance, self._market, self._hues = instance, market, hues
        self.key = Key("reach", "within α, by rounded distance" if instance.rounding else "radius α")

    def reaches(self, alpha: Floats, strong: Flags) -> list[Thing]:
        vertices, hues, radius = self._market.clients, self._hues, radii(self._instance, alpha)
        return [
            Ball(int(vertices[j]), self._instance.metric, float(radius[j]), int(hues[j]), bool(strong[j]))
            for j in np.argsort(strong, kind="stable").tolist()
            if radius[j] > 0
        ]

    def offers(self, alpha: Floats, pays: Flags) -> Iterator[Thing]:
        """A thin line from each payer to the site, and a thick one on to its circle, which is α − distance long."""
        market, xy = self._market, self._instance.xy
        sites, clients = np.nonzero(pays & (market.distance > 0))
        at_site, at_client = xy[market.sites[sites]], xy[market.clients[clients]]
        for i, j, ends in zip(sites, clients, np.stack([at_client, at_site], axis=1), strict=True):
            name = f"offer-{market.clients[j]}-{market.sites[i]}"
            yield Stroke(name, ends, EdgeStyle.PRESENT, hue=int(self._hues[j]))
        stretch = alpha[clients] / market.distance[sites, clients]
        at_rim = at_client + stretch[:, None] * (at_site - at_client)
        thick = np.full(len(clients), True)
        yield Fills(Look("reach"), at_site, at_rim, self._hues[clients], market.clients[clients], thick)

"""The error rate of a stratified sample, with its 95% interval."""

from math import sqrt
from typing import NamedTuple

Z = 1.96


class Tally(NamedTuple):
    population: int
    judged: int
    wrong: int


class Estimate(NamedTuple):
    rate: float
    low: float
    high: float

    def percentages(self) -> list[float]:
        return [100 * share for share in self]


def estimate(strata: list[Tally]) -> Estimate | None:
    """Weights each stratum by its share of all titles. None until each has a judgement.

    The interval is Wilson's for the effective sample size. That is the smaller of two: the one
    that the weights allow (Kish), and the one that the observed variance implies. So a sample
    without errors still has an honest upper limit.
    """
    if not strata or not all(stratum.judged for stratum in strata):
        return None
    total = sum(stratum.population for stratum in strata)
    rate = variance = inverse_size = 0.0
    for population, judged, wrong in strata:
        weight, share = population / total, wrong / judged
        unseen = weight**2 * (1 - judged / population)
        rate += weight * share
        variance += unseen * share * (1 - share) / max(judged - 1, 1)
        inverse_size += unseen / judged
    if variance:
        inverse_size = max(inverse_size, variance / (rate * (1 - rate)))
    return _wilson(min(rate, 1.0), inverse_size)


def _wilson(rate: float, inverse_size: float) -> Estimate:
    spread = Z**2 * inverse_size
    centre = (rate + spread / 2) / (1 + spread)
    margin = sqrt(spread * rate * (1 - rate) + spread**2 / 4) / (1 + spread)
    return Estimate(rate, max(0.0, centre - margin), min(1.0, centre + margin))

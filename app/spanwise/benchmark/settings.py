"""What a study runs on each instance: methods, with their budgets, seeds and weightings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from spanwise.benchmark.controls import CONTROLS, UNSEEDED_CONTROLS, control_weights
from spanwise.errors import InputError
from spanwise.greedy.custom import PriorityRule, rule_name
from spanwise.greedy.ranking import Weights
from spanwise.greedy.weight_choice import PAPER_COUNT, GivenWeights, choose_weights
from spanwise.model import Project
from spanwise.solving.methods import ANYTIME_METHODS, require_method
from spanwise.solving.run import Run


@dataclass(frozen=True)
class Setting:
    """At most one of `weightings`, `weights` and `control` is set, and only for `rk-res`."""

    method: str | PriorityRule
    time_limit: float | None = None
    schedules: int | None = None
    seed: int = 0
    fbi: bool = True
    weightings: int | None = None
    weights: tuple[Weights, ...] | None = None
    control: str | None = None

    @property
    def weighing(self) -> str | None:
        """How this differs from the paper's three weightings, if it does."""
        if self.weightings:
            return "1 weighting" if self.weightings == 1 else f"{self.weightings} weightings"
        if self.weights:
            lists = ("/".join(f"{weight:.12g}" for weight in each) for each in self.weights)
            return f"weights {' or '.join(lists)}"
        return self.control

    @property
    def name(self) -> str:
        """What a row calls the method, such as `rk-res, 10 weightings, no FBI`."""
        method = self.method if isinstance(self.method, str) else rule_name(self.method)
        return ", ".join(filter(None, [method, self.weighing, None if self.fbi else "no FBI"]))

    def start(self, project: Project) -> Run:
        weights = (
            control_weights(self.control, project, self.seed) if self.control else self.weights
        )
        return Run(
            project,
            self.method,
            seed=self.seed,
            fbi=self.fbi,
            weightings=self.weightings,
            weights=weights,
        )


def plan_settings(
    methods: Sequence[str | PriorityRule],
    time_limits: Sequence[float] = (),
    schedules: Sequence[int] = (),
    seeds: Sequence[int] = (0,),
    fbi: bool = True,
    weightings: Sequence[int] = (),
    weights: GivenWeights | None = None,
) -> list[Setting]:
    """Budgets multiply the anytime methods only, and seeds only what draws random numbers."""
    if (weightings or weights is not None) and "rk-res" not in methods:
        raise InputError('weights and weightings are for the method "rk-res": choose it too.')
    times: Sequence[float | None] = time_limits or (None,)
    counts: Sequence[int | None] = schedules or (None,)
    settings: list[Setting] = []
    for method in methods:
        require_method(method)
        if method in ANYTIME_METHODS:
            settings += (Setting(method, *budget) for budget in product(times, counts, seeds))
        elif method == "rk-res" and (weightings or weights is not None):
            settings += _weighed(Setting(method, fbi=fbi), weightings, weights, seeds)
        else:
            settings.append(Setting(method, fbi=fbi))
    return list(dict.fromkeys(settings))


def control_settings(seeds: Sequence[int] = (0,), fbi: bool = True) -> list[Setting]:
    """What `rk-res` is held against, to tell the worth of its ranking from that of its tries."""
    plain = Setting("rk-res", fbi=fbi)
    controls = [
        replace(plain, control=control, seed=seed)
        for control in CONTROLS
        for seed in ((0,) if control in UNSEEDED_CONTROLS else dict.fromkeys(seeds))
    ]
    return [*plan_settings(["rk-res"], seeds=seeds, fbi=fbi, weightings=(1, 10)), *controls]


def _weighed(
    plain: Setting, counts: Sequence[int], weights: GivenWeights | None, seeds: Sequence[int]
) -> Iterator[Setting]:
    for count in counts:
        choose_weights(plain.method, count, None)
        if count > PAPER_COUNT:
            yield from (replace(plain, weightings=count, seed=seed) for seed in seeds)
        else:
            yield plain if count == PAPER_COUNT else replace(plain, weightings=count)
    if weights is not None:
        yield replace(plain, weights=choose_weights(plain.method, None, weights).given)

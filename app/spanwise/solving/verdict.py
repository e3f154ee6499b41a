"""What follows a proof that no schedule exists in whole units: a try between them, and a reason."""

from spanwise.bounds.first_bounds import bound_by_links
from spanwise.errors import InputError
from spanwise.model.plan import subdivided
from spanwise.scheduling.granularity import parts_of_a_unit
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.problem import Problem

# In work units: how long the try may go on once a budget of schedules is used up.
_MOST_CLOSING_WORK = 300_000


class Verdict:
    """`finer` is the try at a finer unit. If it has a feasible schedule, the run moves there."""

    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, self._work = incumbent, 0
        self.finer: Incumbent | None = None

    @property
    def may_close(self) -> bool:
        return self._incumbent.infeasible_in_minutes or self._work < _MOST_CLOSING_WORK

    def try_links(self) -> None:
        """The quick part of the try, which every method makes."""
        incumbent, project = self._incumbent, self._incumbent.problem.project
        if self.finer or not incumbent.infeasible_reason or incumbent.infeasible_in_minutes:
            return
        try:
            finer = subdivided(project, parts_of_a_unit(project.unit))
        except InputError:
            # Its times are too large to cut, so the question stays open.
            return
        self.finer = Incumbent(Problem(finer), is_finest=True)
        bound_by_links(self.finer)
        self._report()

    def steps(self, explaining: bool) -> Strand:
        from spanwise.bounds.conflict import explain_infeasibility
        from spanwise.bounds.feasibility import find_a_schedule

        self.try_links()
        proof = self.finer or self._incumbent
        proof.clock_limit = self._incumbent.clock_limit
        for work in () if proof.infeasible_reason else find_a_schedule(proof):
            self._work += work
            self._report()
            yield work
        for work in (
            explain_infeasibility(proof) if explaining and proof.infeasible_in_minutes else ()
        ):
            yield work
            self._report()
        self._report()

    def _report(self) -> None:
        if self.finer and self.finer.infeasible_reason:
            self._incumbent.infeasible_reason = self.finer.infeasible_reason
            self._incumbent.infeasible_in_minutes = True

"""The MIP backend."""

import math

import highspy
import numpy as np
from highspy import HighsModelStatus

from ..plugin import MIP, setting, wire
from .program import MOST_ITERATIONS, VERSION, add_columns, add_rows, admits_zero, new_highs, require, require_length

_STATUSES = {
    HighsModelStatus.kOptimal: wire.OPTIMAL,
    HighsModelStatus.kInfeasible: wire.INFEASIBLE,
    # A program without integers goes to the simplex solver, which says this at the cutoff.
    HighsModelStatus.kObjectiveBound: wire.INFEASIBLE,
    HighsModelStatus.kUnbounded: wire.UNBOUNDED,
    # This is the status at the node limit.
    HighsModelStatus.kSolutionLimit: wire.STOPPED,
    HighsModelStatus.kInterrupt: wire.STOPPED,
}


class HighsMIP(MIP):
    """the branch-and-cut solver of HiGHS"""

    name = "highs"
    version = VERSION
    presolve = setting(False, "simplify the program first")

    def solve(self, request: wire.MIPRequest) -> wire.MIPResponse:
        count = len(request.columns.lower)
        require_length(count, request.integer)
        if count == 0:
            feasible = request.cutoff > 0 and admits_zero(request.row_lower, request.row_upper)
            return wire.MIPResponse(status=wire.OPTIMAL if feasible else wire.INFEASIBLE)
        highs = new_highs(
            presolve="on" if self.presolve else "off",
            # It takes many times longer than the whole search of a small program.
            mip_heuristic_run_feasibility_jump=False,
            mip_rel_gap=0.0,
            mip_abs_gap=0.0,
            objective_bound=request.cutoff,
            mip_max_nodes=min(request.node_limit or MOST_ITERATIONS, MOST_ITERATIONS),
        )
        starts = [0] * (len(request.row_lower) + 1)
        add_rows(highs, wire.Vectors(lower=request.row_lower, upper=request.row_upper, start=starts))
        add_columns(highs, request.columns)
        kinds = np.fromiter(request.integer, np.uint8, count)
        require(highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), kinds), "the integers")
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(self.cancelled.is_set()))
        highs.run()
        return _response(highs, request)


def _response(highs: highspy.Highs, request: wire.MIPRequest) -> wire.MIPResponse:
    info = highs.getInfo()
    response = wire.MIPResponse(
        status=_STATUSES.get(highs.getModelStatus(), wire.FAILED),
        nodes=max(info.mip_node_count, 0),
        pivots=max(info.simplex_iteration_count, 0),
    )
    if info.primal_solution_status != int(highspy.SolutionStatus.kSolutionStatusFeasible):
        response.status = wire.FAILED if response.status == wire.OPTIMAL else response.status
        return response
    values = highs.getSolution().col_value
    cost = math.fsum(value * cost for value, cost in zip(values, request.columns.cost, strict=True))
    # HiGHS prunes at the cutoff, but keeps the worse solutions that it comes across.
    if cost < request.cutoff:
        response.values.extend(values)
        response.objective = cost
    elif response.status == wire.OPTIMAL:
        response.status = wire.INFEASIBLE
    return response

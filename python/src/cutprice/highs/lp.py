"""The LP backend: one program that is edited in place and solved from its last basis."""

import highspy
import numpy as np
from highspy import HighsBasisStatus, HighsModelStatus

from ..plugin import LP, setting, wire
from .program import VERSION, add_columns, add_rows, admits_zero, floats, indices, new_highs, require, require_length

# A callback would cost a call into Python for each pivot, so HiGHS runs for this many between looks at cancellation.
_SLICE = 5000
_DUAL, _PRIMAL = 1, 4
_AT_LOWER, _BASIC, _AT_UPPER, _FREE = range(4)
# These are in the order of the protocol's places.
_PLACES = (HighsBasisStatus.kLower, HighsBasisStatus.kBasic, HighsBasisStatus.kUpper, HighsBasisStatus.kZero)
_STATUSES = {
    HighsModelStatus.kOptimal: wire.OPTIMAL,
    HighsModelStatus.kInfeasible: wire.INFEASIBLE,
    HighsModelStatus.kUnbounded: wire.UNBOUNDED,
    HighsModelStatus.kIterationLimit: wire.STOPPED,
}


class HighsLP(LP):
    """the simplex solver of HiGHS"""

    name = "highs"
    version = VERSION
    scaling = setting(False, "scale rows and columns")

    def __init__(self) -> None:
        self._highs = new_highs(solver="simplex", presolve="off", simplex_scale_strategy=2 if self.scaling else 0)
        # This is the last answer's basis, carried through the edits since.
        self._columns = np.zeros(0, np.uint8)
        self._rows = np.zeros(0, np.uint8)

    def solve(self, request: wire.LPRequest) -> wire.LPResponse:
        if request.reset:
            self._highs.clearModel()
            self._columns, self._rows = self._columns[:0], self._rows[:0]
        broken = self._delete(request)
        self._add(request)
        self._change(request)
        if request.basis.columns or request.basis.rows:
            require_length(len(self._columns), request.basis.columns)
            require_length(len(self._rows), request.basis.rows)
            self._columns = np.frombuffer(request.basis.columns, np.uint8)
            self._rows, broken = np.frombuffer(request.basis.rows, np.uint8), True
        if len(self._columns) == 0:
            return self._solve_empty()
        if broken:
            self._set_basis()
        return self._optimize(request)

    def _delete(self, request: wire.LPRequest) -> bool:
        """Tell whether the basis has lost its balance, after which HiGHS would start from nothing."""
        if not request.delete_rows and not request.delete_columns:
            return False
        rows = np.unique(indices(request.delete_rows, len(self._rows)))
        columns = np.unique(indices(request.delete_columns, len(self._columns)))
        broken = bool((self._rows[rows] != _BASIC).any() or (self._columns[columns] == _BASIC).any())
        require(self._highs.deleteRows(len(rows), rows), "to delete the rows")
        require(self._highs.deleteCols(len(columns), columns), "to delete the columns")
        self._rows, self._columns = np.delete(self._rows, rows), np.delete(self._columns, columns)
        return broken

    def _add(self, request: wire.LPRequest) -> None:
        add_rows(self._highs, request.add_rows)
        self._rows = np.append(self._rows, np.full(len(request.add_rows.lower), _BASIC, np.uint8))
        add_columns(self._highs, request.add_columns)
        self._columns = np.append(self._columns, np.full(len(request.add_columns.lower), _AT_LOWER, np.uint8))

    def _change(self, request: wire.LPRequest) -> None:
        for bounds, count, change in (
            (request.row_bounds, len(self._rows), self._highs.changeRowsBounds),  # type: ignore[attr-defined]
            (request.column_bounds, len(self._columns), self._highs.changeColsBounds),
        ):
            if bounds.index:
                require_length(len(bounds.index), bounds.lower, bounds.upper)
                # HiGHS takes each index once, and the last bounds that are given hold.
                which, last = np.unique(indices(bounds.index, count)[::-1], return_index=True)
                lower, upper = floats(bounds.lower)[::-1][last], floats(bounds.upper)[::-1][last]
                require(change(len(which), which, lower, upper), "the bounds")
        if request.costs:
            count = len(self._columns)
            require_length(count, request.costs)
            every = np.arange(count, dtype=np.int32)
            require(self._highs.changeColsCost(count, every, floats(request.costs)), "the costs")

    def _set_basis(self) -> None:
        basis = highspy.HighsBasis()
        basis.col_status = [_PLACES[place] for place in self._columns.tolist()]
        basis.row_status = [_PLACES[place] for place in self._rows.tolist()]
        # HiGHS repairs an alien basis that is singular, or has too few or too many members.
        basis.alien = True
        if self._highs.setBasis(basis) == highspy.HighsStatus.kError:
            self._highs.clearSolver()

    def _solve_empty(self) -> wire.LPResponse:
        program, self._rows = self._highs.getLp(), np.full(len(self._rows), _BASIC, np.uint8)
        status = wire.OPTIMAL if admits_zero(list(program.row_lower_), list(program.row_upper_)) else wire.INFEASIBLE
        return wire.LPResponse(status=status, duals=[0] * len(self._rows), basis=wire.Basis(rows=self._rows.tobytes()))

    def _optimize(self, request: wire.LPRequest) -> wire.LPResponse:
        response = wire.LPResponse()
        self._run(_PRIMAL if request.simplex == wire.PRIMAL else _DUAL, request.pivot_limit, response)
        for strategy in (_DUAL, _PRIMAL):
            if response.status == wire.FAILED:
                self._highs.clearSolver()
                self._run(strategy, request.pivot_limit, response)
        solution, basis = self._highs.getSolution(), self._highs.getBasis()
        response.objective = self._highs.getObjectiveValue()
        response.values.extend(solution.col_value)
        response.duals.extend(solution.row_dual)
        response.reduced_costs.extend(solution.col_dual)
        if basis.valid:
            self._columns = np.minimum(np.fromiter(map(int, basis.col_status), np.uint8), _FREE)
            self._rows = np.minimum(np.fromiter(map(int, basis.row_status), np.uint8), _FREE)
        response.basis.columns, response.basis.rows = self._columns.tobytes(), self._rows.tobytes()
        return response

    def _run(self, strategy: int, limit: int, response: wire.LPResponse) -> None:
        self._highs.setOptionValue("simplex_strategy", strategy)
        # Far beyond the usual count, the method is cycling.
        cycling = response.pivots + 20_000 + 50 * (len(self._rows) + len(self._columns))
        while response.pivots < cycling:
            left = max(limit - response.pivots, 1) if limit > 0 else _SLICE
            self._highs.setOptionValue("simplex_iteration_limit", min(left, _SLICE))
            self._highs.run()
            response.pivots += max(self._highs.getInfo().simplex_iteration_count, 0)
            response.status = _STATUSES.get(self._highs.getModelStatus(), wire.FAILED)
            if response.status != wire.STOPPED or self.cancelled.is_set() or 0 < limit <= response.pivots:
                return
        response.status = wire.FAILED

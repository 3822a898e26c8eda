"""CVRP with a free fleet on CP-SAT's routing constraint, whose loads let it derive capacity cuts."""

import math

import vrplib
from ortools.sat.python import cp_model
from trial import Outcome, Trial, run


def solve(trial: Trial) -> Outcome:
    instance = vrplib.read_instance(trial.file)
    demands, capacity = [int(demand) for demand in instance["demand"]], int(instance["capacity"])
    model = cp_model.CpModel()
    loads = [model.new_int_var(demand, capacity, "") for demand in demands]
    arcs, costs = [], []
    for tail, distances in enumerate(instance["edge_weight"]):
        for head, distance in enumerate(distances):
            if tail == head or demands[tail] + demands[head] > capacity:
                continue
            used = model.new_bool_var("")
            arcs.append((tail, head, used))
            costs.append(math.floor(distance + 0.5) * used)
            if tail and head:
                model.add(loads[head] >= loads[tail] + demands[head]).only_enforce_if(used)
    model.add_multiple_circuit(arcs)
    model.add(sum(used for tail, _, used in arcs if tail == 0) >= math.ceil(sum(demands) / capacity))
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = trial.seconds, trial.threads
    # With few workers the default portfolio has none with the routing cuts.
    solver.parameters.linearization_level = 2
    solver.parameters.subsolvers.append("max_lp")
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return Outcome(solver.objective_value if found else None, status == cp_model.OPTIMAL)


if __name__ == "__main__":
    run(solve)

"""Builds and solves a vehicle routing model in which a customer may be skipped for a penalty."""

import itertools
import math

import cutprice

places = [(50, 50), (20, 80), (35, 90), (85, 75), (90, 40), (70, 10), (10, 5), (25, 45)]
demands = [0, 4, 3, 5, 4, 3, 2, 3]
capacity, penalty = 10, 60
customers = range(1, len(places))

model = cutprice.Model("routes", enumerable=True)
graph = model.graph(len(places), source=0, sink=0, paths=(0, len(customers)))
load = graph.resource(capacity, main=True)
entering = {i: [] for i in range(len(places))}
for i, j in itertools.permutations(range(len(places)), 2):
    x = model.integer(cost=round(math.dist(places[i], places[j])))
    graph.arc(i, j, x, use={load: demands[j]})
    entering[j].append(x)
skipped = {i: model.integer(cost=penalty) for i in customers}
for i in customers:
    model.add(cutprice.total(entering[i]) + skipped[i] == 1)
    model.packing_set(graph.vertex(i))

result = cutprice.solve(model, time_limit=60)
print(result.status, result.objective)
print("routes:", [path.vertices for path in result.solution.paths])
print("skipped:", [i for i in customers if result.solution[skipped[i]] > 0.5])

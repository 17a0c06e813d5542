"""The delayed-maintenance section in SimPy, as a peer for the Petri net benchmark.

It takes the parameters as JSON, and prints the CPU seconds and the unavailability.
"""
import json
import math
import random
import sys
import time

import simpy


def poisson(mean: float) -> int:
    """Hoermann's transformed rejection: as fast as pure Python allows, to be fair to SimPy."""
    if mean < 10:
        count, product, floor = 0, random.random(), math.exp(-mean)
        while product > floor:
            count, product = count + 1, product * random.random()
        return count
    b = 0.931 + 2.53 * math.sqrt(mean)
    a = -0.059 + 0.02483 * b
    while True:
        u, v = random.random() - 0.5, random.random()
        edge = 0.5 - abs(u)
        k = math.floor((2 * a / edge + b) * u + mean + 0.43)
        if edge >= 0.07 and v <= 0.9277 - 3.6224 / (b - 2):
            return k
        if k < 0 or (edge < 0.013 and v > edge):
            continue
        height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / edge**2 + b)
        if math.log(height) <= k * math.log(mean) - mean - math.lgamma(k + 1):
            return k


def section(env: simpy.Environment, p: dict, closed: list):
    wear = [p["initialWear"]] * p["components"]
    due = {}
    inspection = p["inspectionInterval"]
    while True:
        since = env.now
        yield env.timeout(min([inspection, *due.values()]) - since)
        speed = p["restrictedSpeed"] if due else p["normalSpeed"]
        trains = poisson(p["trainsPerDay"] * speed / p["normalSpeed"] * (env.now - since))
        shape = p["wearShape"] * math.exp(p["speedEffect"] * speed) * trains
        if trains:
            wear = [mm + random.gammavariate(shape, 1 / p["wearRate"]) for mm in wear]
        failed = False
        if env.now == inspection:
            inspection += p["inspectionInterval"]
            for i, mm in enumerate(wear):
                if mm >= p["correctiveLimit"]:
                    failed, wear[i] = True, p["wearAfterCorrective"]
                    due.pop(i, None)
                elif mm >= p["preventiveLimit"]:
                    due.setdefault(i, env.now + p["repairDelay"])
        if failed or env.now in due.values():
            for i in [i for i, day in due.items() if failed or p["grouping"] or day == env.now]:
                wear[i] = p["wearAfterPreventive"]
                del due[i]
            days = p["correctiveClosure" if failed else "preventiveClosure"]
            closed[0] += days
            yield env.timeout(days)
            inspection = env.now + p["inspectionInterval"]


def main() -> None:
    p = json.loads(sys.argv[1])
    random.seed(1)
    started, env, closed = time.process_time(), simpy.Environment(), [0]
    env.process(section(env, p, closed))
    env.run(until=365 * p["years"])
    print(json.dumps({"seconds": time.process_time() - started, "result": closed[0] / env.now}))


main()

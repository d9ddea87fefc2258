"""The peer's side of bench/functions.ts: times mpmath on the same arguments and prints one JSON object."""

import json
import statistics
import sys
import time

import mpmath
from mpmath import mp, mpf


def ricker_root(k, v):
    shift = mpmath.log(1 + v)
    return mpmath.findroot(
        lambda r: 2 * mpmath.exp(r / (k + 1)) - mpmath.exp((2 * r + shift) / (k + 2)) - 1, mpf("2.6")
    )


FUNCTIONS = {
    "exp": mpmath.exp,
    "log": mpmath.log,
    "pow": mpmath.power,
    "gamma": mpmath.gamma,
    "digamma": mpmath.digamma,
    "erf": mpmath.erf,
    "gammainc": mpmath.gammainc,
    "betainc": lambda x, a, b: mpmath.betainc(a, b, 0, x),
    "besselk": mpmath.besselk,
    "Ricker root": ricker_root,
}


def microseconds(function, calls, seconds):
    start = time.process_time()
    count = batch = 0
    while time.process_time() - start < seconds:
        batch += 1
        for arguments in calls * batch:
            function(*arguments)
        count += batch * len(calls)
    return (time.process_time() - start) / count * 1e6


def main():
    job = json.load(sys.stdin)
    mp.dps = job["digits"]
    function = FUNCTIONS[job["name"]]
    calls = [[mpmath.sqrt(mpf(n) / d) for n, d in call] for call in job["squares"]]
    microseconds(function, calls, job["seconds"])
    times = [microseconds(function, calls, job["seconds"]) for _ in range(job["rounds"])]
    json.dump(
        {
            "peer": f"mpmath {mpmath.__version__} ({mpmath.libmp.BACKEND})",
            "microseconds": statistics.median(times),
            "values": [mpmath.nstr(function(*arguments), job["digits"]) for arguments in calls],
        },
        sys.stdout,
    )


main()

"""Judges slips with mpmath alone. Reads one job a line, as bench/slips/independent.ts writes them, and answers each."""

import json
import signal
import sys
import time

import mpmath as mp

SECONDS = 2
SECONDS_FOR_ONE_ANSWER = 8
STEPS = (mp.mpf("1e-5"), mp.mpf("1e-10"))


def out_of_time(*_):
    """A job that has no answer yet gets longer."""
    if outcomes or time.process_time() - start > SECONDS_FOR_ONE_ANSWER:
        raise TimeoutError
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)


def far_value(f, point, direction=1, **_):
    """A limit that may be infinite, from two points very near its end."""
    is_slow = "quad" in f.__code__.co_names
    exponents = (6, 12) if is_slow else (10**4, 10**8) if point == 0 or mp.isinf(point) else (60, 600)
    with mp.workdps(30 if is_slow else 700):
        offsets = [mp.mpf(10) ** -k for k in exponents]
        near, nearer = [f(mp.sign(point) / h if mp.isinf(point) else point + direction * h) for h in offsets]
        return mp.sign(nearer) * mp.inf if abs(nearer) > 1.01 * abs(near) else nearer


def settled_quad(f, cuts, quad=mp.quad):
    """mpmath gives a number even for a divergent integral, but then its error estimate is large."""
    result, error = quad(f, cuts, error=True)
    if error > 0.01 * (1 + abs(result)) or abs(result) > 1e15 and error >= 1:
        raise ValueError("the integral does not settle")
    return result


def finite_limit(f, point, limit=mp.limit, **options):
    """Likewise for a limit that is infinite."""
    near, nearer = [f(mp.sign(point) / h if mp.isinf(point) else point + options.get("direction", 1) * h) for h in STEPS]
    if abs(nearer) > 100 * abs(near) > 100:
        raise ValueError("the limit is infinite")
    return limit(f, point, **options)


mp.quad, mp.limit = settled_quad, finite_limit


def value(source, names):
    """None where the formula has no real value."""
    try:
        result = mp.mpmathify(eval(source, names))
    except (ArithmeticError, ValueError, TypeError, mp.libmp.NoConvergence):
        return None
    return result if isinstance(result, mp.mpf) and not mp.isnan(result) else None


def truth(formula, names, tolerance, scale=1):
    if "parts" in formula:
        parts = [truth(part, names, tolerance, scale) for part in formula["parts"]]
        return None if None in parts else (all if formula["op"] == "and" else any)(parts)
    a, b = value(formula["lhs"], names), value(formula["rhs"], names)
    if a is None or b is None:
        return None
    op = formula["op"]
    if a == b or (mp.isfinite(a - b) and abs(a - b) <= tolerance * (abs(a) + abs(b)) + scale * tolerance**1.5):
        return op in ("=", "<=", ">=")
    return op == "!=" or op[0] == ("<" if a < b else ">")


def outcome(job, point):
    mp.mp.dps = point["digits"]
    names = {"mp": mp, "far_value": far_value}
    exec("\n".join(point["setting"]), names)
    tolerance = mp.mpf(10) ** -(8 if job["isRough"] else point["digits"] * 0.6)
    if not all(truth(hypothesis, names, tolerance) for hypothesis in job["hypotheses"]):
        return "outside"
    # Sides that cancel to 0 leave noise, which is ignored unless the witness says that the sides are that small.
    scale = min(1, max(abs(mp.mpf(side)) for side in point["sides"])) if point["sides"] else 1
    return {True: "holds", False: "fails", None: "undefined"}[truth(job["claim"], names, tolerance, scale or 1)]


signal.signal(signal.SIGVTALRM, out_of_time)
for line in sys.stdin:
    job, outcomes, start = json.loads(line), [], time.process_time()
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
    try:
        for point in job["points"]:
            outcomes.append(outcome(job, point))
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except TimeoutError:
        pass
    print(json.dumps(outcomes), flush=True)

/** The step's time ran out. Only the code that set the deadline catches it. */
export class TimeLimit extends Error {
  constructor() {
    super("the time limit was reached");
  }
}

/** A computation would be too large. The caller may try another way. */
export class TooLarge extends Error {}

let deadline = Number.POSITIVE_INFINITY;
let fuel = Number.POSITIVE_INFINITY;
let sinceClock = 0;
let total = 0;

/**
 * Long loops call this with their cost, in units of about a microsecond. Searches are bounded by this count and not by
 * the clock, so that a report does not depend on the machine.
 */
export function spend(cost: number): void {
  fuel -= cost;
  total += cost;
  if (fuel < 0) throw new TooLarge("the work budget is spent");
  sinceClock += cost;
  if (sinceClock < 500) return;
  sinceClock = 0;
  if (performance.now() > deadline) throw new TimeLimit();
}

/** Starts counting the work that is done outside `unmetered`. There is one meter. */
export function startMeter(): () => number {
  total = 0;
  return () => total;
}

/** Runs `work`, in which `spend` throws TimeLimit after the given time. */
export function withDeadline<T>(milliseconds: number, work: () => T): T {
  const outer = deadline;
  deadline = Math.min(outer, performance.now() + milliseconds);
  try {
    return work();
  } finally {
    deadline = outer;
  }
}

/** Runs `work` with at most `allowance` units of the enclosing budget; undefined if it needs more or is too large. */
export function attempt<T>(allowance: number, work: () => T): T | undefined {
  const outer = fuel;
  const granted = Math.min(outer, allowance);
  fuel = granted;
  try {
    return work();
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  } finally {
    fuel = Number.isFinite(granted) ? outer - (granted - Math.max(fuel, 0)) : outer;
  }
}

/** Runs `work` under the deadline alone. Filling a cache uses this, or a budget would depend on what ran before. */
export function unmetered<T>(work: () => T): T {
  const [outer, counted] = [fuel, total];
  fuel = Number.POSITIVE_INFINITY;
  try {
    return work();
  } finally {
    [fuel, total] = [outer, counted];
  }
}

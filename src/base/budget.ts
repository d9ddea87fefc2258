/** The step's time ran out. Only the code that set the deadline catches it. */
export class TimeLimit extends Error {
  constructor() {
    super("the time limit was reached");
  }
}

/** A computation would be too large. The caller may try another way. */
export class TooLarge {
  // It is no Error, since searches throw thousands of these and a stack trace is slow to take.
  constructor(readonly message: string) {}
}

let deadline = Number.POSITIVE_INFINITY;
let fuel = Number.POSITIVE_INFINITY;
let sinceClock = 0;
let total = 0;

/**
 * Long loops call this with their cost, in units of about a microsecond. Searches are bounded by this count and not by
 * the clock, so that a report does not depend on the machine.
 */
export function spend(amount: number): void {
  // Sixty-fourths add up exactly, whatever was spent before.
  const cost = Math.ceil(64 * amount) / 64;
  fuel -= cost;
  total += cost;
  if (fuel < 0) throw new TooLarge("the work budget is spent");
  sinceClock += cost;
  if (sinceClock < 500) return;
  sinceClock = 0;
  if (performance.now() > deadline) throw new TimeLimit();
}

/** Starts counting the work that is done outside `unmetered`. */
export function startMeter(): () => number {
  const start = total;
  return () => total - start;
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
  const granted = Math.min(outer, Math.ceil(allowance));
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

const MOST_KEPT = 20_000;

/**
 * Keeps the results of a pure function that calls no `attempt`. A kept result is charged what it first cost, so that
 * budgets run out at the same places whatever ran before.
 */
export class MeteredCache<T> {
  /** Without a result, the work is known to cost more than `cost`. */
  private readonly entries = new Map<string, { readonly cost: number; readonly result?: T }>();

  get(key: string, work: () => T): T {
    const [available, counted] = [fuel, total];
    let entry = this.entries.get(key);
    if (!entry || (entry.result === undefined && entry.cost < available)) {
      if (this.entries.size > MOST_KEPT) this.entries.clear();
      total = 0;
      try {
        const result = work();
        entry = { cost: total, result };
      } catch (error) {
        if (!(error instanceof TooLarge && fuel < 0)) {
          total += counted;
          throw error;
        }
        entry = { cost: available };
      }
      this.entries.set(key, entry);
    }
    const isPaid = entry.result !== undefined && entry.cost <= available;
    [fuel, total] = isPaid ? [available - entry.cost, counted + entry.cost] : [-1, counted + available];
    spend(0);
    return entry.result as T;
  }
}

import { unmetered } from "../base/budget.js";

/** Rounds a precision up to one of a few levels, so that nearby precisions share their tables. */
export function precisionLevel(bits: number): number {
  const step = Math.max(32, 2 ** (27 - Math.clz32(bits)));
  return Math.ceil(bits / step) * step;
}

/**
 * Remembers a function of a number. A value is never derived from one kept for another key, so no result depends on
 * what ran before, and computing it uses no fuel. The oldest entry goes when there are more than `capacity`.
 */
export function remembered<T>(capacity: number, compute: (key: number) => T): (key: number) => T {
  const values = new Map<number, T>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) {
      value = unmetered(() => compute(key));
      if (values.size >= capacity) values.delete(values.keys().next().value as number);
      values.set(key, value);
    }
    return value;
  };
}

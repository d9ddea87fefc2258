const BATCHES = 40;
const STEPS = 10_000;

/** Park and Miller's generator. */
export function uniform(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** The mean of a series and its standard error, from the means of batches. The first batch is a warm-up. */
export function estimate(next, steps = STEPS) {
  const means = Array.from({ length: BATCHES + 1 }, () => {
    let total = 0;
    for (let t = 0; t < steps; t++) total += next();
    return total / steps;
  }).slice(1);
  const mean = means.reduce((a, b) => a + b) / BATCHES;
  const variance = means.reduce((total, x) => total + (x - mean) ** 2, 0) / (BATCHES - 1);
  return { mean, error: Math.sqrt(variance / BATCHES) };
}

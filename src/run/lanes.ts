interface Stretch {
  start: number;
  end: number;
}

const lengthOf = ({ start, end }: Stretch): number => end - start;

/**
 * Does the work on each item with at most `width` under way, so that memory does not grow with their number.
 * A lane takes neighbouring items, since they share what a worker has cached and compiled. When it has none left, it takes
 * over the later half of the longest stretch that remains.
 */
export async function inLanes<T, R>(items: readonly T[], width: number, work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const stretches = Array.from({ length: width }, (_, i) => ({
    start: Math.floor((i * items.length) / width),
    end: Math.floor(((i + 1) * items.length) / width),
  }));
  const refill = (own: Stretch): boolean => {
    const longest = stretches.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    if (lengthOf(longest) === 0) return false;
    own.end = longest.end;
    own.start = longest.end -= Math.ceil(lengthOf(longest) / 2);
    return true;
  };
  const lane = async (own: Stretch): Promise<void> => {
    while (lengthOf(own) > 0 || refill(own)) {
      const index = own.start++;
      results[index] = await work(items[index]);
    }
  };
  await Promise.all(stretches.map(lane));
  return results;
}

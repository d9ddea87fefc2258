import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>, within = Infinity): string | undefined {
  const letters = (text: string): string => [...text].sort().join("");
  const lower = word.slice(0, 100).toLowerCase();
  let best: string | undefined;
  let least = within + 1;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    const edits = distance(lower, other);
    // Two exchanged letters are one slip, though they count as two edits.
    const slips = edits === 2 && letters(lower) === letters(other) ? 1 : edits;
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best;
}

/** `; did you mean "gamma"?`, or nothing if no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const guess = nearest(word, candidates, Math.max(1, Math.floor(word.length / 3)));
  return guess === undefined ? "" : `; did you mean "${guess}"?`;
}

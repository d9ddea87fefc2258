/**
 * Marks the difference between two formulas in the LaTeX that src/expr/latex/print.ts gives. Working on the LaTeX, and
 * not on the trees, lets a sign be marked alone and leaves brackets and spacing as they were.
 */

/** A token or a construct: `frame[0] groups[0] frame[1] ... frame[n]`. */
interface Item {
  readonly frame: readonly string[];
  readonly groups: readonly (readonly Item[])[];
  readonly text: string;
}

const TOKEN =
  /\\(?:left|right)(?:\\[a-z]+|.)|\\(?:begin|end|text|mathrm|operatorname)\{[^{}]*\}|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\S/gs;
const SCRIPT = /^[_^]/;
/** These cannot stand inside a mark. */
const SEPARATORS = new Set(["&", "\\\\"]);
const OPERATORS = new Set(["+", "-", "\\cdot", ",", "\\,"]);
const MOST_PAIRS = 100_000;

const spelled = (items: readonly Item[]): string => items.map(({ text }) => text).join(" ");

const woven = (frame: readonly string[], groups: readonly string[]): string =>
  frame.map((part, i) => (i < groups.length ? `${part} ${groups[i]} ` : part)).join("");

function parse(latex: string): Item[] {
  const tokens = latex.match(TOKEN) ?? [];
  let at = 0;
  function sequence(): Item[] {
    const items: Item[] = [];
    while (at < tokens.length && !/^(?:\}|\\right\b|\\end\{)/.test(tokens[at])) items.push(item());
    return items;
  }
  function item(): Item {
    const first = tokens[at++];
    const [frame, groups]: [string[], Item[][]] = [[first], []];
    const group = (): void => {
      groups.push(sequence());
      frame.push(tokens[at++] ?? "");
    };
    if (/^(?:\{|\\left\b|\\begin\{)/.test(first)) group();
    else {
      while (/^[\\^_]/.test(first) && tokens[at] === "{") {
        frame[frame.length - 1] += tokens[at++];
        group();
      }
    }
    while (tokens[at] === "'") frame[frame.length - 1] += tokens[at++];
    return { frame, groups, text: woven(frame, groups.map(spelled)) };
  }
  return sequence();
}

const hasSameFrame = (a: Item, b: Item): boolean => a.groups.length > 0 && a.frame.join() === b.frame.join();

const leavesOf = (item: Item): string[] =>
  item.groups.length > 0 ? item.groups.flat().flatMap(leavesOf) : [item.text];

/** How much is left unmarked if the two are paired; 0 if they cannot be. */
function likeness(a: Item, b: Item): number {
  if (a.text === b.text) return OPERATORS.has(a.text) ? 0.6 : 1 + (a.groups.length > 0 ? leavesOf(a).length : 0);
  if (!hasSameFrame(a, b)) return 0;
  const stock = new Map<string, number>();
  for (const leaf of leavesOf(a)) stock.set(leaf, (stock.get(leaf) ?? 0) + 1);
  let shared = 0;
  for (const leaf of leavesOf(b)) {
    if (!stock.get(leaf)) continue;
    stock.set(leaf, (stock.get(leaf) as number) - 1);
    shared++;
  }
  return shared === 0 && !SCRIPT.test(a.text) ? 0 : 0.3 + 0.9 * shared;
}

/** The places of paired items, in order, with the greatest likeness in all. */
function pairing(a: readonly Item[], b: readonly Item[]): [number, number][] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head].text === b[head].text) head++;
  while (head + tail < shorter && a[a.length - 1 - tail].text === b[b.length - 1 - tail].text) tail++;
  const pairs = Array.from({ length: head }, (_, i): [number, number] => [i, i]);
  const [rows, columns] = [a.length - head - tail, b.length - head - tail];
  if (rows * columns <= MOST_PAIRS) {
    const best = Array.from({ length: rows + 1 }, () => new Float64Array(columns + 1));
    for (let i = rows - 1; i >= 0; i--) {
      for (let j = columns - 1; j >= 0; j--) {
        best[i][j] = Math.max(best[i + 1][j], best[i][j + 1], likeness(a[head + i], b[head + j]) + best[i + 1][j + 1]);
      }
    }
    for (let [i, j] = [0, 0]; i < rows && j < columns; ) {
      if (best[i][j] === best[i + 1][j]) i++;
      else if (best[i][j] === best[i][j + 1]) j++;
      else pairs.push([head + i++, head + j++]);
    }
  }
  for (let k = tail; k > 0; k--) pairs.push([a.length - k, b.length - k]);
  return pairs;
}

/** `kept` holds the text of each paired item. The others are marked, a run at a time. */
function marked(items: readonly Item[], kept: ReadonlyMap<number, string>, style: string): string {
  const wrap = (inner: string): string => `\\htmlClass{${style}}{${inner}}`;
  const isChanged = (i: number): boolean => i >= 0 && i < items.length && !kept.has(i);
  const parts: string[] = [];
  let run: Item[] = [];
  const flush = (): void => {
    if (run.length > 0) parts.push(wrap(spelled(run)));
    run = [];
  };
  items.forEach((item, i) => {
    const joinsChanges = OPERATORS.has(item.text) && isChanged(i - 1) && isChanged(i + 1);
    if (SEPARATORS.has(item.text) || !(isChanged(i) || joinsChanges)) {
      flush();
      parts.push(kept.get(i) ?? item.text);
    } else if (run.length === 0 && SCRIPT.test(item.text)) {
      // A script must stay on its base.
      parts.push(woven(item.frame, item.groups.map(spelled).map(wrap)));
    } else run.push(item);
  });
  flush();
  return parts.join(" ");
}

function compare(a: readonly Item[], b: readonly Item[]): [string, string] {
  const kept = [new Map<number, string>(), new Map<number, string>()];
  for (const [i, j] of pairing(a, b)) {
    const groups = a[i].groups.map((group, k) => compare(group, b[j].groups[k]));
    for (const [side, place] of [i, j].entries()) {
      const inner = groups.map((both) => both[side]);
      kept[side].set(place, woven(a[i].frame, inner));
    }
  }
  return [marked(a, kept[0], "removed"), marked(b, kept[1], "added")];
}

/** The two formulas, with what only the first has in the class `removed` and what only the second has in `added`. */
export const markDifference = (before: string, after: string): [string, string] => compare(parse(before), parse(after));

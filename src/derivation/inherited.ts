import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import type { DeclarationEntry, FileEntry } from "./schema.js";

const nameCount = ({ integers, symbols, functions, random, define }: DeclarationEntry): number =>
  [integers, symbols, functions, random, define].reduce((count, names) => count + (names?.length ?? 0), 0);

const functionCount = ({ define = [] }: DeclarationEntry): number =>
  define.filter(([head]) => head.text.includes("(")).length;

const symbolCount = (entry: DeclarationEntry): number =>
  nameCount(entry) - functionCount(entry) - (entry.functions?.length ?? 0);

/**
 * Whatever adds an assumption gets a copy of the file's, and whatever adds a name a copy of the file's names: a step, a
 * value, a curve, and a function with its parameters. So a small file could ask for gigabytes. Throws InputError.
 */
export function checkInherited(file: FileEntry): void {
  const { steps = [], values = [], plots = [] } = file;
  const [assumptions, names, symbols] = [file.assume?.length ?? 0, nameCount(file), symbolCount(file)];
  const inheritedBy = (entry: DeclarationEntry, hasPoint: boolean): number =>
    (entry.assume ? assumptions : 0) +
    (nameCount(entry) > 0 ? names : hasPoint ? symbols : 0) +
    functionCount(entry) * (symbols + symbolCount(entry));
  const counts = [
    [file.offset, functionCount(file) * symbols],
    ...steps.map((step) => [step.offset, inheritedBy(step, false)]),
    ...values.map((value) => [value.offset, inheritedBy(value, true)]),
    ...plots.map((plot) => [plot.offset, plot.curves.length * (assumptions + inheritedBy(plot, true))]),
  ];
  let total = 0;
  for (const [offset, count] of counts) {
    total += count;
    if (total <= LIMITS.inherited) continue;
    const what = "the file's declarations, counted again for each entry that adds its own,";
    throw new InputError(`${what} are more than the limit of ${LIMITS.inherited}: split the file`, offset);
  }
}

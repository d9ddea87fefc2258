import { ELEMENTARY } from "./elementary.js";
import type { FunctionEntry } from "./entry.js";
import { SPECIAL } from "./special.js";

export type { FunctionEntry };

/** Every built-in function of numbers, by the name that a `call` node carries. */
export const FUNCTIONS: ReadonlyMap<string, FunctionEntry> = new Map(Object.entries({ ...ELEMENTARY, ...SPECIAL }));

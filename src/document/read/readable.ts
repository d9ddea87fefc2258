import { InputError } from "../../base/input-error.js";

/** For what a document may do without: undefined if it cannot be read. */
export function readable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

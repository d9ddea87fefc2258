import { InputError } from "../base/input-error.js";
import { isMainText } from "../sources/formats.js";
import { type Input, inputOfFile, isDocument } from "./inputs.js";
import type { ProjectOptions } from "./settings.js";

/** Makes the inputs ready to be checked. Only a run with documents pays for loading their readers. */
export const openInputs = async (inputs: readonly Input[], options: ProjectOptions): Promise<readonly Input[]> =>
  inputs.some(isDocument) ? (await import("./projects.js")).asProjects(inputs, options) : inputs;

/** One file, or the one main file of an archive. Throws InputError if that has several. */
export async function openFile(path: string, options: ProjectOptions): Promise<Input> {
  const all = await openInputs([inputOfFile(path)], options);
  const mains = all.length > 1 ? all.filter(({ text }) => isMainText(text)) : all;
  if (mains.length !== 1) throw new InputError(`${path} holds several documents: unpack it, and name one of them`);
  return mains[0];
}

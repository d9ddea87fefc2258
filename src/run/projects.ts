import { dirname, resolve } from "node:path";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { decodeText, readBytes, readTextFile } from "../base/text-file.js";
import { isOwnOutput } from "../report/own-output.js";
import type { ReadFile } from "../sources/files.js";
import { DOCUMENT_NAMES, formatOf, isArchivePath, isDocumentPath, isMainText } from "../sources/formats.js";
import { pathFrom } from "../sources/paths.js";
import { readManuscript } from "../sources/read.js";
import { inNaturalOrder, isPassedOver } from "./find-files.js";
import { recording } from "./includes.js";
import { type Input, inputOfText, isDocument, locatedError } from "./inputs.js";
import type { ProjectOptions } from "./settings.js";
import { identityOf, inArchive, isInside, onDisk, statsOf } from "./shelves.js";

/** A document with the place from which it may include files. */
interface Shelved {
  readonly input: Input;
  readonly read: ReadFile;
  readonly root?: string;
}

async function unpacked({ path }: Input): Promise<(Shelved | Input)[]> {
  try {
    const entries = (await import("../sources/archive.js")).unpack(readBytes(path, LIMITS.archiveBytes));
    const root = pathFrom(".", path);
    const read = inArchive(root, entries);
    const names = [...entries.keys()].filter((name) => isDocumentPath(name) && !name.split("/").some(isPassedOver));
    const inputs = inNaturalOrder(names)
      .map((name) => inputOfText(`${root}/${name}`, () => decodeText(entries.get(name) as Uint8Array)))
      .filter(({ text }) => !isOwnOutput(text));
    if (inputs.length === 0) throw new InputError(`this archive holds no document (${DOCUMENT_NAMES})`);
    return inputs.map((input) =>
      input.error ? input : { input: { ...input, isImplied: true, archive: path }, read, root },
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ path, text: "", error: { message: error.message } }];
  }
}

/** The files that the user names need no permission, and what they include may lie beside them. */
function withPreambles(read: ReadFile, preambles: readonly string[], root?: string): ReadFile {
  const beside = onDisk([...preambles.map((path) => dirname(path)), ...(root === undefined ? [] : [root])]);
  return (path) => {
    if (preambles.includes(path)) return readTextFile(path);
    try {
      return read(path);
    } catch (error) {
      if (preambles.length === 0) throw error;
      return beside(path);
    }
  };
}

const isTex = ({ path, text }: Input): boolean => formatOf(path, text) === "tex";
const isMain = (input: Input): boolean => isTex(input) && isMainText(input.text);

/** The first main file in the nearest folder that has any. A part that nothing includes still needs its macros. */
function mainFor(part: Input, mains: readonly Input[]): string[] {
  if (!part.isImplied || !isTex(part) || /^[^%\n]*\\(?:documentclass|begin\{document\})/m.test(part.text)) return [];
  const above = mains.filter(({ path }) => isInside(resolve(dirname(path)), resolve(part.path)));
  const depth = Math.max(...above.map(({ path }) => resolve(dirname(path)).length));
  const nearest = above.filter(({ path }) => resolve(dirname(path)).length === depth);
  return nearest.slice(0, 1).map(({ path }) => pathFrom(".", path));
}

interface Explored {
  readonly input: Input;
  readonly parts: readonly string[];
  /** The files that hold its displays. */
  readonly displaying: readonly string[];
}

/** Reads the document once, to learn what it includes. */
function explored({ input, read, root }: Shelved, preambles: readonly string[]): Explored {
  const includes = { files: new Map(), preambles, root };
  try {
    const { files, segments } = readManuscript({ ...input, ...includes, read: recording(read, includes.files) });
    const displays = segments.filter((segment) => segment.kind === "math" && segment.isDisplay);
    const displaying = [...new Set(displays.map(({ offset }) => files.place(offset).file ?? input.path))];
    return { input: { ...input, includes }, parts: [...files.parts], displaying };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const failed = { ...input, includes, error: locatedError(input.text, error.message, error.offset) };
    return { input: failed, parts: [...includes.files.keys()], displaying: [] };
  }
}

function checkOptions(preambles: readonly string[], root: string | undefined): void {
  if (root !== undefined && !statsOf(root)?.isDirectory()) throw new InputError(`--root ${root}: no such folder`);
  for (const path of preambles) {
    try {
      readTextFile(path);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--preamble ${path}: ${error.message}`) : error;
    }
  }
}

/**
 * Unpacks archives, gives each document what it includes, and leaves out those that are parts of another.
 * Throws InputError for a bad option.
 */
export async function asProjects(inputs: readonly Input[], { preamble = [], root }: ProjectOptions): Promise<Input[]> {
  const preambles = [preamble].flat();
  checkOptions(preambles, root);
  const shelve = async (input: Input): Promise<(Shelved | Input)[]> => {
    if (!isDocument(input)) return [input];
    if (isArchivePath(input.path)) return unpacked(input);
    const top = root ?? input.folder;
    return [{ input, root: top, read: onDisk([dirname(input.path), ...(top === undefined ? [] : [top])]) }];
  };
  const all = (await Promise.all(inputs.map(shelve))).flat();
  const documents = all.filter((each) => "read" in each);
  const mains = documents.map(({ input }) => input).filter(isMain);
  const parts = new Set(preambles.map(identityOf));
  const [covered, kept] = [new Set<string>(), new Set<string>()];
  const results = new Map<Shelved, Input>();
  // Main files go first, so that most parts are never read on their own.
  for (const each of documents.toSorted((a, b) => Number(mains.includes(b.input)) - Number(mains.includes(a.input)))) {
    const { input } = each;
    if (parts.has(identityOf(input.path)) && documents.length > 1) continue;
    const read = withPreambles(each.read, preambles, root);
    const found = explored({ ...each, read }, [...preambles, ...mainFor(input, mains)]);
    const own = found.parts.map(identityOf).filter((path) => path !== identityOf(input.path));
    const displaying = found.displaying.map(identityOf);
    // Books have a main file for each size of paper. One that wraps an earlier main file takes its place instead.
    const isEdition = displaying.length > 0 && displaying.every((path) => covered.has(path));
    if (input.isImplied && isEdition && !own.some((path) => kept.has(path) && !parts.has(path))) continue;
    results.set(each, found.input);
    kept.add(identityOf(input.path));
    if (mains.includes(input)) for (const path of displaying) covered.add(path);
    for (const path of own) parts.add(path);
  }
  const isPart = ({ path }: Input): boolean => all.length > 1 && parts.has(identityOf(path));
  return all.flatMap((each) => ("read" in each ? (results.get(each) ?? []) : each)).filter((input) => !isPart(input));
}

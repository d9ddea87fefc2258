import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { checkSize, normaliseText, readTextFile } from "../base/text-file.js";
import { bareText, type Data, type Text } from "../derivation/data.js";
import type { Derivation } from "../derivation/derivation.js";
import { derivationOf, loadDerivation } from "../derivation/load.js";
import { locator } from "../derivation/positions.js";
import { isOwnOutput } from "../report/own-output.js";
import type { FileError } from "../report/report.js";
import { DOCUMENT_NAMES, isArchivePath, isDocumentPath, isNotebookPath } from "../sources/formats.js";
import { type FoundFile, findFiles } from "./find-files.js";
import type { Includes } from "./includes.js";

/** A text to check. With neither `derivation` nor `error` it is a document, which a worker reads. */
export interface Input {
  readonly path: string;
  readonly text: string;
  readonly derivation?: Derivation;
  readonly error?: FileError;
  /** It was found in a folder, not named by the user. */
  readonly isImplied?: boolean;
  /** There is no such file, or nothing to check in this folder. */
  readonly isAbsent?: boolean;
  /** The folder that the user named, if it was found in one. */
  readonly folder?: string;
  /** The archive that holds it. */
  readonly archive?: string;
  /** Of a document, once it is opened. */
  readonly includes?: Includes;
}

export const isDocument = ({ derivation, error }: Input): boolean => !derivation && !error;

/** The paths on which the inputs depend, whether they exist or not. */
export const pathsOf = (inputs: readonly Input[]): string[] =>
  inputs.flatMap(({ path, archive, includes }) => [archive ?? path, ...(includes?.files.keys() ?? [])]);

const sizeLimitOf = (path: string): number => (isNotebookPath(path) ? LIMITS.notebookBytes : LIMITS.fileBytes);

export const locatedError = (text: string, message: string, offset?: number): FileError =>
  offset === undefined ? { message } : { message, ...locator(text)(offset) };

function attemptInput(path: string, read: () => string, load: (text: string) => Derivation | undefined): Input {
  let text = "";
  try {
    text = read();
    return { path, text, derivation: load(text) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { path, text, error: locatedError(text, error.message, error.offset) };
  }
}

/** `path` names the text in the report, and its extension says whether the text is a document. */
export function inputOfText(path: string, read: () => string): Input {
  const bounded = (): string => {
    const text = read();
    checkSize(text.length, sizeLimitOf(path));
    return normaliseText(text);
  };
  return attemptInput(path, bounded, (text) => (isDocumentPath(path) ? undefined : loadDerivation(text)));
}

/** An archive is only named here. */
export const inputOfFile = (path: string): Input =>
  isArchivePath(path) ? { path, text: "" } : inputOfText(path, () => readTextFile(path, sizeLimitOf(path)));

/** The settings of Quarto, bookdown, Jekyll, Jupyter Book, MkDocs, conda and Overleaf's or arXiv's own notes. */
const SETTINGS = /(?:^|[\\/])(?:_[^\\/]*|myst|mkdocs|environment|book|00README)\.(?:ya?ml|json)$/;
const isSettings = ({ path, text, error }: Input): boolean =>
  error !== undefined && SETTINGS.test(path) && !/\b(?:steps|claim)\b/.test(text);

function inputsOfFile({ path, isImplied, folder, fault }: FoundFile): Input[] {
  if (fault !== undefined) return [{ path, text: "", error: { message: fault }, isAbsent: true }];
  const input = inputOfFile(path);
  return isImplied && (isOwnOutput(input.text) || isSettings(input)) ? [] : [{ ...input, isImplied, folder }];
}

/** Reads files, and folders recursively. A fault becomes the `error` of its input and stops nothing. */
export function loadInputs(paths: readonly string[]): Input[] {
  const { files, folders } = findFiles(paths);
  const inputs = files.flatMap(inputsOfFile);
  if (inputs.length > 0 || folders.length === 0) return inputs;
  const message = `this folder holds no derivation file (.yaml, .yml, .json) and no document (${DOCUMENT_NAMES})`;
  return [{ path: folders[0], text: "", error: { message }, isAbsent: true }];
}

export interface ClaimContext {
  readonly assume?: readonly string[];
  /** Relations that the claim follows from. */
  readonly given?: readonly string[];
  readonly integers?: readonly string[];
  readonly functions?: readonly string[];
}

/** A derivation of one claim. Its text has the claim on the first line, and each other part on a line of its own. */
export function inputOfClaim(claim: string, context: ClaimContext): Input {
  let text = "";
  const line = (part: string): Text => {
    const data = bareText(part.replace(/\s/g, " "), text.length);
    text += `${data.text}\n`;
    return data;
  };
  const sequence = (items: Data[]): Data => ({ kind: "sequence", items, offset: 0, raw: "" });
  const mapping = (fields: Record<string, Data>, offset = 0): Data => {
    const entries = Object.entries(fields).map(([key, value]) => [bareText(key, offset), value] as const);
    return { kind: "mapping", entries, offset, raw: "" };
  };
  const { assume = [], given = [], integers = [], functions = [] } = context;
  const ids = given.map((_, i) => bareText(`given ${i + 1}`, 0));
  const step = mapping({ id: bareText("claim", 0), claim: line(claim), from: sequence(ids) });
  const premises = given.map(line).map((premise, i) => mapping({ id: ids[i], given: premise }, premise.offset));
  const file = mapping({
    assume: sequence(assume.map(line)),
    integers: sequence(integers.map(line)),
    functions: sequence(functions.map(line)),
    steps: sequence([...premises, step]),
  });
  return attemptInput(
    "<claim>",
    () => text,
    () => derivationOf(file, text),
  );
}

import type { SourceFile } from "../files.js";
import { folderOf, pathFrom } from "../paths.js";
import type { Span } from "../segments.js";
import type { Inclusion } from "../transcript.js";
import { define } from "./definitions.js";
import type { Engine, Frame } from "./engine.js";
import { lex, spell, type TexToken } from "./lexer.js";
import { type Commands, command, constant, each, expansion, type Meaning } from "./meaning.js";
import { expect } from "./numbers.js";
import { choosing } from "./tests.js";

/** Drawings and bibliographies, which hold no derivation and are often made later. */
const NOT_TEXT = /\.(?:bbl|ind|gls|toc|aux|tikz|pgf|(?:pdf|eps|ps)_tex|(?:pdf|ps)tex_t|pdf_t|pspdftex|eepic)$/i;

/** Files that come with TeX. */
const OF_TEX =
  /^(?:glyphtounicode(?:-\w+)?|xy(?:pic)?|epsf|psfig|amssym|amstex|pictex|(?:pre|post)pictex|pdfcolor|supp-pdf|insbox|binhex|random|harvmac|miniltx|colordvi|cyracc|ushyphex|pst-\w+)(?:\.tex)?$|\.(?:def|sty|cfg|fd|clo|code\.tex)$/;

/** Packages whose meaning is built in. A copy of one would only bring its typesetting code. */
const BUILT_IN =
  /^(?:ams\w+|mathtools|physics|siunitx|bm|xparse|etoolbox|ifthen|comment|environ|import|subfiles|empheq|breqn|IEEEtrantools|cases|verbatim|listings|url|hyperref)$/;

const listOf = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);

function pathsOf(engine: Engine, name: string, extension: string, folders = engine.frame.folders): string[] {
  // A command that could not be expanded names no file.
  if (name.includes("\\")) return [];
  const searched = engine.definitionOf("\\input@path");
  const extra = searched?.kind === "macro" ? (spell(searched.body).match(/[^{}]+/g) ?? []) : [];
  const names = name.endsWith(extension)
    ? [name]
    : extension === ".tex"
      ? [name + extension, name]
      : [name + extension];
  const all = [...folders, ...extra.flatMap((folder) => folders.map((from) => pathFrom(from, folder)))];
  return all.flatMap((folder) => names.map((each) => pathFrom(folder, each)));
}

/** Reads a file for its definitions alone. What it leaves unfinished does not reach the document. */
function readSilently(engine: Engine, file: SourceFile, frame: Partial<Frame>): void {
  const { scope, page, alphabet, openConditionals } = engine;
  const [{ depth }, { isAtLetter }] = [scope, alphabet];
  page.silence++;
  alphabet.isAtLetter ||= frame.kind === "package";
  engine.within(file, frame, () => engine.run());
  page.silence--;
  scope.flattenTo(depth);
  [alphabet.isAtLetter, engine.openConditionals, engine.isGlobal] = [isAtLetter, openConditionals, false];
}

/** Takes the definitions of another file, up to its `\begin{document}` if it has one. Gives its folder. */
export function borrowPreamble(engine: Engine, request: Inclusion): string | undefined {
  let folder: string | undefined;
  engine.transcript.include(request, (file) => {
    folder = folderOf(file.path);
    const kind = /\.(?:sty|cls)$/.test(file.path) ? "package" : "preamble";
    readSilently(engine, file, { kind, folders: [folder, ...engine.frame.folders] });
  });
  return folder;
}

interface Part {
  readonly name: string;
  /** Where it is sought, if not where the current file's includes are. */
  readonly folders?: readonly string[];
  /** Its own includes are sought beside it first. */
  readonly isSubfile?: boolean;
}

function readPart(engine: Engine, at: Span, { name, folders = engine.frame.folders, isSubfile }: Part): void {
  if (NOT_TEXT.test(name)) return;
  const isInPackage = engine.frame.kind === "package";
  const isOptional = isInPackage || OF_TEX.test(name);
  engine.page.flush();
  engine.transcript.include({ name, paths: pathsOf(engine, name, ".tex", folders), at, isOptional }, (file) => {
    const own = [...(isSubfile ? [folderOf(file.path)] : []), ...folders, ...engine.frame.folders];
    if (isInPackage || /\.(?:sty|def)$/.test(name)) return readSilently(engine, file, { kind: "package" });
    const kind = engine.frame.kind === "preamble" ? "preamble" : "part";
    engine.within(file, { kind, folders: [...new Set(own)] }, () => engine.run());
    engine.page.flush();
  });
}

/** In braces or, as TeX has it, up to the next space. */
function fileName(engine: Engine): string {
  engine.input.skipSpaces();
  let name = "";
  if (engine.input.peek()?.text === "{") name = engine.name();
  else for (let next = expect(engine, /^[^\\ {}]/); next; next = expect(engine, /^[^\\ {}]/, false)) name += next;
  return name.replaceAll('"', "").replace(/\\_/g, "_");
}

const including = (isSubfile: boolean): Meaning =>
  command((engine, use) => {
    const name = fileName(engine);
    readPart(engine, engine.spanFrom(use), { name, isSubfile });
  });

const include = command((engine, use) => {
  const name = fileName(engine);
  const only = engine.definitionOf("\\@partlist");
  const bare = (each: string): string => pathFrom(".", each).replace(/\.tex$/, "");
  if (only?.kind !== "macro" || listOf(spell(only.body)).map(bare).includes(bare(name))) {
    return readPart(engine, engine.spanFrom(use), { name });
  }
  engine.transcript.warn(`${name} was not read, as \\includeonly leaves it out`, use.offset);
  for (const path of pathsOf(engine, name, ".tex")) engine.transcript.files.parts.add(path);
});

const importing = (isRelative: boolean): Meaning =>
  command((engine, use) => {
    engine.input.accept("*");
    const [folder, name] = [engine.name(), engine.name()];
    const { folders } = engine.frame;
    const from = isRelative ? folders : [folderOf(engine.transcript.files.main.path), ...folders];
    const found =
      from.find((each) => exists(engine, pathsOf(engine, name, ".tex", [pathFrom(each, folder)]))) ?? from[0];
    readPart(engine, engine.spanFrom(use), { name, folders: [pathFrom(found, folder)] });
  });

/** A file that is refused counts as there, so that the attempt to read it says why. */
function exists({ transcript }: Engine, paths: readonly string[]): boolean {
  try {
    return transcript.files.find(paths) !== undefined;
  } catch {
    return true;
  }
}

function load(engine: Engine, use: TexToken, extension: string): void {
  const options = listOf(spell(engine.expandAll(engine.input.optional())));
  const names = listOf(engine.name());
  const at = engine.spanFrom(use);
  const isClass = extension === ".cls";
  if (isClass && engine.frame.kind === "part") return;
  if (isClass && names[0] === "subfiles" && options.length > 0) {
    const paths = pathsOf(engine, options[0], ".tex");
    const folder = borrowPreamble(engine, { name: options[0], paths, at, isPart: false });
    if (folder !== undefined) engine.frame = { ...engine.frame, folders: [...engine.frame.folders, folder] };
    return;
  }
  for (const name of names.filter((each) => !engine.packages.has(isClass ? each + extension : each))) {
    engine.packages.add(name).add(name + extension);
    if (BUILT_IN.test(name)) continue;
    engine.transcript.include({ name, paths: pathsOf(engine, name, extension), at, isOptional: true }, (file) =>
      readSilently(engine, file, { kind: "package", options }),
    );
  }
}

const runOptions = (engine: Engine, use: TexToken, options: readonly string[]): void =>
  engine.insert(
    options.map((option) => ({ ...use, text: `\\ds@${option}` })).filter(({ text }) => engine.scope.get(text)),
    use,
  );

const HOOK = "\\@begindocumenthook";

const atBeginDocument = command((engine) => {
  const code = engine.input.argument() ?? [];
  const earlier = engine.scope.get(HOOK);
  // A package's hook is typesetting code, unless it only defines.
  if (engine.frame.kind === "package" && /@/.test(spell(code))) return;
  engine.scope.set(HOOK, constant([...(earlier?.kind === "macro" ? earlier.body : []), ...code]), true);
});

export const INCLUDES: Commands = {
  ...each("input @input @@input", including(false)),
  ...each("subfile subfileinclude", including(true)),
  include,
  jobname: expansion((engine, use) =>
    engine.insert(/([^\\/]*?)(?:\.\w*)?$/.exec(engine.transcript.files.main.path)?.[1] ?? "", use),
  ),
  includeonly: command((engine) => define(engine, "\\@partlist", constant(lex(engine.name())))),
  ...each("import inputfrom includefrom", importing(false)),
  ...each("subimport subinputfrom subincludefrom", importing(true)),
  ...each(
    "usepackage RequirePackage RequirePackageWithOptions",
    command((engine, use) => load(engine, use, ".sty")),
  ),
  ...each(
    "documentclass documentstyle LoadClass LoadClassWithOptions",
    command((engine, use) => load(engine, use, ".cls")),
  ),
  IfFileExists: choosing((engine) => exists(engine, pathsOf(engine, engine.name(), ".tex"))),
  InputIfFileExists: command((engine, use) => {
    const args = [0, 1, 2].map(() => engine.input.argument() ?? []);
    engine.insert("\\IfFileExists{#1}{#2\\input{#1}}{#3}", use, args);
  }),
  ...each(
    "endinput @enddocument",
    command(({ input }) => input.finish()),
  ),
  DeclareOption: command((engine) => {
    const name = engine.input.accept("*") ? "*" : engine.name();
    engine.scope.set(`\\ds@${name}`, constant(engine.input.argument() ?? []), true);
  }),
  ExecuteOptions: command((engine, use) => runOptions(engine, use, listOf(engine.name()))),
  ProcessOptions: command((engine, use) => runOptions(engine, use, engine.frame.options ?? [])),
  AtBeginDocument: atBeginDocument,
  "@begindocument": command((engine, use) => {
    engine.page.abandon();
    const hook = engine.scope.get(HOOK);
    engine.scope.set(HOOK, undefined, true);
    if (engine.frame.kind === "preamble") engine.input.finish();
    if (hook?.kind === "macro") engine.insert(hook.body, use);
  }),
};

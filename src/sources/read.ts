import type { InputError } from "../base/input-error.js";
import { type Token, tokenise } from "../expr/latex/tokens.js";
import { Files, type ReadFile } from "./files.js";
import { formatOf } from "./formats.js";
import { scanMarkdown, titleOfMarkdown } from "./markdown/scan.js";
import { readNotebook } from "./notebook.js";
import { folderOf } from "./paths.js";
import type { Segment } from "./segments.js";
import { Engine } from "./tex/engine.js";
import { borrowPreamble } from "./tex/includes.js";
import { LATEX } from "./tex/latex.js";
import { Transcript } from "./transcript.js";

export interface DocumentSource {
  readonly path: string;
  readonly text: string;
  /** Without it, the document can include nothing. */
  readonly read?: ReadFile;
  /** Files whose definitions come before the document's own. */
  readonly preambles?: readonly string[];
  /** The project's folder, where an include is sought last. */
  readonly root?: string;
}

/** A document as its reader sees it. */
export interface Manuscript {
  readonly files: Files;
  readonly segments: readonly Segment[];
  readonly isTex: boolean;
  readonly title?: string;
  /** The first include that could not be read. */
  readonly error?: InputError;
  readonly warnings: readonly string[];
}

/** Plain text has one name for both forms of some Greek letters, so a document that uses both needs a second. */
function withVariantsApart(segments: readonly Segment[]): Segment[] {
  const used = new Set<string>();
  for (const segment of segments) if (segment.kind === "math") for (const { text } of segment.tokens) used.add(text);
  const apart = (token: Token): Token[] => {
    const plain = /^\\var(epsilon|theta|phi|rho|sigma|kappa)$/.test(token.text) && token.text.replace("var", "");
    if (!plain || !used.has(plain)) return [token];
    const tokens = tokenise(`\\variant{${plain}}`);
    return tokens.map(({ text, gap }, i) => ({ ...token, text, gap: i === 0 ? token.gap : gap }));
  };
  return segments.map((each) => (each.kind === "math" ? { ...each, tokens: each.tokens.flatMap(apart) } : each));
}

const LOOSE_MATHEMATICS = /\\(?:frac|sum|int|sqrt)(?![a-zA-Z])|[\w)}]\^[\w{].{0,80}=|=.{0,80}[\w)}]\^[\w{]/;

/** TeX would refuse mathematics in prose, so some macro that is not at hand must open a formula there. */
function warnOfLooseMathematics(transcript: Transcript): void {
  const { segments, files } = transcript;
  const body = files.main.text.search(/\\begin\s*\{document\}/);
  const start = segments.findIndex(({ offset }) => offset >= body && offset <= files.main.text.length);
  for (const segment of segments.slice(body < 0 ? 0 : Math.max(0, start))) {
    const at = segment.kind === "prose" ? segment.text.search(LOOSE_MATHEMATICS) : -1;
    if (at < 0) continue;
    transcript.warn(
      "mathematics stands outside any known formula, and was not read; try --preamble",
      segment.offset + at,
    );
    return;
  }
}

const tidy = (title: string | undefined): string | undefined =>
  title
    ?.replace(/\\\\|\s+/g, " ")
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .slice(0, 200) || undefined;

/** Reads a document of any format. Throws InputError if it is damaged or past a limit. */
export function readManuscript({ path, text, read, preambles = [], root }: DocumentSource): Manuscript {
  const format = formatOf(path, text);
  const isTex = format === "tex";
  const notebook = format === "notebook" ? readNotebook(text) : undefined;
  const files = new Files(path, notebook?.text ?? text, read ?? (() => undefined), notebook?.origin);
  const { main } = files;
  const transcript = new Transcript(files);
  const folders = [folderOf(path), ...(root === undefined ? [] : [root])];
  const engine = new Engine(transcript, LATEX, { isAtLetter: false, hasPercentages: !isTex }, folders);
  for (const name of preambles) {
    const folder = borrowPreamble(engine, { name, paths: [name], at: { offset: 0, end: 0 }, isPart: false });
    if (folder !== undefined) folders.push(folder);
  }
  if (isTex) engine.within(main, {}, () => engine.run());
  else {
    for (const { offset, end } of notebook?.cells ?? [{ offset: 0, end: text.length }]) {
      scanMarkdown(engine, { path, text: main.text.slice(offset, end), base: offset }, format === "text");
    }
  }
  engine.page.abandon();
  engine.page.flush();
  if (isTex) warnOfLooseMathematics(transcript);
  const { segments, error, warnings } = transcript;
  const title = tidy(isTex ? transcript.title : titleOfMarkdown(main.text));
  return { files, segments: withVariantsApart(segments), isTex, title, error, warnings };
}

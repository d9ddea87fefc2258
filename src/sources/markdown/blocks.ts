import MarkdownIt from "markdown-it";

/** A stretch of a Markdown text that is no ordinary prose. */
export interface Block {
  /** `indented` is code only if no formula runs through it. A `marker` is the line of a directive around prose. */
  readonly kind: "code" | "indented" | "marker" | "math" | "include" | "metadata";
  readonly from: number;
  readonly to: number;
  /** Of `math`: where the formula stands. */
  readonly content?: { readonly from: number; readonly to: number; readonly isDirective: boolean };
  /** Of `include`. */
  readonly file?: string;
}

/** The directives of MyST, and the engines of bookdown, that hold prose. Any other holds code. */
const PROSE_DIRECTIVE =
  /^\{(?:prf:[\w-]+|(?:exercise|solution|tab|grid)(?:-[\w-]+)?|admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|dropdown|toggle|margin|sidebar|aside|topic|card|container|div|epigraph|only|figure|table|list-table|glossary|theorem|lemma|corollary|proposition|conjecture|definition|example|hypothesis|proof|remark|asis|block2?|markdown|=latex|=tex|raw\} +latex)(?![\w-])/;
const MATH_INFO = /^(?:math|\{\.?math\})(?=\s|$)/i;
const INCLUDE_INFO = /^\{include\}\s*(\S.*\.(?:md|markdown))$|^\{r\b.*\bchild\s*=\s*["']([^"']+)["']/;
const FRONT_MATTER =
  /^---[ \t]*\n(?=[ \t]*(?:#|["']?[\w-]+["']?\s*:))[\s\S]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)|^\+\+\+\n(?=\w+ *=)[\s\S]*?\n\+\+\+/;

/** Admonitions of MkDocs, footnotes, and pandoc's lettered and definition lists indent their prose. */
const INDENTING = /^\s*(?:!!!|\?\?\?|=== |\[\^[^\]]+\]:|: |\(?(?:[a-z]|[ivx]+|#|@\w*)[.)] )/;

let parser: InstanceType<typeof MarkdownIt> | undefined;

/** Colon fences are MyST's. Those of prose are passed over, so that only code and mathematics need their ends. */
function colonFences(lines: readonly string[]): { start: number; end: number; info: string }[] {
  const fences: ReturnType<typeof colonFences> = [];
  for (let start = 0; start < lines.length; start++) {
    const [, colons, info] =
      /^[\s>]*(:{3,})\s*(\{(?:math|include|code[\w-]*|literalinclude)\}.*)/.exec(lines[start]) ?? [];
    if (colons === undefined) continue;
    let end = start + 1;
    while (end < lines.length && lines[end].replace(/^[\s>]*/, "").trimEnd() !== colons) end++;
    fences.push({ start, end: Math.min(end + 1, lines.length), info });
    start = end;
  }
  return fences;
}

/** The blocks of a text, in order. CommonMark decides what is code. In plain text, indenting means nothing. */
export function blocksOf(text: string, isPlainText: boolean): Block[] {
  const metadata = FRONT_MATTER.exec(text)?.[0] ?? "";
  const body = metadata.replace(/[^\n]/g, " ") + text.slice(metadata.length);
  const lines = body.split("\n");
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.length + 1);
  const blocks: Block[] = metadata === "" ? [] : [{ kind: "metadata", from: 0, to: metadata.length }];
  const span = (start: number, end: number): Pick<Block, "from" | "to"> => ({
    from: starts[start],
    to: starts[end] - 1,
  });

  const addFence = (start: number, end: number, info: string, inner: () => void): void => {
    const isClosed = end - start > 1 && /^[\s>]*(?:`{3,}|~{3,}|:{3,})\s*$/.test(lines[end - 1]);
    const [, file = undefined, child = undefined] = INCLUDE_INFO.exec(info) ?? [];
    const math = MATH_INFO.exec(info)?.[0];
    if (math !== undefined) {
      const isDirective = math === "{math}";
      const from = isDirective ? starts[start] + lines[start].indexOf(math) + math.length : starts[start + 1] - 1;
      const to = Math.max(from, starts[isClosed ? end - 1 : end] - 1);
      blocks.push({ kind: "math", ...span(start, end), content: { from, to, isDirective } });
    } else if (PROSE_DIRECTIVE.test(info)) {
      blocks.push({ kind: "marker", ...span(start, start + 1) });
      inner();
      if (isClosed) blocks.push({ kind: "marker", ...span(end - 1, end) });
    } else blocks.push({ kind: (file ?? child) ? "include" : "code", ...span(start, end), file: file ?? child });
  };

  const visit = (part: string, firstLine: number, depth: number): void => {
    parser ??= new MarkdownIt("commonmark", { html: false, maxNesting: 100 }).disable(["inline", "reference"]);
    for (const { type, map, info, content } of parser.parse(part, {})) {
      if (!map || (type !== "fence" && type !== "code_block")) continue;
      const [start, end] = map.map((line) => line + firstLine);
      const inner = (from: number) => (): void => void (depth < 20 && visit(content, from, depth + 1));
      if (type === "fence") addFence(start, end, info.trim(), inner(start + 1));
      else if (isPlainText || isIndentedProse(lines, start)) inner(start)();
      else blocks.push({ kind: "indented", ...span(start, end) });
    }
  };

  visit(body, 0, 0);
  for (const { start, end, info } of colonFences(lines)) addFence(start, end, info.trim(), () => undefined);
  return blocks.sort((a, b) => a.from - b.from);
}

/** Whether the nearest line above with less indentation opens something that holds indented prose. */
function isIndentedProse(lines: readonly string[], start: number): boolean {
  const indentOf = (line: string): number => line.replaceAll("\t", "    ").search(/\S/);
  const own = indentOf(lines[start]);
  for (let at = start - 1; at >= Math.max(0, start - 200); at--) {
    const indent = indentOf(lines[at]);
    if (indent >= 0 && indent < own) return own - indent <= 4 && INDENTING.test(lines[at]);
  }
  return false;
}

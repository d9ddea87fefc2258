/** Text with what is not read turned into blanks, so that every offset stays, and the hints that its comments held. */
export interface Masked {
  readonly text: string;
  readonly hints: readonly { readonly text: string; readonly offset: number }[];
}

/** Each opening mark, with the pattern that ends what it opens. Without an end, the mark hides nothing more. */
type Hiders = readonly (readonly [open: string, close: (mark: string) => RegExp | undefined])[];

/** A pattern that matches just this text. */
export const literally = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");

const TEX: Hiders = [
  ["%.*", () => undefined],
  [String.raw`\\verb\*?[^a-zA-Z*\s]`, (mark) => new RegExp(`${literally(mark.slice(-1))}|$`, "gm")],
  [String.raw`\\(?:url|href)\{[^{}\n]*\}`, () => undefined],
  [String.raw`\\iffalse\b`, () => /\\(?:fi|else)\b/g],
  [
    String.raw`\\begin\{(?:[vV]erbatim\*?|lstlisting|minted|comment|tikzpicture|tikzcd|picture|thebibliography|alltt)\}`,
    (mark) => new RegExp(literally(mark.replace("begin", "end")), "g"),
  ],
  [String.raw`\\end\{document\}`, () => /$/g],
];

const MARKDOWN: Hiders = [
  ["<!--", () => /-->/g],
  [String.raw`%\s*derivcheck:.*`, () => undefined],
  [
    String.raw`^[ \t]*(?:\`{3,}|~{3,})(?![\`~]|\s*\{?math|\{(?!code))`.replaceAll("\\`", "`"),
    (mark) => new RegExp(`^[ \\t]*${mark.trim()}`, "gm"),
  ],
  ["(?<![`$])`[^`\\n]+`(?![`$])", () => undefined],
  [String.raw`\]\((?:https?:|/|#)[^()\s]*\)`, () => undefined],
];

/** Blank, but not a space: a line that held only a comment must not end a paragraph. */
const BLANK = "\u00a0";

export function mask(text: string, isTex: boolean): Masked {
  const hiders = isTex ? TEX : MARKDOWN;
  const kept = isTex ? String.raw`\\[\\%]` : String.raw`\\%|^[ \t]*\x60{3,}\s*\{?(?!code)(?:math|(?<=\{))`;
  const marks = new RegExp([...hiders.map(([open]) => `(${open})`), kept].join("|"), "gm");
  const hints: Masked["hints"][number][] = [];
  const parts: string[] = [];
  const endless = new Set<string>();
  let done = 0;
  let openDirectives = 0;
  const hide = (from: number, to: number): void => {
    parts.push(text.slice(done, from), text.slice(from, to).replace(/[^\n]/g, BLANK));
    done = marks.lastIndex = to;
  };
  if (!isTex) hide(0, /^---\n(?:[\w-]+:.*\n)[\s\S]*?\n?---(?=\n|$)/.exec(text)?.[0].length ?? 0);
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const hider = hiders[mark.slice(1).findIndex((group) => group !== undefined)];
    const isFence = /^\s*```/.test(mark[0]);
    if (!hider) {
      if (isFence) openDirectives++;
      continue;
    }
    // The fence that ends a math block or a directive opens no code.
    if (isFence && openDirectives > 0 && /^[ \t]*(?:\n|$)/.test(text.slice(marks.lastIndex, marks.lastIndex + 80))) {
      openDirectives--;
      continue;
    }
    const close = endless.has(mark[0]) ? undefined : hider[1](mark[0]);
    if (close) close.lastIndex = marks.lastIndex;
    const closed = close?.exec(text);
    if (close && !closed) endless.add(mark[0]);
    const end = closed ? closed.index + closed[0].length : marks.lastIndex;
    const hint = /^(?:%+|<!--)\s*derivcheck:([\s\S]*?)(?:-->)?$/.exec(text.slice(mark.index, end));
    if (hint) hints.push({ text: hint[1].trim(), offset: mark.index });
    hide(mark.index, end);
  }
  return { text: parts.join("") + text.slice(done), hints };
}

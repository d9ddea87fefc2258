import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { COMPARISONS } from "../../expr/latex/formula.js";
import { CLOSER, CLOSERS, resolveSizing } from "../../expr/latex/items.js";
import { argumentAt, argumentEnd, Gap, type Token, textOf } from "../../expr/latex/tokens.js";
import type { MathSegment } from "../../sources/segments.js";

/** A line of a display, with the lines that only continue its last expression. */
export interface Row {
  readonly tokens: Token[];
  /** Its number and labels. */
  readonly names: string[];
  /** The equations that it cites, as over an equals sign. */
  readonly references: string[];
  /** Prose that interrupts the display before it. */
  prose: string;
  /** It is not certain that its lines are one expression. */
  isDoubtful: boolean;
  lines: number;
}

const OTHER_RELATIONS =
  /^\\(?:approx|sim|in|notin|propto|to|equiv|ll|gg|cong|doteq|asymp|lesssim|gtrsim|subset\w*|mapsto)$/;

export const isRelation = (token: Token | undefined): boolean =>
  token !== undefined && (COMPARISONS.has(token.text) || OTHER_RELATIONS.test(token.text));

export const isOperator = (token: Token | undefined): boolean =>
  /^(?:[-+*/]|\\(?:pm|mp|cdot|times|div))$/.test(token?.text ?? "");

const step = ({ text }: Token): number =>
  CLOSER.has(text) || text === "\\begin" ? 1 : CLOSERS.has(text) || text === "\\end" ? -1 : 0;

/** For each token, whether it stands outside all brackets and scripts. An opening bracket does. */
export function outermost(tokens: readonly Token[]): boolean[] {
  let depth = 0;
  return tokens.map((token, i) => {
    const isOutside = depth === 0 && !/^[_^]$/.test(tokens[i - 1]?.text ?? "");
    depth = Math.max(0, depth + step(token));
    return isOutside;
  });
}

export function hasRelation(tokens: readonly Token[]): boolean {
  const outer = outermost(tokens);
  return tokens.some((token, i) => outer[i] && isRelation(token));
}

const LAYOUT =
  /^(?:split|aligned|alignedat|gathered|multlined|equation|align|alignat|gather|multline|eqnarray|subequations)\*?$/;

/** Removes the environments that only arrange lines. An array or `cases` does so if it is the whole display. */
function withoutLayout(tokens: readonly Token[], environment = ""): Token[] {
  const kept: Token[] = [];
  const isLayout: boolean[] = [];
  const skipColumns = (name: string, at: number): number => {
    const start =
      tokens[at]?.text === "[" && tokens[at + 2]?.text === "]" && /^[tbc]$/.test(tokens[at + 1].text) ? at + 3 : at;
    return /array|at\*?$/.test(name) && name !== "eqnarray" && name !== "eqnarray*"
      ? argumentEnd(tokens, start)
      : start;
  };
  let hasBrace = false;
  for (let i = skipColumns(environment, 0); i < tokens.length; ) {
    const { text } = tokens[i];
    if (text !== "\\begin" && text !== "\\end") {
      kept.push(tokens[i++]);
      continue;
    }
    const name = textOf(argumentAt(tokens, i + 1));
    const end = argumentEnd(tokens, i + 1);
    const lead = textOf(kept.slice(0, 60)).replace(/\\label ?\{[^{}]*\}|\s/g, "");
    const isFirst = /^(?:array|d?cases)$/.test(name) && kept.length < 60 && /^(?:\\\{)?$/.test(lead);
    const drops =
      text === "\\end"
        ? isLayout.pop()
        : isFirst || (LAYOUT.test(name) && (lead === "\\{" || kept.at(-1)?.text !== "\\{"));
    if (text === "\\begin") isLayout.push(drops === true);
    if (text === "\\begin" && drops && lead === "\\{") hasBrace = kept.pop() !== undefined;
    if (!drops) kept.push(...tokens.slice(i, end));
    i = drops && text === "\\begin" ? skipColumns(name, end) : end;
    if (drops && text === "\\end" && hasBrace && tokens[i]?.text === "\\}") i++;
  }
  return kept;
}

const LINE_SPACING = /^\[-?(?:[\d.]+[a-z]{2}|[\d.]*\\(?:jot|\w*skip\w*))\]/;

const emptyRow = (): Row => ({ tokens: [], names: [], references: [], prose: "", isDoubtful: false, lines: 1 });

function splitLines(tokens: readonly Token[]): Row[] {
  const rows = [emptyRow()];
  let depth = 0;
  for (let i = 0; i < tokens.length; ) {
    const row = rows[rows.length - 1];
    const token = tokens[i++];
    const argument = (): Token[] => {
      if (tokens[i]?.text === "*") i++;
      const content = argumentAt(tokens, i);
      i = argumentEnd(tokens, i);
      return content;
    };
    if (token.text === "\\label") row.names.push(textOf(argument()));
    else if (token.text === "\\tag") row.names.unshift(...(/[^()].*?(?=\)?$)/.exec(textOf(argument())) ?? []));
    else if (token.text === "(" && tokens[i]?.text === "\\#") {
      // The label of bookdown: (\#eq:name).
      const end = tokens.findIndex(({ text }, at) => at > i && text === ")") + 1 || tokens.length;
      row.names.push(textOf(tokens.slice(i + 1, end - 1)));
      i = end;
    } else if (/^\\(?:short)?intertext$/.test(token.text)) rows.push({ ...emptyRow(), prose: textOf(argument()) });
    else if (/^\\(?:overset|stackrel|underset)$/.test(token.text) && isOverRelation(tokens, i)) {
      const note = textOf(argument());
      row.references.push(
        ...[...note.matchAll(/ref ?\{([^{}]*)\}|\((\d[\d.]*)\)/g)].map((match) => match[1] ?? match[2]),
      );
      if (tokens[i].text === "&") i++;
      const [sign] = argument();
      // Equality in distribution, or one that is only asked for, is not the equality of numbers.
      const isOther = /^(?:\\\w+ ?\{)?[dD?!]\}?$/.test(note) && sign.text === "=";
      row.tokens.push({ ...token, text: isOther ? "\\doteq" : sign.text });
    } else if (token.text === "\\\\" && depth === 0) {
      if (tokens[i]?.text === "*") i++;
      const ahead = tokens.slice(i, i + 14).map(({ text }) => text);
      if (LINE_SPACING.test(ahead.join(""))) i += ahead.indexOf("]") + 1;
      rows.push(emptyRow());
    } else {
      depth += /^(?:\{|\\begin)$/.test(token.text) ? 1 : /^(?:\}|\\end)$/.test(token.text) ? -1 : 0;
      row.tokens.push(token);
    }
  }
  return rows;
}

function isOverRelation(tokens: readonly Token[], start: number): boolean {
  const next = argumentEnd(tokens, start);
  const sign = argumentAt(tokens, tokens[next]?.text === "&" ? next + 1 : next);
  return sign.length === 1 && (isRelation(sign[0]) || /arrow$/.test(sign[0].text));
}

/** Whether the mark before `at` parts two columns. A line's only mark, with nothing stated after it, just aligns. */
const startsColumn = (line: readonly Token[], at: number): boolean =>
  line.filter(({ text }) => text === "&").length > 1 ||
  !/^\\(?:log|ln|exp|sin|cos|sum|int|prod)$/.test(line[at].text) ||
  hasRelation(line.slice(at));

/** Braces around a whole statement only limit a colour or a size, as in `{\color{red} a = b}`. */
function withoutIdleBraces(tokens: readonly Token[]): readonly Token[] {
  const outer = outermost(tokens);
  const dropped = new Set<number>();
  for (const [i, { text }] of tokens.entries()) {
    const before = tokens[i - 1];
    if (text !== "{" || !outer[i] || !(!before || before.text === "&" || isRelation(before))) continue;
    const end = outer.indexOf(true, i + 1) < 0 ? tokens.length : outer.indexOf(true, i + 1);
    const inner = tokens.slice(i + 1, end - 1);
    const isWhole = tokens[end - 1].text === "}" && !/^[_^]$/.test(tokens[end]?.text ?? "");
    if (isWhole && inner.length > 1 && hasRelation(inner)) dropped.add(i).add(end - 1);
  }
  return dropped.size > 0 ? tokens.filter((_, i) => !dropped.has(i)) : tokens;
}

/** Alignment marks and empty groups go. A mark between two formulas leaves a wide gap. */
function withoutAlignment(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let depth = 0;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    depth += token.text === "\\begin" ? 1 : token.text === "\\end" ? -1 : 0;
    const last = kept.at(-1);
    const isBeside = last === undefined || isRelation(last) || isOperator(last);
    const isEmpty =
      token.text === "{" && tokens[i + 1]?.text === "}" && isBeside && !/^[_^]$/.test(tokens[i + 2]?.text ?? "");
    if (isEmpty) i++;
    else if (
      token.text === "{" &&
      tokens[i + 2]?.text === "}" &&
      isRelation(tokens[i + 1]) &&
      !/^[_^]$/.test(last?.text ?? "")
    ) {
      kept.push(tokens[i + 1]);
      i += 2;
    } else if (token.text !== "&" || depth > 0)
      kept.push(
        depth === 0 && tokens[i - 1]?.text === "&" && startsColumn(tokens, i) ? { ...token, gap: Gap.Wide } : token,
      );
  }
  return kept;
}

/** A number such as `\quad (9)` or `\eqno(9)` at the end of a line. */
function takeNumber(row: Row): void {
  const mark = row.tokens.findIndex(({ text }) => /^\\l?eqno$/.test(text));
  if (mark >= 0) {
    row.names.unshift(textOf(row.tokens.splice(mark).slice(1)).replace(/^[{(]+|[)}]+$/g, ""));
    return;
  }
  const start = row.tokens.findLastIndex((token) => token.text === "(");
  const number = /^\(((?:[A-Z]\.?)?\d+(?:\.\d+)*[a-z]?)\)$/.exec(textOf(row.tokens.slice(start)))?.[1];
  const before = row.tokens[start - 1];
  const isApart = row.tokens[start]?.gap === Gap.Wide && !isRelation(before) && !isOperator(before);
  if (start < 1 || number === undefined || !(isApart || /^[.,]$/.test(before.text))) return;
  row.names.unshift(number);
  row.tokens.length = start;
}

/** Whether `row` goes on with the last expression of `previous`, and if so, whether that is certain. */
function continuation(previous: Row, row: Row): "certain" | "likely" | undefined {
  const [last, first] = [previous.tokens.at(-1), row.tokens[0]];
  if (!last || /^[.,;]$/.test(last.text) || /^\\(?:text|mbox|Rightarrow|Leftrightarrow)/.test(first.text))
    return undefined;
  if (isRelation(first)) return isRelation(last) || !hasRelation(previous.tokens) ? "certain" : undefined;
  // Some authors repeat the sign at a break, so two minus signs there may mean one.
  if (isOperator(last)) return last.text === "-" && first.text === "-" ? "likely" : "certain";
  if (isRelation(last) || previous.tokens.reduce((depth, token) => depth + step(token), 0) > 0) return "certain";
  if (isOperator(first) && (!hasRelation(row.tokens) || first.text !== "-")) return "certain";
  if (isOperator(first) && !hasRelation(previous.tokens)) return "certain";
  return hasRelation(row.tokens) && hasRelation(previous.tokens) ? undefined : "likely";
}

/** The rows of a formula. `earlier` holds those of a display that it goes on from, and takes the new ones. */
export function addRows(earlier: Row[], { tokens, environment, number }: MathSegment): void {
  const lines = splitLines(withoutLayout(resolveSizing(tokens), environment));
  // Each line of an align has its own number; elsewhere one number covers the display.
  const isPerLine =
    /^(?:align|gather|eqnarray|flalign|IEEE)/.test(environment ?? "") ||
    lines.filter((line) => line.names.length > 0).length > 1;
  const shared = [
    ...(number === undefined ? [] : [number]),
    ...(isPerLine ? [] : lines.flatMap((line) => line.names.splice(0))),
  ];
  let prose = "";
  for (const line of lines) {
    const row = { ...line, tokens: withoutAlignment(withoutIdleBraces(line.tokens)), prose: prose + line.prose };
    takeNumber(row);
    row.names.push(...shared);
    prose = row.tokens.length === 0 ? row.prose : "";
    if (row.tokens.length === 0) continue;
    const previous = earlier.at(-1);
    if (previous && previous.lines > LIMITS.continuedLines) {
      throw new InputError(`one expression runs over more than the limit of ${LIMITS.continuedLines} lines`);
    }
    const joins = previous && continuation(previous, row);
    if (!previous || !joins) {
      earlier.push(row);
      continue;
    }
    const [first, ...rest] = row.tokens;
    const isRepeated = first.text === previous.tokens.at(-1)?.text && first.text !== "-";
    previous.tokens.push(...(isRepeated ? [] : [{ ...first, gap: Gap.Thin }]), ...rest);
    previous.names.push(...row.names.filter((name) => !previous.names.includes(name)));
    previous.lines++;
    previous.references.push(...row.references);
    previous.isDoubtful ||= joins === "likely";
  }
}

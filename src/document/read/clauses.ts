import { TEXT_COMMAND } from "../../expr/latex/items.js";
import { argumentAt, argumentEnd, Gap, type Token, textOf } from "../../expr/latex/tokens.js";
import { hasRelation, isOperator, isRelation, outermost } from "./rows.js";

/** One statement of a row: sides with relations between them. A first side that is empty goes on from an earlier row. */
export interface Clause {
  readonly sides: Token[][];
  readonly signs: Token[];
  /** The words or sign between the clause before and this one: `for`, `,`, `\Rightarrow`. */
  readonly lead: string;
  /** Further subjects, as the `a` of `a, b > 0`. */
  readonly subjects: readonly Token[][];
  /** A list goes on after it, as in `i = 1, \dots, n`. */
  hasList: boolean;
}

const CONNECTIVE =
  /^[(,.;]? ?(?:if|iff|for|and|or|where|with|when|whenever|then|else|otherwise|as|since|so|by|hence|thus|therefore|because|given|provided|using|from|i\.e|s\.t|such|subject|which|at|on|in|while|but|implies)\b/i;

/** The end of the separator that starts at `i`, and its words. */
function separatorAt(tokens: readonly Token[], i: number): { end: number; words: string } | undefined {
  const { text, gap } = tokens[i];
  if (
    /^(?:[,;:]|\\(?:Rightarrow|Leftrightarrow|Leftarrow|forall|land|lor|square|blacksquare|Box|qed|checkmark))$/.test(
      text,
    )
  ) {
    return { end: i + 1, words: text };
  }
  if (
    text === "." &&
    !/^\d$/.test(tokens[i + 1]?.text ?? "") &&
    (i === tokens.length - 1 || tokens[i + 1].gap !== Gap.None)
  ) {
    return { end: i + 1, words: text };
  }
  const start = text === "(" && TEXT_COMMAND.test(tokens[i + 1]?.text ?? "") && gap >= Gap.Thin ? i + 1 : i;
  const isText = TEXT_COMMAND.test(tokens[start].text);
  if ((!isText && text !== "\\mathrm") || tokens[start + 1]?.text !== "{") return undefined;
  const words = textOf(argumentAt(tokens, start + 1));
  let end = argumentEnd(tokens, start + 1);
  if (start > i) end = closingOf(tokens, i) + 1;
  const next = tokens[end];
  if (/mod\b/.test(words) || isOperator(tokens[i - 1]) || isRelation(tokens[i - 1]) || isRelation(next))
    return undefined;
  const isConnective = CONNECTIVE.test(words) && (isText || /^(?:if|for|and|or|where|with)$/.test(words));
  const isRemark = isText && i > 0 && gap === Gap.Wide && !/^[_^([]$/.test(next?.text ?? "") && !isOperator(next);
  return isConnective || isRemark || (isText && /^[.,;]?$/.test(words)) ? { end, words } : undefined;
}

function closingOf(tokens: readonly Token[], start: number): number {
  const outer = outermost(tokens.slice(start));
  const length = outer.indexOf(true, 1);
  return start + (length < 0 ? outer.length : length) - 1;
}

/** `(x > 0)` as a remark on an equation loses its brackets. */
function unwrapped(tokens: readonly Token[]): readonly Token[] | undefined {
  const isWrapped =
    tokens[0]?.text === "(" && tokens.at(-1)?.text === ")" && closingOf(tokens, 0) === tokens.length - 1;
  return isWrapped && hasRelation(tokens.slice(1, -1)) ? tokens.slice(1, -1) : undefined;
}

interface Piece {
  readonly tokens: readonly Token[];
  readonly lead: string;
}

function piecesOf(tokens: readonly Token[], firstLead = ""): Piece[] {
  const outer = outermost(tokens);
  const pieces: Piece[] = [];
  let [start, lead] = [0, firstLead];
  const cut = (end: number): void => {
    if (end <= start) return;
    pieces.push(...splitAtGaps(tokens.slice(start, end), lead));
    lead = "";
  };
  for (let i = 0; i < tokens.length; i++) {
    const separator = outer[i] ? separatorAt(tokens, i) : undefined;
    if (!separator) continue;
    cut(i);
    lead = `${lead} ${separator.words}`.trim();
    start = separator.end;
    i = start - 1;
  }
  cut(tokens.length);
  return pieces;
}

/** A wide gap ends a statement if another one follows it. */
function splitAtGaps(tokens: readonly Token[], lead: string): Piece[] {
  const outer = outermost(tokens);
  const pieces: Piece[] = [];
  let [start, isStated] = [0, false];
  const lastRelation = tokens.findLastIndex((token, i) => outer[i] && isRelation(token));
  for (const [i, token] of tokens.entries()) {
    if (!outer[i]) continue;
    isStated ||= isRelation(token);
    const isOpen = (neighbour: Token): boolean => isRelation(neighbour) || isOperator(neighbour);
    if (!isStated || token.gap !== Gap.Wide || isOpen(token) || isOpen(tokens[i - 1])) continue;
    if (i > lastRelation && !unwrapped(tokens.slice(i))) continue;
    pieces.push({ tokens: tokens.slice(start, i), lead: start === 0 ? lead : "," });
    [start, isStated] = [i, false];
  }
  const [rest, restLead] = [tokens.slice(start), start === 0 ? lead : ","];
  const inner = unwrapped(rest);
  return [
    ...pieces,
    ...(inner && restLead !== "" ? piecesOf(inner.slice(0, 200), "for") : [{ tokens: rest, lead: restLead }]),
  ];
}

/** The statements of a row. A row that is only an expression is a clause with one side. */
export function clausesOf(tokens: readonly Token[]): Clause[] {
  const clauses: Clause[] = [];
  let pending: Piece[] = [];
  const settle = (): void => {
    const last = clauses.at(-1);
    if (last && /^(?:,|,? ?or|,? ?and)$/.test(pending[0]?.lead ?? "")) last.hasList = true;
    pending = [];
  };
  for (const piece of piecesOf(tokens)) {
    if (!hasRelation(piece.tokens)) {
      pending.push(piece);
      continue;
    }
    const isRange = pending.some((other) => /^(?:\\dots|\d|\.)/.test(other.tokens[0].text));
    const subjects = isRange || piece.lead !== "," ? [] : pending;
    if (subjects.length === 0) settle();
    const outer = outermost(piece.tokens);
    const sides: Token[][] = [[]];
    const signs: Token[] = [];
    for (const [i, token] of piece.tokens.entries()) {
      if (outer[i] && isRelation(token)) {
        signs.push(token);
        sides.push([]);
      } else sides[sides.length - 1].push(token);
    }
    const lead = (subjects[0] ?? piece).lead;
    clauses.push({ sides, signs, lead, subjects: subjects.map((subject) => [...subject.tokens]), hasList: false });
    pending = [];
  }
  if (clauses.length === 0) {
    return pending.map(({ tokens: side, lead }) => ({
      sides: [[...side]],
      signs: [],
      lead,
      subjects: [],
      hasList: false,
    }));
  }
  settle();
  return clauses;
}

import { judge } from "../check/judge.js";
import type { Judgement, JudgeOptions } from "../check/judgement.js";
import { printFormula } from "../expr/plain/print.js";
import { type Formula, predicate, relation } from "../expr/tree.js";
import type { Files } from "../sources/files.js";
import { type DocumentSource, type Manuscript, readManuscript } from "../sources/read.js";
import { type DraftedStep, draftOf } from "./draft.js";
import type { Decision } from "./infer/decide.js";
import { subjectOf } from "./infer/facts.js";
import { infer } from "./infer/infer.js";
import type { Judge } from "./infer/prover.js";
import { isInMatrices, type Link, sidesAsRead, type Taken } from "./read/link.js";
import { outlineOf } from "./read/outline.js";
import { isRelation } from "./read/rows.js";
import type { DocumentStep } from "./step.js";

export type { DocumentStep };

export interface DocumentAudit {
  readonly title?: string;
  readonly warnings: readonly string[];
  /** The first include that could not be read. */
  readonly fault?: { readonly message: string; readonly offset?: number };
  /** Whether it has displays or relations, or only symbols in its prose. Absent if it has none, or a hint skips it. */
  readonly mathematics?: "stated" | "mentioned";
  /** A derivation file with the same steps. */
  readonly draft: string;
  /** What was taken from the prose and from hints. */
  readonly taken: readonly { readonly line: number; readonly kind: Taken["kind"]; readonly text: string }[];
  readonly steps: readonly DocumentStep[];
}

/** A step is named by its number or label, else by its line; later links of the same display add `/2`, `/3`. */
function idsOf(links: readonly Link[], files: Files): Map<Link, string> {
  const counts = new Map<string, number>();
  return new Map(
    links.map((link) => {
      const base = link.names[0]?.replace(/[^ -~]|\//g, "").trim() || `line-${files.place(link.offset).line}`;
      const count = (counts.get(base) ?? 0) + 1;
      counts.set(base, count);
      return [link, count === 1 ? base : `${base}/${count}`];
    }),
  );
}

function judgementOf({ ruling }: Decision): Judgement | undefined {
  if (!ruling) return undefined;
  const unstated = [...ruling.provisos, ...ruling.ranges].map((condition) => printFormula(condition));
  return { ...ruling.judgement, conditions: [...unstated, ...ruling.judgement.conditions] };
}

/** A step is shown as it stands, not in a normal form. */
function asRead(link: Link, { formula, isRewritten }: Decision): Formula {
  if (!isInMatrices(link)) return (isRewritten && link.formula) || formula;
  const sides = sidesAsRead(link);
  return link.op ? relation(sides[0], link.op, sides[1]) : predicate("~", sides);
}

function draftedStep(
  link: Link,
  decision: Decision | undefined,
  ids: ReadonlyMap<Link, string>,
  files: Files,
): DraftedStep {
  const { left, right, chain } = link;
  const idsIn = (links: readonly Link[]): string[] => [...new Set(links.flatMap((other) => ids.get(other) ?? []))];
  const { premises = [], definers = [] } = decision?.ruling ?? {};
  const faulty = decision ? decision.mending?.side : [right, left].find((side) => side.reason === link.reason);
  const source = files.excerpt(chain[0] === link || faulty === left ? left.offset : link.offset, right.end);
  const offset = faulty?.offset ?? (chain[0] === link ? left.offset : link.offset);
  const [start, end] = [offset, Math.max(offset + 1, right.end)].map((at) => files.place(at));
  const step: DocumentStep = {
    id: ids.get(link) as string,
    ...start,
    end: end.file === start.file ? end : start,
    source,
    claim: decision && printFormula(asRead(link, decision)),
    verdict: decision?.verdict ?? "unread",
    reason: decision ? decision.reason : link.reason,
    from: idsIn([...premises.map((premise) => premise.link), ...definers]),
    judgement: decision && judgementOf(decision),
    repairs: decision?.mending && [
      { claim: printFormula(decision.mending.formula), description: decision.mending.describe() },
    ],
  };
  return {
    step,
    decision,
    premises: idsIn(premises.filter((premise) => premise.isStep).map((premise) => premise.link)),
  };
}

/** The inline definitions, the other inline equations that some step rests on, and the formulas that a hint skips. */
function formulasTaken(links: readonly Link[], decisions: ReadonlyMap<Link, Decision>, files: Files): Taken[] {
  const rulings = [...decisions.values()].flatMap(({ ruling }) => ruling ?? []);
  const used = new Set(
    rulings.flatMap(({ premises, definers }) => [...premises.map((premise) => premise.link), ...definers]),
  );
  return links.flatMap((link): Taken[] => {
    const { offset, formula } = link;
    if (link.hint?.kind === "skip")
      return [{ offset, kind: "skipped", text: files.excerpt(link.left.offset, link.right.end) }];
    if (!formula || link.op !== "=") return [];
    const isDefinition = link.cue === "defining" && subjectOf(formula) !== undefined && link.chain[0] === link;
    const isTaken = decisions.has(link) ? isDefinition && used.has(link) : isDefinition || used.has(link);
    return isTaken ? [{ offset, kind: isDefinition ? "definition" : "equation", text: printFormula(formula) }] : [];
  });
}

function mathematicsIn({ segments }: Manuscript, links: readonly Link[]): DocumentAudit["mathematics"] {
  const formulas = segments.filter((segment) => segment.kind === "math");
  if (formulas.length === 0 || links.some((link) => link.hint?.kind === "skip")) return undefined;
  return formulas.some(({ isDisplay, tokens }) => (isDisplay && tokens.length > 0) || tokens.some(isRelation))
    ? "stated"
    : "mentioned";
}

/**
 * Reads a LaTeX or Markdown document and decides its steps. `judgeStep` is called in an order that depends only on the
 * document and on its earlier answers. Throws InputError for a hint that cannot be followed.
 */
export function auditDocument(source: DocumentSource, options: JudgeOptions, judgeStep: Judge = judge): DocumentAudit {
  const work = auditWithPauses(source, options, judgeStep);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** The same, with pauses in which a host can do other work, or stop. */
export function* auditWithPauses(
  source: DocumentSource,
  options: JudgeOptions,
  judgeStep: Judge,
): Generator<void, DocumentAudit> {
  const manuscript = readManuscript(source);
  const { files, title, warnings, error } = manuscript;
  const { links, taken } = outlineOf(manuscript);
  const decisions = yield* infer(files, links, options, judgeStep);
  const isUnread = (link: Link): boolean =>
    !link.formula && (link.isDisplay ? link.hint?.kind !== "skip" : link.hint?.kind === "from");
  const shown = links.filter((link) => decisions.has(link) || isUnread(link));
  const ids = idsOf(shown, files);
  const drafted = shown.map((link) => draftedStep(link, decisions.get(link), ids, files));
  return {
    title,
    warnings,
    fault: error && { message: error.message, offset: error.offset },
    mathematics: mathematicsIn(manuscript, links),
    draft: draftOf(source.path, title, drafted),
    taken: [...taken, ...formulasTaken(links, decisions, files)]
      .sort((a, b) => a.offset - b.offset)
      .map(({ offset, kind, text }) => {
        const { line, file } = files.place(offset);
        return { line, kind, text: file === undefined ? text : `${text} (in ${file})` };
      }),
    steps: drafted.map(({ step }) => step),
  };
}

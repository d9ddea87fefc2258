import { InputError } from "../../base/input-error.js";
import { tokenise } from "../../expr/latex/tokens.js";
import type { MathSegment, Segment, TextSegment } from "../../sources/segments.js";
import { BARE_BOUND, BOUNDARY, type Boundary } from "./prose.js";
import { addRows, isOperator, isRelation, type Row } from "./rows.js";

/** A formula cut into rows. Displays that go on from each other are one. */
export interface Block {
  readonly kind: "formula";
  readonly isDisplay: boolean;
  readonly rows: Row[];
  readonly offset: number;
  end: number;
}

export type Passage =
  Block | TextSegment | { readonly kind: "boundary"; readonly boundary: Boundary; readonly offset: number };

/** Cuts a prose segment at each match, which `convert` turns into a passage of its own. */
function cutAt(
  prose: TextSegment,
  pattern: RegExp,
  convert: (match: RegExpExecArray, offset: number) => Passage,
): Passage[] {
  const passages: Passage[] = [];
  let done = 0;
  const flush = (to: number): void => {
    passages.push({
      kind: "prose",
      text: prose.text.slice(done, to),
      offset: prose.offset + done,
      end: prose.offset + to,
    });
  };
  for (const match of prose.text.matchAll(pattern)) {
    flush(match.index);
    passages.push(convert(match, prose.offset + match.index));
    done = match.index + match[0].length;
  }
  flush(prose.text.length);
  return passages;
}

function blockOf(segment: MathSegment, rows: Row[] = []): Passage {
  const { isDisplay, offset, end } = segment;
  try {
    addRows(rows, segment);
    return { kind: "formula", isDisplay, rows, offset, end };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return isDisplay ? { kind: "fault", text: error.message, offset, end } : { kind: "prose", text: " ", offset, end };
  }
}

function proseOf(segment: TextSegment, isTex: boolean): Passage[] {
  const parts = cutAt(segment, BOUNDARY, ({ groups = {} }, offset) => ({
    kind: "boundary",
    boundary: Object.keys(groups).find((name) => groups[name] !== undefined) as Boundary,
    offset,
  }));
  const bound = ([text]: RegExpExecArray, offset: number): Passage =>
    blockOf({ kind: "math", isDisplay: false, tokens: tokenise(text, offset), offset, end: offset + text.length });
  return parts.flatMap((part) => (part.kind === "prose" && !isTex ? cutAt(part, BARE_BOUND, bound) : [part]));
}

export function passagesOf(segments: readonly Segment[], isTex: boolean): Passage[] {
  const passages: Passage[] = [];
  let adjacent: Block | undefined;
  for (const segment of segments) {
    if (segment.kind !== "math") {
      if (segment.kind !== "prose" || /[^\s,]/.test(segment.text)) adjacent = undefined;
      for (const passage of segment.kind === "prose" ? proseOf(segment, isTex) : [segment]) passages.push(passage);
      continue;
    }
    const first = segment.tokens.find((token) => token.text !== "&");
    const last = adjacent?.rows.at(-1)?.tokens.at(-1);
    const goesOn = segment.isDisplay && [first, last].some((token) => isRelation(token) || isOperator(token));
    const earlier = goesOn ? adjacent : undefined;
    const passage = blockOf(segment, earlier?.rows);
    if (earlier && passage.kind === "formula") earlier.end = passage.end;
    else {
      // Its last expression is cut short.
      const cut = earlier?.rows.at(-1);
      if (cut) cut.isDoubtful = true;
      passages.push(passage);
      adjacent = passage.kind === "formula" && passage.isDisplay ? passage : undefined;
    }
  }
  return passages;
}

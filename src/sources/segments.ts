import type { Token } from "../expr/latex/tokens.js";

/** In the offsets that a document's files share; see `Files`. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

/** How a formula is set. */
export interface Form {
  readonly isDisplay: boolean;
  readonly environment?: string;
  /** The number or label that stands beside it. */
  readonly number?: string;
}

export interface MathSegment extends Span, Form {
  readonly kind: "math";
  /** With the author's macros expanded. What a macro's body adds has the span of the call; its arguments keep theirs. */
  readonly tokens: readonly Token[];
}

export interface TextSegment extends Span {
  /** A `fault` is a part that could not be read; its text says why. */
  readonly kind: "prose" | "hint" | "fault";
  readonly text: string;
}

/** Every format is read into these, in reading order. */
export type Segment = MathSegment | TextSegment;

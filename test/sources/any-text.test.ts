import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { readManuscript } from "../../src/sources/read.js";

const PIECES =
  String.raw`\def \let \newcommand \a \b #1 { } [ ] $ $$ \[ \] \iffalse \ifx \ifnum \else \fi \csname \endcsname
  \expandafter \begin{align} \end{align} \begin{comment} \end{comment} \verb \input{a} \frac \dv x = 1 % > :::{math}`
    .split(/\s+/)
    .concat(" ", "\n", "\n\n", "`", "```", "    ");

it.each(["a.tex", "a.md"])("reads any text as %s, and places each formula within it", (path) => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }).map((pieces) => pieces.join(""));
  const isPlaced = (text: string): boolean => {
    try {
      const tokens = readManuscript({ path, text }).segments.flatMap((each) =>
        each.kind === "math" ? each.tokens : [],
      );
      return tokens.every(({ offset, end }) => offset >= 0 && offset < end && end <= text.length);
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  };
  expect(fc.check(fc.property(texts, isPlaced), { seed: 1, numRuns: 1500 }).counterexample).toBeNull();
});

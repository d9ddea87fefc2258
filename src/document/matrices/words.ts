import { InputError } from "../../base/input-error.js";
import { printExpr } from "../../expr/plain/print.js";
import { addAll, apply, type Expr, MINUS_ONE, mulAll, pow, sym } from "../../expr/tree.js";
import { isScalar, SCALAR, type Shape } from "./names.js";

/** An array that cannot be taken apart, perhaps transposed or inverted. The shape is that of the result. */
export interface Letter extends Shape {
  readonly base: Expr;
  readonly isTransposed: boolean;
  readonly isInverted: boolean;
  readonly isSymmetric?: boolean;
  /** What `base` stands for, if it is a product or a sum. */
  readonly inner?: Value;
}

/** Numbers times a product of arrays, in their order. */
export interface Term {
  readonly scalars: readonly Expr[];
  readonly word: readonly Letter[];
  /** The identity matrix that an empty word stands for, if the text names it. */
  readonly unit?: Expr;
}

/** A sum of terms. Those of a scalar have no word. */
export interface Value extends Shape {
  readonly terms: readonly Term[];
}

const MOST_TERMS = 200;
const IDENTITY = sym("I_mat");

export const scalar = (expr: Expr): Value => ({ ...SCALAR, terms: [{ scalars: [expr], word: [] }] });

export const letterValue = (letter: Letter): Value => ({
  tall: letter.tall,
  wide: letter.wide,
  terms: [{ scalars: [], word: [letter] }],
});

/** A word is written as an arbitrary function of its arrays, whose name has one of these marks for each. */
export const MARKS = "ntij";

function treeOfWord(word: readonly Letter[]): Expr {
  const marks = word
    .map(({ isTransposed, isInverted }) => MARKS[Number(isTransposed) + 2 * Number(isInverted)])
    .join("");
  const bases = word.map(({ base }) => base);
  return marks === "n" ? bases[0] : apply(`word_${marks}`, bases);
}

/** A formula in real numbers that is linear in the arrays, so that what the checker proves of it holds entry by entry. */
export const treeOf = (value: Value): Expr =>
  addAll(
    value.terms.map(({ scalars, word, unit = IDENTITY }) =>
      mulAll(isScalar(value) ? scalars : [...scalars, word.length > 0 ? treeOfWord(word) : unit]),
    ),
  );

function transposedLetter(letter: Letter): Letter {
  const { inner, isSymmetric, isTransposed, tall, wide } = letter;
  if (!inner) return { ...letter, tall: wide, wide: tall, isTransposed: !isSymmetric && !isTransposed };
  const flipped = transposed(inner);
  return { ...letter, inner: flipped, base: treeOf(flipped) };
}

export const transposedWord = (word: readonly Letter[]): Letter[] => word.map(transposedLetter).reverse();

export const transposed = ({ tall, wide, terms }: Value): Value => ({
  tall: wide,
  wide: tall,
  terms: terms.map((term) => ({ ...term, word: transposedWord(term.word) })),
});

/** The same one of equal words, whichever is given. */
export function firstOf(words: readonly (readonly Letter[])[]): Expr {
  const trees = words.map(treeOfWord);
  const texts = trees.map((tree) => printExpr(tree));
  return trees[texts.indexOf(texts.toSorted()[0])];
}

/** How many letters at one end of `word` the inverse `letter` cancels. */
function cancelledBy(letter: Letter | undefined, word: readonly Letter[], end: "first" | "last"): number {
  if (!letter?.isInverted) return 0;
  const [only, other] = letter.inner?.terms ?? [{ word: [{ ...letter, isInverted: false }] }];
  const { length } = only.word;
  const part = end === "first" ? word.slice(0, length) : word.slice(-length);
  return !other && part.length === length && treeOfWord(part) === treeOfWord(only.word) ? length : 0;
}

/** Cancels inverses, and takes out each stretch from a row to a column, which is a number. */
export function reduced(term: Term): Term {
  const { scalars, word } = term;
  for (const [i, letter] of word.entries()) {
    const before = cancelledBy(letter, word.slice(0, i), "last");
    const after = before > 0 ? 0 : cancelledBy(letter, word.slice(i + 1), "first");
    if (before + after > 0) return reduced({ scalars, word: word.toSpliced(i - before, before + after + 1) });
  }
  const start = word.findIndex(({ tall }) => !tall);
  const end = start < 0 ? -1 : word.findIndex(({ wide }, i) => i > start && !wide);
  if (end < 0) return term;
  const stretch = word.slice(start, end + 1);
  const number = firstOf([stretch, transposedWord(stretch)]);
  return reduced({ scalars: [...scalars, number], word: word.toSpliced(start, stretch.length) });
}

/** A word is left in a number if a capital in it turns out to be a vector. */
const numberOf = ({ scalars, word }: Term): Expr =>
  mulAll(word.length === 0 ? scalars : [...scalars, firstOf([word, transposedWord(word)])]);

/** Whether `a` is the inverse of the sum `b`. That has to be seen before the sum is multiplied out. */
function undoes(a: Value, b: Value): boolean {
  const [{ word, scalars }, other] = a.terms;
  return (
    !other &&
    scalars.length === 0 &&
    word.length === 1 &&
    word[0].isInverted &&
    word[0].inner !== undefined &&
    word[0].base === treeOf(b)
  );
}

export function times(a: Value, b: Value): Value {
  if (undoes(a, b) || undoes(b, a)) return { ...a, terms: [{ scalars: [], word: [] }] };
  if (!isScalar(a) && !isScalar(b) && a.wide !== b.tall)
    throw new InputError("these factors seem to be vectors or matrices, but their shapes do not fit");
  if (a.terms.length * b.terms.length > MOST_TERMS) throw new InputError("this product of matrices has too many terms");
  const { tall, wide } = isScalar(a) ? b : isScalar(b) ? a : { tall: a.tall, wide: b.wide };
  const terms = a.terms.flatMap((left) =>
    b.terms.map((right) =>
      reduced({
        scalars: [...left.scalars, ...right.scalars],
        word: [...left.word, ...right.word],
        unit: left.unit ?? right.unit,
      }),
    ),
  );
  return tall || wide ? { tall, wide, terms } : scalar(addAll(terms.map(numberOf)));
}

/** The inverse of a product is not taken apart, as its factors need not be square. */
export function inverted(value: Value): Value {
  if (isScalar(value)) return scalar(pow(treeOf(value), MINUS_ONE));
  if (!value.tall || !value.wide) throw new InputError("a vector has no inverse");
  const whole = (inner: Value): Letter => ({
    ...inner,
    base: treeOf(inner),
    isTransposed: false,
    isInverted: true,
    inner,
  });
  const [term, other] = value.terms;
  if (other) return letterValue(whole(value));
  const scalars = term.scalars.map((factor) => pow(factor, MINUS_ONE));
  const [letter, more] = term.word;
  if (letter?.inner && !more) return times(scalar(mulAll(scalars)), letter.inner);
  const bare = { ...value, terms: [{ scalars: [], word: term.word }] };
  const word = more ? [whole(bare)] : term.word.map((each) => ({ ...each, isInverted: !each.isInverted }));
  return { ...value, terms: [{ ...term, scalars, word }] };
}

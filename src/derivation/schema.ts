import {
  type Content,
  choice,
  described,
  dictionary,
  flag,
  formula,
  formulaOrMatrix,
  type JsonSchema,
  list,
  oneOrMore,
  record,
  text,
  textOrMapping,
} from "./shape.js";

const lawByParts = record({
  mean: described("The mean of a variable known only by its moments.", formula),
  variance: described("Its variance.", formula),
  covariance: described("Its covariance with other variables known by their moments.", dictionary(formula)),
  values: described("The values of a finite distribution.", list(formula)),
  probabilities: described("The probability of each value.", list(formula)),
  density: described("A density, in the variable's own name.", formula),
  lower: described("Where the density starts; -inf if left out.", formula),
  upper: described("Where the density ends; inf if left out.", formula),
});

/** These stand on the file, and on a step or a value, which adds to the file's. */
const declarations = {
  assume: described("Relations that the symbols satisfy, such as k > 0.", oneOrMore(formula)),
  integers: described("The symbols that are integers. All others are real.", oneOrMore(text)),
  symbols: described("Names to be read as plain symbols, such as e.", oneOrMore(text)),
  functions: described("The names of arbitrary smooth functions.", oneOrMore(text)),
  random: described(
    "Random variables, each with a law such as Gamma(k, theta), or its moments, values or density.",
    dictionary(textOrMapping(formula, lawByParts)),
  ),
  define: described("Symbols (G) and functions (F(x)), each with its formula.", dictionary(formulaOrMatrix)),
};

const note = described("Free text, shown in reports.", text);
const reconstructed = described("The formulas are a reconstruction, not a transcription.", flag);

const step = record(
  {
    id: described("The step's name, such as its equation number.", text),
    claim: described("A relation to check: plain text, or LaTeX between $ signs.", formula),
    given: described("A relation taken on trust: a model, a definition or a cited theorem.", formula),
    from: described("The ids of the steps that this one follows from.", oneOrMore(text)),
    ...declarations,
    expect: described(
      "The verdict that is known to be due. It changes only the exit status.",
      choice("proved", "supported", "refuted", "undecided", "assumed"),
    ),
    correction: described("What the step should say. It is checked too.", formula),
    correction_assume: described("Further assumptions that the correction needs.", oneOrMore(formula)),
    erratum: described("What kind of error this is.", choice("mathematical", "typo", "conversion")),
    reconstructed,
    note,
  },
  [],
  { oneOf: [{ required: ["claim"] }, { required: ["given"] }] },
);

const value = record(
  {
    id: described("The value's name.", text),
    expr: described("The formula to evaluate.", formulaOrMatrix),
    at: described("A value for each symbol. Lists make a grid.", dictionary(oneOrMore(formula))),
    from: described("The ids of the steps that the value rests on.", oneOrMore(text)),
    ...declarations,
    note,
  },
  ["expr"],
);

const axis = {
  label: described("What the axis shows.", text),
  min: described("Where the axis starts.", formula),
  max: described("Where it ends.", formula),
  scale: described("linear if left out.", choice("linear", "log")),
};
const yAxis = record(axis);
const plotGrid = described("A value for each other symbol. Lists make one line each.", dictionary(oneOrMore(formula)));

const curve = record({
  expr: described("The formula to draw.", formula),
  value: described("Or the id of one of the file's values.", text),
  label: described("Its name in the legend.", text),
  at: plotGrid,
});

const plot = record(
  {
    title: described("What the plot shows.", text),
    x: described(
      "The symbol that varies, and its range.",
      record({ symbol: described("The symbol that varies.", text), ...axis }, ["symbol", "min", "max"]),
    ),
    y: described("The vertical axis. It fits the curves unless it has ends.", yAxis),
    curves: described("The formulas to draw.", oneOrMore(textOrMapping(formula, curve))),
    at: plotGrid,
    from: described("The ids of the steps that the plot shows.", oneOrMore(text)),
    ...declarations,
    note,
  },
  ["x", "curves"],
);

const unchecked = record({ what: text, why: text }, ["what", "why"]);

export const FILE_SHAPE = record(
  {
    $schema: described("Where editors find this schema.", text),
    format: described("The version of the file format.", { ...choice("1"), json: { enum: [1, "1"] } }),
    title: described("What is derived.", text),
    source: described("Where it is printed.", text),
    note,
    reconstructed,
    ...declarations,
    steps: described("The steps of the derivation.", list(step)),
    values: described("Formulas to tabulate with `derivcheck values`.", list(value)),
    plots: described("Plots for the HTML report.", list(plot)),
    unchecked: described("What was left unchecked, and why.", list(unchecked)),
  },
  [],
  { anyOf: [{ required: ["steps"] }, { required: ["values"] }, { required: ["plots"] }] },
);

export type FileEntry = Content<typeof FILE_SHAPE>;
export type StepEntry = Content<typeof step>;
export type ValueEntry = Content<typeof value>;
export type PlotEntry = Content<typeof plot>;
export type CurveEntry = Content<typeof curve>;
export type AxisEntry = Content<typeof yAxis>;
export type LawEntry = Content<typeof lawByParts>;
export type DeclarationEntry = Pick<FileEntry, keyof typeof declarations>;

export const jsonSchema = (): JsonSchema => ({
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "derivcheck derivation file",
  ...FILE_SHAPE.json,
});

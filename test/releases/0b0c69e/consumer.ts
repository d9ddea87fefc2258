// A program written against this release. It runs in a copy of `stored`, and prints what it got.
import { readFileSync } from "node:fs";
import type * as types from "derivcheck";
import * as derivcheck from "derivcheck";

export type Offered = [
  [types.Witness, types.ProofOutline, types.Explanation, types.FileReport, types.Impact, types.Repair, types.Verdict],
  [types.ExplainOptions, types.ClaimContext, types.Computed, types.EvaluateOptions, types.ValueFormat, types.ValueRow],
  [types.ValuesOptions, types.ValueTable, types.Verification, types.VerifiedRow, types.VerifyOptions, types.Zeros],
  [types.Disturbances, types.Thresholds, types.InvariantLaw, types.RandomLaw, types.BrandtCondition, types.Extremum],
  [types.GammaApproximation, types.StationaryDensity, types.Equilibria, types.GammaModel, types.Real, types.Precision],
  [types.SmallNoiseMoments, types.RandomMap],
];

const options: types.CheckOptions = { digits: 30, timeout: 60, seed: 2, jobs: 1, repairs: true, onProgress() {} };
const report: types.Report = await derivcheck.check(["model.yaml", "paper.tex"], options);
const step: types.StepReport = await derivcheck.checkClaim("x = 2", {
  given: ["x^2 = 4"],
  assume: ["x < 3"],
  integers: ["x"],
  functions: ["g"],
});
const formats: types.ReportFormat[] = ["text", "json", "markdown", "junit", "sarif"];
const status: 0 | 1 | 2 | 3 = derivcheck.exitStatus(report);
const table = await derivcheck.values("model.yaml", { digits: 20, only: ["mean"], jobs: 1 });
const shards: types.Report[] = [1, 2].map((i) => JSON.parse(readFileSync(`shard-${i}.json`, "utf8")));

const digits = { digits: 6 };
const recursion: types.AffineRecursion = { A: "D", B: "1", random: { D: "Uniform(0, 1)" } };
const growth: types.DisturbedGrowth = {
  growth: "logistic",
  r: 2,
  lambda: 1,
  K: 10,
  survival: "Uniform(0, 1)",
  time: "continuous",
};
const diffusion: types.Diffusion = { g: "r - n", parameters: { r: 7 }, variance: 2, calculus: "stratonovich" };
const noisy: types.RandomMap = {
  map: { x: "r*x*(1 - x)" },
  parameters: { r: 2 },
  noise: ["r"],
  covariance: [[1]],
  near: { x: 0.4 },
};

const numbers = [
  derivcheck.brandtCondition(recursion, digits).meanLogA,
  ...derivcheck.affineMoments(recursion, 1),
  derivcheck.disturbanceThresholds({ lambda: 1.5, survival: "Beta(3, 2)" }).r1,
  derivcheck.invariantLaw(growth, digits).moment(1),
  derivcheck.powerLogisticEquilibria({ k: 10, n: 2, variance: 0.01 }, digits).exists,
  derivcheck.rickerEquilibria({ k: 1, variance: 0.7 }, digits).exists,
  derivcheck.stationaryDensity(diffusion, digits).moment(1),
  derivcheck.gammaApproximations(diffusion, digits)[0].equilibrium,
  JSON.stringify((await derivcheck.smallNoiseMoments(noisy, digits)).fixedPoint),
];

console.log(
  JSON.stringify({
    exported: Object.fromEntries(Object.entries(derivcheck).map(([name, value]) => [name, { kind: typeof value }])),
    report,
    status,
    step: { ...step, witness: { value: step.witness?.at.x, certified: step.witness?.certified } },
    text: await derivcheck.checkText("$$1 + 1 = 2$$", { name: "a.md", jobs: 1 }),
    written: await Promise.all(formats.map((format) => derivcheck.formatReport(report, format))),
    draft: await derivcheck.draft("paper.tex", { digits: 30 }),
    explanation: await derivcheck.explain("model.yaml", "slip", { repairs: false }),
    merged: derivcheck.mergeReports(shards),
    table,
    csv: { value: derivcheck.formatValues(table, "csv").split("\n")[0] },
    constant: await derivcheck.evaluate("sqrt(k)", { at: { k: 2 }, digits: 10 }),
    zeros: await derivcheck.zeros("root(x^2 - 2, x, 0, 2)", { digits: 10 }),
    verification: await derivcheck.verifyValues("model.yaml", "values.csv", {
      minDigits: 15,
      decimal: "point",
      jobs: 1,
    }),
    refusal: { value: await derivcheck.checkClaim("x =").catch((error) => error instanceof derivcheck.InputError) },
    solvers: { value: numbers.join(" ") },
  }),
);

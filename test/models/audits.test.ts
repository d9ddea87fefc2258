import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { AUDIT_ARGUMENTS, errataPage } from "../../scripts/errata-page.js";
import type { Report } from "../../src/report/report.js";
import { derivcheck, ROOT } from "../support/command.js";
import { folderWith } from "../support/folders.js";

/** The least share of true steps that is proved, and the least number of mathematical errors found. */
const PAPERS = [
  { name: "wang-equilibrium", proved: 0.95, errors: 1 },
  { name: "wang-chaos", proved: 0.9, errors: 0 },
  { name: "dennis-patil", proved: 0.9, errors: 4 },
  { name: "hening-sabharwal", proved: 0.9, errors: 10 },
  { name: "peckham", proved: 0.9, errors: 10 },
];

function run(cwd, ...command) {
  const options = { cwd, timeout: 300_000 };
  const { status, stdout, stderr } = derivcheck([...command, ...AUDIT_ARGUMENTS], options);
  expect(stdout, stderr).not.toBe("");
  return { status, ...JSON.parse(stdout) };
}

const ids = (steps) => steps.map((step) => step.id);
const share = (items, test) => items.filter(test).length / items.length;

describe("the audits", () => {
  let report: Report & { status: number };
  const stepsOf = (name) => report.files.find((file) => basename(file.path) === `${name}.yaml`).steps;

  beforeAll(() => {
    report = run(ROOT, "check", "--no-repairs");
  }, 300_000);

  it("come out as expected, with no step undecided", () => {
    const steps = PAPERS.flatMap(({ name }) => stepsOf(name));
    expect(ids(steps.filter((step) => step.verdict === "undecided"))).toEqual([]);
    expect(ids(steps.filter((step) => (step.verdict === "refuted") !== (step.expect === "refuted")))).toEqual([]);
    expect(report.status).toBe(0);
  });

  it.each(PAPERS)("prove their share of the true steps of $name", ({ name, proved }) => {
    const claims = stepsOf(name).filter((step) => step.verdict !== "assumed" && step.verdict !== "refuted");
    expect(share(claims, (step) => step.verdict === "proved")).toBeGreaterThanOrEqual(proved);
  });

  it.each(PAPERS)(
    "give each erratum of $name a kind, a note, a witness and a checked correction",
    ({ name, errors }) => {
      const errata = stepsOf(name).filter((step) => step.verdict === "refuted");
      const isComplete = ({ erratum, note, witness, correction }) =>
        erratum && note && witness && ["proved", "supported"].includes(correction?.verdict);
      expect(ids(errata.filter((step) => !isComplete(step)))).toEqual([]);
      expect(errata.filter((step) => step.erratum === "mathematical").length).toBeGreaterThanOrEqual(errors);
    },
  );

  it("have nerdamer confirm nine in ten of the proved equations of the equilibrium paper", () => {
    const equations = stepsOf("wang-equilibrium").filter(
      (step) => step.verdict === "proved" && !/[<>]/.test(step.claim),
    );
    expect(share(equations, (step) => step.engines.includes("nerdamer"))).toBeGreaterThanOrEqual(0.9);
  });

  it("label each step of the chaos paper as reconstructed, and accuse none", () => {
    expect(ids(stepsOf("wang-chaos").filter((step) => !step.reconstructed || step.verdict === "refuted"))).toEqual([]);
  });

  it("are what docs/errata.md reports; `npm run errata` renews it", () => {
    expect(readFileSync(`${ROOT}docs/errata.md`, "utf8")).toBe(errataPage(report));
  });

  it("tabulate values that rest on no refuted step, at least 95% of them certified", () => {
    const files = PAPERS.map(({ name }) => {
      const {
        steps: _,
        plots: __,
        values,
        ...rest
      } = parse(readFileSync(`${ROOT}derivations/${name}.yaml`, "utf8"), { schema: "failsafe" });
      const doubtful = ids(stepsOf(name).filter((step) => step.verdict === "refuted" || step.restsOn.length > 0));
      expect(ids(values.filter(({ from }) => !from || doubtful.some((id) => from.includes(id))))).toEqual([]);
      // Without its steps, a file is not checked a second time.
      return [
        `derivations/${name}.json`,
        JSON.stringify({ ...rest, values: values.map((value) => ({ ...value, from: undefined })) }),
      ];
    });
    const { status, values } = run(folderWith(Object.fromEntries(files)), "values");
    expect(ids(values.filter((row) => row.value === undefined))).toEqual([]);
    expect(share(values, (row) => row.certified)).toBeGreaterThanOrEqual(0.95);
    expect(status).toBe(0);
  }, 300_000);
});

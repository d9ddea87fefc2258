import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { derivcheck } from "../support/command.js";
import { folderWith } from "../support/folders.js";

// 2x = 6 gives x = 3. The author of "typo" went on with the right value, and the author of "slip" with the wrong one.
const PAPER = `steps:
  - {id: start, given: 2*x = 6}
  - {id: typo, claim: x = -3, from: [start]}
  - {id: cube, claim: x^3 = 27, from: [typo]}
  - {id: slip, claim: x = 4, from: [start], correction: x = 3}
  - {id: square, claim: x^2 = 16, from: [slip]}
  - {id: bound, claim: x^2 > 5, from: [square]}
  - {id: end, claim: x^2 + 1 = 17, from: [square]}
  - {id: root, claim: sqrt(y^2) = y}
  - {id: everywhere, claim: abs(y) - y = 0, from: [root]}
`;

function check(...flags: string[]) {
  const { stdout } = derivcheck(["check", "a.yaml", "--jobs", "1", ...flags], { cwd: folderWith({ "a.yaml": PAPER }) });
  return stdout;
}

const stepsIn = (json: string) => Object.fromEntries(JSON.parse(json).files[0].steps.map((step) => [step.id, step]));

describe("impact", () => {
  it("keeps a typo apart from an error that changes the result", () => {
    const steps = stepsIn(check("--format", "json"));
    expect(steps.typo.impact).toEqual({
      mendedBy: "repair",
      effect: "harmless",
      stand: ["cube"],
      fall: [],
      undecided: [],
    });
    expect(steps.slip.impact).toEqual({
      mendedBy: "correction",
      effect: "changes-result",
      stand: ["bound"],
      fall: ["square", "end"],
      undecided: [],
    });
    expect(steps.cube).toMatchObject({ verdict: "refuted", restsOn: ["typo"] });
    // The repair holds only if y >= 0, which the next step has not assumed.
    expect(steps.root.impact.fall).toEqual(["everywhere"]);
  });

  it("lists the errors that matter first, and each consequence beneath its root", () => {
    expect([...check().matchAll(/step (\w+) is refuted/g)].map(([, id]) => id)).toEqual([
      "slip",
      "root",
      "typo",
      "cube",
    ]);
  });

  it("uses corrections alone with --no-repairs", () => {
    const { typo, slip } = stepsIn(check("--format", "json", "--no-repairs"));
    expect([typo.repairs, typo.impact, slip.repairs]).toEqual([undefined, undefined, undefined]);
    expect(slip.impact.fall).toEqual(["square", "end"]);
  });
});

const STEPS = `assume: [lambda > 0]
functions: [g]
random: {T: Exponential(lambda)}
steps:
  - {id: premise, given: a*x = 6*a + a*lambda, assume: [a > 0]}
  - {id: follows, claim: x - lambda = sqrt(36), from: [premise], assume: [a > 0]}
  - {id: rule, claim: lambda^x*lambda = lambda^(x + 1)}
  - {id: solved, claim: x = 6 - lambda/3, from: [premise], assume: [a > 0]}
  - {id: integral, claim: "integrate(t*exp(-lambda*t), t, 0, inf) = E(T)"}
  - {id: chain, claim: "diff(g(x)^2, x) = g(x)*g'(x)"}
  - {id: sum, claim: "sum(1/j, j, 1, 4) = 25/12 + 1/10^60"}
`;

const explain = (...args: string[]) =>
  derivcheck(["explain", "a.yaml", ...args], { cwd: folderWith({ "a.yaml": STEPS }) });

const python = ["python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import mpmath"]).status === 0,
);

describe("explain", () => {
  it("shows the certificate, and the rules with their side conditions", () => {
    expect(explain("follows")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/from premise: a\*x = .*certificate: m\*claim = c1\*p1/s),
    });
    expect(JSON.parse(explain("rule", "--format", "json").stdout).proof.rules).toContainEqual(
      expect.objectContaining({ needs: expect.stringMatching(/^lambda >=? 0$/) }),
    );
  });

  it.skipIf(!python).each(["solved", "integral", "chain", "sum"])(
    "gives a program that recomputes the witness of %s",
    (id) => {
      const { status, stdout } = explain(id, "--format", "json", "--no-repairs");
      const { snippet, step } = JSON.parse(stdout);
      const run = spawnSync(python, { input: snippet, encoding: "utf8" });
      const [, lhs, rhs] = /^claim .*: (\S+) = (\S+)$/m.exec(run.stdout);
      const value = (text: string) =>
        text
          .split("/")
          .map(Number)
          .reduce((a, b) => a / b);
      expect([status, run.stderr]).toEqual([1, ""]);
      expect(lhs).not.toBe(rhs);
      expect(Number(lhs)).toBeCloseTo(value(step.witness.lhs), 10);
      expect(Number(rhs)).toBeCloseTo(value(step.witness.rhs), 10);
    },
  );

  it("names what is wrong with its arguments", () => {
    expect(explain("folows")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no step has the id "folows".*follows/),
    });
    expect(explain("rule", "--format", "python")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no witness"),
    });
  });
});

import { expect, it } from "vitest";
import { exitStatus } from "../../src/report/status.js";
import { reportOf } from "../../src/run/check.js";
import { stepReport } from "../support/reports.js";

it("lists the refuted steps upstream of each step, once and in the file's order", () => {
  const steps = [
    stepReport("end", "proved", { from: ["right", "left"] }),
    stepReport("root", "refuted"),
    stepReport("left", "refuted", { from: ["root"] }),
    stepReport("right", "proved", { from: ["root"] }),
    stepReport("apart", "proved"),
  ];
  const [file] = reportOf([{ path: "a", steps }]).files;
  expect(file.steps.map((step) => step.restsOn)).toEqual([["root", "left"], [], ["root"], ["root"], []]);
});

const known = (correction) => stepReport("a", "refuted", { expect: "refuted", correction: stepReport("", correction) });

it.each([
  [0, [stepReport("a", "proved"), stepReport("b", "supported"), stepReport("c", "assumed"), stepReport("d", "unread")]],
  [0, [known("proved"), stepReport("b", "undecided", { expect: "undecided" })]],
  [3, [stepReport("a", "undecided")]],
  [3, [known("undecided")]],
  [1, [known("refuted")]],
  [1, [stepReport("a", "undecided"), stepReport("b", "suspect")]],
  [1, [stepReport("a", "proved", { expect: "refuted" })]],
  [1, [stepReport("a", "undecided", { expect: "refuted" })]],
])("gives exit status %i (case %#), and 2 beside a bad file", (status, steps) => {
  expect(exitStatus(reportOf([{ path: "a", steps }]))).toBe(status);
  expect(
    exitStatus(
      reportOf([
        { path: "a", steps },
        { path: "b", steps: [], error: { message: "bad" } },
      ]),
    ),
  ).toBe(2);
});

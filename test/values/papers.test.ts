import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dependencyOrder } from "../../src/base/graph.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps } from "../../src/derivation/problems.js";
import { gridOf, requestAt } from "../../src/values/grid.js";
import { valueTask } from "../../src/values/tasks.js";
import { ROOT } from "../support/command.js";

it.each(readdirSync(`${ROOT}derivations`))("certifies the values of %s, which rest on no erratum", (name) => {
  const derivation = loadDerivation(readFileSync(`${ROOT}derivations/${name}`, "utf8"));
  const steps = indexSteps(derivation);
  expect(derivation.values).not.toEqual([]);
  for (const request of derivation.values) {
    const { id, from } = request;
    const upstream = dependencyOrder(from, (each) => steps.get(each).from).order;
    expect(
      upstream.filter((each) => steps.get(each).expect === "refuted"),
      id,
    ).toEqual([]);
    for (const point of gridOf(request)) {
      const answer = valueTask({ ...requestAt(request, point), digits: 50, timeoutSeconds: 60 });
      expect(answer, id).toMatchObject({ status: "ok", certified: true });
    }
  }
});

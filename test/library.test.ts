import { join } from "node:path";
import { expect, it } from "vitest";
import { check, checkClaim, checkText, draft, formatReport, InputError, mergeReports } from "../src/index.js";
import { derivcheck } from "./support/command.js";
import { folderWith } from "./support/folders.js";

const FILE = "steps:\n  - {id: a, claim: 1 + 1 = 3}\n  - {id: b, claim: x*x = x^2, from: [a]}\n";

it("gives the command's report, whole or from shards", async () => {
  const path = join(folderWith({ "a.yaml": FILE }), "a.yaml");
  const progress = [];
  const report = await check(path, { jobs: 1, onProgress: (...state) => progress.push(state) });
  expect(report).toStrictEqual(JSON.parse(derivcheck(["check", path, "--format", "json"]).stdout));
  expect(progress.at(-1)).toEqual([2, 2]);
  const shards = await Promise.all([1, 2].map((index) => check([path], { shard: { index, count: 2 }, jobs: 1 })));
  expect(mergeReports(shards)).toStrictEqual(report);
  expect(() => mergeReports([shards[0], shards[0]])).toThrow("twice");
  expect(() => mergeReports([report])).toThrow("not a shard");
});

it("reports bad text with a code frame, and throws for bad options and claims", async () => {
  const report = await checkText("steps: [{claim: x = }]", { name: "a.yaml" });
  expect(await formatReport(report)).toMatch(/^a.yaml:1:19: error: .*\n {2}1 \| steps/);
  await expect(checkText(FILE, { digits: 0 })).rejects.toThrow(InputError);
  await expect(checkClaim("x = gama(1)")).rejects.toThrow('did you mean "gamma"');
});

it("drafts a file that loads", async () => {
  const path = join(folderWith({ "a.md": "$$ (x + 1)^2 = x^2 + 2x + 1 $$\n" }), "a.md");
  expect((await checkText(await draft(path))).summary).toMatchObject({ proved: 1, refuted: 0 });
});

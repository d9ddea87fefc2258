import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { derivcheck, ROOT } from "../support/command.js";
import { folderWith } from "../support/folders.js";
import { observe } from "./observe.js";

const FOLDER = join(ROOT, "test/releases");
const RELEASES = readdirSync(FOLDER, { withFileTypes: true }).flatMap((each) => (each.isDirectory() ? each.name : []));

/** These keep their values. Of the other fields only the type is promised. */
const FIXED =
  /^(?:format|id|path|line|verdict|status|value|result|kind|title|source|note|expect|erratum|certified|readAs|what|why|pass|fail)$/;
/** Lists of records, which keep their length and order. */
const LISTS = /^(?:files|steps|values|rows|zeros|unchecked|premises)$/;
/** The checker's own choices, whose keys are symbols. */
const CHOSEN = /witness\.(?:at|decimals|functions)$/;

/** The places where `now` lacks or has changed something that `then` had. */
function breaches(then: unknown, now: unknown, place = ""): string[] {
  const key = place.split(".").at(-1) ?? "";
  const fault = [`${place} was ${JSON.stringify(then)?.slice(0, 80)} and is ${JSON.stringify(now)?.slice(0, 80)}`];
  if (typeof then !== typeof now || Array.isArray(then) !== Array.isArray(now)) return fault;
  if (typeof then !== "object" || then === null) return FIXED.test(key) && then !== now ? fault : [];
  if (CHOSEN.test(place) || (Array.isArray(then) && !LISTS.test(key))) return [];
  if (Array.isArray(then) && then.length !== (now as unknown[]).length) return fault;
  return Object.entries(then).flatMap(([name, value]) =>
    breaches(value, (now as Record<string, unknown>)[name], `${place}.${name}`),
  );
}

it("notices a lost field, a lost step and another verdict", () => {
  const then = { steps: [{ verdict: "proved", reason: "old" }] };
  expect(breaches(then, { steps: [{ verdict: "proved", reason: "new", more: 1 }] })).toEqual([]);
  for (const steps of [[], [{ verdict: "proved" }], [{ verdict: "supported", reason: "old" }]]) {
    expect(breaches(then, { steps })).toHaveLength(1);
  }
});

it("still compiles the programs written against each release", () => {
  const { status, stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["-p", FOLDER], { encoding: "utf8" });
  expect([status, stdout]).toEqual([0, ""]);
});

it.each(RELEASES)("keeps the promises to release %s", (name) => {
  const [release, cwd] = [join(FOLDER, name), folderWith()];
  cpSync(join(release, "stored"), cwd, { recursive: true });
  const then = JSON.parse(readFileSync(join(release, "recorded.json"), "utf8"));
  const now = observe(ROOT, release, cwd);
  expect(breaches(then.library, now.library)).toEqual([]);
  expect(now.flags).toEqual(expect.arrayContaining(then.flags));
  expect(breaches(then.stored, now.stored)).toEqual([]);
  // A merge computes nothing, so it must give every word back.
  expect(now.stored.merged).toMatchObject(then.stored.merged);
  for (const report of ["report.md", "report.txt", "values.json"]) {
    expect(derivcheck(["merge", "shard-1.json", "shard-2.json", "-o", report], { cwd }).stderr).toMatch(/^wrote /);
  }
});

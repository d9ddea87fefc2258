import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { ROOT } from "../support/command.js";
import { folderWith } from "../support/folders.js";

/** As in a user's shell: nothing of the `npm run` that started these tests. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_(?:loglevel|(?:local_)?prefix))/.test(name),
  ),
);

function run(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  expect(status, `${program} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** The project as a fresh clone would have it, with the changes that are not yet committed. */
function freshRepository() {
  const folder = join(folderWith(), "derivcheck");
  const paths = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths) if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  run(folder, "git", "init", "--quiet");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Snapshot");
  return folder;
}

const USE = `import { check, checkClaim, exitStatus, type Verdict } from "derivcheck";
const verdict: Verdict = (await checkClaim("sqrt(x^2) = x")).verdict;
// @ts-expect-error: the types are real ones, not \`any\`
const wrong: number = verdict;
const report = await check("node_modules/derivcheck/derivations/wang-equilibrium.yaml", { only: ["5"] });
console.log(wrong, exitStatus(report));
`;

function expectWorkingInstallation(source: string) {
  const user = folderWith({ "package.json": '{"type": "module", "private": true}', "use.ts": USE });
  run(user, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  const installed = join(user, "node_modules/derivcheck");
  const command = join(user, "node_modules/.bin/derivcheck");
  expect(readdirSync(join(installed, "derivations"))).toEqual(readdirSync(join(ROOT, "derivations")));
  expect(run(user, command, "--version").trim()).toBe(JSON.parse(readFileSync(`${ROOT}package.json`, "utf8")).version);
  expect(run(user, command, "check", "-e", "(a + b)^2 = a^2 + 2*a*b + b^2")).toMatch(/is proved[\s\S]*nerdamer/);
  expect(run(user, command, "eval", "sqrt(2)", "--digits", "10")).toBe("1.414213562\n");
  expect(run(user, command, "schema")).toBe(readFileSync(join(installed, "dist/derivation.schema.json"), "utf8"));
  run(user, `${ROOT}node_modules/.bin/tsc`, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  expect(run(user, process.execPath, "use.js")).toBe("refuted 0\n");
}

it("installs from a tarball", () => {
  const repository = freshRepository();
  run(repository, "npm", "ci", "--prefer-offline", "--no-audit", "--no-fund");
  const tarball = run(repository, "npm", "pack", "--silent").trim().split("\n").at(-1);
  expectWorkingInstallation(join(repository, tarball));
});

it("installs from a git URL", () => expectWorkingInstallation(`git+${pathToFileURL(freshRepository())}`));

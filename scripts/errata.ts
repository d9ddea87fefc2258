import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { AUDIT_ARGUMENTS, errataPage } from "./errata-page.js";

const command = ["dist/cli.cjs", "check", "--no-repairs", ...AUDIT_ARGUMENTS];
const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1 << 28 });
if (status === 0) writeFileSync("docs/errata.md", errataPage(JSON.parse(stdout)));
else {
  console.error(`${stderr}The audits do not come out as expected, so docs/errata.md is unchanged. Run npm start.`);
  process.exitCode = 1;
}

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { errataPage } from "./errata-page.js";

const command = ["dist/cli.cjs", "check", "derivations", "--format", "json", "--timeout", "60"];
const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1 << 28 });
if (status === 0) writeFileSync("docs/errata.md", errataPage(JSON.parse(stdout)));
else {
  console.error(`${stderr}The audits do not come out as expected, so docs/errata.md is unchanged. Run npm start.`);
  process.exitCode = 1;
}

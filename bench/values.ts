// The time that each reference value of the papers takes at 50 digits: npx tsx bench/values.ts
import { readdirSync, readFileSync } from "node:fs";
import { loadDerivation } from "../src/derivation/load.js";
import { gridOf } from "../src/values/grid.js";
import { valueTask } from "../src/values/tasks.js";

const folder = new URL("../derivations/", import.meta.url);

const rows = readdirSync(folder).flatMap((name) =>
  loadDerivation(readFileSync(new URL(name, folder), "utf8")).values.flatMap((request) =>
    gridOf(request).map((point) => {
      const { id, expr, scope, assumptions } = request;
      const at = new Map([...point].map(([symbol, { tree }]) => [symbol, tree]));
      const before = process.cpuUsage();
      const { certified } = valueTask({ expr: expr.tree, at, scope, assumptions, digits: 50, timeoutSeconds: 60 });
      const { user, system } = process.cpuUsage(before);
      return { label: `${id} in ${name}`, certified, seconds: (user + system) / 1e6 };
    }),
  ),
);

rows.sort((a, b) => b.seconds - a.seconds);
console.log(`${rows.filter(({ certified }) => certified).length} of ${rows.length} values are certified`);
console.log(`median: ${rows[rows.length >> 1].seconds.toFixed(3)} s of processor time`);
console.log(`slowest: ${rows[0].seconds.toFixed(3)} s, ${rows[0].label}`);

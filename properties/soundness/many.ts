import { Command } from "commander";
import { Log } from "../../bench/log.js";
import { generate } from "./generate.js";
import { trial } from "./trial.js";

const flags = new Command("npm run test:soundness --")
  .description("Puts generated true and false steps to the checker, and lists each wrong verdict.")
  .option("--count <n>", "cases", Number, 100_000)
  .option("--first <n>", "the number of the first case; each number gives one case", Number, 0)
  .option("--shard <i/n>", "do only part I of N", "1/1")
  .option("--log <file>", "keep the results here, and skip the cases that it holds; shards may share it")
  .parse()
  .opts();

const BATCH = 100;

function batchFrom(first) {
  const [counts, faults] = [{}, []];
  for (let number = first; number < Math.min(first + BATCH, flags.first + flags.count); number++) {
    let result: { text: string; label: string; verdict: string; witness?: string; fault?: string };
    try {
      result = trial(number);
    } catch (error) {
      result = { ...generate(number), verdict: "crashed", fault: `${error?.stack ?? error}`.split("\n", 3).join(" ") };
    }
    const key = [result.label, result.verdict, result.witness].filter(Boolean).join(", ");
    counts[key] = (counts[key] ?? 0) + 1;
    if (result.fault) faults.push(`#${number} ${result.text}\n  ${result.fault}`);
  }
  return { first, counts, faults };
}

const log = new Log<ReturnType<typeof batchFrom>>(flags.log);
const [shard, shards] = flags.shard.split("/").map(Number);
const done = new Set(log.all().map(({ first }) => first));

for (let first = flags.first + BATCH * (shard - 1); first < flags.first + flags.count; first += BATCH * shards) {
  if (!done.has(first)) log.add([batchFrom(first)]);
}
const batches = log.all();
const totals = new Map();
for (const [key, count] of batches.flatMap(({ counts }) => Object.entries(counts)))
  totals.set(key, count + (totals.get(key) ?? 0));
const faults = batches.flatMap((batch) => batch.faults);
for (const fault of faults) console.log(fault);
console.log("cases by label, verdict, and what the oracle finds at the witness:");
for (const [key, count] of [...totals].sort()) console.log(`${`${count}`.padStart(8)}  ${key}`);
console.log(`${[...totals.values()].reduce((a, b) => a + b, 0)} cases, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;

// Starts a bundle from V8's compiled code, where the build has saved it. Node 20 has no such cache of its own, and
// compiling the bundles takes longer than checking a step.
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");
const { Script } = require("node:vm");

/** V8 checks its own version and flags, but of the source only the length. So a bundle's first line is its hash. */
function savedCode(path, stamp) {
  try {
    const saved = readFileSync(path);
    return saved.subarray(0, stamp.length).equals(stamp) ? saved.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

// biome-ignore lint/correctness/noUnusedVariables: the build appends the call
function launch(path) {
  const source = readFileSync(path);
  const stamp = source.subarray(0, source.indexOf("\n"));
  const script = new Script(source.toString("latin1"), {
    filename: path,
    cachedData: savedCode(`${path}.code`, stamp),
  });
  // Set by the build for one sample run, so that the saved code holds the functions that a check calls.
  if (process.env.DERIVCHECK_SAVE_CODE) {
    process.on("exit", () => {
      writeFileSync(`${path}.${process.pid}.tmp`, Buffer.concat([stamp, script.createCachedData()]));
      renameSync(`${path}.${process.pid}.tmp`, `${path}.code`);
    });
  }
  script.runInThisContext()(require, path, dirname(path));
}

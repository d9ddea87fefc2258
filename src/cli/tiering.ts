/**
 * A check runs through much code a few times each, and Node 20's optimising compiler then costs a third of the time. This
 * makes it wait longer and inline less. Changing a flag voids V8's saved code, so that is put off until the bundles have loaded.
 */
export function optimiseLessEagerly(): void {
  if (!process.versions.node.startsWith("20.") || process.env.DERIVCHECK_SAVE_CODE) return;
  setTimeout(
    () =>
      import("node:v8").then((v8) =>
        v8.setFlagsFromString("--interrupt-budget=700000 --max-inlined-bytecode-size-cumulative=150"),
      ),
    350,
  ).unref();
}

// Preloaded into the command by the benchmark, which reads the peak resident memory, in KiB, from descriptor 3.
process.on("exit", () => require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS}`));

// Bundles the command, the worker and the library into dist/. With --package it adds what only a package needs.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { pageBundle, withNotices } from "./page-bundle.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);
const packageFolder = (name) => dirname(require.resolve(`${name}/package.json`));
const isPackage = process.argv.includes("--package");

/** Renamed into place, so that a command or another build that runs meanwhile never sees half a file. */
function place(path, content) {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, content, { mode: path.endsWith("cli.cjs") ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

function hashOfSource() {
  const hash = createHash("sha256").update(readFileSync("package.json"));
  const paths = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts"));
  for (const path of paths.sort()) hash.update(readFileSync(join("src", path)));
  return hash.digest("hex").slice(0, 16);
}

/** The formula reader needs one factory of mathjs. Its public entry points would bring in all of them. */
const parserAlone = {
  name: "mathjs-parser-alone",
  setup(bundler) {
    bundler.onResolve({ filter: /^mathjs\/number$/ }, ({ importer }) =>
      importer.endsWith("syntax.ts") ? { path: join(packageFolder("mathjs"), "lib/esm/expression/parse.js") } : null,
    );
  },
};

/** The source loads some modules on first use with createRequire. As plain `require`, they are bundled and stay lazy. */
const lazyModulesInside = {
  name: "lazy-modules-inside",
  setup(bundler) {
    bundler.onLoad({ filter: /(?:version|nerdamer)\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll('createRequire(import.meta.url)("', 'require("'),
      loader: "ts",
    }));
  },
};

/** nerdamer factors a 12-digit number as it loads, and drops the result. */
const withoutIdleFactoring = {
  name: "without-idle-factoring",
  setup(bundler) {
    bundler.onLoad({ filter: /nerdamer\.core\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^ *primeFactors\(\d+\)\s*$/m, ""),
    }));
  },
};

const shared = {
  bundle: true,
  platform: "node",
  target: "node20",
  write: false,
  metafile: true,
  logLevel: "warning",
  legalComments: "none",
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [parserAlone, lazyModulesInside, withoutIdleFactoring],
  // The library's callers must get the same Decimal class as their own import of it. Only the solvers load mathjs whole.
  external: ["decimal.js", "mathjs"],
  define: { BUILD_HASH: JSON.stringify(hashOfSource()) },
};

/** For launch.cjs, which gives a bundle `require` but no `import`. */
const script = (entry, outfile) => ({
  ...shared,
  entryPoints: [entry],
  outfile,
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { ...shared.define, "import.meta.url": "__filename" },
});

/** A function of `require`, in ASCII, which V8 holds in half the space. esbuild escapes all but regular expressions. */
function launchable(text) {
  const ascii = text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const hash = createHash("sha256").update(ascii).digest("hex");
  return `// ${hash}\n(function(require,__filename,__dirname){"use strict";${ascii}})`;
}

const launcher = (bundle) => `${readFileSync("scripts/launch.cjs")}\nlaunch(\`\${__dirname}/${bundle}\`);\n`;

const library = {
  ...shared,
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  format: "esm",
  // The CommonJS packages in the bundle expect these.
  banner: {
    js: `import{createRequire as requireFrom}from"node:module";const require=requireFrom(import.meta.url),__dirname="";`,
  },
};

function licencesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^(?:licen[cs]e|notice)/i.test(name))
      .map((name) => `== ${folder.split("node_modules/").pop()}: ${name} ==\n\n${readFileSync(join(folder, name))}`),
  );
  return `Code from these packages is bundled here.\n\n${notices.join("\n")}`;
}

const bundles = [
  script("src/run/worker.ts", "dist/worker-bundle.cjs"),
  script("src/cli/main.ts", "dist/cli-bundle.cjs"),
  library,
  pageBundle,
];
// esbuild has printed the errors already.
const results = await Promise.all(bundles.map((options) => build(options))).catch(() => process.exit(1));
for (const { path, text } of results.flatMap((result) => result.outputFiles)) {
  if (path.endsWith("page.js")) place(path, withNotices(text, licencesOf(results.slice(-1))));
  else place(path, path.endsWith(".cjs") ? launchable(text) : text);
}
place("dist/worker.cjs", launcher("worker-bundle.cjs"));
place("dist/cli.cjs", `#!/usr/bin/env node\n${launcher("cli-bundle.cjs")}`);
// Its verdicts do not matter here, and without the saved code the command only starts more slowly.
spawnSync(process.execPath, ["dist/cli.cjs", "check", "scripts/warm-up.yaml", "--jobs", "1"], {
  env: { ...process.env, DERIVCHECK_SAVE_CODE: "1" },
});

if (isPackage) {
  const node = (...args) => execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  place("dist/derivation.schema.json", node("dist/cli.cjs", "schema"));
  place("dist/THIRD-PARTY-LICENSES.txt", licencesOf(results));
  rmSync("dist/types", { recursive: true, force: true });
  // `npm run lint` checks the types; an installation should not wait for that.
  const flags = ["--noCheck", "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/types"];
  node(join(packageFolder("typescript"), "bin/tsc"), ...flags);
}

// What the HTML report carries in it: dist/page.js and dist/page.css. KaTeX, Plot and dagre are only in these.
import { readFileSync } from "node:fs";

/** The LaTeX printer uses neither of these families, and every current browser reads WOFF2. */
const fewerFonts = {
  name: "fewer-fonts",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8")
        .replace(/@font-face\s*\{[^}]*KaTeX_(?:SansSerif|Typewriter)[^}]*\}/g, "")
        .replace(/,\s*url\([^)]*\)\s*format\("(?:woff|truetype)"\)/g, ""),
      loader: "css",
    }));
  },
};

export const pageBundle = {
  entryPoints: [
    { in: "src/report/html/browser/main.ts", out: "page" },
    { in: "src/report/html/browser/page.css", out: "page" },
  ],
  outdir: "dist",
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  target: "es2022",
  logLevel: "warning",
  legalComments: "none",
  loader: { ".woff2": "dataurl" },
  plugins: [fewerFonts],
};

/** Every report is a copy of the libraries in it, so their notices go along. */
export const withNotices = (script, notices) => `${script}/*\n${notices.replace(/\*\/|<(?=[/!])|\r/g, "")}\n*/\n`;

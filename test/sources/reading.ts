import { outlineOf } from "../../src/document/read/outline.js";
import { printFormula } from "../../src/expr/plain/print.js";
import { readManuscript } from "../../src/sources/read.js";

/** A document in memory, with the relations that it states in plain text. */
export function reading(text: string, others: Record<string, string> = {}, path = "main.tex") {
  const manuscript = readManuscript({ path, text, read: (name) => others[name] });
  const { links } = outlineOf(manuscript);
  const read = links.map((link) => (link.formula ? printFormula(link.formula) : `unread: ${link.reason}`));
  return { ...manuscript, links, read: read.join("; ") };
}

/** Each line is a text, then ` ==> `, then what it states. `⏎` stands for a line break. */
export const cases = ({ raw: [table] }: TemplateStringsArray): string[][] =>
  table
    .trim()
    .split("\n")
    .map((line) => line.trim().replaceAll("⏎", "\n").replaceAll("´", "`").split(" ==> "));
